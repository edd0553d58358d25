import * as Plot from "@observablehq/plot";
import { dark } from "../../charts/inks";
import type { Entry } from "../../charts/Legend";
import type { TipRow } from "../../charts/probe";
import type { AvailabilityNotice } from "../../records/service";
import { hourMs } from "../../text/Clock";
import { describeEffect, describeSubject, endTime, noticeStyles, overlaps, startTime } from "./notices";

const maxLanes = 4;
const maxTipRows = 5;
const pixelsPerLetter = 6.5;

const gapAbove = 6;

export const laneHeight = 22;

/** A notice, cut to the times that a chart shows. Bars that overlap lie in different lanes. */
export interface NoticeBar {
  notice: AvailabilityNotice;
  from: number;
  to: number;
  lane: number;
}

/** Notices that find no free lane share the last one. */
export function arrangeBars(notices: AvailabilityNotice[], from: number, to: number): NoticeBar[] {
  const shown = notices.filter((notice) => overlaps(notice, from, to)).sort((a, b) => startTime(a) - startTime(b));
  const bars: NoticeBar[] = [];

  for (const notice of shown) {
    const start = Math.max(from, startTime(notice));
    let lane = 0;

    while (lane < maxLanes - 1 && bars.some((bar) => bar.lane === lane && bar.to > start)) {
      lane++;
    }

    bars.push({ notice, from: start, to: Math.min(to, endTime(notice)), lane });
  }

  return bars;
}

export function countLanes(bars: NoticeBar[]): number {
  return Math.max(0, ...bars.map((bar) => bar.lane + 1));
}

/**
 * Draws the bars in the chart's bottom margin, each with a label where that fits.
 * @param top The pixels from the bottom of the plot to the first lane.
 */
export function barMarks(bars: NoticeBar[], pixelsPerMs: number, top: number): Plot.Markish[] {
  return bars.flatMap((bar) => {
    const { notice, from, to, lane } = bar;
    const { colour, opacity } = noticeStyles[notice.kind].ink;
    const dy = top + gapAbove + lane * laneHeight;
    const isAlone = !bars.some((other) => other !== bar && other.lane === lane && other.from < to && other.to > from);
    const label = [`${describeSubject(notice)}: ${describeEffect(notice)}`, notice.farm].find(
      (text) => isAlone && text.length * pixelsPerLetter <= (to - from) * pixelsPerMs,
    );
    const place = { frameAnchor: "bottom" } as const;

    return [
      Plot.ruleY([bar], { x1: "from", x2: "to", y: 0, dy: dy + 14, stroke: colour, strokeOpacity: opacity, strokeWidth: 4 }),
      label ? Plot.text([bar], { ...place, x: "from", text: () => label, textAnchor: "start", dy: dy + 9, fill: dark }) : null,
    ];
  });
}

export function legendEntries(notices: AvailabilityNotice[]): Entry[] {
  return (["outage", "limit"] as const)
    .filter((kind) => notices.some((notice) => notice.kind === kind))
    .map((kind) => noticeStyles[kind]);
}

/** A tooltip's rows for the notices that hold in the hour that ends at `time`. */
export function tipRows(notices: AvailabilityNotice[], time: number): TipRow[] {
  const rows = notices
    .filter((notice) => overlaps(notice, time - hourMs, time))
    .map((notice) => ({ label: describeSubject(notice), value: describeEffect(notice), ink: noticeStyles[notice.kind].ink }));

  return rows.length > maxTipRows
    ? [...rows.slice(0, maxTipRows), { label: `${rows.length - maxTipRows} more notices`, value: "" }]
    : rows;
}
