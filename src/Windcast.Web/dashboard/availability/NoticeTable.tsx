import { Badge } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { AvailabilityNotice } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { regionPath, send } from "../api/request";
import { Failure } from "../shell/Loaded";
import { useAction } from "../state/useAction";
import { describeEffect, describeSubject, endTime, noticeStyles, startTime } from "./notices";

interface Props {
  region: string;
  notices: AvailabilityNotice[];
  now: number;
  clock: Clock;
  onEnded: () => void;
}

const phases = [
  { text: "In force", tone: "warning" },
  { text: "Planned", tone: "accent" },
  { text: "Over", tone: "plain" },
] as const;

/** The page's time is a few seconds old, so a notice that was just entered or ended for "now" can lie ahead of it. */
const clockLagMs = 60_000;

export function NoticeTable({ region, notices, now, clock, onEnded }: Props) {
  const { isBusy, problem, run } = useAction();
  const hasBegun = (notice: AvailabilityNotice) => startTime(notice) <= now + clockLagMs;
  const isOver = (notice: AvailabilityNotice) => endTime(notice) <= now + clockLagMs;
  const phase = (notice: AvailabilityNotice) => (isOver(notice) ? 2 : hasBegun(notice) ? 0 : 1);
  const rows = [...notices].sort((a, b) => phase(a) - phase(b) || (isOver(a) ? -1 : 1) * (startTime(a) - startTime(b)));

  const end = (notice: AvailabilityNotice) => {
    const others = notices.filter((other) => other.notice === notice.notice && other.farm === notice.farm).length - 1;
    const question = `${hasBegun(notice) ? "End" : "Cancel"} notice ${notice.notice} for ${notice.farm}?`;

    if (confirm(others > 0 ? `${question} This ends all ${others + 1} of its rows.` : question)) {
      run(async () => {
        await send("POST", regionPath(region, "notices", "end"), { notice: notice.notice, farm: notice.farm });
        onEnded();
      });
    }
  };

  const action = (notice: AvailabilityNotice) =>
    !isOver(notice) && (
      <button class="link" disabled={isBusy} onClick={() => end(notice)}>
        {hasBegun(notice) ? "End now" : "Cancel"}
      </button>
    );

  return (
    <>
      <Failure title="The notice was not ended." problem={problem} />
      <Table
        label="Notices"
        rows={rows}
        firstRows={12}
        searchText={(notice) => `${describeSubject(notice)} ${notice.notice} ${notice.kind}`}
        columns={[
          {
            title: "Status",
            cell: (notice) => <Badge tone={phases[phase(notice)].tone}>{phases[phase(notice)].text}</Badge>,
            order: phase,
          },
          { title: "Applies to", text: describeSubject },
          { title: "Effect", text: (notice) => `${noticeStyles[notice.kind].label}, ${describeEffect(notice)}` },
          { title: `From (${clock.zone})`, cell: (notice) => clock.moment(notice.from), order: startTime },
          { title: "Until", cell: (notice) => (notice.to ? clock.moment(notice.to) : "Further notice"), order: endTime },
          { title: "Notice", text: (notice) => notice.notice },
          { title: "Action", cell: action },
        ]}
      />
    </>
  );
}
