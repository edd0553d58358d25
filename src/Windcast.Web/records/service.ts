import type { Figure, Named, Period, QualityFlag, Time } from "./common";
import type { PointScores, QuantileScores } from "./scores";
import type { SelectionOptions, SelectionResult } from "./selection";

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export interface Newest {
  time: Time;
  ageHours: number;
}

/** Ages are by the service's clock, which in the demo is not the browser's. */
export interface RegionAges {
  id: string;
  run: Newest | null;
  measurement: Newest | null;
  forecast: Newest | null;
}

/** Without a valid key it has neither a time nor regions. */
export interface Health {
  now?: Time;
  regions?: RegionAges[];
  next: string | null;
}

export interface RegionSummary {
  id: string;
  name: string;
}

export interface DeletedRegion extends RegionSummary {
  restorableUntil: Time;
}

export interface Farm extends Named {
  capacityMw: number;
  latitude: Figure;
  longitude: Figure;
  subregion: string | null;
  online: boolean;
  reference: boolean;
}

export interface ModelVersion {
  version: string;
  status: "training" | "promoted" | "rejected" | "failed";
  current: boolean;
  reason: string;
  model: string;
  references: string[];
  weather: "references" | "all";
  createdAt: Time;
  gate: { challengerNmae: Figure; championNmae: Figure } | null;
  note: string | null;
}

export interface Region extends RegionSummary {
  capacityMw: number;
  settings: { timeZone: string; nwpDelayHours: number; onlineDelayHours: number; totalDelayHours: number };
  farms: Farm[];
  subregions: string[];
  references: string[];
  weather: "references" | "all";
  currentModel: ModelVersion | null;
  trainingNote: string | null;
  warnings: string[];
}

export interface SeriesForecast {
  name: string;
  capacityMw: number[];
  powerMw: number[];
  /** One list for each level. */
  quantilesMw: number[][];
  potentialMw: number[];
  availableMw: number[];
}

export interface FarmCondition {
  farm: string;
  state: "running" | "partly-available" | "stopped" | "above-notice" | "meter-silent" | "meter-faulty";
  since: Time;
  description: string;
}

export interface AvailabilityNotice {
  notice: string;
  farm: string;
  kind: "outage" | "limit";
  from: Time;
  to: Time | null;
  availableMw: number;
  unit: string | null;
}

export interface NoticeReceipt {
  warnings: string[];
}

export interface Forecast {
  origin: Time;
  issue: number;
  model: string;
  run: Time | null;
  coveredHours: number;
  references: string[];
  fallbacks: string[];
  nowcastMw: Figure;
  levels: number[];
  times: Time[];
  /** The one that was asked for, or else all. */
  series: [SeriesForecast, ...SeriesForecast[]];
  late: boolean;
  issuedAt: Time | null;
  farms: FarmCondition[];
}

export interface Hourly {
  times: Time[];
  powerMw: Figure[];
}

export interface PastForecast extends Hourly {
  origin: Time;
  nowcastMw: Figure;
}

export interface FarmCoverage {
  id: string;
  coverage: Figure;
  utilisation: Figure;
  runs: number;
  flaggedHours: number;
  flags: QualityFlag[];
}

export interface PowerCurve {
  capacityMw: number;
  period: Period;
  /** Of the forecast wind; null where the measured wind stands in. */
  height: number | null;
  points: { time: Time; speed: number; powerMw: number; flagged: boolean }[];
  curve: { speed: number; powerMw: number }[];
}

export interface Selection {
  id: string;
  status: "running" | "completed" | "failed" | "cancelled";
  options: SelectionOptions;
  createdAt: Time;
  progress: { subsetsDone: number; subsetsPlanned: number; secondsLeft: Figure } | null;
  chosen: string[] | null;
  error: string | null;
  result: SelectionResult | null;
}

export interface Scores extends Page<{ date: Time; scores: PointScores }> {
  overall: PointScores | null;
  horizons: PointScores[];
  quantiles: QuantileScores | null;
}

export interface Ingest {
  path: string;
  uploadedAt: Time;
  withdrawnAt: Time | null;
  /** Empty for a file that was too large to keep. */
  hash: string;
  bytes: number;
  status: "read" | "waiting" | "refused" | "failed";
  rows: number;
  period: Period | null;
  warnings: string[];
  findings: string[];
  error: string | null;
}
