import * as Plot from "@observablehq/plot";
import type { Viewport } from "./viewport";
import type { Country } from "./world";

export const margins = { marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0 };

export function landMarks(viewport: Viewport, countries: Country[], strokeWidth: number): Plot.Markish[] {
  const outlines = countries.filter((country) => viewport.shows(country)).map((country) => country.outline);

  return [
    Plot.frame({ fill: countries.length > 0 ? "var(--sea)" : "var(--land)" }),
    Plot.geo(outlines, { fill: "var(--land)", stroke: "var(--coast)", strokeWidth }),
  ];
}
