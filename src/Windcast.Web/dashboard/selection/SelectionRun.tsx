import { useState } from "preact/hooks";
import { hasMap } from "../../charts/map/FarmMap";
import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Notice } from "../../parts/Notice";
import type { ApplyPreview, BestSet, SelectionResult } from "../../records/selection";
import type { ModelVersion, Selection } from "../../records/service";
import { SelectionFindings } from "../../selection/SelectionFindings";
import { Verdict } from "../../selection/Verdict";
import { methodName } from "../../selection/wording";
import { counted, duration, figure, isKnown } from "../../text/figures";
import { get, regionPath, send } from "../api/request";
import { Confirm } from "../shell/Confirm";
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
  const isConfirming = Boolean(progress?.trainingsPlanned);
  const done = isConfirming ? progress?.trainingsDone : progress?.subsetsDone;
  const planned = isConfirming ? progress?.trainingsPlanned : progress?.subsetsPlanned;
  const hint = progress
    ? `${figure(done)} of ${figure(planned)} ${isConfirming ? "trainings done" : "sets scored"}${left}`
    : "Preparing the history…";
  const cancel = (
    <button class="button" disabled={isBusy} onClick={() => run(() => send("DELETE", path).finally(onCancelled))}>
      Cancel
    </button>
  );

  return (
    <Card
      title={isConfirming ? "Confirming the best sets" : `Searching: ${methodName(options.method)}`}
      hint={hint}
      actions={cancel}
    >
      <progress aria-label="Progress" value={done} max={planned} />
      <Failure title="It was not cancelled." problem={problem} />
    </Card>
  );
}

function Outcome({ result, path, region, reloadRegion }: ViewProps & { result: SelectionResult; path: string }) {
  const [applied, setApplied] = useState<ModelVersion>();
  const { references, weather } = applied ?? region;
  const seesAllWeather = weather === "all" || references.length === region.farms.length;

  const apply = async (set: BestSet) => {
    setApplied(await send<ModelVersion>("POST", `${path}/apply`, { size: set.size, weather: "all" }));
    reloadRegion();
  };

  const button = (set: BestSet) => {
    const isInUse = seesAllWeather && set.size === references.length && set.farms.every((farm) => references.includes(farm));

    return isInUse ? (
      <button class="button" disabled>
        In use
      </button>
    ) : (
      <Confirm label="Apply" title={`Forecast from ${counted(set.size, "meter")}?`} verb="Use this set" act={() => apply(set)}>
        <Cost path={path} size={set.size} />
        <p>
          A model is trained on this set's power and every farm's weather, and forecasts as soon as it is ready.
          {result.options.weather !== "all" && " The figures above do not count the other farms' weather."}
        </p>
      </Confirm>
    );
  };

  return (
    <WithWorld isNeeded={hasMap(result.candidates)}>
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

function Cost({ path, size }: { path: string; size: number }) {
  const load = useLoad(`${path}/${size}`, () => get<ApplyPreview>(`${path}/apply`, { size: String(size) }));

  return (
    <Loaded load={load} what="the set's error">
      {({ summary }) => <Verdict summary={summary} />}
    </Loaded>
  );
}
