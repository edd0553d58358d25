export type { AnalysisResult, BiExponential, FarmPair } from "./generated";
