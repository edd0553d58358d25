import * as Plot from "@observablehq/plot";
import { Chart } from "../../charts/Chart";
import { Card } from "../../parts/Card";
import type { Region } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { counted, megawatts, displayName, sum } from "../../text/figures";
import { linkTo } from "../state/route";
import { useLoad } from "../state/useLoad";
import { fanMarks, buildTip } from "./FanChart";
import { loadSeveral } from "./loading";
import { type Outlook, buildOutlook } from "./outlook";
import { timeAxis } from "../../charts/timeAxis";

const maxParts = 6;

/** Small fan charts of the sub-regions, or of the largest references if there are none. Not every model forecasts them. */
export function PartsCard({ region, whole, clock }: { region: Region; whole: Outlook; clock: Clock }) {
  const references = new Set(region.currentModel?.references);
  const farms = region.farms.filter((farm) => references.has(farm.id)).sort((a, b) => b.capacityMw - a.capacityMw);
  const hasSubregions = region.subregions.length > 0;
  const all = hasSubregions ? region.subregions.map((id) => ({ id, name: id })) : region.farms.length > 1 ? farms : [];

  const load = async () => {
    const shown = all.slice(0, maxParts);
    const forecasts =
      shown.length > 0
        ? await loadSeveral(
            region,
            shown.map((part) => part.id),
          )
        : [];

    return shown.flatMap((part) =>
      forecasts.filter(({ series }) => series[0].name === part.id).map((one) => ({ part, outlook: buildOutlook(one) })),
    );
  };
  const { value: parts = [] } = useLoad(region.id, load, { when: whole.forecast.issuedAt });
  const rest = hasSubregions && parts.length === all.length ? subtractParts(whole, parts) : undefined;
  const shortened = all.length > maxParts ? ` ${maxParts} of ${all.length} are shown.` : "";

  return parts.length === 0 ? null : (
    <Card
      title={hasSubregions ? "Sub-regions" : "Reference farms"}
      hint={`The next ${counted(parts[0]?.outlook.future.length ?? 0, "hour")}, each up to its own capacity.${shortened}`}
    >
      <div class="multiples">
        {parts.map(({ part, outlook }) => (
          <div key={part.id}>
            <p>
              <a href={linkTo(region.id, "forecast", part.id)}>{displayName(part)}</a>{" "}
              <span class="muted">{megawatts(outlook.capacity)}</span>
            </p>
            <SmallFan label={displayName(part)} outlook={outlook} clock={clock} />
          </div>
        ))}
        {rest && (
          <div>
            <p>
              {region.farms.every((farm) => farm.subregion) ? "Unmetered rest" : "The rest"}{" "}
              <span class="muted">{megawatts(rest.capacity)}</span>
            </p>
            <SmallFan label="the rest of the region" outlook={rest} clock={clock} />
          </div>
        )}
      </div>
    </Card>
  );
}

/** The total less its sub-regions, if anything is left. Quantiles do not add up, so it has an expected value alone. */
function subtractParts(whole: Outlook, parts: { outlook: Outlook }[]): Outlook | undefined {
  const future = whole.future.map((hour, index) => {
    const less = (key: "expected" | "capacity") =>
      Math.max(0, hour[key] - sum(parts.map(({ outlook }) => outlook.future[index]?.[key] ?? NaN)));

    return { time: hour.time, expected: less("expected"), capacity: less("capacity"), ranges: [] };
  });
  const capacity = Math.max(...future.map((hour) => hour.capacity));
  const isSameIssue = parts.every(({ outlook }) => outlook.forecast.issuedAt === whole.forecast.issuedAt);

  return isSameIssue && capacity > 0.001 ? { ...whole, capacity, future, past: [], intervals: [], notices: [] } : undefined;
}

function SmallFan({ label, outlook, clock }: { label: string; outlook: Outlook; clock: Clock }) {
  const times = outlook.future.map((hour) => hour.time);

  return (
    <Chart
      label={`Forecast of ${label}`}
      options={(width) => ({
        height: 120,
        marginTop: 4,
        marginRight: 0,
        marginBottom: 24,
        marginLeft: 0,
        x: { type: "linear", axis: null },
        y: { axis: null, domain: [0, outlook.capacity] },
        marks: [
          Plot.ruleY([0, outlook.capacity], { stroke: "var(--border)" }),
          ...timeAxis(times, clock, width, []),
          ...fanMarks(outlook),
        ],
      })}
      probe={{ points: outlook.future, at: (hour) => [hour.time], tip: (hour) => buildTip(hour, outlook, clock) }}
    />
  );
}
