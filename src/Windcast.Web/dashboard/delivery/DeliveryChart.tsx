import * as Plot from "@observablehq/plot";
import { Chart } from "../../charts/Chart";
import { accent, amber, type Ink, toFill, toStroke } from "../../charts/inks";
import { Legend } from "../../charts/Legend";
import type { Delivery } from "../../records/service";
import { decimalsFor, figure, megawatts } from "../../text/figures";
import { getInterval, namePeriod, wallTime } from "./periods";

const expected = { label: "Forecast", ink: { colour: accent } };
const band = { label: "80%", ink: { colour: accent, shape: "area", opacity: 0.16 } satisfies Ink };
const bid = { label: "Day-ahead", ink: { colour: amber, dash: "5 4" } };

/** @param dayAhead The same periods as they were forecast at gate closure. */
export function DeliveryChart({ day, dayAhead }: { day: Delivery; dayAhead?: Delivery }) {
  const points = day.periods.map((period, index) => {
    const [low, high] = getInterval(day, period.quantilesMw);
    return { period, place: index, power: period.powerMw, low, high, bid: dayAhead?.periods[index]?.powerMw };
  });

  // The last step needs a point at its end.
  const steps = [...points, ...points.slice(-1).map((last) => ({ ...last, place: points.length }))];
  const curve = "step-after";

  const options = (width: number): Plot.PlotOptions => {
    const hoursPerTick = width < 600 ? 6 : 3;
    const isTick = (time: string) => time.endsWith(":00") && Number(time.slice(0, 2)) % hoursPerTick === 0;

    return {
      height: 320,
      marginBottom: 28,
      x: {
        label: null,
        ticks: points.filter(({ period }) => isTick(wallTime(period.start))).map(({ place }) => place),
        tickFormat: (place: number) => wallTime(day.periods[place]?.start ?? ""),
        grid: true,
      },
      y: { label: "MW", grid: true, ticks: 5, labelOffset: 44, domain: [0, day.capacityMw] },
      marks: [
        Plot.ruleY([0], { stroke: "var(--border-strong)" }),
        Plot.areaY(steps, { x: "place", y1: "low", y2: "high", curve, ...toFill(band.ink) }),
        Plot.lineY(steps, { x: "place", y: "bid", curve, ...toStroke(bid.ink, 1.5) }),
        Plot.lineY(steps, { x: "place", y: "power", curve, ...toStroke(expected.ink, 2.25) }),
      ],
    };
  };

  const power = (value: number | undefined) => megawatts(value, day.capacityMw);
  const tip = (point: (typeof points)[number]) => ({
    title: namePeriod(point.period, day),
    rows: [
      { ...expected, value: power(point.power) },
      { ...band, label: "80% range", value: `${figure(point.low, decimalsFor(day.capacityMw))}–${power(point.high)}` },
      ...(dayAhead ? [{ ...bid, value: power(point.bid) }] : []),
    ],
  });

  return (
    <>
      <Legend entries={[expected, band, dayAhead !== undefined && bid]} />
      <Chart label="Power in each delivery period" options={options} probe={{ points, at: ({ place }) => [place + 0.5], tip }} />
    </>
  );
}
