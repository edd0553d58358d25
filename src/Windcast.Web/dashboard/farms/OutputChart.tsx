import * as Plot from "@observablehq/plot";
import { dayAxis } from "../../charts/axes";
import { Chart } from "../../charts/Chart";
import { accent } from "../../charts/inks";
import { Empty } from "../../parts/Empty";
import type { Period } from "../../records/common";
import type { Farm, Hourly, Region } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { isKnown, megawatts } from "../../text/figures";
import { get, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import { useLoad } from "../state/useLoad";

/** A farm's power over time. It replaces the power curve when the farm has no wind data. */
export function OutputChart({ region, farm, period, clock }: { region: Region; farm: Farm; period: Period; clock: Clock }) {
  const load = useLoad(farm.id, () => get<Hourly>(regionPath(region.id, "measurements"), { series: farm.id, ...period }), {
    when: period.to,
  });

  const chart = ({ times, powerMw }: Hourly) => {
    const hours = times.map((time, index) => ({ time: Date.parse(time), power: powerMw[index] }));
    const place = { x: "time", y: "power" };

    return (
      <Chart
        label="Measured power"
        options={(width) => ({
          height: Math.round(Math.min(410, width)),
          x: dayAxis(hours.length / 24)(width),
          y: { label: "MW", grid: true, ticks: 5 },
          marks: [
            Plot.ruleY([0, farm.capacityMw], { stroke: "var(--border-strong)" }),
            Plot.areaY(hours, { ...place, fill: accent, fillOpacity: 0.15 }),
            Plot.lineY(hours, { ...place, stroke: accent, strokeWidth: 1 }),
          ],
        })}
        probe={{
          points: hours,
          at: (hour) => [hour.time],
          tip: (hour) => ({
            title: clock.moment(hour.time),
            rows: [{ label: "Power", value: megawatts(hour.power, farm.capacityMw) }],
          }),
        }}
      />
    );
  };

  return (
    <Loaded load={load} what="the measurements">
      {(measured) =>
        measured.powerMw.some(isKnown) ? (
          <>
            {chart(measured)}
            <p class="muted">A power curve needs the farm's weather runs, or its measured wind speed.</p>
          </>
        ) : (
          <Empty title="Nothing was measured in this period" />
        )
      }
    </Loaded>
  );
}
