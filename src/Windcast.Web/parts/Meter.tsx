import type { Figure } from "../records/common";
import { percent } from "../text/figures";

/** A percentage, with a bar that makes a column of them easy to scan. */
export function Meter({ value }: { value: Figure | undefined }) {
  return (
    <span class="meter">
      {percent(value, 0)}
      <span>
        <span style={{ width: `${Math.min(100, value ?? 0)}%` }} />
      </span>
    </span>
  );
}
