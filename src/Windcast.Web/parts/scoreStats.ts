import type { PointScores, QuantileScores } from "../records/scores";
import { figure, percent } from "../text/figures";
import type { Stat } from "./Stats";

/** The central interval nearest to 80%. */
export function findMainInterval(quantiles: QuantileScores | null) {
  return [...(quantiles?.intervals ?? [])].sort((a, b) => Math.abs(a.nominal - 80) - Math.abs(b.nominal - 80))[0];
}

export function toScoreStats(
  { nmae, nrmse, bias, count, improvement, persistenceNmae }: PointScores,
  quantiles: QuantileScores | null,
  stepMinutes = 60,
): Stat[] {
  const interval = findMainInterval(quantiles);
  const isWorse = improvement !== null && improvement < 0;

  return [
    { label: "NMAE", value: percent(nmae, 2), note: `Over ${figure(count)} forecast ${stepMinutes === 60 ? "hours" : "steps"}` },
    { label: "NRMSE", value: percent(nrmse, 2), note: `Bias ${percent(bias, 2)}` },
    {
      label: isWorse ? "Worse than persistence" : "Better than persistence",
      value: percent(isWorse ? -improvement : improvement, 0),
      note: `Its NMAE is ${percent(persistenceNmae, 2)}`,
    },
    ...(interval
      ? [
          {
            label: `Inside the ${percent(interval.nominal, 0)} range`,
            value: percent(interval.coverage, 0),
            note: `Its mean width is ${percent(interval.width)}`,
          },
        ]
      : []),
  ];
}
