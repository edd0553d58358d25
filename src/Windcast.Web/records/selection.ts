import type { Figure, Named, Options, Position, Split } from "./common";

export type SelectionOptions = Options & { method: string; target: string; metric: string };

export interface Candidate extends Named {
  capacityMw: number;
  position: Position | null;
}

/** Errors are in percent of capacity, and shares from 0 to 1. */
export interface BestSet {
  size: number;
  farms: string[];
  validation: number;
  test: Figure;
  isOptimal: boolean;
  subsets: number;
  mean: Figure;
  worst: Figure;
  beatsSmaller: Figure;
}

export interface MethodOutcome {
  method: string;
  subsetsEvaluated: number;
  meanDistance: Figure;
  best: { size: number; validation: number }[];
}

export interface ClusterSample {
  size: number;
  correlation: Figure;
  points: { farms: string[]; index: number; validation: number }[];
}

export interface SelectionResult {
  region: string;
  options: SelectionOptions;
  periods: Split;
  subsetsEvaluated: number;
  searchSeconds: number;
  chosen: string[];
  reason: string;
  best: BestSet[];
  stability: { resamples: number; farms: { farm: string; winShare: number }[] };
  methods: MethodOutcome[];
  clusterIndex: { sizes: ClusterSample[] } | null;
  candidates: Candidate[];
  leftOut: { farm: string; reason: string }[];
  notes: string[];
}
