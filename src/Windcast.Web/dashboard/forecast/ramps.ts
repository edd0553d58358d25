import { isKnown } from "../../text/figures";
import { type Outlook, presentOf } from "./outlook";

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
  const { origin, future, capacity, forecast } = outlook;
  const present = presentOf(outlook);

  // Beyond the covered hours the forecast fades to climatology, which is no weather.
  const hours = [...(isKnown(present) ? [{ time: origin, expected: present }] : []), ...future.slice(0, forecast.coveredHours)];

  return [1, -1]
    .flatMap((sign) => {
      const values = hours.map((hour) => sign * hour.expected);

      return rises(values, rampRule.share * capacity).flatMap(([first, last]) => {
        const [start, end] = [hours[first], hours[last]];
        return start && end ? [{ from: start.time, to: end.time, startMw: start.expected, endMw: end.expected }] : [];
      });
    })
    .sort((a, b) => a.from - b.from);
}

function rises(values: number[], least: number): [first: number, last: number][] {
  const found: [number, number][] = [];

  values.forEach((value, first) => {
    const window = values.slice(first, first + rampRule.hours + 1);
    const highest = Math.max(...window);
    const last = first + window.indexOf(highest);
    const isLowest = values.slice(first + 1, last).every((later) => later > value);
    const open = found.at(-1);

    if (least <= 0 || highest - value < least || !isLowest) {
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
