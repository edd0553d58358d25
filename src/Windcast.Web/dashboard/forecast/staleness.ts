import type { Time } from "../../records/common";
import { hourMs } from "../../text/Clock";
import { duration } from "../../text/figures";
import type { ViewProps } from "../shell/ViewProps";
import type { Outlook } from "./outlook";

/** The next forecast is due 70 minutes after an origin. */
const forecastHours = 1.5;

/** How many hours past its nominal delay data may be before it is stale. Some regions get only one run a day. */
const measurementHours = 3;
const runHours = 25;

export function isStale({ origin }: Outlook, now: Time): boolean {
  return Date.parse(now) - origin > forecastHours * hourMs;
}

/** A sentence for each thing that is older than it should be. */
export function staleness({ region, ages: { measurement, run }, now }: ViewProps, outlook: Outlook): string[] {
  const { onlineDelayHours, totalDelayHours, nwpDelayHours, providers } = region.settings;
  const runDelay = Math.max(nwpDelayHours, ...Object.values(providers ?? {}).map((provider) => provider.delayHours ?? 0));
  const delay = region.farms.some((farm) => farm.online) ? onlineDelayHours : totalDelayHours;
  const age = duration((Date.parse(now) - outlook.origin) / hourMs);

  return [
    isStale(outlook, now) && `This forecast is ${age} old. A new one is due every hour.`,
    measurement &&
      measurement.ageHours > delay + measurementHours &&
      `The newest measurement is ${duration(measurement.ageHours)} old.`,
    run && run.ageHours > runDelay + runHours && `The newest weather run is ${duration(run.ageHours)} old.`,
  ].filter((sentence) => typeof sentence === "string");
}
