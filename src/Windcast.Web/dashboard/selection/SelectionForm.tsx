import type { Region, Selection } from "../../records/service";
import { methodNames } from "../../selection/wording";
import { regionPath, send } from "../api/request";
import { Failure } from "../shell/Loaded";
import { goTo } from "../state/route";
import { useAction } from "../state/useAction";

const numbers = ["maxFarms", "beam", "folds"];
const lists = ["require", "exclude"];
const weatherScopes = { references: "At the references", all: "At every farm" };
const judges = { "": "A linear fit (quick)", true: "The region's model (slow)" };

export function SelectionForm({ region, hasWeather }: { region: Region; hasWeather: boolean }) {
  const { isBusy, problem, run } = useAction();
  const targets = hasWeather ? { forecast: "Forecast", nowcast: "Nowcast" } : { nowcast: "Nowcast" };

  const start = (form: HTMLFormElement) =>
    run(async () => {
      const started = await send<Selection>("POST", regionPath(region.id, "selections"), readOptions(new FormData(form)));
      goTo(region.id, "selection", started.id);
    });

  return (
    <form
      class="card"
      aria-label="New selection"
      onSubmit={(event) => {
        event.preventDefault();
        start(event.currentTarget);
      }}
    >
      <div class="fields">
        <Pick label="Method" name="method" options={methodNames} />
        <Pick label="Target" name="target" options={targets} />
        <Pick label="Error" name="metric" options={{ nmae: "NMAE", nrmse: "NRMSE" }} />
        <label>
          Maximum farms <input name="maxFarms" type="number" min="1" placeholder="Automatic" />
        </label>
        {hasWeather && <Pick label="Weather" name="weather" options={weatherScopes} />}
        {hasWeather && <Pick label="Judge with" name="confirm" options={judges} />}
        <button class="button primary" disabled={isBusy}>
          Start selection
        </button>
      </div>
      <details>
        <summary>More options</summary>
        <div class="fields">
          <label>
            Must include <input name="require" placeholder="Farm ids, with commas" />
          </label>
          <label>
            Leave out <input name="exclude" placeholder="Farm ids, with commas" />
          </label>
          <label>
            Beam width <input name="beam" type="number" min="1" placeholder="20" />
          </label>
          <label>
            Folds <input name="folds" type="number" min="2" max="10" placeholder="None; 5 for a short history" />
          </label>
          <label>
            Validate from <input name="validateFrom" type="date" />
          </label>
          <label>
            Test from <input name="testFrom" type="date" />
          </label>
        </div>
      </details>
      <Failure title="The selection did not start." problem={problem} />
    </form>
  );
}

function Pick({ label, name, options }: { label: string; name: string; options: Record<string, string | undefined> }) {
  return (
    <label>
      {label}
      <select name={name}>
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A field that is left empty takes the service's default. */
function readOptions(form: FormData): object {
  const given = [...form].flatMap(([name, text]) => (typeof text === "string" && text.trim() ? [{ name, text }] : []));
  const ids = (text: string) =>
    text
      .split(",")
      .map((id) => id.trim())
      .filter(Boolean);

  const toValue = (name: string, text: string) => {
    if (name === "confirm") {
      return true;
    }

    return numbers.includes(name) ? Number(text) : lists.includes(name) ? ids(text) : text;
  };

  return Object.fromEntries(given.map(({ name, text }) => [name, toValue(name, text)]));
}
