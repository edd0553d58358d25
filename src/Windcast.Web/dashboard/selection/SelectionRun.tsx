import { useState } from "preact/hooks";
import { hasMap } from "../../charts/map/FarmMap";
import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Notice } from "../../parts/Notice";
import type { BestSet, SelectionResult } from "../../records/selection";
import type { ModelVersion, Selection } from "../../records/service";
import { SelectionFindings } from "../../selection/SelectionFindings";
import { methodName } from "../../selection/wording";
import { counted, duration, figure, isKnown } from "../../text/figures";
import { get, regionPath, send } from "../api/request";
import { Failure, Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { WithWorld } from "../shell/WithWorld";
import { linkTo } from "../state/route";
import { useAction } from "../state/useAction";
import { useLoad } from "../state/useLoad";

export function SelectionRun({ id, ...props }: ViewProps & { id: string }) {
  const path = regionPath(props.region.id, "selections", id);
  const load = useLoad(id, () => get<Selection>(path), { seconds: ({ status }) => (status === "running" ? 1 : undefined) });

  return (
    <Loaded load={load} what="the selection">
      {(selection) =>
        ({
          running: <Progress selection={selection} path={path} onCancelled={load.reload} />,
          completed: selection.result && <Outcome result={selection.result} path={path} {...props} />,
          cancelled: <Empty title="This selection was cancelled">Start another above.</Empty>,
          failed: (
            <Notice tone="bad" title="This selection failed.">
              {selection.error}
            </Notice>
          ),
        })[selection.status]
      }
    </Loaded>
  );
}

function Progress({
  selection: { options, progress },
  path,
  onCancelled,
}: {
  selection: Selection;
  path: string;
  onCancelled: () => void;
}) {
  const { isBusy, problem, run } = useAction();
  const left = isKnown(progress?.secondsLeft) ? ` · about ${duration(progress.secondsLeft / 3600)} left` : "";
  const hint = progress
    ? `${figure(progress.subsetsDone)} of ${figure(progress.subsetsPlanned)} sets scored${left}`
    : "Preparing the history…";
  const cancel = (
    <button class="button" disabled={isBusy} onClick={() => run(() => send("DELETE", path).finally(onCancelled))}>
      Cancel
    </button>
  );

  return (
    <Card title={`Searching: ${methodName(options.method)}`} hint={hint} actions={cancel}>
      <progress aria-label="Progress" value={progress?.subsetsDone} max={progress?.subsetsPlanned} />
      <Failure title="It was not cancelled." problem={problem} />
    </Card>
  );
}

function Outcome({ result, path, region, reloadRegion }: ViewProps & { result: SelectionResult; path: string }) {
  const { isBusy, problem, run } = useAction();
  const [applied, setApplied] = useState<ModelVersion>();
  const { references, weather } = applied ?? region;
  const seesAllWeather = weather === "all" || references.length === region.farms.length;

  const apply = (set: BestSet) =>
    run(async () => {
      setApplied(await send<ModelVersion>("POST", `${path}/apply`, { size: set.size, weather: "all" }));
      reloadRegion();
    });

  const button = (set: BestSet) => {
    const isInUse = seesAllWeather && set.size === references.length && set.farms.every((farm) => references.includes(farm));

    return (
      <button class="button primary" disabled={isBusy || isInUse} onClick={() => apply(set)}>
        {isInUse ? "In use" : "Apply"}
      </button>
    );
  };

  return (
    <WithWorld isNeeded={hasMap(result.candidates)}>
      <Failure title="The set was not applied." problem={problem} />
      {applied && (
        <Notice tone="good" title={`Applied ${counted(applied.references.length, "reference farm")}.`}>
          Forecasts use their power, and every farm's weather, once their model is trained.{" "}
          <a href={linkTo(region.id, "accuracy")}>Follow it under model versions</a>.
        </Notice>
      )}
      <SelectionFindings result={result} actions={button} />
    </WithWorld>
  );
}
