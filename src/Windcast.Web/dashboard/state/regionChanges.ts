import { Store } from "./Store";

/** Counts the regions that this page has deleted or restored, so that the lists of regions are loaded again at once. */
export const regionChanges = new Store(0);
