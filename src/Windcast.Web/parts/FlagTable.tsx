import type { QualityFlag } from "../records/common";
import type { Clock } from "../text/Clock";
import { Table } from "./Table";

export function FlagTable({ flags, clock }: { flags: (QualityFlag & { farm: string })[]; clock: Clock }) {
  return (
    <Table
      label="Flags"
      rows={[...flags].sort((a, b) => b.hours.from.localeCompare(a.hours.from))}
      firstRows={10}
      searchText={(flag) => `${flag.farm} ${flag.rule}`}
      columns={[
        { title: "Farm", text: (flag) => flag.farm },
        { title: "Rule", text: (flag) => flag.rule },
        { title: `When (${clock.zone})`, cell: (flag) => clock.period(flag.hours), order: (flag) => flag.hours.from },
        { title: "What was found", cell: (flag) => flag.detail, kind: "prose" },
      ]}
    />
  );
}
