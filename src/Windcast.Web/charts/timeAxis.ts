import * as Plot from "@observablehq/plot";
import { dark, grey } from "./inks";
import { type Clock, hourMs } from "../text/Clock";

/**
 * Hours and days on the given clock. Plot's own time axes know only UTC and the browser's zone.
 * @param steps The hours between labels to choose from. With none that fits, only days are named.
 */
export function timeAxis(times: number[], clock: Clock, width: number, steps = [3, 6, 12]): Plot.Markish[] {
  const pixelsPerHour = width / times.length;
  const step = steps.find((hours) => hours * pixelsPerHour >= 54) ?? 24;

  // Some zones are a fraction of an hour from UTC.
  const wholeHours = times
    .map((time) => time - clock.wall(time).getUTCMinutes() * 60_000)
    .filter((time) => time >= (times[0] ?? 0));
  const every = (hours: number) => wholeHours.filter((time) => clock.wall(time).getUTCHours() % hours === 0);
  const daysPerLabel = Math.ceil(44 / (24 * pixelsPerHour));
  const isLabelled = (time: number, index: number) => index % daysPerLabel === 0 && hasRoom(time);
  const hasRoom = (time: number) => (((times.at(-1) ?? 0) - time) / hourMs) * pixelsPerHour > (step === 24 ? 40 : 60);
  const dayName = (time: number) => `${clock.weekday(time)} ${step === 24 ? clock.wall(time).getUTCDate() : clock.day(time)}`;
  const below = { x: Number, frameAnchor: "bottom" } as const;

  return [
    Plot.ruleX(every(24), { stroke: grey, strokeOpacity: 0.22 }),
    step < 24 ? Plot.text(every(step), { ...below, text: (time: number) => clock.time(time), dy: 18 }) : null,
    Plot.text(every(24).filter(isLabelled), {
      ...below,
      text: dayName,
      textAnchor: "start",
      dx: step < 24 ? -16 : 0,
      dy: step < 24 ? 35 : 18,
      fill: dark,
      fontWeight: 550,
    }),
  ];
}
