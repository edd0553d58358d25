import { countAxis } from "../charts/axes";
import { seriesInk } from "../charts/inks";
import { LineChart } from "../charts/LineChart";
import { Card } from "../parts/Card";
import { Table } from "../parts/Table";
import type { SelectionResult } from "../records/selection";
import { counted, figure } from "../text/figures";
import { errorLabel, methodName } from "./wording";

export function MethodsCard({ result }: { result: SelectionResult }) {
  const methods = [...result.methods].sort((a, b) => (a.meanDistance ?? 0) - (b.meanDistance ?? 0));
  const lines = methods.map(({ method, best }, index) => ({
    label: methodName(method),
    ink: seriesInk(index),
    points: best.map(({ size, validation }) => [size, validation] as const),
  }));

  return (
    <Card
      title="The methods side by side"
      hint="Each method's best set on validation. Its distance is from the best that any found."
    >
      <div class="pair uneven">
        <div class="stack">
          <LineChart
            label="Each method's error against the number of farms"
            lines={lines}
            x={countAxis("Reference farms", result.best.at(-1)?.size ?? 1)}
            y={{ label: errorLabel(result), zero: false }}
            nameX={(farms) => counted(farms, "farm")}
          />
        </div>
        <Table
          label="Methods"
          rows={methods}
          columns={[
            { title: "Method", text: (outcome) => methodName(outcome.method) },
            { title: "Sets scored", number: (outcome) => outcome.subsetsEvaluated },
            { title: "Mean distance", number: (outcome) => outcome.meanDistance, write: (points) => figure(points, 3) },
          ]}
        />
      </div>
    </Card>
  );
}
