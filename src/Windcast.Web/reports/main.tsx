import { render } from "preact";
import { readCountries, World } from "../charts/map/world";
import { Credits } from "../parts/Credits";
import { Logo } from "../parts/Logo";
import type { AnalysisResult } from "../records/analysis";
import type { CheckResult } from "../records/check";
import type { BacktestResult, Outcome } from "../records/scores";
import type { SelectionResult } from "../records/selection";
import type { FeedCredit } from "../records/service";
import "../styles/report.css";
import { AnalysisReport } from "./AnalysisReport";
import { BacktestReport } from "./BacktestReport";
import { CheckReport } from "./CheckReport";
import { SelectionReport } from "./SelectionReport";

/** What ReportPage.cs puts in the page. */
type Report = { version: string; raw: boolean; outcomes: Outcome[] } & (
  | { command: "backtest"; result: BacktestResult }
  | { command: "select"; result: SelectionResult }
  | { command: "analyse"; result: AnalysisResult }
  | { command: "check"; result: CheckResult }
);

function Findings({ command, result, raw, outcomes }: Report) {
  switch (command) {
    case "backtest":
      return <BacktestReport result={result} raw={raw} outcomes={outcomes} />;
    case "select":
      return <SelectionReport result={result} />;
    case "analyse":
      return <AnalysisReport result={result} raw={raw} />;
    case "check":
      return <CheckReport result={result} />;
  }
}

function embedded(id: string): unknown {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

const report = embedded("report") as Report;
const atlas = embedded("world");

render(
  <World.Provider value={atlas ? readCountries(atlas) : []}>
    <header class="top">
      <Logo />
      <span class="muted">
        <code>windcast {report.command}</code> · version {report.version}
      </span>
    </header>
    <main class="stack">
      <Findings {...report} />
      <Credits credits={embedded("credits") as FeedCredit[]} />
    </main>
  </World.Provider>,
  document.body,
);
