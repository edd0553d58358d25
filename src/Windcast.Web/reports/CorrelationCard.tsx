import * as Plot from "@observablehq/plot";
import { Chart } from "../charts/Chart";
import { accent, dark, grey, paper } from "../charts/inks";
import { Legend } from "../charts/Legend";
import { Card } from "../parts/Card";
import type { BiExponential, FarmPair } from "../records/analysis";
import { counted, figure, isKnown, listed } from "../text/figures";

const maxDots = 3000;
const maxMatrixPairs = (40 * 39) / 2;

/** Ishihara's correlation against distance or, without positions, every pair's correlation. */
export function CorrelationCard({ pairs, curve }: { pairs: FarmPair[]; curve: BiExponential | null }) {
  const known = pairs.filter((pair) => isKnown(pair.correlation));

  if (curve) {
    return <ByDistance pairs={known.filter((pair) => isKnown(pair.distanceKm))} curve={curve} />;
  }

  return known.length === 0 ? null : (
    <Card
      title="Correlation of the farms' errors"
      hint={`${counted(known.length, "pair")} of farms. The lower it is, the more their errors cancel.`}
    >
      {known.length <= maxMatrixPairs ? <Matrix pairs={known} /> : <Histogram pairs={known} />}
    </Card>
  );
}

function ByDistance({ pairs, curve: { a, b, c } }: { pairs: FarmPair[]; curve: BiExponential }) {
  const stride = Math.ceil(pairs.length / maxDots);
  const shown = pairs
    .filter((_, index) => index % stride === 0)
    .sort((first, second) => Number(first.distanceKm) - Number(second.distanceKm));
  const farthest = shown.at(-1)?.distanceKm ?? 0;
  const fitted = Array.from({ length: 201 }, (_, step) => (farthest * step) / 200).map((km) => [
    km,
    (1 - a) * Math.exp(-km / b) + a * Math.exp(-km / c),
  ]);
  const formula = `r(d) = ${figure(1 - a, 2)} exp(−d / ${figure(b)} km) + ${figure(a, 2)} exp(−d / ${figure(c)} km)`;

  return (
    <Card title="Correlation of errors against distance" hint={formula}>
      <Legend
        entries={[
          { label: "Fitted curve", ink: { colour: accent } },
          {
            label: stride > 1 ? `One pair of farms in ${stride}` : "A pair of farms",
            ink: { colour: grey, shape: "dot", opacity: 0.5 },
          },
        ]}
      />
      <Chart
        label="Correlation of errors against distance"
        options={() => ({
          height: 340,
          x: { label: "Distance, km", zero: true, ticks: 6 },
          y: { label: "Correlation", grid: true, zero: true, nice: true, ticks: 5 },
          marks: [
            Plot.dot(shown, { x: "distanceKm", y: "correlation", r: 2.5, fill: grey, fillOpacity: 0.4 }),
            Plot.line(fitted, { stroke: accent, strokeWidth: 2.5 }),
          ],
        })}
        probe={{
          points: shown,
          at: (pair) => [Number(pair.distanceKm), Number(pair.correlation)],
          tip: (pair) => ({
            title: `${pair.first} and ${pair.second}`,
            rows: [
              { label: "Distance", value: `${figure(pair.distanceKm)} km` },
              { label: "Correlation", value: figure(pair.correlation, 2) },
            ],
          }),
        }}
      />
    </Card>
  );
}

function Matrix({ pairs }: { pairs: FarmPair[] }) {
  const farms = [...new Set(pairs.flatMap((pair) => [pair.first, pair.second]))];
  const place = { x: "first", y: "second" };
  const inWords = pairs.map((pair) => `${pair.first} and ${pair.second} ${figure(pair.correlation, 2)}`);
  const strength = (pair: FarmPair) => Math.abs(Number(pair.correlation));

  return (
    <Chart
      label={`Correlations: ${listed(inWords, 50)}`}
      options={(width) => ({
        height: 50 + (farms.length - 1) * (farms.length > 12 ? 22 : 36),
        marginTop: 0,
        marginLeft: 72,
        x: { type: "band", domain: farms.slice(0, -1), label: null, tickRotate: width / farms.length < 50 ? -45 : 0 },
        y: { type: "band", domain: farms.slice(1), label: null },
        opacity: { type: "identity" },
        color: { type: "identity" },
        marks: [
          Plot.cell(pairs, { ...place, fill: accent, fillOpacity: (pair: FarmPair) => 0.04 + 0.96 * strength(pair), rx: 3 }),
          Plot.text(width / farms.length > 34 ? pairs : [], {
            ...place,
            text: (pair: FarmPair) => figure(pair.correlation, 2),
            fill: (pair: FarmPair) => (strength(pair) > 0.75 ? paper : dark),
          }),
        ],
      })}
    />
  );
}

function Histogram({ pairs }: { pairs: FarmPair[] }) {
  return (
    <Chart
      label="The number of pairs with each correlation"
      options={() => ({
        x: { label: "Correlation" },
        y: { label: "Pairs", grid: true, ticks: 5 },
        marks: [Plot.rectY(pairs, { ...Plot.binX({ y: "count" }, { x: "correlation" }), fill: accent })],
      })}
    />
  );
}
