import type { Figure } from "../../records/common";
import type { Forecast, Hourly, Page, PastForecast, Region } from "../../records/service";
import { hourMs } from "../../text/Clock";
import { get, Problem, regionPath, status } from "../api/request";

export const total = "total";

const pastHours = 48;

/** A series weighs about 5 kB. With more than this, asking for a few one by one is the quicker way. */
const mostSeriesAtOnce = 50;

/** All that is known of one hour, in MW. The time is the hour's end. */
export interface Hour {
  time: number;
  measured?: Figure;
  nowcast?: Figure;
  previous?: Figure;
  expected?: number;
  capacity?: number;
  /** One for each of the outlook's intervals. */
  ranges?: [low: number, high: number][];
}

export type FutureHour = Hour & Required<Pick<Hour, "expected" | "capacity" | "ranges">>;

/** One series around the newest forecast's origin. */
export interface Outlook {
  forecast: Forecast;
  origin: number;
  capacity: number;
  /** The percent of outcomes that each central interval should hold, widest first. */
  intervals: number[];
  /** Ends at the origin. */
  past: Hour[];
  future: FutureHour[];
}

/** Null where the newest forecast lacks the series. */
async function loadLatest(region: string, series: string): Promise<Forecast | null> {
  return get<Forecast>(regionPath(region, "forecasts", "latest"), { series }).catch((error: unknown) => {
    if (error instanceof Problem && error.status === status.notFound) {
      return null;
    }

    throw error;
  });
}

/** Those of the series that the newest forecast holds, each as a forecast of its own. */
export async function loadSeveral(region: Region, names: string[]): Promise<Forecast[]> {
  if ((region.currentModel?.references ?? region.references).length > mostSeriesAtOnce) {
    return (await Promise.all(names.map((name) => loadLatest(region.id, name)))).filter((forecast) => forecast !== null);
  }

  const whole = await get<Forecast>(regionPath(region.id, "forecasts", "latest"));
  return names.flatMap((name) =>
    whole.series
      .filter((one) => one.name === name)
      .slice(0, 1)
      .map((one) => ({ ...whole, series: [one] })),
  );
}

export async function loadOutlook(region: string, series: string): Promise<Outlook | null> {
  const forecast = await loadLatest(region, series);

  if (!forecast) {
    return null;
  }

  const at = (hours: number) => new Date(Date.parse(forecast.origin) + hours * hourMs).toISOString();
  const issues = (query: object) =>
    get<Page<PastForecast>>(regionPath(region, "forecasts"), { series, to: at(0), from: at(-pastHours), ...query });
  const [measured, previous, earlier] = await Promise.all([
    get<Hourly>(regionPath(region, "measurements"), { series, from: at(-pastHours), to: at(forecast.times.length + 1) }),
    issues({ limit: 1 }),
    series === total ? issues({ horizon: 1 }) : undefined,
  ]);

  const nowcasts = earlier ? [forecast, ...earlier.items] : [];
  return outlookOf(forecast, measured, previous.items[0], {
    times: nowcasts.map((one) => one.origin),
    powerMw: nowcasts.map((one) => one.nowcastMw),
  });
}

export function outlookOf(forecast: Forecast, measured?: Hourly, previous?: Hourly, nowcasts?: Hourly): Outlook {
  const [{ powerMw, capacityMw, quantilesMw }] = forecast.series;
  const origin = Date.parse(forecast.origin);
  const lowLevels = forecast.levels.filter((level) => level < 0.5);
  const [measuredAt, previousAt, nowcastAt] = [byTime(measured), byTime(previous), byTime(nowcasts)];
  const known = (time: number) => ({
    time,
    measured: measuredAt.get(time),
    previous: previousAt.get(time),
    nowcast: nowcastAt.get(time),
  });

  return {
    forecast,
    origin,
    capacity: Math.max(...capacityMw),
    intervals: lowLevels.map((level) => Math.round(100 - 200 * level)),
    past: Array.from({ length: pastHours + 1 }, (_, index) => known(origin + (index - pastHours) * hourMs)),
    future: powerMw.map((expected, index) => ({
      ...known(origin + (index + 1) * hourMs),
      expected,
      capacity: capacityMw[index] ?? NaN,
      ranges: lowLevels.map((_, level) => [quantilesMw[level]?.[index] ?? NaN, quantilesMw.at(-1 - level)?.[index] ?? NaN]),
    })),
  };
}

/** The output in the hour that ended at the origin: as measured, or else as estimated. */
export function presentOf({ past }: Outlook): Figure {
  return past.at(-1)?.measured ?? past.at(-1)?.nowcast ?? null;
}

function byTime(series: Hourly | undefined): Map<number, Figure | undefined> {
  return new Map(series?.times.map((time, index) => [Date.parse(time), series.powerMw[index]]));
}
