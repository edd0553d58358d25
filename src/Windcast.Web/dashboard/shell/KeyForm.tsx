import { useState } from "preact/hooks";
import { Notice } from "../../parts/Notice";
import type { Problem } from "../api/request";
import { apiKey } from "../state/preferences";
import { Store } from "../state/Store";

/** Whether the user has asked to enter another key. */
export const isKeyWanted = new Store(false);

/** The field has no name, so that no browser could put it in a URL. */
export function KeyForm({ refusal }: { refusal?: Problem }) {
  const [typed, setTyped] = useState("");

  const submit = (event: Event) => {
    event.preventDefault();
    apiKey.set(typed.trim());
    isKeyWanted.set(false);
  };

  return (
    <form class="card narrow" onSubmit={submit}>
      <h1>Enter your key</h1>
      <p class="muted">
        A read key shows everything. A write key also uploads, selects and trains. This browser keeps it until you tell it to
        forget.
      </p>
      {refusal && apiKey.value && (
        <Notice tone="bad" title="That key was refused.">
          {refusal.message}
        </Notice>
      )}
      <label>
        API key
        <input
          type="password"
          required
          pattern="[ -~]+"
          autocomplete="current-password"
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class="actions">
        <button class="button primary">Continue</button>
        {!refusal && (
          <button type="button" class="button" onClick={() => isKeyWanted.set(false)}>
            Cancel
          </button>
        )}
      </div>
    </form>
  );
}
