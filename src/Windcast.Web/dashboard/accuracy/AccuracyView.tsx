import type { ComponentChildren } from "preact";
import { seriesInk, baselineInk } from "../../charts/inks";
import { DailyErrorCard, HorizonCard, ReliabilityCard } from "../../charts/ScoreCards";
import { Choice } from "../../parts/Choice";
import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import { Notice } from "../../parts/Notice";
import { Stats } from "../../parts/Stats";
import { toScoreStats } from "../../parts/scoreStats";
import type { PointScores } from "../../records/scores";
import type { Scores } from "../../records/service";
import { dayMs } from "../../text/Clock";
import { counted, figure, percent } from "../../text/figures";
import { get, regionPath } from "../api/request";
import { total } from "../forecast/outlook";
import { SeriesChoice } from "../forecast/SeriesChoice";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { ZoneChoice } from "../shell/ZoneChoice";
import { goTo } from "../state/route";
import { useLoad } from "../state/useLoad";
import { maxOutcomeDays, OutcomeCard } from "./OutcomeCard";
import { RivalsCard } from "./RivalsCard";
import { VersionsCard } from "./VersionsCard";

const periods = [7, 30, 90, 365];
const defaultDays = 30;
const minDays = 5;
const live = { label: "Forecast", ink: seriesInk(0) };

export function AccuracyView(props: ViewProps) {
  const { region, item, now, news } = props;
  const [, period, series = total] = /^(\d+)(?::(.+))?$/.exec(item ?? "") ?? [];
  const limit = series === total ? Infinity : maxOutcomeDays;
  const days = Math.min(periods.find((choice) => choice === Number(period)) ?? defaultDays, limit);
  const from = new Date(Date.parse(now) - days * dayMs).toISOString().slice(0, 10);
  const load = useLoad(
    `${days} ${series}`,
    () => get<Scores>(regionPath(region.id, "scores"), { from, series, limit: days + 1 }),
    {
      when: news,
    },
  );
  const show = (length: number, id: string) => goTo(region.id, "accuracy", id === total ? String(length) : `${length}:${id}`);
  const outcomes = <OutcomeCard {...props} series={series} days={days} />;

  return (
    <>
      <Heading
        title="Accuracy"
        hint="Each hour's first issue, against what was then measured. Errors are in percent of capacity."
      >
        <ZoneChoice region={region} />
        <SeriesChoice region={region} series={series} onChange={(id) => show(days, id)} />
        <Choice
          label="Period"
          options={periods.filter((length) => length <= limit).map((length) => [length, `${length} days`])}
          value={days}
          onChange={(length) => show(length, series)}
        />
      </Heading>
      <Loaded load={load} what="the scores">
        {(scores) =>
          scores.overall ? (
            <ScoreCharts scores={scores} overall={scores.overall} outcomes={outcomes} />
          ) : (
            <Empty title="No scores in this period">
              Forecasts are scored each night, once the region's total has arrived. To see how a model would have done, run{" "}
              <code>windcast backtest DIR --report backtest.html</code>.
            </Empty>
          )
        }
      </Loaded>
      <VersionsCard {...props} />
    </>
  );
}

interface ChartsProps {
  scores: Scores;
  overall: PointScores;
  outcomes: ComponentChildren;
}

function ScoreCharts({ scores: { horizons, quantiles, rivals, dayAhead, replayed, items }, overall, outcomes }: ChartsProps) {
  const dayAheadStats = dayAhead
    ? [{ label: "Day-ahead NMAE", value: percent(dayAhead.nmae, 2), note: `Bias ${percent(dayAhead.bias, 2)}, at gate closure` }]
    : [];
  const toLines = (points: (readonly [number, PointScores])[]) => [
    { ...live, points: points.map(([x, scores]) => [x, scores.nmae] as const) },
    { label: "Persistence", ink: baselineInk, points: points.map(([x, scores]) => [x, scores.persistenceNmae] as const) },
  ];
  const days = items.map(({ date, scores }) => [Date.parse(date), scores] as const).sort(([a], [b]) => a - b);

  return (
    <>
      {items.length < minDays && (
        <Notice tone="plain" title="It is early to judge.">
          Only {counted(items.length, "day")} of forecasts could be scored so far, and one day's weather sways these figures.
        </Notice>
      )}
      {replayed > 0 && (
        <Notice tone="plain" title="Replayed.">
          {figure(replayed)} of these forecasts were not issued at the time. They were made later, each from what was known at
          its origin.
        </Notice>
      )}
      <Stats items={[...toScoreStats(overall, quantiles), ...dayAheadStats]} />
      {outcomes}
      <RivalsCard rivals={rivals} />
      <div class="pair">
        <HorizonCard
          title="Error by horizon"
          hint="Persistence says that the output stays as it was at the origin."
          lines={toLines(horizons.map((scores, index) => [index + 1, scores]))}
        />
        <ReliabilityCard models={[{ ...live, quantiles }]} />
      </div>
      <DailyErrorCard lines={toLines(days)} />
    </>
  );
}
