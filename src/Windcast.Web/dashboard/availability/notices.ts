import type { Ink } from "../../charts/inks";
import type { AvailabilityNotice, Page } from "../../records/service";
import { hourMs } from "../../text/Clock";
import { megawatts } from "../../text/figures";
import { get, regionPath } from "../api/request";

const maxNotices = 1000;

export const noticeStyles = {
  outage: { label: "Outage", ink: { colour: "var(--series-5)", shape: "area", opacity: 0.85 } },
  limit: { label: "Limit", ink: { colour: "var(--series-6)", shape: "area", opacity: 0.4 } },
} satisfies Record<AvailabilityNotice["kind"], { label: string; ink: Ink }>;

/** The notices that end after `from` and bear on the series, the latest end first. */
export async function loadNotices(region: string, from: number, to?: number, series?: string): Promise<AvailabilityNotice[]> {
  const wholeHour = (time: number) => new Date(Math.floor(time / hourMs) * hourMs).toISOString();
  const query = { series, from: wholeHour(from), to: to === undefined ? undefined : wholeHour(to), limit: maxNotices };

  return (await get<Page<AvailabilityNotice>>(regionPath(region, "notices"), query)).items;
}

export function startTime(notice: AvailabilityNotice): number {
  return Date.parse(notice.from);
}

/** Infinity for a notice that holds until it is ended. */
export function endTime(notice: AvailabilityNotice): number {
  return notice.to === null ? Infinity : Date.parse(notice.to);
}

export function overlaps(notice: AvailabilityNotice, from: number, to: number): boolean {
  return startTime(notice) < to && endTime(notice) > from;
}

/** Such as "north", or "north, unit T1". */
export function describeSubject({ farm, unit }: AvailabilityNotice): string {
  return unit === null ? farm : `${farm}, unit ${unit}`;
}

/** Such as "stopped", "20 MW left" or "at most 300 MW". */
export function describeEffect({ kind, availableMw }: AvailabilityNotice): string {
  if (kind === "limit") {
    return `at most ${megawatts(availableMw)}`;
  }

  return availableMw === 0 ? "stopped" : `${megawatts(availableMw)} left`;
}
