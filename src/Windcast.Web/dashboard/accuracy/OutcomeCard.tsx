import { useState } from "preact/hooks";
import { describeHorizon, nameHorizon, OutcomeChart } from "../../charts/OutcomeChart";
import { Card } from "../../parts/Card";
import { Choice } from "../../parts/Choice";
import { Empty } from "../../parts/Empty";
import type { Outcome } from "../../records/scores";
import { dayMs } from "../../text/Clock";
import { get, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { useLoad } from "../state/useLoad";

/** The service reads each hour's forecast, so it gives no more than this at once. */
export const maxOutcomeDays = 90;

const dayAhead = "day-ahead";

export function OutcomeCard({ region, series, days, now, news, clock }: ViewProps & { series: string; days: number }) {
  const hours = [1, 6, 24, 48].filter((ahead) => ahead <= (region.settings.horizonHours ?? 48));
  const choices = [...(region.settings.gateClosure ? [dayAhead] : []), ...hours];
  const [chosen, setChosen] = useState<string | number>();
  const horizon = chosen ?? (region.settings.gateClosure ? dayAhead : Math.min(24, Math.max(...hours)));
  const toHours = (choice: string | number) => (typeof choice === "number" ? choice : null);

  const from = new Date(Date.parse(now) - Math.min(days, maxOutcomeDays) * dayMs).toISOString().slice(0, 10);
  const load = useLoad(
    `${series} ${horizon} ${days}`,
    () => get<Outcome>(regionPath(region.id, "outcomes"), { series, horizon, from }),
    { when: news },
  );

  return (
    <Card
      title="Forecast against outcome"
      hint={`${describeHorizon(toHours(horizon))}${days > maxOutcomeDays ? ` The last ${maxOutcomeDays} days.` : ""}`}
      actions={
        <Choice
          label="How far ahead"
          options={choices.map((choice) => [choice, nameHorizon(toHours(choice))])}
          value={horizon}
          onChange={setChosen}
        />
      }
    >
      <Loaded load={load} what="the past forecasts">
        {(outcome) =>
          outcome.scores ? (
            <OutcomeChart outcome={outcome} clock={clock} />
          ) : (
            <Empty title="Nothing to compare yet">No hour that was forecast this far ahead has been measured.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
