export type { CheckResult, SeriesCheck } from "./generated";
