import type { Time } from "../../records/common";
import type { Ramp, Ramps, StormRisk } from "../../records/ramps";
import { type Clock, hourMs } from "../../text/Clock";
import { figure, share } from "../../text/figures";
import { get, regionPath } from "../api/request";

export function loadRamps(region: string, series: string, origin: Time): Promise<Ramps> {
  return get<Ramps>(regionPath(region, "ramps"), { series, origin });
}

export function getArrow({ direction }: Ramp): string {
  return direction === "up" ? "▲" : "▼";
}

/** A storm's `from` is the end of its first hour. */
export function describeStorm({ from, to, probability, windSpeed }: StormRisk, clock: Clock): string {
  const window = `${clock.weekTime(Date.parse(from) - hourMs)} to ${clock.weekTime(to)}`;
  return `From ${window}, a ${share(probability)} chance that turbines in the region stop, in wind of ${figure(windSpeed)} m/s.`;
}
