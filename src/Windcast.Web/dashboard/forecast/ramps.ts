import { hourMs } from "../../text/Clock";
import { isKnown } from "../../text/figures";
import { endTime, startTime } from "../availability/notices";
import { type Outlook, getPresentMw } from "./outlook";

/** A ramp is a change of the expected power by this share of capacity, or more, within so many hours. */
export const rampRule = { share: 0.2, hours: 6 };

export interface Ramp {
  from: number;
  to: number;
  startMw: number;
  endMw: number;
}

/** Windows that overlap and run the same way make one ramp, from its lowest to its highest hour. */
export function findRamps(outlook: Outlook): Ramp[] {
  const { future, capacity, forecast } = outlook;

  // Beyond the covered hours the forecast fades to climatology, and that change is not a ramp.
  const hours = [...startingHour(outlook), ...future.slice(0, forecast.coveredHours)];

  return [1, -1]
    .flatMap((sign) => {
      const values = hours.map((hour) => sign * hour.expected);

      return findRises(values, rampRule.share * capacity).flatMap(([first, last]) => {
        const [start, end] = [hours[first], hours[last]];
        return start && end ? [{ from: start.time, to: end.time, startMw: start.expected, endMw: end.expected }] : [];
      });
    })
    .sort((a, b) => a.from - b.from);
}

/**
 * The last hour, if a ramp may start from it. A large jump from there to the first forecast hour is more likely a disagreement
 * between the two than a change of the wind, unless a notice begins or ends then.
 */
function startingHour(outlook: Outlook): { time: number; expected: number }[] {
  const { origin, future, capacity, notices } = outlook;
  const present = getPresentMw(outlook);

  if (!isKnown(present)) {
    return [];
  }

  const isJump = Math.abs((future[0]?.expected ?? present) - present) > (rampRule.share * capacity) / 2;
  const isAnnounced = notices
    .flatMap((notice) => [startTime(notice), endTime(notice)])
    .some((time) => Math.abs(time - origin) < hourMs);

  return isJump && !isAnnounced ? [] : [{ time: origin, expected: present }];
}

function findRises(values: number[], minRise: number): [first: number, last: number][] {
  const found: [number, number][] = [];

  values.forEach((value, first) => {
    const window = values.slice(first, first + rampRule.hours + 1);
    const highest = Math.max(...window);
    const last = first + window.indexOf(highest);
    const isLowest = values.slice(first + 1, last).every((later) => later > value);
    const open = found.at(-1);

    if (minRise <= 0 || highest - value < minRise || !isLowest) {
      return;
    }

    if (open && first <= open[1]) {
      open[1] = Math.max(open[1], last);
    } else {
      found.push([first, last]);
    }
  });

  return found;
}
