import type * as Api from "./generated";
import type { SelectionOptions, SelectionResult } from "./selection";

export type {
  Delivery,
  Farm,
  FarmCondition,
  FarmCoverage,
  Feed,
  FeedCredit,
  Ingest,
  LiveRivalScores,
  Newest,
  Notice as AvailabilityNotice,
  NoticeReceipt,
  PastForecast,
  PowerCurve,
  Region,
  RegionAges,
  RegionSummary,
  Scores,
  SourceAdvice,
  Version as ModelVersion,
} from "./generated";

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** Without a valid key it has neither a time nor regions. */
export type Health = Partial<Api.RegionHealth> & Pick<Api.RegionHealth, "next">;

/** It has the series that was asked for, or else all, so never none. */
export type Forecast = Omit<Api.Forecast, "series"> & { series: [Api.Series, ...Api.Series[]] };

export type Hourly = Pick<Api.Measurements, "times" | "powerMw">;

export type Selection = Omit<Api.Selection, "options" | "result"> & {
  options: SelectionOptions;
  result: SelectionResult | null;
};

export type DeletedRegion = Api.RegionSummary & { restorableUntil: string };
