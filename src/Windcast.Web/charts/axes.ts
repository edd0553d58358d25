import type * as Plot from "@observablehq/plot";
import { Clock, dayMs } from "../text/Clock";

/** An axis for counts from 1. Its ticks are multiples of the first step that is wide enough for their labels. */
export function countAxis(label: string, last: number, steps = [1, 2, 5, 10, 20, 50, 100]) {
  return (width: number): Plot.ScaleOptions => {
    const step = steps.find((candidate) => (width / last) * candidate >= 36) ?? last;
    const multiples = Array.from({ length: Math.floor(last / step) }, (_, index) => (index + 1) * step);

    return { label, ticks: step > 2 ? [1, ...multiples] : multiples, tickFormat: "d", inset: 10 };
  };
}

export function horizonAxis(last: number) {
  return countAxis("Hours ahead", last, [1, 3, 6, 12, 24, 48]);
}

export function dayAxis(days: number) {
  return (width: number): Plot.ScaleOptions => ({
    type: "utc",
    label: null,
    inset: 10,
    ticks: Math.max(1, Math.min(days - 1, Math.floor(width / 100))),
    tickFormat: (day: Date) =>
      +day % dayMs !== 0 ? "" : days > 300 ? Clock.utc.date(+day).replace(/^1 /, "") : Clock.utc.day(+day),
  });
}
