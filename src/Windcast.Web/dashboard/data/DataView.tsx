import { useState } from "preact/hooks";
import { Card } from "../../parts/Card";
import { Choice } from "../../parts/Choice";
import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import { Badge, Sentences } from "../../parts/Notice";
import { Stats } from "../../parts/Stats";
import { Table } from "../../parts/Table";
import type { Ingest, Newest, Page } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { duration, fileSize, unknown } from "../../text/figures";
import { get, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { ZoneChoice } from "../shell/ZoneChoice";
import { useLoad } from "../state/useLoad";
import { DropZone } from "./DropZone";
import { settle, uploads } from "./uploads";

const pageSize = 50;
const badges = {
  read: ["good", "Read"],
  waiting: ["warning", "Waiting"],
  refused: ["bad", "Refused"],
  failed: ["bad", "Failed"],
} as const;

export function DataView({ region, ages, news, clock, reloadRegion }: ViewProps) {
  const [wanted, setWanted] = useState(pageSize);
  const [onlyTrouble, setOnlyTrouble] = useState(false);
  const pending = () => uploads.value.filter((one) => one.region === region.id && !one.problem).length;
  const isReading = uploads.use().length > 0 && pending() > 0;

  const loadOutcomes = async () => {
    const outcomes = await newestIngests(region.id, wanted + pending());

    if (pending() > 0) {
      settle(region.id, outcomes.items);
      reloadRegion();
    }

    return outcomes;
  };
  const load = useLoad(region.id, loadOutcomes, {
    when: `${news} ${wanted} ${isReading}`,
    seconds: ({ items }) =>
      pending() > 0 || (region.farms.length > 0 && items.some(({ status }) => status === "waiting")) ? 1 : 30,
  });

  const newest = (label: string, one: Newest | null) => ({
    label,
    value: one ? formatAge(one.ageHours) : unknown,
    note: one ? `${clock.moment(one.time)} ${clock.zone}` : "None yet",
  });
  const filter = (
    <Choice
      label="Files shown"
      options={[
        [false, "All"],
        [true, "With problems"],
      ]}
      value={onlyTrouble}
      onChange={setOnlyTrouble}
    />
  );

  return (
    <>
      <Heading title="Data" hint="A refused file changes nothing. For the same reading, the latest upload wins.">
        <ZoneChoice region={region} />
      </Heading>
      <Stats
        items={[
          newest("Newest measurement", ages.measurement),
          newest("Newest weather run", ages.run),
          newest("Newest forecast", ages.forecast),
        ]}
      />
      <DropZone region={region.id} />
      <Card title="Files" hint="Newest first." actions={filter}>
        <Loaded load={load} what="the files">
          {({ items, next }) => (
            <>
              <IngestTable
                ingests={onlyTrouble ? items.filter((ingest) => collectRemarks(ingest).length > 0) : items}
                clock={clock}
              />
              {next && (
                <button class="button more" onClick={() => setWanted(wanted + 4 * pageSize)}>
                  Load older files
                </button>
              )}
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

function IngestTable({ ingests, clock }: { ingests: Ingest[]; clock: Clock }) {
  const file = (ingest: Ingest) => (
    <>
      <code>{ingest.path}</code>
      <Sentences items={collectRemarks(ingest)} />
    </>
  );

  return ingests.length === 0 ? (
    <Empty title="No files to show" />
  ) : (
    <Table
      label="Files"
      rows={ingests}
      firstRows={Infinity}
      columns={[
        {
          title: "Outcome",
          cell: ({ status }) => <Badge tone={badges[status][0]}>{badges[status][1]}</Badge>,
          order: ({ status }) => status,
        },
        { title: "File", cell: file, order: ({ path }) => path, kind: "prose" },
        { title: "Rows", number: ({ rows }) => rows || null },
        { title: "Size", number: ({ bytes }) => bytes, write: (bytes) => fileSize(bytes ?? 0) },
        { title: "Covers", cell: ({ period }) => (period ? clock.period(period) : unknown) },
        {
          title: `Uploaded (${clock.zone})`,
          cell: ({ uploadedAt }) => clock.moment(uploadedAt),
          order: ({ uploadedAt }) => uploadedAt,
        },
      ]}
    />
  );
}

async function newestIngests(region: string, count: number): Promise<Page<Ingest>> {
  const found: Page<Ingest> = { items: [], next: null };

  do {
    const limit = Math.min(1000, count - found.items.length);
    const page = await get<Page<Ingest>>(regionPath(region, "ingests"), { limit, cursor: found.next });
    found.items.push(...page.items);
    found.next = page.next;
  } while (found.next && found.items.length < count);

  return found;
}

function collectRemarks({ status, error, warnings, findings }: Ingest): string[] {
  return [
    ...(status === "waiting" ? ["It is read once farms.csv has arrived."] : []),
    ...(error ? [error] : []),
    ...warnings,
    ...findings,
  ];
}

function formatAge(hours: number): string {
  return `${duration(Math.abs(hours)).replace(" ", "\u00a0")} ${hours < 0 ? "ahead" : "old"}`;
}
