import { useMemo } from "preact/hooks";
import { Credits } from "../../parts/Credits";
import { Notes } from "../../parts/Notice";
import type { Time } from "../../records/common";
import type { Feed, Page, Region, RegionAges } from "../../records/service";
import { Clock } from "../../text/Clock";
import { AccuracyView } from "../accuracy/AccuracyView";
import { get, regionPath } from "../api/request";
import { AvailabilityView } from "../availability/AvailabilityView";
import { DataView } from "../data/DataView";
import { DeliveryView } from "../delivery/DeliveryView";
import { FarmsView } from "../farms/FarmsView";
import { ForecastView } from "../forecast/ForecastView";
import { SelectionView } from "../selection/SelectionView";
import { zone } from "../state/preferences";
import type { View } from "../state/route";
import { useLoad } from "../state/useLoad";
import { Loaded } from "./Loaded";

const components = {
  forecast: ForecastView,
  delivery: DeliveryView,
  availability: AvailabilityView,
  farms: FarmsView,
  selection: SelectionView,
  accuracy: AccuracyView,
  data: DataView,
};

interface Props {
  id: string;
  view: View;
  item?: string;
  now: Time;
  ages?: RegionAges;
}

export function RegionPage({ id, view, item, now, ages = { id, run: null, measurement: null, forecast: null } }: Props) {
  const load = useLoad(id, () => get<Region>(regionPath(id)), {
    when: `${view} ${ages.forecast?.time ?? ""}`,
    seconds: () => 15,
  });
  const feedsLoad = useLoad(id, () => get<Page<Feed>>(regionPath(id, "feeds")), {
    when: `${view} ${JSON.stringify(load.value?.settings)}`,
    seconds: ({ items }) => (items.some(({ state }) => state === "starting" || state === "backfilling") ? 3 : 30),
  });
  const feeds = feedsLoad.value?.items ?? [];
  const down = feeds.filter(({ state }) => state === "down").map(({ name, error }) => `${name}: ${error ?? ""}`);
  const shownZone = (zone.use() && load.value?.settings.timeZone) || "UTC";
  const clock = useMemo(() => Clock.forZone(shownZone), [shownZone]);
  const news = [ages.run, ages.measurement, ages.forecast].map((newest) => newest?.time).join();
  const Component = components[view];

  return (
    <Loaded load={load} what="the region">
      {(region) => (
        <>
          <Notes tone="warning" title="Check the region's files." notes={region.warnings} />
          <Notes tone="bad" title="A feed is down." notes={down} />
          <Component
            feeds={feeds}
            region={region}
            item={item}
            now={now}
            ages={ages}
            news={news}
            clock={clock}
            reloadRegion={load.reload}
          />
          <Credits credits={feeds.map(({ credit }) => credit)} />
        </>
      )}
    </Loaded>
  );
}
