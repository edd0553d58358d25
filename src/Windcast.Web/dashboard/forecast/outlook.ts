import type { Figure } from "../../records/common";
import type { AvailabilityNotice, Forecast, Hourly, PastForecast } from "../../records/service";
import { hourMs } from "../../text/Clock";

export const total = "total";

export const hoursBack = 48;

export const defaultHorizon = 48;

/** Lines that are closer than this share of capacity would look like one. */
const minVisibleShare = 0.005;

/** The measurements and forecasts from before a forecast's origin. */
export interface Past {
  measured: Hourly;
  /** Newest first. */
  issues: PastForecast[];
}

/** All that is known of one hour, in MW. The time is the hour's end. */
export interface Hour {
  time: number;
  measured?: Figure;
  nowcast?: Figure;
  previous?: Figure;
  expected?: number;
  /** Absent if it equals the expected power in every hour. */
  potential?: number;
  capacity?: number;
  /** Absent if it equals the capacity in every hour. */
  available?: number;
  /** One for each of the outlook's intervals. */
  ranges?: [low: number, high: number][];
}

export type FutureHour = Hour & Required<Pick<Hour, "expected" | "capacity" | "ranges">>;

/** One series around the newest forecast's origin. */
export interface Outlook {
  forecast: Forecast;
  origin: number;
  /** False while the past is still loading. */
  hasPast: boolean;
  capacity: number;
  /** The percent of outcomes that each central interval should hold, widest first. */
  intervals: number[];
  /** Ends at the origin. */
  past: Hour[];
  future: FutureHour[];
  /** Those that bear on the series in these hours. */
  notices: AvailabilityNotice[];
}

export function buildOutlook(forecast: Forecast, past?: Past, notices: AvailabilityNotice[] = []): Outlook {
  const [{ name, powerMw, capacityMw, quantilesMw, potentialMw, availableMw }] = forecast.series;
  const capacity = Math.max(...capacityMw);
  const origin = Date.parse(forecast.origin);
  const lowLevels = forecast.levels.filter((level) => level < 0.5);
  const [measuredAt, previousAt] = [byTime(past?.measured), byTime(past?.issues[0])];
  const nowcasts = name === total ? [forecast, ...(past?.issues ?? [])] : [];
  const nowcastAt = new Map(nowcasts.map((issue) => [Date.parse(issue.origin), issue.nowcastMw]));
  const known = (time: number) => ({
    time,
    measured: time <= origin ? measuredAt.get(time) : undefined,
    previous: previousAt.get(time),
    nowcast: nowcastAt.get(time),
  });

  const ifDifferent = (values: number[], others: number[]) =>
    values.some((value, index) => Math.abs(value - (others[index] ?? value)) > minVisibleShare * capacity) ? values : [];
  const [potential, available] = [ifDifferent(potentialMw, powerMw), ifDifferent(availableMw, capacityMw)];

  return {
    forecast,
    origin,
    hasPast: past !== undefined,
    capacity,
    notices,
    intervals: lowLevels.map((level) => Math.round(100 - 200 * level)),
    past: Array.from({ length: hoursBack + 1 }, (_, index) => known(origin + (index - hoursBack) * hourMs)),
    future: powerMw.map((expected, index) => ({
      ...known(origin + (index + 1) * hourMs),
      expected,
      potential: potential[index],
      capacity: capacityMw[index] ?? NaN,
      available: available[index],
      ranges: lowLevels.map((_, level) => [quantilesMw[level]?.[index] ?? NaN, quantilesMw.at(-1 - level)?.[index] ?? NaN]),
    })),
  };
}

/** The output in the hour that ended at the origin, as the forecast knew it. Only the total has a nowcast. */
export function getPresentMw({ past }: Outlook): Figure {
  return past.at(-1)?.nowcast ?? past.at(-1)?.measured ?? null;
}

function byTime(series: Hourly | undefined): Map<number, Figure | undefined> {
  return new Map(series?.times.map((time, index) => [Date.parse(time), series.powerMw[index]]));
}
