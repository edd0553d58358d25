import { Card } from "../../parts/Card";
import { Badge, Sentences } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { Feed } from "../../records/service";
import type { Clock } from "../../text/Clock";

const badges = {
  starting: ["plain", "Starting"],
  current: ["good", "Up to date"],
  backfilling: ["accent", "Backfilling"],
  waiting: ["accent", "Waiting"],
  failing: ["warning", "Failing"],
  down: ["bad", "Down"],
} as const;

export function FeedsCard({ feeds, clock }: { feeds: Feed[]; clock: Clock }) {
  const describe = ({ name, source, error, waitingUntil, warnings }: Feed) => (
    <>
      <code>{name === source ? name : `${source} ${name}`}</code>
      <Sentences
        items={[
          ...(error ? [error] : []),
          ...(waitingUntil ? [`The service's quota is used up until ${clock.moment(waitingUntil)} ${clock.zone}.`] : []),
          ...warnings,
        ]}
      />
    </>
  );

  return feeds.length === 0 ? null : (
    <Card title="Feeds" hint="The backlog, and what the service lacks, are counted in runs, weeks or days.">
      <Table
        label="Feeds"
        rows={feeds}
        columns={[
          { title: "State", cell: ({ state }) => <Badge tone={badges[state][0]}>{badges[state][1]}</Badge> },
          { title: "Feed", cell: describe, kind: "prose" },
          {
            title: `Last success (${clock.zone})`,
            cell: ({ lastSuccess }) => (lastSuccess ? clock.moment(lastSuccess) : "None yet"),
          },
          { title: "Backlog", number: ({ backlog }) => backlog },
          { title: "Lacking", number: ({ missing }) => missing },
          { title: "Delay (h)", number: ({ delayHours }) => delayHours },
        ]}
      />
    </Card>
  );
}
