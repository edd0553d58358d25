import type { Time } from "../../records/common";
import type { Feed, Region, RegionAges } from "../../records/service";
import type { Clock } from "../../text/Clock";

export interface ViewProps {
  region: Region;
  /** The last part of the link. */
  item: string | undefined;
  /** By the service's clock. */
  now: Time;
  ages: RegionAges;
  feeds: Feed[];
  /** Changes when a newer run, measurement or forecast arrives. */
  news: string;
  clock: Clock;
  reloadRegion: () => void;
}
