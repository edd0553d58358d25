import type { Region } from "../../records/service";
import { displayName } from "../../text/figures";
import { total } from "./outlook";

export function SeriesChoice({ region, series, onChange }: { region: Region; series: string; onChange: (id: string) => void }) {
  const references = new Set(region.currentModel?.references ?? region.references);
  const groups = [
    { label: "Sub-regions", options: region.subregions.map((id) => ({ id, name: id })) },
    { label: "Reference farms", options: region.farms.filter((farm) => references.has(farm.id)) },
    { label: "Other farms", options: region.farms.filter((farm) => !references.has(farm.id)) },
  ].filter((group) => group.options.length > 0);

  return (
    <select aria-label="Series" value={series} onChange={(event) => onChange(event.currentTarget.value)}>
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
