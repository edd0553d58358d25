import { seriesInk, baselineInk, type Ink } from "../charts/inks";
import { LineChart } from "../charts/LineChart";
import { HorizonCard, nmaeAxis } from "../charts/ScoreCards";
import { Card } from "../parts/Card";
import { Heading } from "../parts/Heading";
import { Notes } from "../parts/Notice";
import { Settings } from "../parts/Settings";
import { Stats } from "../parts/Stats";
import type { AnalysisResult } from "../records/analysis";
import type { Figure } from "../records/common";
import { Clock } from "../text/Clock";
import { counted, megawatts, percent } from "../text/figures";
import { CorrelationCard } from "./CorrelationCard";

export function AnalysisReport({ result, raw }: { result: AnalysisResult; raw: boolean }) {
  const { regionalError, nowcast } = result;
  const facts = [counted(result.origins, "forecast"), Clock.utc.period(result.split.test), megawatts(result.capacityMw)];

  return (
    <>
      <Heading title={`How errors add up in ${result.region}`} hint={`${facts.join(" · ")} · errors in percent of capacity`} />
      <Stats
        items={[
          { label: "One farm's error", value: percent(regionalError.meanFarm), note: "The mean standard deviation" },
          { label: "The region's error", value: percent(regionalError.measured), note: "With every farm forecast" },
          { label: "By the formula", value: percent(regionalError.formula), note: "From the references alone" },
          {
            label: "Nowcast NMAE",
            value: percent(nowcast.nmae),
            note: `${percent(nowcast.byCapacityNmae)} if scaled by capacity`,
          },
        ]}
      />
      <Notes title="Notes." notes={result.notes} />
      <CorrelationCard pairs={result.pairs} curve={result.curve} />
      <ShareCards result={result} />
      <SmoothingCards result={result} />
      <Settings options={{ ...result.options, raw }} split={result.split} />
    </>
  );
}

/** Returns a function that builds a chart line from one value of each row. */
function linesOver<Row>(rows: Row[], x: (row: Row) => number) {
  return (label: string, ink: Ink, y: (row: Row) => Figure) => ({
    label,
    ink,
    points: rows.map((row) => [x(row), y(row)] as const),
  });
}

function ShareCards({ result: { meteredShares } }: { result: AnalysisResult }) {
  const line = linesOver(meteredShares, (share) => share.percent);
  const shared = {
    x: () => ({ label: "Capacity that is metered, %", domain: [0, 100], ticks: 5 }),
    nameX: (at: number) =>
      `${counted(meteredShares.find((share) => share.percent === at)?.farms ?? 0, "farm")}, ${percent(at, 0)} of capacity`,
  };

  return meteredShares.length < 2 ? null : (
    <div class="pair">
      <Card title="Forecast error against the metered share" hint="The largest farms as references, scaled up by capacity.">
        <LineChart
          {...shared}
          label="Forecast error against the metered share"
          y={{ label: "% of capacity" }}
          lines={[
            line("NRMSE", seriesInk(0), (share) => share.nrmse),
            line("NRMSE by the formula", baselineInk, (share) => share.formula),
            line("NMAE", seriesInk(1), (share) => share.nmae),
          ]}
        />
      </Card>
      <Card
        title="Nowcast error against the metered share"
        hint="The total in the hour that has just ended, from the same farms."
      >
        <LineChart
          {...shared}
          label="Nowcast error against the metered share"
          y={nmaeAxis}
          lines={[
            line("Regression", seriesInk(0), (share) => share.nowcast.nmae),
            line("Scaled by capacity", baselineInk, (share) => share.nowcast.byCapacityNmae),
          ]}
        />
      </Card>
    </div>
  );
}

function SmoothingCards({ result: { smoothing, options } }: { result: AnalysisResult }) {
  const line = linesOver(smoothing, (hour) => hour.horizon);
  const model = options.model ?? "The model";

  return (
    <div class="pair">
      <HorizonCard
        title="One farm against the region"
        hint="Farms' errors partly cancel in their sum."
        lines={[
          line("The region", seriesInk(0), (hour) => hour.model.regionNmae),
          line("The mean farm", seriesInk(1), (hour) => hour.model.farmNmae),
        ]}
      />
      <HorizonCard
        title="The benefit of smoothing"
        hint="How far the region's error is below that of a single farm."
        y={{ label: "% of one farm's error" }}
        lines={[
          line(model, seriesInk(0), (hour) => hour.model.benefit),
          ...(model === "persistence" ? [] : [line("persistence", baselineInk, (hour) => hour.persistence.benefit)]),
        ]}
      />
    </div>
  );
}
