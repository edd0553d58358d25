import { useState } from "preact/hooks";
import { Card } from "../../parts/Card";
import { Choice } from "../../parts/Choice";
import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import { Notes } from "../../parts/Notice";
import { type Stat, Stats } from "../../parts/Stats";
import { Table } from "../../parts/Table";
import type { Figure } from "../../records/common";
import type { Delivery } from "../../records/service";
import { Clock, hourMs } from "../../text/Clock";
import { counted, decimalsFor, duration, figure, megawatts, share } from "../../text/figures";
import { downloadFile, get, Problem, type Query, regionPath, status } from "../api/request";
import { total } from "../forecast/outlook";
import { SeriesChoice } from "../forecast/SeriesChoice";
import { Failure, Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { goTo } from "../state/route";
import { useAction } from "../state/useAction";
import { useLoad } from "../state/useLoad";
import { DeliveryChart } from "./DeliveryChart";
import { getInterval, namePeriod, wallTime } from "./periods";

/** The service's reason, where it has no such forecast. */
type DayOrReason = Delivery | string;

export function DeliveryView({ region, item: series = total, now, news }: ViewProps) {
  const [step, setStep] = useState(60);
  const [date, setDate] = useState("");
  const path = regionPath(region.id, "delivery-day");
  const query = { series, step, date: date || undefined };
  const download = useAction();

  const load = useLoad(
    `${series} ${step} ${date}`,
    async () => {
      const latest = await loadDay(path, query);
      const isClosed = typeof latest !== "string" && Date.parse(latest.gateClosure ?? "") <= Date.parse(now);
      const dayAhead = isClosed ? await loadDay(path, { ...query, date: latest.date, forecast: "day-ahead" }) : undefined;

      return { latest, dayAhead: typeof dayAhead === "string" ? undefined : dayAhead };
    },
    { when: news, seconds: () => 60 },
  );
  const day = typeof load.value?.latest === "object" ? load.value.latest : undefined;

  return (
    <>
      <Heading
        title={day ? nameDay(day) : "Delivery day"}
        hint={day ? describeBasis(day) : "A calendar day in the region's time zone"}
      >
        <input
          type="date"
          aria-label="Delivery day"
          value={date || day?.date}
          onChange={(event) => setDate(event.currentTarget.value)}
        />
        <SeriesChoice
          region={region}
          series={series}
          onChange={(id) => goTo(region.id, "delivery", id === total ? undefined : id)}
        />
        <Choice
          label="Length of a period"
          options={[
            [60, "Hours"],
            [15, "Quarter hours"],
          ]}
          value={step}
          onChange={setStep}
        />
        <button
          class="button"
          disabled={!day || download.isBusy}
          onClick={() => download.run(() => downloadFile(path, { ...query, date: day?.date, format: "csv" }))}
        >
          Download CSV
        </button>
      </Heading>
      <Failure title="The download failed." problem={download.problem} />
      <Loaded load={load} what="the delivery day">
        {({ latest, dayAhead }) =>
          typeof latest === "string" ? (
            <Empty title="No forecast of this day">{latest}</Empty>
          ) : (
            <Day day={latest} dayAhead={dayAhead} now={Date.parse(now)} />
          )
        }
      </Loaded>
    </>
  );
}

function Day({ day, dayAhead, now }: { day: Delivery; dayAhead?: Delivery; now: number }) {
  const power = (value: Figure | undefined) => figure(value, decimalsFor(day.capacityMw));
  const rows = day.periods.map((period, index) => ({ period, index, interval: getInterval(day, period.quantilesMw) }));
  const [low, high] = getInterval(day, day.energyQuantilesMwh);
  const mean = day.energyMwh / countHours(day);
  const ageHours = (Math.min(now, Date.parse(day.periods[0]?.start ?? "")) - Date.parse(day.origin)) / hourMs;

  return (
    <>
      <Notes
        tone="warning"
        title="Stale data."
        notes={ageHours > 2 ? [`The forecast is ${duration(ageHours)} older than it should be.`] : []}
      />
      <Notes tone="warning" title="Mind the forecast's basis." notes={day.fallbacks} />
      <Stats
        items={[
          { label: "Energy", value: `${power(day.energyMwh)}\u00a0MWh`, note: `In ${figure(countHours(day))} hours` },
          { label: "80% range", value: `${power(low)}–${power(high)}`, note: "MWh in the whole day" },
          { label: "Mean power", value: megawatts(mean, day.capacityMw), note: `${share(mean / day.capacityMw)} of capacity` },
          ...describeGate(day, dayAhead, now),
        ]}
      />
      <Card title="Power by period" hint={`Mean power in each period, ${day.timeZone}.`}>
        <DeliveryChart day={day} dayAhead={dayAhead} />
      </Card>
      <details class="card">
        <summary>All {counted(rows.length, "period")}, in MW and MWh</summary>
        <Table
          label="The delivery day, period by period"
          rows={rows}
          firstRows={rows.length}
          columns={[
            { title: "Period", cell: ({ period }) => namePeriod(period, day), order: ({ index }) => index },
            { title: "MW", number: ({ period }) => period.powerMw, write: power },
            { title: "MWh", number: ({ period }) => period.energyMwh, write: power },
            { title: "10%, MW", number: ({ interval }) => interval[0], write: power },
            { title: "90%, MW", number: ({ interval }) => interval[1], write: power },
            dayAhead !== undefined && {
              title: "Day-ahead, MW",
              number: ({ index }) => dayAhead.periods[index]?.powerMw,
              write: power,
            },
          ]}
        />
      </details>
    </>
  );
}

function loadDay(path: string, query: Query): Promise<DayOrReason> {
  return get<Delivery>(path, query).catch((error: unknown) => {
    if (error instanceof Problem && error.status === status.notFound) {
      return error.message;
    }

    throw error;
  });
}

function countHours({ periods }: Delivery): number {
  return (Date.parse(periods.at(-1)?.end ?? "") - Date.parse(periods[0]?.start ?? "")) / hourMs;
}

function nameDay({ date }: Delivery): string {
  return `Delivery on ${Clock.utc.weekday(date)} ${Clock.utc.date(date)}`;
}

function describeBasis({ origin, model, timeZone }: Delivery): string {
  const clock = Clock.forZone(timeZone);
  return `From the forecast of ${clock.moment(origin)} ${clock.zone} · ${model} model`;
}

function describeGate({ gateClosure, energyMwh, capacityMw }: Delivery, dayAhead: Delivery | undefined, now: number): Stat[] {
  if (gateClosure === null) {
    return [];
  }

  if (dayAhead) {
    const write = (mwh: number) => `${figure(mwh, decimalsFor(capacityMw))}\u00a0MWh`;
    const change = energyMwh - dayAhead.energyMwh;
    const note =
      change === 0 ? "Unchanged since gate closure" : `Now ${write(Math.abs(change))} ${change < 0 ? "less" : "more"}`;

    return [{ label: "Day-ahead", value: write(dayAhead.energyMwh), note }];
  }

  const hoursLeft = (Date.parse(gateClosure) - now) / hourMs;
  const note = hoursLeft > 0 ? `In ${duration(hoursLeft)}` : "No forecast came before it";

  return [{ label: "Gate closure", value: wallTime(gateClosure), note }];
}
