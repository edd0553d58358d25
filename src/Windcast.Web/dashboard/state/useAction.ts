import { useState } from "preact/hooks";
import { asProblem, type Problem } from "../api/request";

/** Runs a button's action, and tracks whether it is busy and why it failed. */
export function useAction() {
  const [isBusy, setBusy] = useState(false);
  const [problem, setProblem] = useState<Problem>();

  const run = (act: () => Promise<unknown>) => {
    setBusy(true);
    setProblem(undefined);
    act()
      .catch((error: unknown) => setProblem(asProblem(error)))
      .finally(() => setBusy(false));
  };

  return { isBusy, problem, run };
}
