export type { BacktestResult, ModelScores, PointScores, QuantileScores } from "./generated";
