import type { ComponentChildren } from "preact";
import { Notice } from "../../parts/Notice";
import { type Problem, status } from "../api/request";
import type { Load } from "../state/useLoad";
import { isKeyWanted } from "./KeyForm";

interface Props<Value> {
  load: Load<Value>;
  what: string;
  /** Only the whole page reports that the service cannot be reached, so that its parts do not repeat the message. */
  isWholePage?: boolean;
  children: (value: Value) => ComponentChildren;
}

/** Shows a loading message or an error until the value has loaded, and then its children. */
export function Loaded<Value>({ load: { value, problem, reload }, what, isWholePage, children }: Props<Value>) {
  const retry = (
    <button class="link" onClick={reload}>
      Try again
    </button>
  );

  return (
    <>
      {problem && (isWholePage || value === undefined || problem.status !== undefined) && (
        <Notice tone="bad" title={value === undefined ? `Could not load ${what}.` : "What you see may be out of date."}>
          {problem.message} {retry}
        </Notice>
      )}
      {value !== undefined ? children(value) : !problem && <div class="loading" role="status">{`Loading ${what}…`}</div>}
    </>
  );
}

/** Why an action failed, if it did. */
export function Failure({ title, problem }: { title: string; problem: Problem | undefined }) {
  return problem ? (
    <Notice tone="bad" title={title}>
      {problem.message} <WriteKeyOffer problem={problem} />
    </Notice>
  ) : null;
}

export function WriteKeyOffer({ problem }: { problem: Problem }) {
  return problem.status === status.forbidden ? (
    <button type="button" class="link" onClick={() => isKeyWanted.set(true)}>
      Enter another key
    </button>
  ) : null;
}
