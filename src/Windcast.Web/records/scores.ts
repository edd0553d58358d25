export type { BacktestResult, ModelScores, Outcome, PointScores, QuantileScores } from "./generated";
