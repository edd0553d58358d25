import { Card } from "../../parts/Card";
import { Table } from "../../parts/Table";
import type { Figure } from "../../records/common";
import type { LiveRivalScores } from "../../records/service";
import { figure, isKnown, pValue } from "../../text/figures";

const significance = 0.05;

const error = (value: Figure | undefined) => figure(value, 2);

export function RivalsCard({ rivals }: { rivals: LiveRivalScores[] }) {
  const isBlended = rivals.some((rival) => rival.ourNmae !== rival.ourNmaeWithoutRivals);

  return rivals.length === 0 ? null : (
    <Card
      title="Rivals"
      hint="NMAE of the total on the hours that both forecast, from what each had issued by then. The verdict is the Diebold–Mariano test's."
    >
      <Table
        label="Rivals"
        rows={rivals}
        columns={[
          { title: "Rival", text: (rival) => rival.name },
          { title: "Forecast hours", number: (rival) => rival.count },
          { title: "Theirs", number: (rival) => rival.nmae, write: error },
          { title: "Ours", number: (rival) => rival.ourNmae, write: error },
          { title: "Verdict", cell: (rival) => judge(rival.ourNmae, rival.nmae, rival.pValue) },
          isBlended && { title: "Ours, unblended", number: (rival) => rival.ourNmaeWithoutRivals, write: error },
          isBlended && {
            title: "Verdict, unblended",
            cell: (rival) => judge(rival.ourNmaeWithoutRivals, rival.nmae, rival.pValueWithoutRivals),
          },
        ]}
      />
    </Card>
  );
}

function judge(ours: Figure, theirs: Figure, chance: Figure): string {
  if (!isKnown(ours) || !isKnown(theirs) || !isKnown(chance)) {
    return "Too early to tell";
  }

  const verdict = chance >= significance ? "No clear difference" : ours < theirs ? "Ours is better" : "Theirs is better";
  return `${verdict} (${pValue(chance)})`;
}
