import * as Plot from "@observablehq/plot";
import { Card } from "../parts/Card";
import type { QuantileScores } from "../records/scores";
import { Clock } from "../text/Clock";
import { counted, isKnown, percent } from "../text/figures";
import { dayAxis, horizonAxis } from "./axes";
import { toStroke, baselineInk } from "./inks";
import type { Entry } from "./Legend";
import { type Line, LineChart } from "./LineChart";

export const nmaeAxis = { label: "NMAE, % of capacity" };

const maxPoints = (lines: Line[]) => Math.max(1, ...lines.map((line) => line.points.length));

interface HorizonProps {
  title: string;
  hint: string;
  lines: Line[];
  y?: Plot.ScaleOptions;
}

export function HorizonCard({ title, hint, lines, y = nmaeAxis }: HorizonProps) {
  const nameX = (hours: number) => `${counted(hours, "hour")} ahead`;

  return (
    <Card title={title} hint={hint}>
      <LineChart label={title} lines={lines} x={horizonAxis(maxPoints(lines))} y={y} nameX={nameX} />
    </Card>
  );
}

export function DailyErrorCard({ lines }: { lines: Line[] }) {
  return (
    <Card title="Error over time" hint="All horizons pooled, by the UTC day on which the forecasts were issued.">
      <LineChart
        label="Error over time"
        lines={lines}
        x={dayAxis(maxPoints(lines))}
        y={nmaeAxis}
        nameX={(day) => Clock.utc.date(day)}
      />
    </Card>
  );
}

export function ReliabilityCard({ models }: { models: (Entry & { quantiles: QuantileScores | null })[] }) {
  const lines = models.map(({ quantiles, ...entry }) => ({
    ...entry,
    points: (quantiles?.reliability ?? []).map(
      ({ level, observed }) => [100 * level, isKnown(observed) ? 100 * observed : null] as const,
    ),
  }));
  const percentages = { domain: [0, 100], ticks: [0, 25, 50, 75, 100] };

  return (
    <Card title="Reliability of the quantiles" hint="On the diagonal, outcomes fall below each quantile as often as it claims.">
      <LineChart
        label="Reliability of the quantiles"
        lines={lines}
        x={() => ({ ...percentages, label: "Quantile, %" })}
        y={{ ...percentages, label: "Outcomes below it, %" }}
        nameX={(level) => `Below the ${percent(level, 0)} quantile`}
        behind={[Plot.line(percentages.domain, { x: Number, y: Number, ...toStroke(baselineInk, 1) })]}
      />
    </Card>
  );
}
