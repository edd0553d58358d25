import { geoCentroid, geoCircle, geoDistance, geoMercator, type GeoProjection } from "d3-geo";
import type { Position } from "../../records/common";
import type { Country } from "./world";

const earthRadiusKm = 6371;
/** The locator lies in the top right corner of maps that are this wide, and the farms keep clear of it. */
const locator = { minMapWidth: 480, room: 80 };

/** The part of the world that holds some positions, in a frame of pixels. */
export class Viewport {
  readonly projection: GeoProjection;

  constructor(
    positions: Position[],
    private readonly width: number,
    private readonly height: number,
    /** The degrees around their centre that are shown in any case. */
    minRadius = 0.6,
  ) {
    const padding = height / 10;
    const coordinates = positions.map(({ longitude, latitude }) => [longitude, latitude]);
    const centre = geoCentroid({ type: "MultiPoint", coordinates });
    const surroundings = geoCircle().center(centre).radius(minRadius)().coordinates.flat();

    this.projection = geoMercator()
      .rotate([-centre[0], 0])
      .fitExtent(
        [
          [padding, padding],
          [width - padding - (width >= locator.minMapWidth ? locator.room : 0), height - padding],
        ],
        { type: "MultiPoint", coordinates: [...coordinates, ...surroundings] },
      )
      .clipExtent([
        [-1, -1],
        [width + 1, height + 1],
      ]);
  }

  /** Longitude and latitude. */
  at(x: number, y: number): [number, number] {
    return this.projection.invert?.([x, y]) ?? [0, 0];
  }

  /** Compares bounding boxes, so it can be true of a country that is just outside the view. */
  shows({ bounds: [[west, south], [east, north]] }: Country): boolean {
    const [[left, top], [right, bottom]] = [this.at(0, 0), this.at(this.width, this.height)];
    return south <= top && north >= bottom && (west > east || left > right || (west <= right && east >= left));
  }

  /** A round distance that is about a sixth of the width, at the foot of the map. */
  scaleBar(): { km: number; pixels: number } {
    const kmPerPixel = earthRadiusKm * geoDistance(this.at(0, this.height), this.at(1, this.height));
    const km = [2000, 1000, 500, 200, 100, 50, 20].find((round) => round / kmPerPixel <= this.width / 5) ?? 10;

    return { km, pixels: km / kmPerPixel };
  }

  /** Whole degrees between grid lines. */
  gridStep(): number {
    const degrees = this.at(0, 0)[1] - this.at(0, this.height)[1];
    return [1, 2, 5, 10].find((step) => degrees / step <= 6) ?? 20;
  }
}
