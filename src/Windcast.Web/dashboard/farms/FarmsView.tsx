import { FarmMap, hasMap } from "../../charts/map/FarmMap";
import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { FlagTable } from "../../parts/FlagTable";
import { Heading } from "../../parts/Heading";
import type { Farm, FarmCoverage } from "../../records/service";
import { counted, megawatts, displayName, share, sum } from "../../text/figures";
import { getAll, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { WithWorld } from "../shell/WithWorld";
import { ZoneChoice } from "../shell/ZoneChoice";
import { goTo, linkTo } from "../state/route";
import { useLoad } from "../state/useLoad";
import { FarmTable } from "./FarmTable";
import { PowerCurveCard } from "./PowerCurveCard";

export function FarmsView({ region, item, ages, news, clock }: ViewProps) {
  const { farms } = region;
  const load = useLoad(region.id, () => getAll<FarmCoverage>(regionPath(region.id, "farms")), { when: news });
  const references = farms.filter((farm) => farm.reference);
  const picked = farms.find((farm) => farm.id === item) ?? references[0] ?? farms[0];

  if (!picked) {
    return (
      <>
        <Heading title="Farms" />
        <Empty title="No farms yet">
          <a href={linkTo(region.id, "data")}>Upload a farms.csv</a> with the columns farm and capacity_mw.
        </Empty>
      </>
    );
  }

  const sites = farms.map(toSite);
  const coverage = new Map(load.value?.map((farm) => [farm.id, farm]));
  const flags = farms.flatMap(
    (farm) => coverage.get(farm.id)?.flags.map((flag) => ({ ...flag, farm: displayName(farm) })) ?? [],
  );
  const metered = share(sum(references.map((farm) => farm.capacityMw)) / region.capacityMw);
  const hint = `${counted(farms.length, "farm")} in a region of ${megawatts(region.capacityMw)}`;
  const table = <FarmTable region={region} coverage={coverage} picked={picked} />;

  return (
    <WithWorld isNeeded={hasMap(sites)}>
      <Heading title="Farms" hint={`${hint} · ${counted(references.length, "reference")}, with ${metered} of the capacity`}>
        <ZoneChoice region={region} />
      </Heading>
      <div class="pair">
        {hasMap(sites) ? (
          <Card title="Map" hint="A dot's area is its farm's capacity. Pick one to see its power curve.">
            <FarmMap
              sites={sites}
              isMarked={(site) => region.references.includes(site.id)}
              kinds={["Reference", "Other farm"]}
              picked={picked.id}
              onPick={(site) => goTo(region.id, "farms", site.id)}
            />
          </Card>
        ) : (
          table
        )}
        {ages.measurement && <PowerCurveCard region={region} farm={picked} news={news} clock={clock} />}
      </div>
      {hasMap(sites) && table}
      <Card title="Flags" hint="Measurements of the last 30 days that a quality rule distrusts. Models do not learn from them.">
        <Loaded load={load} what="coverage and flags">
          {() => (flags.length > 0 ? <FlagTable flags={flags} clock={clock} /> : <Empty title="Nothing is flagged" />)}
        </Loaded>
      </Card>
    </WithWorld>
  );
}

function toSite({ latitude, longitude, ...farm }: Farm) {
  return { ...farm, position: latitude === null || longitude === null ? null : { latitude, longitude } };
}
