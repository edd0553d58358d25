import type { Figure, Named, Period, Position, QualityFlag } from "./common";

export interface SeriesCheck extends Named {
  capacityMw: number;
  position: Position | null;
  online: boolean;
  /** In percent. */
  coverage: Figure;
  /** The hours of each day that have a value. */
  dailyCoverage: number[];
  longestGapHours: number;
  capacityFactor: Figure;
  flaggedHours: number;
  flags: QualityFlag[];
  runs: { count: number; missing: number } | null;
}

export interface CheckResult {
  region: string;
  capacityMw: number;
  measured: Period | null;
  firstDay: string | null;
  files: { path: string; rows: number; warnings: string[]; refusal: string | null }[];
  refusedFiles: number;
  farms: SeriesCheck[];
  total: SeriesCheck | null;
  warnings: string[];
}
