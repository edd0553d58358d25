import type { Figure, Options, Split, Time } from "./common";

/** In percent of capacity. */
export interface PointScores {
  horizon: number | null;
  count: number;
  bias: Figure;
  nmae: Figure;
  nrmse: Figure;
  r2: Figure;
  persistenceNmae: Figure;
  /** By how many percent the NMAE is below that of persistence. */
  improvement: Figure;
}

export interface QuantileScores {
  crps: Figure;
  /** In percent. */
  intervals: { nominal: number; coverage: Figure; width: Figure }[];
  /** As shares. */
  reliability: { level: number; observed: Figure }[];
}

export interface ModelScores {
  model: string;
  overall: PointScores;
  horizons: PointScores[];
  quantiles: QuantileScores | null;
  series: { series: string; kind: string; nmae: Figure; nrmse: Figure }[];
  days: { day: Time; nmae: Figure }[];
}

export interface BacktestResult {
  region: string;
  capacityMw: number;
  options: Options;
  split: Split;
  origins: number;
  models: ModelScores[];
  comparisons: { better: string; worse: string; lead: Figure; pValue: Figure; significant: boolean }[];
}
