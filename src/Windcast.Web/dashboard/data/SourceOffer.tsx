import { useState } from "preact/hooks";
import { Notice, Sentences } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { SourceAdvice } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { regionPath, send } from "../api/request";
import { useAction } from "../state/useAction";

interface Props {
  region: string;
  advice: SourceAdvice;
  clock: Clock;
  onAdded: () => void;
}

/** For a refused file: the sources entry that reads it, with its first hours, or else the question that is open. */
export function SourceOffer({ region, advice: { entry, explanation, candidates, preview }, clock, onAdded }: Props) {
  const { isBusy, problem, run } = useAction();
  const [isAdded, setAdded] = useState(false);

  if (!entry) {
    return (
      <Notice tone="warning" title="Your choice is needed.">
        {explanation}
        {candidates.length > 0 && <Sentences items={candidates} />}
      </Notice>
    );
  }

  const add = async () => {
    await send("POST", regionPath(region, "sources"), entry);
    setAdded(true);
    onAdded();
  };

  return (
    <div class="offer">
      <p>
        <strong>This file can be read.</strong> {explanation}
      </p>
      <Table
        label="The first hours as they would be read"
        rows={preview}
        columns={[
          { title: `Hour ending (${clock.zone})`, cell: ({ time }) => clock.moment(time) },
          { title: "Farm", cell: ({ farm }) => farm },
          { title: "MW", number: ({ powerMw }) => powerMw, write: (mw) => `${Number((mw ?? 0).toFixed(3))}` },
        ]}
      />
      <code>{JSON.stringify(entry, (_, value: unknown) => value ?? undefined)}</code>
      {problem && (
        <Notice tone="bad" title="The entry was not added.">
          {problem.message}
        </Notice>
      )}
      <button class="button primary" disabled={isBusy || isAdded} onClick={() => run(add)}>
        {isAdded ? "Reading the file again…" : "Add this entry to region.json"}
      </button>
    </div>
  );
}
