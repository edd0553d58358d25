import type { Region } from "../../records/service";
import { displayName } from "../../text/figures";
import { goTo } from "../state/route";
import { total } from "./outlook";

export function SeriesChoice({ region, series }: { region: Region; series: string }) {
  const references = new Set(region.currentModel?.references ?? region.references);
  const farms = region.farms.filter((farm) => references.has(farm.id) || farm.id === series);
  const groups = [
    { label: "Sub-regions", options: region.subregions.map((id) => ({ id, name: id })) },
    { label: "Reference farms", options: farms },
  ].filter((group) => group.options.length > 0);
  const choose = (id: string) => goTo(region.id, "forecast", id === total ? undefined : id);

  return (
    <select aria-label="Series" value={series} onChange={(event) => choose(event.currentTarget.value)}>
      <option value={total}>Whole region</option>
      {groups.map(({ label, options }) => (
        <optgroup key={label} label={label}>
          {options.map((option) => (
            <option key={option.id} value={option.id}>
              {displayName(option)}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
