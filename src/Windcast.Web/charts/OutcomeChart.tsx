import * as Plot from "@observablehq/plot";
import { useState } from "preact/hooks";
import type { Outcome } from "../records/scores";
import { type Clock, dayMs, hourMs } from "../text/Clock";
import { counted, decimalsFor, figure, isKnown, megawatts, percent } from "../text/figures";
import { Chart } from "./Chart";
import { accent, dark, type Ink, seriesInk, toFill, toStroke } from "./inks";
import { Legend } from "./Legend";
import { timeAxis } from "./timeAxis";

const windowMs = 7 * dayMs;
const maxWorstDays = 5;

/** A day with fewer measured hours is not ranked, since a few hours can make any day look bad. */
const minRankedHours = 12;

const band: Ink = { colour: accent, shape: "area", opacity: 0.16 };

export function nameHorizon(horizon: number | null): string {
  return horizon === null ? "Day-ahead" : `${horizon} h`;
}

export function describeHorizon(horizon: number | null): string {
  return horizon === null
    ? "Each day as it was last forecast before gate closure."
    : `Each hour as it was last forecast at least ${counted(horizon, "hour")} before.`;
}

/** Past forecasts over the measurements, a week at a time, with the worst days one click away. */
export function OutcomeChart({ outcome, clock }: { outcome: Outcome; clock: Clock }) {
  const [weeksBack, setWeeksBack] = useState(0);
  const [chosenDate, setChosenDate] = useState<string>();

  const { capacityMw, scores } = outcome;
  const all = outcome.powerMw.map((_, index) => ({ index, time: Date.parse(outcome.period.from) + index * hourMs }));
  const forecast = all.filter(({ index }) => isKnown(outcome.powerMw[index]));
  const [first, last] = [forecast[0]?.time ?? 0, forecast.at(-1)?.time ?? 0];

  const worst = outcome.days
    .filter((day) => day.scores.hours >= minRankedHours)
    .sort((a, b) => b.scores.nmae - a.scores.nmae)
    .slice(0, maxWorstDays);
  const chosen = outcome.days.find((day) => day.date === chosenDate);
  const end = chosen
    ? Date.parse(chosen.end) + dayMs / 2
    : Math.max(last - weeksBack * windowMs, Math.min(first + windowMs, last));
  const start = chosen ? Date.parse(chosen.start) - dayMs / 2 : Math.max(first, end - windowMs);
  const hours = all.filter(({ time }) => time >= start && time <= end);

  const lines = [
    { label: "Measured", ink: { colour: dark }, values: outcome.measuredMw },
    { label: "Forecast", ink: { colour: accent }, values: outcome.powerMw },
    ...outcome.rivals.map((rival, index) => ({ label: rival.name, ink: seriesInk(index + 1), values: rival.powerMw })),
  ];
  const hasBand = outcome.lowMw.some(isKnown);
  const read = (values: Outcome["powerMw"]) => (hour: { index: number }) => values[hour.index];

  const options = (width: number): Plot.PlotOptions => ({
    height: 300,
    marginRight: width < 600 ? 4 : 16,
    x: { type: "linear", axis: null, domain: [hours[0]?.time ?? start, hours.at(-1)?.time ?? end] },
    y: { label: "MW", grid: true, ticks: 5, labelOffset: 44, domain: [0, capacityMw * 1.02] },
    marks: [
      Plot.rect(chosen ? [chosen] : [], {
        x1: () => Math.max(Date.parse(chosen?.start ?? ""), hours[0]?.time ?? 0),
        x2: () => Math.min(Date.parse(chosen?.end ?? ""), hours.at(-1)?.time ?? 0),
        fill: dark,
        fillOpacity: 0.04,
      }),
      ...timeAxis(
        hours.map((hour) => hour.time),
        clock,
        width,
      ),
      Plot.ruleY([0], { stroke: "var(--border-strong)" }),
      Plot.areaY(hours, { x: "time", y1: read(outcome.lowMw), y2: read(outcome.highMw), ...toFill(band) }),
      ...lines.map(({ ink, values }) => Plot.lineY(hours, { x: "time", y: read(values), ...toStroke(ink, 1.6) })).reverse(),
    ],
  });

  const tip = ({ index, time }: (typeof hours)[number]) => {
    const range = `${figure(outcome.lowMw[index], decimalsFor(capacityMw))}–${megawatts(outcome.highMw[index], capacityMw)}`;

    return {
      title: `${clock.weekday(time)} ${clock.moment(time)}`,
      rows: [
        ...lines.map(({ label, ink, values }) => ({ label, ink, value: megawatts(values[index], capacityMw) })),
        ...(hasBand ? [{ label: "80% range", ink: band, value: range }] : []),
      ],
    };
  };

  return (
    <>
      <Legend entries={[...lines, hasBand && { label: "80%", ink: band }]} />
      <Chart
        label="Past forecasts and measured power"
        options={options}
        probe={{ points: hours, at: (hour) => [hour.time], tip }}
      />
      <div class="outcome-controls">
        <div class="actions">
          <span class="muted">
            {clock.day(start)} to {clock.date(end)}, {clock.zone}
            {scores && ` · NMAE ${percent(scores.nmae)} over all ${counted(scores.hours, "hour")}`}
          </span>
          {!chosen && last - first > windowMs && (
            <>
              <button class="button" disabled={start <= first} onClick={() => setWeeksBack(weeksBack + 1)}>
                Earlier
              </button>
              <button class="button" disabled={weeksBack === 0} onClick={() => setWeeksBack(weeksBack - 1)}>
                Later
              </button>
            </>
          )}
        </div>
        {worst.length > 1 && (
          <div class="actions" role="group" aria-label="Worst days">
            <span class="muted">Worst days</span>
            {worst.map((day) => (
              <button
                key={day.date}
                class="button"
                aria-pressed={day === chosen}
                onClick={() => setChosenDate(day === chosen ? undefined : day.date)}
              >
                {clock.day(Date.parse(day.start) + dayMs / 2)} <span class="muted">{percent(day.scores.nmae)}</span>
              </button>
            ))}
          </div>
        )}
      </div>
    </>
  );
}
