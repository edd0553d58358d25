import { Choice } from "../../parts/Choice";
import type { Region } from "../../records/service";
import { zone } from "../state/preferences";

/** Nothing, where the region's time is UTC. */
export function ZoneChoice({ region: { settings } }: { region: Region }) {
  const city = settings.timeZone.replace(/.*\//, "").replaceAll("_", " ");
  const value = zone.use();

  return city === "UTC" ? null : (
    <Choice
      label="Time zone"
      options={[
        ["", "UTC"],
        ["region", city],
      ]}
      value={value}
      onChange={(chosen) => zone.set(chosen)}
    />
  );
}
