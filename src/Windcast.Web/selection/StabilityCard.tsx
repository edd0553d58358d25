import { Card } from "../parts/Card";
import { Meter } from "../parts/Meter";
import { Badge } from "../parts/Notice";
import { Table } from "../parts/Table";
import type { SelectionResult } from "../records/selection";
import { figure } from "../text/figures";
import { namesIn } from "./wording";

export function StabilityCard({ result }: { result: SelectionResult }) {
  const { resamples, farms } = result.stability;
  const name = namesIn(result);
  const hint = `How often a farm is in the best set of ${result.chosen.length}, in ${figure(resamples)} resamples of validation.`;

  return farms.length === 0 ? null : (
    <Card title="How firm the choice is" hint={hint}>
      <Table
        label="Each farm's wins"
        rows={farms}
        firstRows={10}
        columns={[
          {
            title: "Farm",
            cell: ({ farm }) => (
              <>
                {name(farm)} {result.chosen.includes(farm) && <Badge tone="accent">Chosen</Badge>}
              </>
            ),
          },
          { title: "In the best set", number: ({ winShare }) => 100 * winShare, write: (value) => <Meter value={value} /> },
        ]}
      />
    </Card>
  );
}
