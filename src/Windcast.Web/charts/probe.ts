import type { Ink } from "./inks";

export interface TipRow {
  label: string;
  value: string;
  ink?: Ink;
}

export interface Tip {
  title: string;
  rows: TipRow[];
}

/** The values of a chart that can be pointed at, in the order in which the arrow keys visit them. */
export interface Probe<Point> {
  points: readonly Point[];
  /** In the data's units. With no y, a point takes the chart's whole height. */
  at: (point: Point) => [x: number, y?: number];
  tip: (point: Point) => Tip;
  onPick?: (point: Point) => void;
}

/** In the chart's pixels. */
export interface Place {
  x: number;
  y?: number;
}

const maxDistancePixels = 40;

export function nearest(places: Place[], x: number, y: number): number | undefined {
  let found: number | undefined;
  let minDistance = places[0]?.y === undefined ? Infinity : maxDistancePixels;

  places.forEach((place, index) => {
    const distance = Math.hypot(place.x - x, (place.y ?? y) - y);

    if (distance < minDistance) {
      [found, minDistance] = [index, distance];
    }
  });

  return found;
}

/** The index of the point that a key moves to, or undefined for a key that does not move. */
export function stepFor(key: string, from: number | undefined, count: number): number | undefined {
  const last = count - 1;
  const steps: Record<string, number> = {
    ArrowRight: Math.min(last, (from ?? -1) + 1),
    ArrowLeft: Math.max(0, (from ?? count) - 1),
    Home: 0,
    End: last,
  };

  return count > 0 ? steps[key] : undefined;
}
