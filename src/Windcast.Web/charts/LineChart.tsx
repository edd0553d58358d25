import * as Plot from "@observablehq/plot";
import type { Figure } from "../records/common";
import { isKnown, percent } from "../text/figures";
import { Chart } from "./Chart";
import { paper, toStroke } from "./inks";
import { type Entry, Legend } from "./Legend";

export interface Line extends Entry {
  points: (readonly [x: number, y: Figure])[];
}

interface Props {
  label: string;
  /** In percent. The first is drawn on top. */
  lines: Line[];
  x: (width: number) => Plot.ScaleOptions;
  y: Plot.ScaleOptions;
  /** A tooltip's title. */
  nameX: (x: number) => string;
  height?: number;
  behind?: Plot.Markish[];
  onPick?: (x: number) => void;
}

/** With more points than this, dots would hide the line. */
const maxDots = 24;

export function LineChart({ label, lines, x, y, nameX, height = 280, behind = [], onPick }: Props) {
  const known = lines.filter((line) => line.points.some(([, value]) => isKnown(value)));
  const places = [...new Set(known.flatMap((line) => line.points.map(([place]) => place)))].sort((a, b) => a - b);

  const clip = y.domain !== undefined;
  const toMarks = ({ points, ink }: Line) => [
    Plot.line(points, { ...toStroke(ink, points.length > 100 ? 1.25 : 2), clip }),
    points.length <= maxDots ? Plot.dot(points, { r: 3, fill: ink.colour, stroke: paper, strokeWidth: 1, clip }) : null,
  ];

  const tip = (place: number) => ({
    title: nameX(place),
    rows: known.map((line) => ({ ...line, value: percent(line.points.find(([at]) => at === place)?.[1], 2) })),
  });

  return (
    <>
      <Legend entries={known} />
      <Chart
        label={label}
        options={(width) => ({
          height,
          x: x(width),
          y: { grid: true, zero: true, nice: true, ticks: 5, ...y },
          marks: [...behind, ...known.map(toMarks).reverse()],
        })}
        probe={{ points: places, at: (place) => [place], tip, onPick }}
      />
    </>
  );
}
