import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../state/useAction";
import { Failure } from "./Loaded";

interface Question {
  title: string;
  /** The text of the button that goes ahead. */
  verb: string;
  isDangerous?: boolean;
  /** Gets the values of any fields among the children. The dialog stays open, and shows the cause, if it fails. */
  act: (fields: FormData) => Promise<unknown>;
  children: ComponentChildren;
}

interface Props extends Question {
  label: string;
  look?: "button" | "link";
}

/** A button that says what it is about to do, and does it only once that is confirmed. */
export function Confirm({ label, look = "button", ...question }: Props) {
  const [isOpen, setOpen] = useState(false);

  return (
    <>
      <button class={look} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && <Dialog {...question} onClose={() => setOpen(false)} />}
    </>
  );
}

function Dialog({ onClose, ...current }: Question & { onClose: () => void }) {
  // The page behind goes on refreshing, and can put another row under this button. The question that was asked stands.
  const [{ title, verb, isDangerous, act, children }] = useState(current);
  const { isBusy, problem, run } = useAction();
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} class="confirm" aria-labelledby={titleId} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          const fields = new FormData(event.currentTarget);
          event.preventDefault();
          run(() => act(fields).then(() => dialog.current?.close()));
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        <Failure title="That did not work." problem={problem} />
        <div class="actions">
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button class={`button primary ${isDangerous ? "dangerous" : ""}`} disabled={isBusy}>
            {verb}
          </button>
        </div>
      </form>
    </dialog>
  );
}
