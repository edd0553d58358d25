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
import { FeedsCard } from "../feeds/FeedsCard";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { ZoneChoice } from "../shell/ZoneChoice";
import { useLoad } from "../state/useLoad";
import { DeleteRegion } from "./Deletion";
import { DropZone } from "./DropZone";
import { MarkBadData } from "./MarkBadData";
import { SourceOffer } from "./SourceOffer";
import { settle, uploads } from "./uploads";
import { Withdraw } from "./Withdraw";

const pageSize = 50;

/** After a change the list is polled quickly for this long, since a new mark takes a moment to be read. */
const watchMs = 10_000;

const badges = {
  read: ["good", "Read"],
  waiting: ["warning", "Waiting"],
  refused: ["bad", "Refused"],
  failed: ["bad", "Failed"],
  withdrawn: ["plain", "Withdrawn"],
} as const;

const outcome = ({ status, withdrawnAt }: Ingest) => (withdrawnAt ? "withdrawn" : status);

export function DataView({ region, ages, feeds, news, clock, reloadRegion }: ViewProps) {
  const [wanted, setWanted] = useState(pageSize);
  const [onlyTrouble, setOnlyTrouble] = useState(false);
  const [changedAt, setChangedAt] = useState(0);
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
    when: `${news} ${wanted} ${isReading} ${changedAt}`,
    seconds: ({ items }) =>
      pending() > 0 ||
      Date.now() - changedAt < watchMs ||
      (region.farms.length > 0 && items.some(({ status }) => status === "waiting"))
        ? 1
        : 30,
  });

  const reload = () => {
    setChangedAt(Date.now());
    reloadRegion();
  };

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
        {region.farms.length > 0 && <MarkBadData region={region} clock={clock} onDone={reload} />}
        <DeleteRegion region={region} />
      </Heading>
      <Stats
        items={[
          newest("Newest measurement", ages.measurement),
          newest("Newest weather run", ages.run),
          newest("Newest forecast", ages.forecast),
        ]}
      />
      <FeedsCard feeds={feeds} clock={clock} />
      <DropZone region={region.id} />
      <Card title="Files" hint="Newest first." actions={filter}>
        <Loaded load={load} what="the files">
          {({ items, next }) => (
            <>
              <IngestTable
                region={region.id}
                onChange={reload}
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

interface TableProps {
  region: string;
  ingests: Ingest[];
  clock: Clock;
  onChange: () => void;
}

function IngestTable({ region, ingests, clock, onChange }: TableProps) {
  const file = (ingest: Ingest) => (
    <>
      <code>{ingest.path}</code>
      {ingest.publisher && ` read as ${ingest.publisher}`}
      <Sentences items={collectRemarks(ingest)} />
      {ingest.advice && !ingest.withdrawnAt && (
        <SourceOffer key={ingest.uploadedAt} region={region} advice={ingest.advice} clock={clock} onAdded={onChange} />
      )}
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
          cell: (ingest) => <Badge tone={badges[outcome(ingest)][0]}>{badges[outcome(ingest)][1]}</Badge>,
          order: outcome,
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
        {
          title: "Action",
          cell: (ingest) => ingest.hash !== "" && <Withdraw region={region} ingest={ingest} clock={clock} onDone={onChange} />,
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

function collectRemarks({ status, error, warnings, findings, withdrawnAt }: Ingest): string[] {
  return withdrawnAt
    ? []
    : [
        ...(status === "waiting" ? ["It is read once farms.csv has arrived."] : []),
        ...(error ? [error] : []),
        ...warnings,
        ...findings,
      ];
}

function formatAge(hours: number): string {
  return `${duration(Math.abs(hours)).replace(" ", "\u00a0")} ${hours < 0 ? "ahead" : "old"}`;
}
