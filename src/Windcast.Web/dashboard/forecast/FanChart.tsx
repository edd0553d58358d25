import * as Plot from "@observablehq/plot";
import { Chart } from "../../charts/Chart";
import { accent, amber, dark, toFill, grey, type Ink, paper, toStroke } from "../../charts/inks";
import { Legend } from "../../charts/Legend";
import type { Tip } from "../../charts/probe";
import type { Ramp } from "../../records/ramps";
import { type Clock, hourMs } from "../../text/Clock";
import { decimalsFor, figure, isKnown, megawatts } from "../../text/figures";
import { arrangeBars, barMarks, countLanes, laneHeight, legendEntries, tipRows } from "../availability/noticeMarks";
import { type FutureHour, type Hour, type Outlook, getPresentMw } from "./outlook";
import { getArrow } from "./ramps";
import { timeAxis } from "../../charts/timeAxis";

const lines = {
  measured: { label: "Measured", ink: { colour: dark } },
  nowcast: { label: "Nowcast", ink: { colour: dark, dash: "1 4" } },
  expected: { label: "Forecast", ink: { colour: accent } },
  potential: { label: "Potential", ink: { colour: "var(--series-3)", dash: "2 3" } },
  previous: { label: "Previous issue", ink: { colour: grey, dash: "5 4" } },
} satisfies Record<string, { label: string; ink: Ink }>;

const unavailable: Ink = { colour: "var(--series-5)", shape: "area", opacity: 0.16 };

/** The pixels below the plot that the time axis takes. */
const axisHeight = 42;

const lineKeys = Object.keys(lines) as (keyof typeof lines)[];
const curve = "monotone-x";
const bandOpacity = 0.14;

/** Bands lie on top of each other, so the inner ones look darker. */
const bandInk = (index: number): Ink => ({ colour: accent, shape: "area", opacity: 1 - (1 - bandOpacity) ** (index + 1) });

export function FanChart({
  outlook,
  ramps,
  clock,
  isStale,
}: {
  outlook: Outlook;
  ramps: Ramp[];
  clock: Clock;
  isStale: boolean;
}) {
  const hours: Hour[] = [...outlook.past, ...outlook.future];
  const times = hours.map((hour) => hour.time);
  const highest = Math.max(outlook.capacity, ...hours.map((hour) => hour.measured ?? 0));
  const [start, end] = [times[0] ?? 0, times.at(-1) ?? 0];
  const bars = arrangeBars(outlook.notices, start, end);
  const barsHeight = countLanes(bars) * laneHeight;

  const isDrawn = (key: keyof typeof lines) =>
    hours.some((hour) => isKnown(hour[key]) && !(key === "nowcast" && isKnown(hour.measured)));

  const options = (width: number): Plot.PlotOptions => ({
    height: Math.round(Math.max(300, Math.min(width * 0.31, 440))) + barsHeight,
    marginBottom: axisHeight + barsHeight,
    marginRight: width < 600 ? 4 : 16,
    x: { type: "linear", axis: null, domain: [start, end] },
    y: { label: "MW", grid: true, ticks: 5, labelOffset: 44, domain: [0, highest * 1.1] },
    marks: [
      ...gapMarks(outlook, width),
      ...timeAxis(times, clock, width),
      ...rampMarks(ramps, outlook, width),
      ...capacityMarks(outlook),
      ...barMarks(bars, (width - 60) / (end - start), axisHeight),
      Plot.lineY(outlook.future, { x: "time", y: "potential", curve, ...toStroke(lines.potential.ink, 1.5) }),
      ...fanMarks(outlook),
      Plot.lineY(hours, { x: "time", y: "previous", curve, ...toStroke(lines.previous.ink, 1.25) }),
      Plot.lineY(unreported(outlook), {
        x: "time",
        y: (hour: Hour) => hour.measured ?? hour.nowcast,
        curve,
        ...toStroke(lines.nowcast.ink),
      }),
      Plot.lineY(hours, { x: "time", y: "measured", curve, ...toStroke(lines.measured.ink, 1.75) }),
      ...originMarks(outlook, isStale ? "Issued" : "Now"),
    ],
  });

  return (
    <>
      <Legend
        entries={[
          ...lineKeys.map((key) => isDrawn(key) && lines[key]),
          ...outlook.intervals.map((interval, index) => ({ label: `${interval}%`, ink: bandInk(index) })).reverse(),
          isKnown(outlook.future[0]?.available) && { label: "Unavailable", ink: unavailable },
          ...legendEntries(outlook.notices),
        ]}
      />
      <Chart
        label="Measured and forecast power"
        options={options}
        probe={{ points: hours, at: (hour) => [hour.time], tip: (hour) => buildTip(hour, outlook, clock) }}
      />
    </>
  );
}

export function fanMarks(outlook: Outlook): Plot.Markish[] {
  const present = getPresentMw(outlook);
  const start = isKnown(present)
    ? [{ time: outlook.origin, expected: present, ranges: outlook.intervals.map(() => [present, present]) }]
    : [];
  const hours = [...start, ...outlook.future];
  const first = outlook.future.slice(0, 1).map((hour) => ({ ...hour, time: outlook.origin }));

  return [
    Plot.areaY([...first, ...outlook.future], {
      x: "time",
      y1: "available",
      y2: "capacity",
      curve: "step-before",
      ...toFill(unavailable),
    }),
    ...outlook.intervals.map((_, index) =>
      Plot.areaY(hours, {
        x: "time",
        y1: (hour: FutureHour) => hour.ranges[index]?.[0],
        y2: (hour: FutureHour) => hour.ranges[index]?.[1],
        curve,
        ...toFill({ colour: accent, opacity: bandOpacity }),
      }),
    ),
    Plot.lineY(hours, { x: "time", y: "expected", curve, ...toStroke(lines.expected.ink, 2.25) }),
  ];
}

