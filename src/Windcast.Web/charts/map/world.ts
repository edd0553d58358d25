import { geoBounds } from "d3-geo";
import type { Feature } from "geojson";
import { createContext } from "preact";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";

export interface Country {
  outline: Feature;
  /** South-west, then north-east. West is greater than east if it crosses the date line. */
  bounds: [[number, number], [number, number]];
}

/** Maps draw without the countries until they have loaded. */
export const World = createContext<Country[]>([]);

/** @param atlas The content of world.json. */
export function readCountries(atlas: unknown): Country[] {
  const topology = atlas as Topology<{ countries: GeometryCollection }>;
  return feature(topology, topology.objects.countries).features.map((outline) => ({ outline, bounds: geoBounds(outline) }));
}
