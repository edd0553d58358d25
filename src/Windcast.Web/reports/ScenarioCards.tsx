import { Card } from "../parts/Card";
import { Table } from "../parts/Table";
import type { Figure } from "../records/common";
import type { ModelScores } from "../records/scores";
import { counted, figure, percent } from "../text/figures";

const score = (value: Figure | undefined) => figure(value, 2);

/** Renders nothing unless the backtest drew scenarios. */
export function ScenarioCards({ models }: { models: ModelScores[] }) {
  const scored = models.flatMap(({ model, scenarios }) => (scenarios ? [{ model, ...scenarios }] : []));
  const rule = scored[0]?.thresholds;

  if (!rule) {
    return null;
  }

  const paths = scored.flatMap(({ model, correlated, independent }) => [
    { name: model, ...correlated },
    { name: `${model}, independent draws`, ...independent },
  ]);
  const warnings = scored.flatMap(({ model, ramps, storms }) => [
    { name: `${model}, ramps`, ...ramps },
    ...(storms ? [{ name: `${model}, storms`, ...storms }] : []),
  ]);

  return (
    <>
      <Card title="Scenarios" hint="Of the total. Lower scores are better, and each 80% interval should cover 80% of the days.">
        <Table
          label="Scenarios"
          rows={paths}
          columns={[
            { title: "Model", text: (row) => row.name },
            { title: "Energy score", number: (row) => row.energyScore, write: score },
            { title: "Variogram score", number: (row) => row.variogramScore, write: score },
            { title: "Day's energy", number: (row) => row.energyCoverage, write: percent },
            { title: "Largest 3-hour change", number: (row) => row.changeCoverage, write: percent },
          ]}
        />
      </Card>
      <Card
        title="Warnings"
        hint={`A ramp is at least ${percent(rule.percent, 0)} of capacity within ${counted(rule.hours, "hour")}. Storms are scored where wind is measured.`}
      >
        <Table
          label="Warnings"
          rows={warnings}
          columns={[
            { title: "Model", text: (row) => row.name },
            { title: "Observed", number: (row) => row.observed, write: figure },
            { title: "Warnings", number: (row) => row.warnings, write: figure },
            { title: "Hit rate", number: (row) => row.hitRate, write: percent },
            { title: "False alarms", number: (row) => row.falseAlarmRatio, write: percent },
            { title: "Brier skill", number: (row) => row.brierSkill, write: score },
          ]}
        />
      </Card>
    </>
  );
}
