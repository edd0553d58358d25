import type { ComponentChildren } from "preact";
import { countriesOf, type Country, World } from "../../charts/map/world";
import { useLoad } from "../state/useLoad";

let countries: Country[] | undefined;

async function loadCountries(): Promise<Country[]> {
  countries ??= countriesOf(await (await fetch("world.json")).json());
  return countries;
}

/** Gives the maps within it their countries, which outweigh the rest of the dashboard and so are loaded only here. */
export function WithWorld({ isNeeded, children }: { isNeeded: boolean; children: ComponentChildren }) {
  const { value } = useLoad(String(isNeeded), () => (isNeeded ? loadCountries() : Promise.resolve([])));
  return <World.Provider value={value ?? countries ?? []}>{children}</World.Provider>;
}
