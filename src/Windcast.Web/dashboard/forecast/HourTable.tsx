import { Table } from "../../parts/Table";
import type { Figure } from "../../records/common";
import type { Clock } from "../../text/Clock";
import { decimalsFor, figure, share } from "../../text/figures";
import type { Outlook } from "./outlook";

export function HourTable({ outlook: { future, forecast, capacity }, clock }: { outlook: Outlook; clock: Clock }) {
  const power = (value: Figure | undefined) => figure(value, decimalsFor(capacity));
  const rows = future.map((hour, index) => ({
    ...hour,
    quantiles: forecast.series[0].quantilesMw.map((values) => values[index]),
  }));
  type Row = (typeof rows)[number];

  return (
    <details class="card">
      <summary>Hour by hour, in MW</summary>
      <Table
        label="The forecast, hour by hour"
        rows={rows}
        firstRows={rows.length}
        columns={[
          { title: `Hour ending (${clock.zone})`, cell: (row) => clock.weekTime(row.time), order: (row) => row.time },
          { title: "Forecast", number: (row) => row.expected, write: power },
          { title: "Potential", number: (row) => row.potential ?? row.expected, write: power },
          { title: "Available", number: (row) => row.available ?? row.capacity, write: power },
          { title: "Previous issue", number: (row) => row.previous, write: power },
          ...forecast.levels.map((level, index) => ({
            title: share(level),
            number: (row: Row) => row.quantiles[index],
            write: power,
          })),
        ]}
      />
    </details>
  );
}
