import { Heading } from "../parts/Heading";
import type { SelectionResult } from "../records/selection";
import { SelectionFindings } from "../selection/SelectionFindings";
import { methodName, namesIn } from "../selection/wording";
import { listed } from "../text/figures";

export function SelectionReport({ result }: { result: SelectionResult }) {
  const { method, target } = result.options;

  return (
    <>
      <Heading
        title={`Reference farms for ${result.region}`}
        hint={`${methodName(method)}, for the ${target} · chosen: ${listed(result.chosen.map(namesIn(result)))}`}
      />
      <SelectionFindings result={result} />
    </>
  );
}
