import { FarmMap, hasMap } from "../charts/map/FarmMap";
import { Card } from "../parts/Card";
import { FlagTable } from "../parts/FlagTable";
import { Heading } from "../parts/Heading";
import { Meter } from "../parts/Meter";
import { Badge, Notes, Sentences } from "../parts/Notice";
import { Stats } from "../parts/Stats";
import { Table } from "../parts/Table";
import type { CheckResult, SeriesCheck } from "../records/check";
import { Clock } from "../text/Clock";
import { counted, figure, isKnown, listed, megawatts, displayName, percent, sum } from "../text/figures";
import { CoverageCard } from "./CoverageCard";

export function CheckReport({ result }: { result: CheckResult }) {
  const { farms, files, measured, firstDay } = result;
  const series = result.total ? [...farms, result.total] : farms;
  const flags = series.flatMap((one) => one.flags.map((flag) => ({ ...flag, farm: displayName(one) })));
  const coverages = farms.map((farm) => farm.coverage).filter(isKnown);
  const online = new Set(farms.filter((farm) => farm.online).map((farm) => farm.id));

  return (
    <>
      <Heading
        title={`Data check of ${result.region}`}
        hint={measured ? `Measured from ${Clock.utc.period(measured)}, UTC` : "Nothing is measured"}
      />
      <Stats
        items={[
          { label: "Farms", value: figure(farms.length), note: `In a region of ${megawatts(result.capacityMw)}` },
          { label: "Hours measured", value: percent(sum(coverages) / coverages.length), note: "The mean over the farms" },
          {
            label: "Hours flagged",
            value: figure(sum(series.map((one) => one.flaggedHours))),
            note: `By ${counted(flags.length, "finding")}`,
          },
          {
            label: "Files read",
            value: `${figure(files.length - result.refusedFiles)}\u00a0of ${figure(files.length)}`,
            note: `${figure(result.refusedFiles)} refused`,
          },
        ]}
      />
      <Notes tone="bad" title="Refused." notes={files.flatMap((file) => file.refusal ?? [])} />
      <Notes tone="warning" title="Warnings." notes={result.warnings} />
      {firstDay && <CoverageCard series={series} firstDay={firstDay} />}
      <SeriesCard series={series} />
      <ProvidersCard providers={result.providers} />
      <RivalsCard rivals={result.rivals} />
      {hasMap(farms) && (
        <Card title="Map" hint="A dot's area is its farm's capacity. A farm in an odd place may have its coordinates swapped.">
          <FarmMap sites={farms} isMarked={(site) => online.has(site.id)} kinds={["Online", "Not online"]} />
        </Card>
      )}
      {flags.length > 0 && (
        <Card title="Flags" hint="Measurements that a quality rule distrusts. Models do not learn from them.">
          <FlagTable flags={flags} clock={Clock.utc} />
        </Card>
      )}
      <FilesCard files={files} />
    </>
  );
}

function SeriesCard({ series }: { series: SeriesCheck[] }) {
  const hasRuns = series.some((one) => one.runs);

  return (
    <Card title="Farms">
      <Table
        label="Farms"
        rows={series}
        firstRows={12}
        searchText={displayName}
        columns={[
          { title: "Farm", text: displayName },
          { title: "MW", number: (one) => one.capacityMw, write: (capacity) => figure(capacity, 1) },
          { title: "Measured", number: (one) => one.coverage, write: (value) => <Meter value={value} /> },
          { title: "Longest gap, h", number: (one) => one.longestGapHours },
          { title: "Capacity factor", number: (one) => one.capacityFactor, write: percent },
          { title: "Flagged h", number: (one) => one.flaggedHours },
          hasRuns && { title: "Weather runs", number: (one) => one.runs?.count },
          hasRuns && { title: "Runs missing", number: (one) => one.runs?.missing },
        ]}
      />
    </Card>
  );
}

function ProvidersCard({ providers }: Pick<CheckResult, "providers">) {
  return providers.every(({ name }) => name === "default") ? null : (
    <Card title="Weather providers">
      <Table
        label="Weather providers"
        rows={providers}
        columns={[
          { title: "Provider", text: (one) => one.name },
          { title: "Delay, h", number: (one) => one.delayHours },
          { title: "Farms", number: (one) => one.farms },
          { title: "Runs", number: (one) => one.runs },
          { title: "Period", cell: (one) => `${Clock.utc.date(one.first)} to ${Clock.utc.date(one.last)}` },
          { title: "Heights, m", text: (one) => one.heights.join(", ") },
          { title: "Reach, h", number: (one) => one.lastLead },
        ]}
      />
    </Card>
  );
}

function RivalsCard({ rivals }: Pick<CheckResult, "rivals">) {
  return rivals.length === 0 ? null : (
    <Card title="Rivals' forecasts">
      <Table
        label="Rivals' forecasts"
        rows={rivals}
        columns={[
          { title: "Rival", text: (one) => one.name },
          { title: "Series", cell: (one) => listed(one.series, 6), kind: "prose" },
          { title: "Issues", number: (one) => one.issues },
          { title: "Period", cell: (one) => `${Clock.utc.date(one.first)} to ${Clock.utc.date(one.last)}` },
          { title: "Reach, h", number: (one) => one.reachHours },
        ]}
      />
    </Card>
  );
}

function FilesCard({ files }: { files: CheckResult["files"] }) {
  const described = ({ path, refusal, warnings }: (typeof files)[number]) => (
    <>
      <code>{path}</code>
      <Sentences items={refusal ? [refusal, ...warnings] : warnings} />
    </>
  );

  return (
    <Card title="Files">
      <Table
        label="Files"
        rows={files}
        firstRows={10}
        searchText={({ path }) => path}
        columns={[
          {
            title: "Outcome",
            cell: ({ refusal }) => <Badge tone={refusal ? "bad" : "good"}>{refusal ? "Refused" : "Read"}</Badge>,
            order: ({ refusal }) => (refusal ? 0 : 1),
          },
          { title: "File", cell: described, order: ({ path }) => path, kind: "prose" },
          { title: "Rows", number: ({ rows }) => rows },
        ]}
      />
    </Card>
  );
}
