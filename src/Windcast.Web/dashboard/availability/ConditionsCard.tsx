import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Badge, type Tone } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { FarmCondition, Forecast } from "../../records/service";
import type { Clock } from "../../text/Clock";

const states: Record<FarmCondition["state"], { text: string; tone: Tone }> = {
  running: { text: "Running", tone: "good" },
  "partly-available": { text: "Partly available", tone: "warning" },
  stopped: { text: "Stopped", tone: "bad" },
  "above-notice": { text: "Above its notice", tone: "warning" },
  "meter-silent": { text: "Meter silent", tone: "plain" },
  "meter-faulty": { text: "Meter faulty", tone: "warning" },
};

/** The farms that the newest forecast found not to be running as their notices say. */
export function ConditionsCard({ forecast, clock }: { forecast: Forecast; clock: Clock }) {
  return (
    <Card
      title="What the readings show"
      hint={`Live farms that are not running as their notices say, as of ${clock.moment(forecast.origin)} ${clock.zone}.`}
    >
      {forecast.farms.length === 0 ? (
        <Empty title="No unannounced stop was found" />
      ) : (
        <Table
          label="Farms that are not running as announced"
          rows={forecast.farms}
          firstRows={8}
          columns={[
            {
              title: "State",
              cell: ({ state }) => <Badge tone={states[state].tone}>{states[state].text}</Badge>,
              order: ({ state }) => state,
            },
            { title: "Farm", text: ({ farm }) => farm },
            { title: "First hour ended", cell: ({ since }) => clock.moment(since), order: ({ since }) => since },
            { title: "Finding", cell: ({ description }) => description, kind: "prose" },
          ]}
        />
      )}
    </Card>
  );
}
