import { useState } from "preact/hooks";
import { describeHorizon, nameHorizon, OutcomeChart } from "../charts/OutcomeChart";
import { Card } from "../parts/Card";
import { Choice } from "../parts/Choice";
import type { Outcome } from "../records/scores";
import { Clock } from "../text/Clock";

/** Opens on the day-ahead forecasts if there are any, and otherwise on the longest horizon. */
export function OutcomeCard({ model, outcomes }: { model: string; outcomes: Outcome[] }) {
  const [chosen, setChosen] = useState(outcomes[0]?.horizon === null ? 0 : outcomes.length - 1);
  const outcome = outcomes[chosen];

  return outcome ? (
    <Card
      title="Forecast against outcome"
      hint={`The total, by ${model}. ${describeHorizon(outcome.horizon)}`}
      actions={
        <Choice
          label="How far ahead"
          options={outcomes.map(({ horizon }, index) => [index, nameHorizon(horizon)])}
          value={chosen}
          onChange={setChosen}
        />
      }
    >
      <OutcomeChart outcome={outcome} clock={Clock.forZone(outcome.timeZone)} />
    </Card>
  ) : null;
}
