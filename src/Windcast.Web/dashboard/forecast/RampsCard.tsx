import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { type Clock, hourMs } from "../../text/Clock";
import { counted, megawatts, share } from "../../text/figures";
import type { Outlook } from "./outlook";
import { type Ramp, rampRule } from "./ramps";

export function RampsCard({ ramps, outlook: { capacity, forecast }, clock }: { ramps: Ramp[]; outlook: Outlook; clock: Clock }) {
  const none =
    forecast.run && forecast.coveredHours > 0
      ? `None is expected in the next ${counted(forecast.coveredHours, "hour")}`
      : "None can be foreseen without a weather run";

  return (
    <Card title="Ramps ahead" hint={`At least ${share(rampRule.share)} of capacity within ${rampRule.hours} hours.`}>
      {ramps.length === 0 ? (
        <Empty title={none} />
      ) : (
        <ul class="ramps">
          {ramps.map(({ from, to, startMw, endMw }) => (
            <li key={from}>
              <span aria-hidden="true">{endMw > startMw ? "▲" : "▼"}</span>
              <div>
                <strong>
                  {endMw > startMw ? "Up" : "Down"} {megawatts(Math.abs(endMw - startMw), capacity)} in{" "}
                  {counted((to - from) / hourMs, "hour")}
                </strong>
                <p class="muted">
                  {clock.weekTime(from)} to {clock.weekTime(to)}, ending at {megawatts(endMw, capacity)}
                </p>
              </div>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
