export interface Label {
  text: string;
  x: number;
  y: number;
}

export interface Spot extends Label {
  radius: number;
}

const letterWidth = 6.4;
const lineHeight = 14;
const maxLabelLength = 22;

/** Puts each name above its dot or else below it, in the order given, and leaves out those that find no room. */
export function placeLabels(named: Spot[], others: Spot[], width: number): Label[] {
  const placed: Label[] = [];
  const half = (label: Label) => (label.text.length * letterWidth) / 2;
  const overlaps = (a: Label, b: Label) => Math.abs(a.x - b.x) < half(a) + half(b) + 4 && Math.abs(a.y - b.y) < lineHeight;
  const hides = (label: Label, dot: Spot) =>
    Math.abs(label.x - dot.x) < half(label) + dot.radius && Math.abs(label.y - dot.y) < dot.radius + lineHeight / 3;

  for (const dot of named) {
    const text = dot.text.length > maxLabelLength ? `${dot.text.slice(0, maxLabelLength - 1)}…` : dot.text;
    const margin = half({ ...dot, text }) + 4;
    const x = Math.min(Math.max(dot.x, margin), width - margin);
    const possible = [-1, 1]
      .map((side) => ({ text, x, y: dot.y + side * (dot.radius + 9) }))
      .filter((label) => !placed.some((other) => overlaps(label, other)) && !named.some((other) => hides(label, other)));
    const free = possible.find((label) => !others.some((other) => hides(label, other))) ?? possible[0];

    placed.push(...(free ? [free] : []));
  }

  return placed;
}
