import { baselineInk, seriesInk } from "../charts/inks";
import { LineChart } from "../charts/LineChart";
import { Card } from "../parts/Card";
import type { BestSet, SelectionResult } from "../records/selection";
import { counted } from "../text/figures";
import { errorLabel } from "./wording";

const maxTicks = 12;

/** Shows nothing unless the selection had every farm's weather. */
export function GainCard({ result, set }: { result: SelectionResult; set: BestSet }) {
  const gains = set.byHorizon;

  if (!gains) {
    return null;
  }

  const step = Math.ceil(gains.length / maxTicks);
  const ticks = gains.map((gain) => gain.horizon).filter((hours) => hours % step === 0);

  return (
    <Card
      title="What the meters add to the weather"
      hint="The linear fit's error in the validation period. Hour 0 is the present."
    >
      <LineChart
        label="What the meters add to the weather"
        lines={[
          { label: "Weather alone", ink: baselineInk, points: gains.map((gain) => [gain.horizon, gain.weatherOnly] as const) },
          {
            label: `With ${counted(set.size, "meter")}`,
            ink: seriesInk(0),
            points: gains.map((gain) => [gain.horizon, gain.withMeters] as const),
          },
        ]}
        x={() => ({ label: "Hours ahead", ticks, tickFormat: "d", inset: 10 })}
        y={{ label: errorLabel(result), zero: true }}
        nameX={(hours) => (hours === 0 ? "The present" : `${counted(hours, "hour")} ahead`)}
      />
    </Card>
  );
}
