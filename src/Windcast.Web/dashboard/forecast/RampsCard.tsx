import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import type { Ramps } from "../../records/ramps";
import type { Clock } from "../../text/Clock";
import { counted, megawatts, percent, share } from "../../text/figures";
import { Loaded } from "../shell/Loaded";
import type { Load } from "../state/useLoad";
import type { Outlook } from "./outlook";
import { getArrow } from "./ramps";

interface Props {
  load: Load<Ramps>;
  outlook: Outlook;
  clock: Clock;
}

export function RampsCard({ load, outlook: { capacity, forecast }, clock }: Props) {
  const rule = load.value?.thresholds;
  const none =
    forecast.run && forecast.coveredHours > 0
      ? `None is likely in the next ${counted(forecast.coveredHours, "hour")}`
      : "None can be foreseen without a weather run";
  const hint =
    rule &&
    `At least ${percent(rule.percent, 0)} of capacity within ${counted(rule.hours, "hour")}, ` +
      `with a chance of ${share(rule.probability)} or more.`;

  return (
    <Card title="Ramps ahead" hint={hint}>
      <Loaded load={load} what="the ramps">
        {(found) =>
          found.ramps.length === 0 ? (
            <Empty title={none} />
          ) : (
            <ul class="ramps">
              {found.ramps.map((ramp) => (
                <li key={`${ramp.direction} ${ramp.from}`}>
                  <span aria-hidden="true">{getArrow(ramp)}</span>
                  <div>
                    <strong>
                      {ramp.direction === "up" ? "Up" : "Down"} about {megawatts(ramp.sizeMw, capacity)},{" "}
                      {share(ramp.probability)} likely
                    </strong>
                    <p class="muted">
                      Between {clock.weekTime(ramp.from)} and {clock.weekTime(ramp.to)}, by {megawatts(ramp.lowMw, capacity)} to{" "}
                      {megawatts(ramp.highMw, capacity)}
                    </p>
                  </div>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}
