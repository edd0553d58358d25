import type { Options, Split } from "../records/common";
import { Clock } from "../text/Clock";
import { listed } from "../text/figures";
import { Card } from "./Card";

/** These options are not listed, because the periods already show them. */
const splitDates = ["validateFrom", "testFrom", "testTo"];

/** Lists the periods and options that produced a result. */
export function Settings({ options, split }: { options: Options; split: Split }) {
  const periods = (["learning", "validation", "test"] as const).map((name) => [name, Clock.utc.period(split[name])] as const);
  const given = Object.entries(options)
    .filter(([name]) => !splitDates.includes(name))
    .map(([name, value]) => [name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`), write(value)] as const)
    .filter(([, text]) => text !== "");

  return (
    <Card title="Periods and settings" hint="Dates are UTC. Nothing is chosen on the test period.">
      {[periods, given].map((facts, index) => (
        <dl key={index} class={index === 0 ? "facts periods" : "facts"}>
          {facts.map(([name, text]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      ))}
    </Card>
  );
}

function write(value: Options[string]): string {
  if (typeof value === "boolean") {
    return value ? "yes" : "no";
  }

  if (typeof value !== "object") {
    return String(value);
  }

  return listed(Array.isArray(value) ? value.map(String) : Object.entries(value ?? {}).map((pair) => pair.join("=")), 40);
}
