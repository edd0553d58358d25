import type { Figure, Options, Split } from "./common";

export interface FarmPair {
  first: string;
  second: string;
  distanceKm: Figure;
  correlation: Figure;
}

/** r(d) = (1 − a)·exp(−d/b) + a·exp(−d/c), with d in km. */
export interface BiExponential {
  a: number;
  b: number;
  c: number;
}

interface NowcastError {
  nmae: Figure;
  byCapacityNmae: Figure;
}

interface Smoothing {
  farmNmae: Figure;
  regionNmae: Figure;
  benefit: Figure;
}

/** Errors are in percent of capacity. */
export interface AnalysisResult {
  region: string;
  capacityMw: number;
  options: Options;
  split: Split;
  origins: number;
  pairs: FarmPair[];
  curve: BiExponential | null;
  regionalError: { meanFarm: Figure; measured: Figure; formula: Figure };
  meteredShares: { farms: number; percent: number; nmae: Figure; nrmse: Figure; formula: Figure; nowcast: NowcastError }[];
  smoothing: { horizon: number; model: Smoothing; persistence: Smoothing }[];
  nowcast: NowcastError;
  notes: string[];
}
