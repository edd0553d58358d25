import { useState } from "preact/hooks";
import { Card } from "../../parts/Card";
import { Notice } from "../../parts/Notice";
import type { NoticeReceipt, Region } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { megawatts, displayName } from "../../text/figures";
import { Problem, regionPath, send } from "../api/request";
import { Failure } from "../shell/Loaded";
import { useAction } from "../state/useAction";

export function NoticeForm({ region, clock, onEntered }: { region: Region; clock: Clock; onEntered: () => void }) {
  const { isBusy, problem, run } = useAction();
  const [kind, setKind] = useState("outage");
  const [receipt, setReceipt] = useState<NoticeReceipt>();

  const enter = (form: HTMLFormElement) =>
    run(async () => {
      setReceipt(undefined);
      setReceipt(await send<NoticeReceipt>("POST", regionPath(region.id, "notices"), readForm(new FormData(form), clock)));
      form.querySelectorAll("input").forEach((input) => (input.value = ""));
      onEntered();
    });

  return (
    <Card
      title="Enter a notice"
      hint="An outage scales a farm's power at every wind speed. A limit caps it. Without a start it begins now, and without an end it holds until you end it."
    >
      <form
        class="fields wide"
        aria-label="New notice"
        onSubmit={(event) => {
          event.preventDefault();
          enter(event.currentTarget);
        }}
      >
        <label>
          Kind
          <select name="kind" value={kind} onChange={(event) => setKind(event.currentTarget.value)}>
            <option value="outage">Outage</option>
            <option value="limit">Limit</option>
          </select>
        </label>
        <label>
          Applies to
          <select name="farm" required key={kind}>
            <option value="">Choose…</option>
            {kind === "limit" && <option value="total">The whole region</option>}
            {kind === "limit" &&
              region.subregions.map((name) => (
                <option key={name} value={name}>
                  {name} (sub-region)
                </option>
              ))}
            {region.farms.map((farm) => (
              <option key={farm.id} value={farm.id}>
                {displayName(farm)} ({megawatts(farm.capacityMw)})
              </option>
            ))}
          </select>
        </label>
        <label>
          {kind === "limit" ? "At most, MW" : "Still available, MW"}
          <input name="availableMw" type="number" min="0" step="any" required />
        </label>
        <label>
          From ({clock.zone}) <input name="from" type="datetime-local" />
        </label>
        <label>
          Until ({clock.zone}) <input name="to" type="datetime-local" />
        </label>
        <button class="button primary" disabled={isBusy}>
          Enter notice
        </button>
      </form>
      <Failure title="The notice was not entered." problem={problem} />
      {receipt && (
        <Notice tone="good" title="The notice is entered.">
          The forecast is being issued again. {receipt.warnings.join(" ")}
        </Notice>
      )}
    </Card>
  );
}

function readForm(form: FormData, clock: Clock): object {
  const text = (name: string) => form.get(name) as string;

  const time = (name: string) => {
    const instant = text(name) === "" ? undefined : clock.parse(text(name));

    if (Number.isNaN(instant)) {
      throw new Problem(`The clocks of ${clock.zone} never show ${text(name).replace("T", " ")}.`);
    }

    return instant === undefined ? undefined : new Date(instant).toISOString();
  };

  return {
    kind: text("kind"),
    farm: text("farm"),
    availableMw: Number(text("availableMw")),
    from: time("from"),
    to: time("to"),
  };
}
