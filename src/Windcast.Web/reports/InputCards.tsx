import { Card } from "../parts/Card";
import { Table } from "../parts/Table";
import type { Figure } from "../records/common";
import type { ModelScores } from "../records/scores";
import { figure, isKnown, listed, percent } from "../text/figures";

interface Props {
  models: ModelScores[];
}

const error = (value: Figure | undefined) => figure(value, 2);

/** By how many percent the first error is below the second. */
const gain = (lower: Figure | undefined, higher: Figure | undefined) =>
  isKnown(lower) && isKnown(higher) ? 100 * (1 - lower / higher) : null;

export function ProvidersCard({ models }: Props) {
  const blending = models.filter(({ providers }) => providers.length > 0);
  const rows = blending.flatMap(({ model, providers }) => providers.map((scores) => ({ model, ...scores })));

  return rows.length === 0 ? null : (
    <Card
      title="What each weather provider adds"
      hint="NMAE of the total, from the same trained model. A provider that takes little off the error may not be worth its price."
    >
      <Table
        label="What each weather provider adds"
        rows={rows}
        columns={[
          blending.length > 1 && { title: "Model", text: (row) => row.model },
          { title: "Provider", text: (row) => row.provider },
          { title: "Alone", number: (row) => row.nmaeAlone, write: error },
          { title: "Without it", number: (row) => row.nmaeWithout, write: error },
          { title: "With all", number: (row) => row.nmae, write: error },
          { title: "Error it saves", number: (row) => gain(row.nmae, row.nmaeWithout), write: percent },
        ]}
      />
    </Card>
  );
}

export function BlendCard({ models }: Props) {
  const rows = models.filter(({ withoutRivals }) => withoutRivals);

  return rows.length === 0 ? null : (
    <Card title="Rivals blended in" hint="NMAE of the total on the same hours, with the rivals' forecasts and without.">
      <Table
        label="Rivals blended in"
        rows={rows}
        columns={[
          { title: "Model", text: (row) => row.model },
          { title: "Rivals", text: (row) => listed(row.rivals) },
          { title: "Without", number: (row) => row.withoutRivals?.nmae, write: error },
          { title: "With", number: (row) => row.overall.nmae, write: error },
          { title: "Error saved", number: (row) => gain(row.overall.nmae, row.withoutRivals?.nmae), write: percent },
        ]}
      />
    </Card>
  );
}

export function StepsCard({ models }: Props) {
  const steps = models[0]?.steps ?? [];
  const columns = models
    .filter(({ model }) => model !== "persistence")
    .map(({ model, steps: own }) => ({
      title: model,
      number: ({ minutesAhead }: (typeof steps)[number]) => own.find((step) => step.minutesAhead === minutesAhead)?.nmae,
      write: error,
    }));

  return steps.length === 0 ? null : (
    <Card title="The first steps" hint="NMAE of the total, against the readings of the same length.">
      <Table
        label="The first steps"
        rows={steps}
        columns={[
          { title: "Minutes ahead", number: (step) => step.minutesAhead },
          ...columns,
          { title: "The last reading", number: (step) => step.persistenceNmae, write: error },
        ]}
      />
    </Card>
  );
}
