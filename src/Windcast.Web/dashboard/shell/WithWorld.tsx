import type { ComponentChildren } from "preact";
import { readCountries, type Country, World } from "../../charts/map/world";
import { useLoad } from "../state/useLoad";

let countries: Country[] | undefined;

async function loadCountries(): Promise<Country[]> {
  countries ??= readCountries(await (await fetch("world.json")).json());
  return countries;
}

/**
 * Loads the countries' outlines for the maps inside it. They are larger than the rest of the dashboard, so they load on
 * demand.
 */
export function WithWorld({ isNeeded, children }: { isNeeded: boolean; children: ComponentChildren }) {
  const { value } = useLoad(String(isNeeded), () => (isNeeded ? loadCountries() : Promise.resolve([])));
  return <World.Provider value={value ?? countries ?? []}>{children}</World.Provider>;
}
