import * as Plot from "@observablehq/plot";
import { Chart } from "../charts/Chart";
import { accent } from "../charts/inks";
import { Card } from "../parts/Card";
import type { SelectionResult } from "../records/selection";
import { counted, figure, listed, percent } from "../text/figures";
import { errorLabel, namesIn } from "./wording";

/** Siebert and Kariniotakis (2006), Figure 7, for the size nearest to the one in view. */
export function ClusterCard({ result, size }: { result: SelectionResult; size: number }) {
  const [sample] = [...(result.clusterIndex?.sizes ?? [])].sort((a, b) => Math.abs(a.size - size) - Math.abs(b.size - size));
  const name = namesIn(result);

  if (!sample) {
    return null;
  }

  const hint = `How sets of ${counted(sample.size, "farm")} cover the region. r = ${figure(sample.correlation, 2)}.`;

  return (
    <Card title="Cluster index against the error" hint={hint}>
      <Chart
        label="Cluster index against the error"
        options={() => ({
          height: 320,
          x: { label: "Cluster index", nice: true, ticks: 5 },
          y: { label: errorLabel(result), grid: true, nice: true, ticks: 5 },
          marks: [Plot.dot(sample.points, { x: "index", y: "validation", r: 3, fill: accent, fillOpacity: 0.5 })],
        })}
        probe={{
          points: [...sample.points].sort((a, b) => a.index - b.index),
          at: (point) => [point.index, point.validation],
          tip: (point) => ({
            title: listed(point.farms.map(name), 6),
            rows: [
              { label: "Index", value: figure(point.index, 3) },
              { label: "Error", value: percent(point.validation, 2) },
            ],
          }),
        }}
      />
    </Card>
  );
}
