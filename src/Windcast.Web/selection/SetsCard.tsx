import { Card } from "../parts/Card";
import { Table } from "../parts/Table";
import type { BestSet, SelectionResult } from "../records/selection";
import { figure, share } from "../text/figures";
import { errorLabel, namesIn } from "./wording";

export function SetsCard({ result, size }: { result: SelectionResult; size: number }) {
  const name = namesIn(result);
  const error = (value: number | null | undefined) => figure(value, 2);
  const model = result.confirmation?.model;
  const confirmed = (title: string, key: keyof NonNullable<BestSet["confirmed"]>) =>
    model !== undefined && { title: `${model}: ${title}`, number: (set: BestSet) => set.confirmed?.[key], write: error };

  return (
    <Card
      title="The best set of each size"
      hint={
        `${errorLabel(result)}, of the linear fit unless a model is named. The key farm is the one whose loss costs most. ` +
        (model ? "" : "A set is proven best where every set of its size was scored.")
      }
    >
      <Table
        label="The best set of each size"
        rows={result.best}
        firstRows={Math.max(10, size)}
        isMarked={(set) => set.size === size}
        columns={[
          { title: "Size", number: (set) => set.size },
          confirmed("validation", "validation"),
          confirmed("test", "test"),
          confirmed("key meter lost", "testWithLostMeter"),
          { title: "Validation", number: (set) => set.validation, write: error },
          { title: "Test", number: (set) => set.test, write: error },
          { title: "Key farm", cell: (set) => (set.lostMeter ? name(set.lostMeter.farm) : "–") },
          !model && { title: "Test without it", number: (set) => set.lostMeter?.test, write: error },
          !model && { title: "Worst scored", number: (set) => set.worst, write: error },
          !model && { title: "Beats one fewer", number: (set) => set.beatsSmaller, write: share },
          !model && { title: "Proven best", cell: (set) => (set.isOptimal ? "Yes" : "No") },
          { title: "Farms", cell: (set) => set.farms.map(name).join(", "), kind: "prose" },
        ]}
      />
    </Card>
  );
}
