/** How a series is drawn. Series differ in more than their colour. */
export interface Ink {
  colour: string;
  shape?: "area" | "dot" | "ring" | "cross";
  dash?: string;
  opacity?: number;
}

export const accent = "var(--accent)";
export const amber = "var(--series-2)";
export const dark = "var(--text)";
export const grey = "var(--muted)";
export const paper = "var(--surface)";

/** The style of a baseline, such as persistence. */
export const baselineInk: Ink = { colour: grey, dash: "4 4" };

const colours = 6;
const dashes = [undefined, "7 3", "2 3", "9 3 2 3", "12 4"];

/** Combines Okabe and Ito's colours, which colour-blind users can tell apart, with dash patterns. */
export function seriesInk(index: number): Ink {
  return { colour: `var(--series-${(index % colours) + 1})`, dash: dashes[index % dashes.length] };
}

export function toStroke(ink: Ink, strokeWidth = 2) {
  return { stroke: ink.colour, strokeDasharray: ink.dash, strokeWidth };
}

export function toFill(ink: Ink) {
  return { fill: ink.colour, fillOpacity: ink.opacity };
}
