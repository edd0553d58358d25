import * as Plot from "@observablehq/plot";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { countAxis } from "../charts/axes";
import { accent, seriesInk, baselineInk } from "../charts/inks";
import { LineChart } from "../charts/LineChart";
import { FarmMap, hasMap } from "../charts/map/FarmMap";
import { Card } from "../parts/Card";
import { Notes } from "../parts/Notice";
import { Settings } from "../parts/Settings";
import { Stats } from "../parts/Stats";
import { Table } from "../parts/Table";
import type { BestSet, SelectionResult } from "../records/selection";
import { counted, figure, megawatts, displayName, percent, sum } from "../text/figures";
import { ClusterCard } from "./ClusterCard";
import { GainCard } from "./GainCard";
import { MethodsCard } from "./MethodsCard";
import { SetsCard } from "./SetsCard";
import { StabilityCard } from "./StabilityCard";
import { Verdict } from "./Verdict";
import { errorLabel } from "./wording";

interface Props {
  result: SelectionResult;
  /** What can be done with the set that is in view. */
  actions?: (set: BestSet) => ComponentChildren;
}

/** A selection's result, in the dashboard and in its report. */
export function SelectionFindings({ result, actions }: Props) {
  const [size, setSize] = useState(result.chosen.length);
  const set = result.best.find((best) => best.size === size);
  const notes = [...result.notes, ...result.leftOut.map(({ farm, reason }) => `${farm} is left out: it ${reason}.`)];

  return (
    set && (
      <>
        {result.summary && <Verdict summary={result.summary} />}
        <Summary result={result} set={set} />
        <div class="pair">
          <ErrorCard result={result} size={size} onPick={setSize} />
          <SetCard result={result} set={set} onPick={setSize}>
            {actions?.(set)}
          </SetCard>
        </div>
        <GainCard result={result} set={set} />
        {result.methods.length > 1 && <MethodsCard result={result} />}
        <SetsCard result={result} size={size} />
        <StabilityCard result={result} />
        <ClusterCard result={result} size={size} />
        <Notes title="Notes." notes={notes} />
        <Settings options={result.options} split={result.periods} />
      </>
    )
  );
}

function Summary({ result, set }: { result: SelectionResult; set: BestSet }) {
  const capacity = sum(result.candidates.filter((farm) => set.farms.includes(farm.id)).map((farm) => farm.capacityMw));
  const metric = result.options.metric.toUpperCase();
  const errors = set.confirmed ?? set;
  const source = result.confirmation ? (set.confirmed ? `, ${result.confirmation.model}` : ", linear fit") : "";
  const lowest = Math.min(...result.best.map((best) => (set.confirmed ? best.confirmed : best)?.validation ?? Infinity));

  return (
    <Stats
      items={[
        {
          label: set.size === result.chosen.length ? "Chosen set" : "Set in view",
          value: `${set.size}\u00a0of ${counted(result.candidates.length, "farm")}`,
          note: `${megawatts(capacity)} to meter`,
        },
        {
          label: `Validation ${metric}${source}`,
          value: percent(errors.validation, 2),
          note: `The lowest of any size is ${percent(lowest, 2)}`,
        },
        { label: `Test ${metric}${source}`, value: percent(errors.test, 2), note: "On hours that had no say in the choice" },
        { label: "Sets scored", value: figure(result.subsetsEvaluated), note: `In ${figure(result.searchSeconds, 2)} s` },
      ]}
    />
  );
}

function ErrorCard({ result, size, onPick }: { result: SelectionResult; size: number; onPick: (size: number) => void }) {
  const toPoints = (key: "validation" | "test" | "mean") => result.best.map((best) => [best.size, best[key]] as const);
  const toConfirmed = (key: "validation" | "test") =>
    result.best.flatMap(({ size, confirmed }) => (confirmed ? [[size, confirmed[key]] as const] : []));
  const hasRivals = result.best.some((best) => best.subsets > 1);
  const { confirmation } = result;

  const lines = confirmation
    ? [
        { label: `${confirmation.model}, validation`, ink: seriesInk(0), points: toConfirmed("validation") },
        { label: `${confirmation.model}, test`, ink: seriesInk(1), points: toConfirmed("test") },
        {
          label: `All ${confirmation.farms} farms, test`,
          ink: baselineInk,
          points: result.best.map((best) => [best.size, confirmation.allFarms.test] as const),
        },
      ]
    : [
        { label: "Best set, validation", ink: seriesInk(0), points: toPoints("validation") },
        { label: "The same set, test", ink: seriesInk(1), points: toPoints("test") },
        { label: "Mean of the sets scored", ink: baselineInk, points: hasRivals ? toPoints("mean") : [] },
      ];

  return (
    <Card title="Error against the number of farms" hint={result.reason}>
      <LineChart
        label="Error against the number of farms"
        lines={lines}
        height={hasMap(result.candidates) ? 410 : 320}
        x={countAxis("Reference farms", result.best.at(-1)?.size ?? 1)}
        y={{ label: errorLabel(result), zero: false }}
        nameX={(farms) => counted(farms, "farm")}
        onPick={onPick}
        behind={[
          Plot.ruleX([size], { stroke: accent, strokeOpacity: 0.12, strokeWidth: 18 }),
          Plot.text([result.chosen.length], {
            x: Number,
            text: () => "Chosen",
            frameAnchor: "top",
            dy: 6,
            fill: accent,
            fontWeight: 600,
          }),
        ]}
      />
    </Card>
  );
}

interface SetProps {
  result: SelectionResult;
  set: BestSet;
  onPick: (size: number) => void;
  children: ComponentChildren;
}

function SetCard({ result, set, onPick, children }: SetProps) {
  const sizes = (
    <select aria-label="Number of farms" value={set.size} onChange={(event) => onPick(Number(event.currentTarget.value))}>
      {result.best.map(({ size }) => (
        <option key={size} value={size}>
          {counted(size, "farm") + (size === result.chosen.length ? " (chosen)" : "")}
        </option>
      ))}
    </select>
  );

  return (
    <Card title="The best set" actions={[sizes, children]}>
      {hasMap(result.candidates) ? (
        <FarmMap
          sites={result.candidates}
          isMarked={(site) => set.farms.includes(site.id)}
          kinds={["In the set", "Other candidate"]}
        />
      ) : (
        <Table
          label="The set's farms"
          rows={result.candidates.filter((farm) => set.farms.includes(farm.id))}
          firstRows={10}
          columns={[
            { title: "Farm", text: displayName },
            { title: "Capacity", number: (farm) => farm.capacityMw, write: megawatts },
          ]}
        />
      )}
    </Card>
  );
}
