import { seriesInk, baselineInk } from "../charts/inks";
import { type Entry, Swatch } from "../charts/Legend";
import { DailyErrorCard, HorizonCard, ReliabilityCard } from "../charts/ScoreCards";
import { Card } from "../parts/Card";
import { Heading } from "../parts/Heading";
import { toScoreStats, findMainInterval } from "../parts/scoreStats";
import { Settings } from "../parts/Settings";
import { Stats } from "../parts/Stats";
import { Table } from "../parts/Table";
import type { Figure } from "../records/common";
import type { BacktestResult, ModelScores, Outcome } from "../records/scores";
import { Clock } from "../text/Clock";
import { counted, figure, megawatts, percent, pValue } from "../text/figures";
import { BlendCard, ProvidersCard, StepsCard } from "./InputCards";
import { OutcomeCard } from "./OutcomeCard";
import { ScenarioCards } from "./ScenarioCards";

type Ranked = ModelScores & Entry;

/** Daily errors are noisy, so more lines than this would be unreadable. */
const maxDailyLines = 3;

const error = (value: Figure | undefined) => figure(value, 2);

export function BacktestReport({ result, raw, outcomes }: { result: BacktestResult; raw: boolean; outcomes: Outcome[] }) {
  const models = [...result.models]
    .sort((a, b) => (a.overall.nmae ?? Number.MAX_VALUE) - (b.overall.nmae ?? Number.MAX_VALUE))
    .map((scores, index) => ({
      ...scores,
      label: scores.model,
      ink: scores.model === "persistence" ? baselineInk : seriesInk(index),
    }));
  const [best] = models;

  if (!best) {
    return null;
  }

  const byHorizon = (key: "nmae" | "nrmse" | "improvement" | "bias" | "persistenceNmae", of = models) =>
    of.map(({ label, ink, horizons }) => ({
      label,
      ink,
      points: horizons.map((scores, index) => [index + 1, scores[key]] as const),
    }));
  const compared = models.filter(({ model }) => model !== "persistence");
  const persistence = byHorizon("persistenceNmae", [{ ...best, label: "persistence", ink: baselineInk }]);
  const facts = [counted(result.origins, "forecast"), Clock.utc.period(result.split.test), megawatts(result.capacityMw)];

  return (
    <>
      <Heading
        title={`Backtest of ${result.region}`}
        hint={`${facts.join(" · ")} · ${models.length > 1 ? "best " : ""}model: ${best.model}`}
      />
      <Stats items={toScoreStats(best.overall, best.quantiles, result.options.stepMinutes)} />
      <ModelsCard models={models} result={result} />
      <OutcomeCard model={best.model} outcomes={outcomes} />
      <ProvidersCard models={models} />
      <BlendCard models={models} />
      <StepsCard models={models} />
      <div class="pair">
        <HorizonCard
          title="Error by horizon"
          hint="The mean absolute error of the total."
          lines={[...byHorizon("nmae", compared), ...persistence]}
        />
        <HorizonCard
          title="Improvement on persistence"
          hint="How far the NMAE is below that of persistence. Lines leave the chart below −20%."
          lines={byHorizon("improvement", compared)}
          y={{ label: "Improvement, %", domain: [-20, 100], nice: false }}
        />
      </div>
      <div class="pair">
        <HorizonCard
          title="Root mean square error"
          hint="It weighs large errors more."
          lines={byHorizon("nrmse")}
          y={{ label: "NRMSE, % of capacity" }}
        />
        {models.some((model) => model.quantiles) && <ReliabilityCard models={models} />}
      </div>
      <DailyErrorCard
        lines={models
          .slice(0, maxDailyLines)
          .map(({ label, ink, days }) => ({ label, ink, points: days.map(({ day, nmae }) => [Date.parse(day), nmae]) }))}
      />
      <ScenarioCards models={models} />
      <SeriesCard models={models.filter((model) => model.series.length > 0)} />
      <Settings options={{ ...result.options, raw }} split={result.split} />
    </>
  );
}

function ModelsCard({ models, result }: { models: Ranked[]; result: BacktestResult }) {
  const nominal = models.map((model) => findMainInterval(model.quantiles)).find(Boolean)?.nominal;
  const hasRival = models.some(({ model }) => model.startsWith("rival:"));
  const scope = hasRival ? "the hours that every rival forecast" : "all origins and horizons";

  const verdict = ({ model }: Ranked) => {
    const comparison = result.comparisons.find(({ worse }) => worse === model);
    const chance = pValue(comparison?.pValue);

    return comparison ? `${comparison.significant ? "Worse" : "No clear difference"} (${chance})` : "Best";
  };

  const name = ({ ink, model }: Ranked) => (
    <>
      <Swatch ink={ink} /> {model}
    </>
  );

  return (
    <Card
      title="Models"
      hint={`In percent of capacity, over ${scope}. Each is compared with the best by the Diebold–Mariano test.`}
    >
      <Table
        label="Models"
        rows={models}
        columns={[
          { title: "Model", cell: name, order: ({ model }) => model },
          { title: "NMAE", number: ({ overall }) => overall.nmae, write: error },
          { title: "NRMSE", number: ({ overall }) => overall.nrmse, write: error },
          { title: "Bias", number: ({ overall }) => overall.bias, write: error },
          { title: "R²", number: ({ overall }) => overall.r2, write: error },
          { title: "Improvement", number: ({ overall }) => overall.improvement, write: percent },
          nominal !== undefined && { title: "CRPS", number: ({ quantiles }) => quantiles?.crps, write: error },
          nominal !== undefined && {
            title: `In the ${percent(nominal, 0)} range`,
            number: ({ quantiles }) => findMainInterval(quantiles)?.coverage,
            write: percent,
          },
          models.length > 1 && { title: "Against the best", cell: verdict },
        ]}
      />
    </Card>
  );
}

function SeriesCard({ models }: { models: Ranked[] }) {
  const getKey = ({ kind, series }: Ranked["series"][number]) => `${kind} ${series}`;
  const rows = [...new Map(models.flatMap((model) => model.series.map((one) => [getKey(one), one] as const))).values()];
  const columns = models.map(({ model, series }) => {
    const errors = new Map(series.map((one) => [getKey(one), one.nmae]));
    return { title: model, number: (row: (typeof rows)[number]) => errors.get(getKey(row)), write: error };
  });

  return rows.length === 0 ? null : (
    <Card title="Sub-regions and farms" hint="NMAE, in percent of each one's own capacity.">
      <Table
        label="Sub-regions and farms"
        rows={rows}
        firstRows={12}
        searchText={getKey}
        columns={[{ title: "Series", text: (row) => row.series }, { title: "Kind", text: (row) => row.kind }, ...columns]}
      />
    </Card>
  );
}
