import { Card } from "../../parts/Card";
import { Meter } from "../../parts/Meter";
import { Badge } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { Farm, FarmCoverage, Region } from "../../records/service";
import { figure, displayName, percent } from "../../text/figures";
import { linkTo } from "../state/route";

export function FarmTable({ region, coverage, picked }: { region: Region; coverage: Map<string, FarmCoverage>; picked: Farm }) {
  const link = (farm: Farm) => (
    <a href={linkTo(region.id, "farms", farm.id)} onClick={() => scrollTo({ top: 0 })}>
      {displayName(farm)}
    </a>
  );

  const role = (farm: Farm) => (
    <>
      {farm.reference && <Badge tone="accent">Reference</Badge>} {!farm.online && <Badge tone="plain">Not online</Badge>}
    </>
  );

  return (
    <Card title="Coverage" hint="The 30 days up to the newest measurement. Output is in percent of capacity.">
      <Table
        label="Farms"
        rows={[...region.farms].sort((a, b) => Number(b.reference) - Number(a.reference))}
        firstRows={12}
        isMarked={(farm) => farm.id === picked.id}
        searchText={(farm) => `${farm.id} ${displayName(farm)} ${farm.subregion ?? ""}`}
        columns={[
          { title: "Farm", cell: link, order: displayName },
          { title: "Role", cell: role, order: (farm) => (farm.reference ? 0 : 1) },
          region.subregions.length > 0 && { title: "Sub-region", text: (farm) => farm.subregion ?? "" },
          { title: "MW", number: (farm) => farm.capacityMw, write: (capacity) => figure(capacity, 1) },
          { title: "Measured", number: (farm) => coverage.get(farm.id)?.coverage, write: (value) => <Meter value={value} /> },
          { title: "Output", number: (farm) => coverage.get(farm.id)?.utilisation, write: (value) => percent(value, 0) },
          [...coverage.values()].some((farm) => farm.runs > 0) && {
            title: "Runs",
            number: (farm) => coverage.get(farm.id)?.runs,
          },
          { title: "Flagged h", number: (farm) => coverage.get(farm.id)?.flaggedHours },
        ]}
      />
    </Card>
  );
}
