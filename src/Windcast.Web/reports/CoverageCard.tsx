import * as Plot from "@observablehq/plot";
import { dayAxis } from "../charts/axes";
import { Chart } from "../charts/Chart";
import { accent, dark, toFill, type Ink } from "../charts/inks";
import { Legend } from "../charts/Legend";
import { Card } from "../parts/Card";
import type { SeriesCheck } from "../records/check";
import { dayMs } from "../text/Clock";
import { displayName } from "../text/figures";

const maxRows = 60;
const whole: Ink = { colour: accent, shape: "area", opacity: 0.5 };
const partial: Ink = { colour: accent, shape: "area", opacity: 0.2 };

export function CoverageCard({ series, firstDay }: { series: SeriesCheck[]; firstDay: string }) {
  const shown =
    series.length > maxRows ? [...series].sort((a, b) => (a.coverage ?? 0) - (b.coverage ?? 0)).slice(0, maxRows) : series;
  const names = new Map(shown.map((one) => [one.id, displayName(one)]));
  const start = Date.parse(firstDay);
  const days = Math.max(...shown.map((one) => one.dailyCoverage.length));
  const flags = shown.flatMap(({ id, flags }) =>
    flags.map(({ hours }) => ({ id, from: Date.parse(hours.from), to: Date.parse(hours.to) })),
  );
  const place = { y: "id", x1: "from", x2: "to" };

  const bars = (ink: Ink, matches: (hours: number) => boolean) =>
    Plot.barX(
      shown.flatMap((one) => stretches(one, start, matches)),
      { ...place, ...toFill(ink) },
    );

  return (
    <Card
      title="Coverage"
      hint={`Blank where nothing was measured.${shown === series ? "" : ` The ${maxRows} series with the lowest coverage are shown.`}`}
    >
      <Legend
        entries={[
          { label: "Whole days", ink: whole },
          { label: "Days with gaps", ink: partial },
          flags.length > 0 && { label: "Flagged", ink: { colour: dark } },
        ]}
      />
      <Chart
        label="The days that each farm has measurements for"
        options={(width) => {
          const marginLeft = Math.min(width / 3.5, 20 + 7 * Math.max(...[...names.values()].map((name) => name.length)));

          return {
            height: 34 + shown.length * (shown.length > 12 ? 18 : 28),
            marginTop: 4,
            marginBottom: 30,
            marginLeft,
            x: { ...dayAxis(days)(width - marginLeft), inset: 0, domain: [start, start + days * dayMs] },
            y: { type: "band", domain: [...names.keys()], padding: 0.2, label: null },
            marks: [
              Plot.axisY({
                tickSize: 0,
                tickFormat: (id: string) => names.get(id),
                textOverflow: "ellipsis",
                lineWidth: marginLeft / 13.5,
              }),
              bars(whole, (hours) => hours >= 24),
              bars(partial, (hours) => hours > 0 && hours < 24),
              Plot.ruleY(flags, { ...place, stroke: dark, strokeWidth: 3, strokeLinecap: "square" }),
            ],
          };
        }}
      />
    </Card>
  );
}

/** The stretches of consecutive days whose number of measured hours passes the test. */
function stretches({ id, dailyCoverage }: SeriesCheck, start: number, matches: (hours: number) => boolean) {
  const found: { id: string; from: number; to: number }[] = [];

  dailyCoverage.forEach((hours, day) => {
    const from = start + day * dayMs;
    const open = found.at(-1);

    if (matches(hours) && open?.to === from) {
      open.to += dayMs;
    } else if (matches(hours)) {
      found.push({ id, from, to: from + dayMs });
    }
  });

  return found;
}
