import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import type { Selection } from "../../records/service";
import { methodName } from "../../selection/wording";
import { getAll, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { goTo } from "../state/route";
import { useLoad } from "../state/useLoad";
import { SelectionForm } from "./SelectionForm";
import { SelectionRun } from "./SelectionRun";

export function SelectionView(props: ViewProps) {
  const { region, item, ages, clock } = props;
  const load = useLoad(region.id, () => getAll<Selection>(regionPath(region.id, "selections")), {
    when: item,
    seconds: () => 30,
  });
  const selections = load.value ?? [];
  const id = item ?? selections[0]?.id;

  return (
    <>
      <Heading title="Selection" hint="Find the few farms that tell the most about the whole region.">
        {selections.length > 0 && (
          <select
            aria-label="Past selections"
            value={id}
            onChange={(event) => goTo(region.id, "selection", event.currentTarget.value)}
          >
            {selections.map((selection) => (
              <option key={selection.id} value={selection.id}>
                {`${clock.moment(selection.createdAt)} · ${methodName(selection.options.method)}, ${selection.options.target}`}
              </option>
            ))}
          </select>
        )}
      </Heading>
      <SelectionForm region={region} hasWeather={ages.run !== null} />
      <Loaded load={load} what="the selections">
        {() =>
          id ? (
            <SelectionRun key={id} id={id} {...props} />
          ) : (
            <Empty title="No selection yet">Start one above. Nothing changes until you apply its result.</Empty>
          )
        }
      </Loaded>
    </>
  );
}
