import { Card } from "../../parts/Card";

/** The sources that a user has chosen. An empty text is none. */
export interface ChosenFeeds {
  weather: string;
  total: string;
  area: string;
  capacityMw: string;
}

export const noFeeds: ChosenFeeds = { weather: "", total: "", area: "", capacityMw: "" };

const areas = ["AT", "BE", "DE-LU", "DK1", "DK2", "ES", "FI", "FR", "IE-SEM", "NL", "PL", "PT", "SE1", "SE2", "SE3", "SE4"];

/** The region.json that lists the chosen feeds; undefined if none is chosen. */
export function toSettings({ weather, total, area, capacityMw }: ChosenFeeds): string | undefined {
  const feeds = [
    ...(weather ? [weather === "open-meteo" ? { source: weather, model: "ecmwf_ifs" } : { source: weather }] : []),
    ...(total ? [total === "entsoe" ? { source: total, area: area.trim() } : { source: total }] : []),
  ];

  return feeds.length === 0
    ? undefined
    : JSON.stringify({ ...(total === "elexon" && { capacityMw: Number(capacityMw) }), feeds }, null, 2);
}

export function FeedChoice({ value, onChange }: { value: ChosenFeeds; onChange: (value: ChosenFeeds) => void }) {
  const bind = (field: keyof ChosenFeeds) => ({
    value: value[field],
    onInput: (event: { currentTarget: { value: string } }) => onChange({ ...value, [field]: event.currentTarget.value }),
  });

  return (
    <Card
      title="Fetch data for me"
      hint="With a weather feed, farms.csv with latitude and longitude is all that you need to drop."
    >
      <div class="fields">
        <label>
          Weather
          <select {...bind("weather")}>
            <option value="">My own files</option>
            <option value="open-meteo">Open-Meteo (non-commercial)</option>
            <option value="ecmwf">ECMWF open data (70 MB a run)</option>
            <option value="gfs">NOAA GFS (55 MB a run)</option>
          </select>
        </label>
        <label>
          Measured total
          <select {...bind("total")}>
            <option value="">My own files, or none yet</option>
            <option value="entsoe">ENTSO-E (needs a token)</option>
            <option value="elexon">Elexon (Britain)</option>
          </select>
        </label>
        {value.total === "entsoe" && (
          <label>
            Bidding zone or EIC code
            <input
              {...bind("area")}
              list="areas"
              required
              pattern={`${areas.join("|")}|[0-9]{2}Y[0-9A-Z\\-]{13}`}
              placeholder="DK1"
            />
            <datalist id="areas">
              {areas.map((area) => (
                <option key={area} value={area} />
              ))}
            </datalist>
          </label>
        )}
        {value.total === "elexon" && (
          <label>
            Britain's metered wind capacity (MW)
            <input {...bind("capacityMw")} type="number" required min={1} />
          </label>
        )}
      </div>
    </Card>
  );
}
