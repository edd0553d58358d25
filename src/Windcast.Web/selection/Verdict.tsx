import { Notice } from "../parts/Notice";
import type { SetSummary } from "../records/selection";

/** What a set of meters gives, in plain sentences. */
export function Verdict({ summary }: { summary: SetSummary }) {
  return (
    <>
      <Notice tone="plain" title={summary.headline}>
        {summary.basis} {summary.lostMeter}
      </Notice>
      {summary.disagreement && <Notice tone="warning" title={summary.disagreement} />}
    </>
  );
}
