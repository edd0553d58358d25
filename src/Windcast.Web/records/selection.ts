import type * as Api from "./generated";

export type { ApplyPreview, BestSet, SetSummary } from "./generated";

/** A request can leave any option out, but a reply has them all. */
export type SelectionOptions = Required<Api.SelectionOptions>;

export type SelectionResult = Omit<Api.SelectionResult, "options"> & { options: SelectionOptions };
