import type { Period, Time } from "../records/common";

export const hourMs = 3_600_000;
export const dayMs = 24 * hourMs;

const weekdays = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** A time, or milliseconds since 1970. */
type Instant = Time | number;

/** Writes times as the clocks of one zone show them. */
export class Clock {
  static readonly utc = new Clock("UTC");

  private readonly offsets: Intl.DateTimeFormat | undefined;

  private constructor(readonly zone: string) {
    this.offsets = zone === "UTC" ? undefined : new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
  }

  /** Falls back to UTC if the browser does not know the zone. */
  static forZone(zone: string): Clock {
    try {
      return new Clock(zone);
    } catch {
      return Clock.utc;
    }
  }

  /** A date whose UTC fields are what the zone's clocks show. */
  wall(instant: Instant): Date {
    const date = new Date(instant);
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(this.offsets?.format(date) ?? "") ?? [];

    return new Date(date.getTime() + (sign === "-" ? -1 : 1) * (Number(hours) + Number(minutes) / 60) * hourMs);
  }

  /** The instant at which the zone's clocks show a time such as 2026-03-01T14:00. NaN if they skip it. */
  parse(text: string): number {
    const shown = Date.parse(`${text}Z`);

    if (Number.isNaN(shown)) {
      return NaN;
    }

    // The offsets a day before and a day after cover both sides of a change of the clocks.
    const candidates = [shown - dayMs, shown + dayMs].map((near) => shown - (this.wall(near).getTime() - near));
    return candidates.find((instant) => this.wall(instant).getTime() === shown) ?? NaN;
  }

  /** 16:00 */
  time(instant: Instant): string {
    return this.wall(instant).toISOString().slice(11, 16);
  }

  /** Mon 16:00 */
  weekTime(instant: Instant): string {
    return `${this.weekday(instant)} ${this.time(instant)}`;
  }

  /** Mon */
  weekday(instant: Instant): string {
    return weekdays[this.wall(instant).getUTCDay()] ?? "";
  }

  /** 21 Dec */
  day(instant: Instant): string {
    const wall = this.wall(instant);
    return `${wall.getUTCDate()} ${months[wall.getUTCMonth()] ?? ""}`;
  }

  /** 21 Dec 2026 */
  date(instant: Instant): string {
    return `${this.day(instant)} ${this.wall(instant).getUTCFullYear()}`;
  }

  /** 21 Dec 2026, 16:00 */
  moment(instant: Instant): string {
    return `${this.date(instant)}, ${this.time(instant)}`;
  }

  /** Formats a period from its first stamp to its last. Periods of a week or more show dates only. */
  period({ from, to }: Period): string {
    const [first, last] = [Date.parse(from), Date.parse(to) - hourMs];

    if (last <= first) {
      return last === first ? this.moment(first) : "None";
    }

    if (last - first >= 7 * dayMs) {
      return `${this.date(first)} to ${this.date(last)}`;
    }

    return `${this.moment(first)} to ${this.date(first) === this.date(last) ? this.time(last) : this.moment(last)}`;
  }
}
