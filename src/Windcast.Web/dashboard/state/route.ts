import { Store } from "./Store";

export const views = {
  forecast: "Forecast",
  delivery: "Delivery",
  availability: "Availability",
  farms: "Farms",
  selection: "Selection",
  accuracy: "Accuracy",
  data: "Data",
};

export type View = keyof typeof views;

/** #/REGION/VIEW/ITEM, where the item is a series, a farm, a selection or a number of days with a series. */
export interface Route {
  region?: string;
  view: View;
  item?: string;
  isNewRegion: boolean;
}

export const newRegionLink = "#new";

export const route = new Store(parse(location.hash));

addEventListener("hashchange", () => route.set(parse(location.hash)));

export function linkTo(region: string, view: View, item?: string): string {
  return `#/${[region, view, ...(item === undefined ? [] : [item])].map(encodeURIComponent).join("/")}`;
}

export function goTo(region: string, view: View, item?: string): void {
  location.hash = linkTo(region, view, item);
}

function parse(hash: string): Route {
  const [, region, view = "", item] = hash.split("/").map(decode);
  return { region, view: Object.hasOwn(views, view) ? (view as View) : "forecast", item, isNewRegion: hash === newRegionLink };
}

function decode(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return part;
  }
}
