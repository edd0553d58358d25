import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import { Notes } from "../../parts/Notice";
import type { Forecast } from "../../records/service";
import { type Clock, hourMs } from "../../text/Clock";
import { counted, displayName, listed } from "../../text/figures";
import { regionPath, send } from "../api/request";
import { loadNotices } from "../availability/notices";
import { Confirm } from "../shell/Confirm";
import { Failure, Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { ZoneChoice } from "../shell/ZoneChoice";
import { goTo, linkTo } from "../state/route";
import { useAction } from "../state/useAction";
import { useLoad } from "../state/useLoad";
import { downloadCsv } from "./download";
import { FanChart } from "./FanChart";
import { HourTable } from "./HourTable";
import { KeyFigures } from "./KeyFigures";
import { loadLatest, loadPast } from "./loading";
import { defaultHorizon, hoursBack, type Outlook, buildOutlook, total } from "./outlook";
import { PartsCard } from "./PartsCard";
import { ProvidersCard } from "./ProvidersCard";
import { RampsCard } from "./RampsCard";
import { describeStorm, loadRamps } from "./ramps";
import { SeriesChoice } from "./SeriesChoice";
import { isStale, staleness } from "./staleness";

export function ForecastView(props: ViewProps) {
  const { region, item: series = total, ages, news, clock } = props;
  const hasForecast = ages.forecast !== null;
  const load = useLoad(`${series} ${hasForecast}`, async () => (hasForecast ? loadLatest(region.id, series) : null), {
    when: news,
    seconds: () => 15,
  });

  // Reading the history takes far longer, so the fan does not wait for it.
  const origin = load.value?.origin;
  const horizon = load.value?.times.length ?? region.settings.horizonHours ?? defaultHorizon;
  const past = useLoad(`${series} ${!origin}`, async () => (origin ? loadPast(region.id, series, origin) : undefined), {
    when: `${origin ?? ""} ${ages.measurement?.time ?? ""}`,
    seconds: () => 300,
  });

  const notices = useLoad(
    `${series} ${!origin}`,
    async () => {
      const at = (hours: number) => Date.parse(origin ?? "") + hours * hourMs;
      return origin ? loadNotices(region.id, at(-hoursBack - 1), at(horizon + 1), series) : [];
    },
    { when: load.value?.issuedAt, seconds: () => 300 },
  );

  const reissue = () => send("POST", regionPath(region.id, "forecasts")).then(load.reload);
  const download = useAction();
  const farm = region.farms.find((one) => one.id === series);

  return (
    <>
      <Heading
        title={series === total ? region.name : farm ? displayName(farm) : series}
        hint={load.value ? describeBasis(load.value, clock) : `The next ${counted(horizon, "hour")}`}
      >
        <ZoneChoice region={region} />
        <SeriesChoice
          region={region}
          series={series}
          onChange={(id) => goTo(region.id, "forecast", id === total ? undefined : id)}
        />
        {hasForecast && (
          <Confirm label="Issue again" title="Issue the current hour again?" verb="Issue now" act={reissue}>
            <p>
              It is made from all that has arrived by now, and replaces the latest forecast for everyone. Earlier issues are
              kept.
            </p>
          </Confirm>
        )}
        <button
          class="button"
          disabled={!load.value || download.isBusy}
          onClick={() => download.run(() => downloadCsv(region.id, series))}
        >
          Download CSV
        </button>
      </Heading>
      <Failure title="The download failed." problem={download.problem} />
      {load.value && !past.value && <Failure title="Could not load the measurements." problem={past.problem} />}
      {load.value && !notices.value && <Failure title="Could not load the notices." problem={notices.problem} />}
      <Loaded load={load} what="the forecast">
        {(forecast) =>
          forecast ? <Issue {...props} outlook={buildOutlook(forecast, past.value, notices.value)} /> : <NoForecast {...props} />
        }
      </Loaded>
    </>
  );
}

function Issue({ outlook, ...props }: ViewProps & { outlook: Outlook }) {
  const { region, item: series = total, now, clock } = props;
  const { origin, issuedAt } = outlook.forecast;
  const ramps = useLoad(`${series} ${origin}`, () => loadRamps(region.id, series, origin), { when: issuedAt });
  const storms = (ramps.value?.storms ?? []).map((storm) => describeStorm(storm, clock));
  const members = new Set(
    region.farms.filter((farm) => [total, farm.id, farm.subregion].includes(series)).map((farm) => farm.id),
  );

  // A silent meter is already among the fallbacks where it matters to the forecast.
  const findings = outlook.forecast.farms
    .filter(({ farm, state }) => members.has(farm) && state !== "meter-silent")
    .map(({ description }) => description);

  // The forecast also lists its findings among its fallbacks, for programs that read only those.
  const fallbacks = outlook.forecast.fallbacks.filter((text) => !findings.includes(text));

  return (
    <>
      <Notes tone="warning" title="Stale data." notes={staleness(props, outlook)} />
      <Notes tone="warning" title="A fallback was used." notes={fallbacks} />
      <Notes tone="warning" title="Not running as announced." notes={findings} />
      <Notes tone="warning" title="Risk of storm shutdown." notes={storms} />
      <KeyFigures outlook={outlook} clock={clock} />
      <Card
        title={`Two days back, ${describeHorizon(outlook.future.length)} ahead`}
        hint={`Mean power in the hour that ends at each time, ${clock.zone}.`}
      >
        <div class="stack" aria-busy={!outlook.hasPast}>
          <FanChart outlook={outlook} ramps={ramps.value?.ramps ?? []} clock={clock} isStale={isStale(outlook, now)} />
        </div>
      </Card>
      <div class="pair uneven">
        {series === total && outlook.hasPast && <PartsCard region={region} whole={outlook} clock={clock} />}
        <RampsCard load={ramps} outlook={outlook} clock={clock} />
      </div>
      <ProvidersCard forecast={outlook.forecast} clock={clock} />
      <HourTable outlook={outlook} clock={clock} />
    </>
  );
}

function NoForecast({ region, ages }: ViewProps) {
  return ages.forecast ? (
    <Empty title="The latest forecast does not hold this series">
      It is newer than the forecast, or the model is a baseline that forecasts no farms.{" "}
      <a href={linkTo(region.id, "forecast")}>See the whole region</a>.
    </Empty>
  ) : (
    <Empty title="No forecast yet">
      {ages.measurement || ages.run
        ? "The first one appears here as soon as a model is trained, and a new one at ten past each hour. "
        : "The region needs measurements or weather runs first. "}
      {region.trainingNote && `${region.trainingNote} `}
      <a href={linkTo(region.id, "data")}>See its files</a>.
    </Empty>
  );
}

function describeHorizon(hours: number): string {
  const days = ["one day", "two days", "three days", "four days", "five days", "six days", "a week"];
  return days[hours / 24 - 1] ?? counted(hours, "hour");
}

function describeBasis({ origin, issue, model, references, run, late, rivals }: Forecast, clock: Clock): string {
  return [
    `Issued ${late ? "late " : ""}for ${clock.moment(origin)} ${clock.zone}${issue !== null && issue > 1 ? `, issue ${issue}` : ""}`,
    `${model} model on ${counted(references.length, "reference farm")}`,
    run ? `weather run of ${clock.weekTime(run)}` : "no weather run",
    ...(rivals.length > 0 ? [`blended with ${listed(rivals, 3)}`] : []),
  ].join(" · ");
}
