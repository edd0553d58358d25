import type { SelectionResult } from "../records/selection";
import { displayName } from "../text/figures";

export const methodNames: Record<string, string> = {
  wrapper: "Wrapper",
  exhaustive: "Exhaustive",
  "kmeans-geo": "k-means by position",
  "kmeans-nwp": "k-means by wind",
  mifs: "Mutual information",
  correlation: "Correlation",
  all: "All methods",
};

export function methodName(method: string): string {
  return methodNames[method] ?? method;
}

export function errorLabel(result: SelectionResult): string {
  return `${result.options.metric.toUpperCase()}, % of capacity`;
}

/** Gives a candidate's name from its id. */
export function namesIn(result: SelectionResult): (id: string) => string {
  const names = new Map(result.candidates.map((farm) => [farm.id, displayName(farm)]));
  return (id) => names.get(id) ?? id;
}
