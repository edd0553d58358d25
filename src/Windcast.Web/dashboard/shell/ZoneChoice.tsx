import { Choice } from "../../parts/Choice";
import type { Region } from "../../records/service";
import { zone } from "../state/preferences";

/** Switches between UTC and the region's zone. It renders nothing if the region uses UTC. */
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
