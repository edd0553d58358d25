import type { Region } from "../../records/service";
import { type Clock, hourMs } from "../../text/Clock";
import { displayName } from "../../text/figures";
import { Problem, regionPath, send } from "../api/request";
import { Confirm } from "../shell/Confirm";

export function MarkBadData({ region, clock, onDone }: { region: Region; clock: Clock; onDone: () => void }) {
  const mark = async (fields: FormData) => {
    const text = (name: string) => fields.get(name) as string;

    // Marks are whole hours in UTC, so the period is widened to the hours that it overlaps.
    const hour = (name: string, round: (hours: number) => number) => {
      const instant = clock.parse(text(name));

      if (Number.isNaN(instant)) {
        throw new Problem(`The clocks of ${clock.zone} never show ${text(name).replace("T", " ")}.`);
      }

      return new Date(round(instant / hourMs) * hourMs).toISOString();
    };

    const period = { from: hour("from", Math.floor), to: hour("to", Math.ceil) };
    await send("POST", regionPath(region.id, "bad-data"), { farm: text("farm"), ...period, reason: text("reason") });
    onDone();
  };

  return (
    <Confirm label="Mark bad data" title="Mark a period as bad data?" verb="Mark as bad" act={mark}>
      <p>
        Its readings become a gap: no model learns from them, and no forecast is scored against them. The mark is listed as a
        file under bad-data/. Withdraw that file to remove it.
      </p>
      <label>
        Meter
        <select name="farm" required>
          <option value="">Choose…</option>
          <option value="total">The region's total</option>
          {region.farms.map((farm) => (
            <option key={farm.id} value={farm.id}>
              {displayName(farm)}
            </option>
          ))}
        </select>
      </label>
      <div class="fields wide">
        <label>
          From ({clock.zone}) <input name="from" type="datetime-local" required />
        </label>
        <label>
          Until ({clock.zone}) <input name="to" type="datetime-local" required />
        </label>
      </div>
      <label>
        Reason (optional) <input name="reason" maxLength={500} />
      </label>
    </Confirm>
  );
}