export function buildTip(hour: Hour, { intervals, capacity, origin, notices }: Outlook, clock: Clock): Tip {
  const ahead = (hour.time - origin) / hourMs;
  const values = lineKeys
    .filter((key) => isKnown(hour[key]))
    .map((key) => ({ ...lines[key], value: megawatts(hour[key], capacity) }));
  const ranges = (hour.ranges ?? []).map(([low, high], index) => ({
    label: `${intervals[index] ?? ""}% range`,
    ink: bandInk(index),
    value: `${figure(low, decimalsFor(capacity))}–${megawatts(high, capacity)}`,
  }));

  return {
    title: `${clock.weekday(hour.time)} ${clock.day(hour.time)}, ${clock.time(hour.time)}${ahead > 0 ? ` · +${ahead} h` : ""}`,
    rows: [
      ...(values.length > 0 ? [...values, ...ranges.reverse()] : [{ label: "Not measured", value: "" }]),
      ...(isKnown(hour.available) ? [{ label: "Available", ink: unavailable, value: megawatts(hour.available, capacity) }] : []),
      ...tipRows(notices, hour.time),
    ],
  };
}

/** From the last measured hour to the origin. */
function unreported({ past }: Outlook): Hour[] {
  return past.slice(
    Math.max(
      0,
      past.findLastIndex((hour) => isKnown(hour.measured)),
    ),
  );
}

/** Names the two stretches that would otherwise mislead: the total's delay, and the hours that no weather run reaches. */
function gapMarks(outlook: Outlook, width: number): Plot.Markish[] {
  const { origin, future, past, forecast } = outlook;
  const pixelsPerHour = width / (past.length + future.length);
  const gaps = [
    { from: unreported(outlook)[0]?.time ?? origin, to: origin, text: outlook.hasPast ? "Not yet reported" : "Loading…" },
    { from: origin + forecast.coveredHours * hourMs, to: future.at(-1)?.time ?? origin, text: "Fades to climatology" },
  ].filter((gap) => gap.to > gap.from);
  const roomy = gaps.filter((gap) => ((gap.to - gap.from) / hourMs) * pixelsPerHour > 180);
  const middle = (gap: (typeof gaps)[number]) => (gap.from + gap.to) / 2;

  return [
    Plot.rect(gaps, { x1: "from", x2: "to", fill: grey, fillOpacity: 0.06 }),
    Plot.text(roomy, { x: middle, text: "text", frameAnchor: "top", dy: -16 }),
  ];
}

function rampMarks(all: Ramp[], { capacity }: Outlook, width: number): Plot.Markish[] {
  const text = (ramp: Ramp) => `${getArrow(ramp)}${width < 800 ? "" : ` ${megawatts(ramp.sizeMw, capacity)}`}`;
  const [x1, x2] = [(ramp: Ramp) => Date.parse(ramp.from), (ramp: Ramp) => Date.parse(ramp.to)];

  // Overlapping marks could not be read, so a ramp gives way to a likelier one. The list below the chart has them all.
  const overlaps = (first: Ramp, second: Ramp) => x1(first) < x2(second) && x1(second) < x2(first);
  const ramps = [...all]
    .sort((a, b) => b.probability - a.probability)
    .reduce<Ramp[]>((kept, ramp) => (kept.some((other) => overlaps(ramp, other)) ? kept : [...kept, ramp]), []);

  return [
    Plot.rect(ramps, { x1, x2, y1: 0, y2: capacity, fill: amber, fillOpacity: 0.09 }),
    Plot.ruleY(ramps, { x1, x2, y: capacity, stroke: amber, strokeWidth: 3 }),
    Plot.text(ramps, {
      x: (ramp: Ramp) => (x1(ramp) + x2(ramp)) / 2,
      y: capacity,
      text,
      dy: 13,
      fill: "var(--warning)",
      fontWeight: 600,
    }),
  ];
}

function capacityMarks({ past, future }: Outlook): Plot.Markish[] {
  const first = { time: past[0]?.time, capacity: future[0]?.capacity };
  const place = { x: "time", y: "capacity" };

  return [
    Plot.ruleY([0], { stroke: "var(--border-strong)" }),
    Plot.lineY([first, ...future], { ...place, curve: "step-before", stroke: grey, strokeWidth: 1, strokeOpacity: 0.6 }),
    Plot.text([first], {
      ...place,
      text: () => `Capacity ${megawatts(first.capacity)}`,
      textAnchor: "start",
      dx: 6,
      dy: -9,
      stroke: paper,
      fill: grey,
    }),
  ];
}

function originMarks(outlook: Outlook, text: string): Plot.Markish[] {
  return [
    Plot.ruleX([outlook.origin], { stroke: dark, strokeOpacity: 0.55 }),
    Plot.text([outlook.origin], { x: Number, text: () => text, frameAnchor: "top", dy: -16, fill: dark, fontWeight: 600 }),
    Plot.dot([[outlook.origin, getPresentMw(outlook)]], { r: 5, fill: dark, stroke: paper, strokeWidth: 2 }),
  ];
}
