import type { Delivery } from "../../records/service";

export type DeliveryPeriod = Delivery["periods"][number];

/** The service writes these times in the region's zone, so they are read as they stand: 14:00. */
export function wallTime(time: string): string {
  return time.slice(11, 16);
}

/** Such as 14:00–15:00. On a day when the clocks change, the offset tells a repeated hour from its twin. */
export function namePeriod({ start, end }: DeliveryPeriod, day: Delivery): string {
  const offset = (time: string | undefined) => time?.slice(19);
  const isChanging = offset(day.periods[0]?.start) !== offset(day.periods.at(-1)?.end);

  return `${wallTime(start)}–${wallTime(end)}${isChanging ? ` (UTC${offset(start) ?? ""})` : ""}`;
}

/** The quantiles 0.1 and 0.9, from a list that has one value for each of the day's levels. */
export function getInterval(day: Delivery, quantiles: number[]): [low: number, high: number] {
  return [quantiles[day.levels.indexOf(0.1)] ?? NaN, quantiles[day.levels.indexOf(0.9)] ?? NaN];
}
