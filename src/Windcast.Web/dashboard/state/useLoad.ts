import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { asProblem, type Problem } from "../api/request";

export interface Load<Value> {
  /** Stays while it is refreshed, and when a refresh fails. */
  value?: Value;
  problem?: Problem;
  reload: () => void;
}

interface Refresh<Value> {
  /** It is loaded again whenever this changes. */
  when?: unknown;
  /** It is also loaded again after this many seconds, while the page is visible. */
  seconds?: (value: Value) => number | undefined;
}

const retrySeconds = 10;

/** @param key Names what is loaded. What was loaded under another key is never shown. */
export function useLoad<Value>(key: string, load: () => Promise<Value>, { when, seconds }: Refresh<Value> = {}): Load<Value> {
  const [state, setState] = useState<{ key: string; value?: Value; problem?: Problem }>({ key });
  const [attempt, setAttempt] = useState(0);
  const reload = () => setAttempt((count) => count + 1);
  const loading = useRef({ started: 0, shown: 0, key });

  useLayoutEffect(() => {
    const turn = ++loading.current.started;
    loading.current.key = key;

    // A slow reply is still shown if a newer request is under way, or a view that changes fast would never draw.
    const show = (outcome: { value: Value } | { problem: Problem }) => {
      if (turn > loading.current.shown && key === loading.current.key) {
        loading.current.shown = turn;
        setState((before) => ({ key, value: before.key === key ? before.value : undefined, ...outcome }));
      }
    };

    load().then(
      (value) => show({ value }),
      (error: unknown) => show({ problem: asProblem(error) }),
    );
  }, [key, when, attempt]);

  useEffect(() => {
    const wait = state.problem ? retrySeconds : state.value === undefined ? undefined : seconds?.(state.value);
    return wait === undefined ? undefined : runWhenVisible(wait, reload);
  }, [state]);

  return state.key === key ? { ...state, reload } : { reload };
}

/** Runs an action after a delay, or later when the page is next visible. Returns a function that cancels it. */
function runWhenVisible(seconds: number, act: () => void): () => void {
  const timer = setTimeout(() => {
    if (document.hidden) {
      document.addEventListener("visibilitychange", act, { once: true });
    } else {
      act();
    }
  }, seconds * 1000);

  return () => {
    clearTimeout(timer);
    document.removeEventListener("visibilitychange", act);
  };
}
