import { Card } from "../../parts/Card";
import { Badge } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { Forecast } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { unknown } from "../../text/figures";

/** With one provider, the page's heading already names its run. */
export function ProvidersCard({ forecast: { providers }, clock }: { forecast: Forecast; clock: Clock }) {
  return providers.length < 2 ? null : (
    <Card title="Weather providers" hint="When one is late or missing, the others carry on.">
      <Table
        label="Weather providers"
        rows={providers}
        columns={[
          { title: "Provider", text: ({ name }) => name },
          { title: `Newest run (${clock.zone})`, cell: ({ run }) => (run ? clock.weekTime(run) : unknown) },
          { title: "Status", cell: renderStatus },
        ]}
      />
    </Card>
  );
}

function renderStatus({ run, late }: Forecast["providers"][number]) {
  return run && !late ? <Badge tone="plain">On time</Badge> : <Badge tone="warning">{run ? "Late" : "Missing"}</Badge>;
}
