import * as Plot from "@observablehq/plot";
import type { Position } from "../../records/common";
import { Chart } from "../Chart";
import { accent } from "../inks";
import { landMarks, margins } from "./land";
import { Viewport } from "./viewport";
import type { Country } from "./world";

/** How far around the farms it reaches, in degrees. */
const reach = 9;

/** A region inland shows no coast and no border, so a small map says where it lies. */
export function Locator({ positions, countries }: { positions: Position[]; countries: Country[] }) {
  const options = (side: number): Plot.PlotOptions => {
    const viewport = new Viewport(positions, side, side, reach);

    return {
      ...margins,
      height: side,
      className: "map",
      projection: viewport.projection,
      marks: [
        ...landMarks(viewport, countries, 0.5),
        Plot.dot(positions, { x: "longitude", y: "latitude", r: 1.2, fill: accent }),
      ],
    };
  };

  return countries.length === 0 ? null : (
    <div class="locator">
      <Chart label="Where the region lies" options={options} />
    </div>
  );
}
