import * as Plot from "@observablehq/plot";
import { geoGraticule } from "d3-geo";
import { useContext } from "preact/hooks";
import type { Named, Position } from "../../records/common";
import { counted, figure, megawatts, displayName } from "../../text/figures";
import { Chart } from "../Chart";
import { accent, dark, grey, paper } from "../inks";
import { Legend } from "../Legend";
import { placeLabels } from "./labels";
import { landMarks, margins } from "./land";
import { Locator } from "./Locator";
import { Viewport } from "./viewport";
import { type Country, World } from "./world";

export interface Site extends Named {
  capacityMw: number;
  position: Position | null;
}

interface Props {
  sites: Site[];
  isMarked: (site: Site) => boolean;
  /** The legend's labels for the marked farms and for the others. */
  kinds: [marked: string, other: string];
  picked?: string;
  onPick?: (site: Site) => void;
}

type Dot = Site & Position & { isMarked: boolean; radius: number };

const maxLabels = 40;

export function hasMap(sites: Site[]): boolean {
  return sites.some((site) => site.position);
}

export function FarmMap({ sites, isMarked, kinds: [marked, other], picked, onPick }: Props) {
  const countries = useContext(World);
  const largest = Math.max(...sites.map((site) => site.capacityMw), Number.MIN_VALUE);
  const largestRadius = Math.min(14, Math.max(5, 62 / Math.sqrt(sites.length)));
  const dots = sites
    .flatMap((site) => (site.position ? [{ ...site, ...site.position, isMarked: isMarked(site) }] : []))
    .map((site) => ({ ...site, radius: Math.max(2, largestRadius * Math.sqrt(site.capacityMw / largest)) }))
    .sort((a, b) => a.longitude - b.longitude);
  const unplaced = sites.length - dots.length;

  const options = (width: number): Plot.PlotOptions => {
    const height = Math.round(Math.min(420, width * 1.1));
    const viewport = new Viewport(dots, width, height);

    return {
      ...margins,
      height,
      className: "map",
      projection: viewport.projection,
      r: { type: "identity" },
      marks: [...ground(viewport, countries, height), ...farms(viewport, dots, picked, width)],
    };
  };

  const tip = (dot: Dot) => ({
    title: displayName(dot),
    rows: [{ label: dot.isMarked ? marked : other, value: megawatts(dot.capacityMw) }],
  });

  return (
    <>
      <Legend
        entries={[
          dots.some((dot) => dot.isMarked) && { label: marked, ink: { colour: accent, shape: "dot" } },
          dots.some((dot) => !dot.isMarked) && { label: other, ink: { colour: grey, shape: "ring" } },
        ]}
      />
      <div class="atlas">
        <Chart
          label="Map of the farms"
          options={options}
          probe={{ points: dots, at: (dot) => [dot.longitude, dot.latitude], tip, onPick }}
        />
        <Locator positions={dots} countries={countries} />
      </div>
      {unplaced > 0 && <p class="muted">Not shown: {counted(unplaced, "farm")} with no position.</p>}
    </>
  );
}

function ground(viewport: Viewport, countries: Country[], height: number): Plot.Markish[] {
  const step = viewport.gridStep();
  const parallels = Array.from({ length: Math.floor(160 / step) }, (_, index) => index * step - 80).filter(
    (latitude) => latitude > viewport.at(0, height - 30)[1] && latitude < viewport.at(0, 20)[1],
  );
  const { km, pixels } = viewport.scaleBar();
  const bar = [viewport.at(14, height - 14), viewport.at(14 + pixels, height - 14)];
  const degrees = (latitude: number) => `${Math.abs(latitude)}°${latitude < 0 ? "S" : "N"}`;

  return [
    ...landMarks(viewport, countries, 0.8),
    Plot.geo(geoGraticule().step([step, step])(), { stroke: grey, strokeOpacity: 0.14, strokeWidth: 0.7 }),
    Plot.text(parallels, { x: () => viewport.at(8, 0)[0], y: Number, text: degrees, textAnchor: "start", dy: -7, fontSize: 10 }),
    Plot.line(bar, { stroke: grey, curve: "linear", marker: "tick" }),
    Plot.text(bar.slice(1), { text: () => `${figure(km)} km`, textAnchor: "start", dx: 6, fontSize: 10 }),
  ];
}

function farms(viewport: Viewport, dots: Dot[], picked: string | undefined, width: number): Plot.Markish[] {
  const place = { x: "longitude", y: "latitude", r: "radius" };
  const [chosen, marked] = [dots.filter((dot) => dot.id === picked), dots.filter((dot) => dot.isMarked)];
  const locateDot = (dot: Dot) => {
    const [x, y] = viewport.projection([dot.longitude, dot.latitude]) ?? [0, 0];
    return { text: displayName(dot), x, y, radius: dot.radius + (dot.id === picked ? 3 : 0) };
  };
  const named = [...new Set([...chosen, ...(marked.length <= maxLabels ? marked : [])])];
  const labels = placeLabels(named.map(locateDot), dots.map(locateDot), width).map(({ text, x, y }) => [
    ...viewport.at(x, y),
    text,
  ]);

  return [
    Plot.dot(
      dots.filter((dot) => !dot.isMarked),
      { ...place, fill: paper, fillOpacity: 0.6, stroke: grey, strokeWidth: 1.2 },
    ),
    Plot.dot(marked, { ...place, fill: accent, fillOpacity: 0.9, stroke: paper, strokeWidth: 1 }),
    Plot.dot(chosen, { ...place, r: (dot: Dot) => dot.radius + 3.5, stroke: dark, strokeWidth: 1.5 }),
    Plot.text(labels, { text: "2", fill: dark, stroke: "var(--land)", strokeWidth: 3, fontSize: 11, fontWeight: 500 }),
  ];
}
