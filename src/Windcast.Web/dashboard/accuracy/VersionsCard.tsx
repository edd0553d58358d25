import { Card } from "../../parts/Card";
import { Empty } from "../../parts/Empty";
import { Badge } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { ModelVersion } from "../../records/service";
import { listed, displayName, percent } from "../../text/figures";
import { getAll, regionPath, send } from "../api/request";
import { Confirm } from "../shell/Confirm";
import { Failure, Loaded } from "../shell/Loaded";
import type { ViewProps } from "../shell/ViewProps";
import { useAction } from "../state/useAction";
import { useLoad } from "../state/useLoad";

const reasons: Record<string, string> = {
  first: "The region's first model.",
  choice: "The model, the references or the horizon were changed.",
  inputs: "The weather providers or rivals to learn from had changed.",
  weather: "Enough weather runs had arrived.",
  correction: "Data that the model had learned from was corrected.",
  weekly: "Weekly retraining.",
  request: "Retraining was asked for.",
};

const badges = {
  training: ["accent", "Training…"],
  promoted: ["plain", "Replaced"],
  rejected: ["warning", "Rejected"],
  failed: ["bad", "Failed"],
} as const;

const isTraining = (versions: ModelVersion[] = []) => versions.some((version) => version.status === "training");

export function VersionsCard({ region, clock, reloadRegion }: ViewProps) {
  const load = useLoad(region.id, () => getAll<ModelVersion>(regionPath(region.id, "models")), {
    seconds: (versions) => (isTraining(versions) ? 2 : 30),
  });
  const { isBusy, problem, run } = useAction();
  const names = new Map(region.farms.map((farm) => [farm.id, displayName(farm)]));
  const post = async (...path: string[]) => {
    await send("POST", regionPath(region.id, "models", ...path));
    load.reload();
    reloadRegion();
  };
  const consequence = "Its model and references become the region's, and the current hour is issued again.";

  const actions = (
    <>
      {load.value?.some(({ current, status }) => !current && status === "promoted") && (
        <Confirm label="Roll back" title="Go back to the version before?" verb="Roll back" act={() => post("rollback")}>
          <p>The version that was in use before this one forecasts again. {consequence}</p>
        </Confirm>
      )}
      <button class="button" disabled={isBusy || isTraining(load.value)} onClick={() => run(post)}>
        Retrain now
      </button>
    </>
  );

  const promote = ({ current, status, version, model, createdAt }: ModelVersion) =>
    !current &&
    (status === "promoted" || status === "rejected") && (
      <Confirm label="Use this one" look="link" title="Use this version?" verb="Use it" act={() => post(version, "promote")}>
        <p>
          The {model} model of {clock.moment(createdAt)} {clock.zone} forecasts from now on. {consequence}
        </p>
      </Confirm>
    );

  return (
    <Card
      title="Model versions"
      hint="A retrained model takes over only if it is no worse on hours that neither has seen."
      actions={actions}
    >
      <Failure title="Nothing was changed." problem={problem} />
      {region.trainingNote && load.value && load.value.length > 0 && <p class="muted">{region.trainingNote}</p>}
      <Loaded load={load} what="the model versions">
        {(versions) =>
          versions.length === 0 ? (
            <Empty title="No model is trained yet">{region.trainingNote}</Empty>
          ) : (
            <Table
              label="Model versions"
              rows={versions}
              firstRows={10}
              columns={[
                {
                  title: `Started (${clock.zone})`,
                  cell: (version) => <span title={version.version}>{clock.moment(version.createdAt)}</span>,
                },
                { title: "Status", cell: renderStatus },
                { title: "Model", cell: (version) => version.model },
                {
                  title: "References",
                  cell: (version) =>
                    listed(
                      version.references.map((id) => names.get(id) ?? id),
                      6,
                    ),
                  kind: "prose",
                },
                { title: "Why", cell: describeVersion, kind: "prose" },
                versions.some(promote) && { title: "Action", cell: promote },
              ]}
            />
          )
        }
      </Loaded>
    </Card>
  );
}

function renderStatus({ current, status }: ModelVersion) {
  const [tone, text] = current ? (["good", "In use"] as const) : badges[status];
  return <Badge tone={tone}>{text}</Badge>;
}

function describeVersion({ reason, note, gate }: ModelVersion): string {
  const trial = gate && `Its NMAE was ${percent(gate.challengerNmae, 2)}, against ${percent(gate.championNmae, 2)}.`;
  return `${reasons[reason] ?? reason} ${note ?? trial ?? ""}`;
}
