import * as Plot from "@observablehq/plot";
import { Chart } from "../../charts/Chart";
import { accent, amber, grey, paper } from "../../charts/inks";
import { Legend } from "../../charts/Legend";
import { Card } from "../../parts/Card";
import type { Farm, PowerCurve, Region } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { figure, megawatts, displayName } from "../../text/figures";
import { get, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import { useLoad } from "../state/useLoad";
import { OutputChart } from "./OutputChart";

export function PowerCurveCard({ region, farm, news, clock }: { region: Region; farm: Farm; news: string; clock: Clock }) {
  const load = useLoad(farm.id, () => get<PowerCurve>(regionPath(region.id, "power-curve"), { farm: farm.id }), { when: news });
  const period = load.value ? ` · ${clock.period(load.value.period)}` : "";

  return (
    <Card
      title={`${load.value?.points.length === 0 ? "Output" : "Power curve"} of ${displayName(farm)}`}
      hint={megawatts(farm.capacityMw) + period}
    >
      <Loaded load={load} what="the power curve">
        {(curve) =>
          curve.points.length > 0 ? (
            <PowerCurveChart curve={curve} clock={clock} />
          ) : (
            <OutputChart region={region} farm={farm} period={curve.period} clock={clock} />
          )
        }
      </Loaded>
    </Card>
  );
}

function PowerCurveChart({ curve: { points, curve, height, capacityMw }, clock }: { curve: PowerCurve; clock: Clock }) {
  const place = { x: "speed", y: "powerMw" };
  const flagged = points.filter((point) => point.flagged);

  return (
    <>
      <Legend
        entries={[
          curve.length > 0 && { label: "Learned curve", ink: { colour: accent } },
          { label: "Measured hour", ink: { colour: grey, shape: "dot", opacity: 0.5 } },
          flagged.length > 0 && { label: "Flagged", ink: { colour: amber, shape: "cross" } },
        ]}
      />
      <Chart
        label="Power against wind speed"
        options={(width) => ({
          height: Math.round(Math.min(420, width)),
          x: {
            label: height === null ? "Measured wind, m/s" : `Forecast wind at ${height} m, m/s`,
            zero: true,
            nice: true,
            ticks: 6,
          },
          y: { label: "MW", grid: true, zero: true, ticks: 5 },
          marks: [
            Plot.ruleY([0, capacityMw], { stroke: "var(--border-strong)" }),
            Plot.dot(
              points.filter((point) => !point.flagged),
              { ...place, r: 2.2, fill: grey, fillOpacity: 0.35 },
            ),
            Plot.dot(flagged, { ...place, r: 3, symbol: "times", stroke: amber }),
            Plot.line(curve, { ...place, stroke: paper, strokeWidth: 5 }),
            Plot.line(curve, { ...place, stroke: accent, strokeWidth: 2.5 }),
          ],
        })}
        probe={{
          points: [...points].sort((a, b) => a.speed - b.speed),
          at: (point) => [point.speed, point.powerMw],
          tip: (point) => ({
            title: clock.moment(point.time),
            rows: [
              { label: "Wind", value: `${figure(point.speed, 1)} m/s` },
              { label: point.flagged ? "Power, flagged" : "Power", value: megawatts(point.powerMw, capacityMw) },
            ],
          }),
        }}
      />
    </>
  );
}
