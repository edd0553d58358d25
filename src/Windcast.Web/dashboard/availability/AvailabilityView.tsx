import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Heading } from "../../parts/Heading";
import type { Forecast } from "../../records/service";
import { dayMs } from "../../text/Clock";
import { get, regionPath } from "../api/request";
import { Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { ZoneChoice } from "../shell/ZoneChoice";
import { linkTo } from "../state/route";
import { useLoad } from "../state/useLoad";
import { ConditionsCard } from "./ConditionsCard";
import { NoticeForm } from "./NoticeForm";
import { loadNotices } from "./notices";
import { NoticeTable } from "./NoticeTable";

const daysBack = 30;

export function AvailabilityView({ region, now, ages, news, clock }: ViewProps) {
  const refresh = { when: news, seconds: () => 15 };
  const notices = useLoad(region.id, () => loadNotices(region.id, Date.parse(now) - daysBack * dayMs), refresh);
  const latest = useLoad(
    region.id,
    async () => (ages.forecast ? get<Forecast>(regionPath(region.id, "forecasts", "latest"), { series: "total" }) : null),
    refresh,
  );

  return (
    <>
      <Heading title="Availability" hint="Outages and limits that were announced, and stops that were not">
        <ZoneChoice region={region} />
      </Heading>
      <Loaded load={latest} what="the farms' states">
        {(forecast) => forecast && <ConditionsCard forecast={forecast} clock={clock} />}
      </Loaded>
      {region.farms.length > 0 && <NoticeForm region={region} clock={clock} onEntered={notices.reload} />}
      <Card title="Notices" hint={`Those in force or planned, and those that ended in the last ${daysBack} days.`}>
        <Loaded load={notices} what="the notices">
          {(items) =>
            items.length > 0 ? (
              <NoticeTable region={region.id} notices={items} now={Date.parse(now)} clock={clock} onEnded={notices.reload} />
            ) : (
              <Empty title="No notices">
                Enter one here, or <a href={linkTo(region.id, "data")}>upload a table</a> with the columns farm, from, to and
                available_mw.
              </Empty>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
