import type { Time } from "../../records/common";
import type { Forecast, Hourly, Page, PastForecast, Region } from "../../records/service";
import { hourMs } from "../../text/Clock";
import { get, Problem, regionPath, status } from "../api/request";
import { hoursBack, type Past, total } from "./outlook";

/** A series is about 5 kB. With more series than this, it is quicker to request the few that are needed one by one. */
const maxSeriesAtOnce = 50;

/** Returns null if the newest forecast does not have the series. */
export async function loadLatest(region: string, series: string): Promise<Forecast | null> {
  return get<Forecast>(regionPath(region, "forecasts", "latest"), { series }).catch((error: unknown) => {
    if (error instanceof Problem && error.status === status.notFound) {
      return null;
    }

    throw error;
  });
}

/** Loads each named series as a forecast of its own, and skips those that the newest forecast does not have. */
export async function loadSeveral(region: Region, names: string[]): Promise<Forecast[]> {
  if ((region.currentModel?.references ?? region.references).length > maxSeriesAtOnce) {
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

/** For the total, all earlier issues are loaded for their nowcasts. Other series need only the previous issue. */
export async function loadPast(region: string, series: string, origin: Time): Promise<Past> {
  const at = (hours: number) => new Date(Date.parse(origin) + hours * hourMs).toISOString();
  const from = at(-hoursBack);
  const limit = series === total ? hoursBack : 1;

  const [measured, issues] = await Promise.all([
    get<Hourly>(regionPath(region, "measurements"), { series, from, to: at(1) }),
    get<Page<PastForecast>>(regionPath(region, "forecasts"), { series, from, to: at(0), limit }),
  ]);

  return { measured, issues: issues.items };
}
