import { Stats } from "../../parts/Stats";
import type { Clock } from "../../text/Clock";
import { energy, isKnown, megawatts, share, sum } from "../../text/figures";
import { type FutureHour, type Outlook, getPresentMw } from "./outlook";

export function KeyFigures({ outlook, clock }: { outlook: Outlook; clock: Clock }) {
  const { capacity, future, past } = outlook;
  const present = getPresentMw(outlook);
  const isMeasured = Math.abs((past.at(-1)?.measured ?? NaN) - (present ?? NaN)) < 0.001;
  const nextDay = future.slice(0, 24).map((hour) => hour.expected);
  const byPower = [...future].sort((a, b) => a.expected - b.expected);

  const extreme = (label: string, hour: FutureHour | undefined) => ({
    label,
    value: megawatts(hour?.expected, capacity),
    note: hour ? `${share(hour.expected / capacity)} on ${clock.weekTime(hour.time)}` : "",
  });

  return (
    <Stats
      items={[
        {
          label: isMeasured ? "Last hour, measured" : "Last hour, nowcast",
          value: megawatts(present, capacity),
          note: isKnown(present) ? `${share(present / capacity)} of ${megawatts(capacity)}` : "Not reported yet",
        },
        {
          label: "Next 24 hours",
          value: energy(sum(nextDay)),
          note: `${megawatts(sum(nextDay) / nextDay.length, capacity)} on average`,
        },
        extreme("Highest ahead", byPower.at(-1)),
        extreme("Lowest ahead", byPower[0]),
      ]}
    />
  );
}
