import { Store } from "./Store";

export const apiKey = remembered("key");
export const lastRegion = remembered("region");

/** "light" or "dark"; empty follows the system. */
export const theme = remembered("theme");

/** "region" for the region's time; empty for UTC. */
export const zone = remembered("zone");

/** Where the browser refuses storage, a preference lasts as long as the page. */
function remembered(name: string): Store<string> {
  const key = `windcast.${name}`;

  try {
    return new Store(localStorage.getItem(key) ?? "", (value) =>
      value ? localStorage.setItem(key, value) : localStorage.removeItem(key),
    );
  } catch {
    return new Store("");
  }
}
