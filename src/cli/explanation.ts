// `expand --explain`, for a person.

import type { Captured, Explanation, TriedRule } from "../api/types.js";
import { spellPlace } from "./gaps.js";
import { type Channel, inertLine } from "./terminal.js";

const LONGEST_TAKEN = 60;

export function formatExplanation(explanation: Explanation, out: Channel): string {
  const { macro, rules } = explanation;
  const verdict = rules.at(-1)?.matched
    ? `rule ${rules.length} matches`
    : rules.length > 0
      ? "no rule matches"
      : "its definition is malformed";
  const heading = `${out.paint("bold", inertLine(`${macro}!`))} at ${inertLine(spellPlace(explanation))}: ${verdict}`;
  const lines = rules.flatMap((rule, index) => [
    "",
    `  ${out.paint(rule.matched ? "heading" : "warning", `rule ${index + 1}`)}  ${inertLine(rule.matcher)}  ${out.paint("dim", inertLine(spellPlace(rule)))}`,
    ...detailsOf(rule).map((line) => `    ${inertLine(line)}`),
  ]);
  return `${[heading, ...lines].join("\n")}\n`;
}

function detailsOf({ metavariables = [], stop }: TriedRule): string[] {
  if (!stop)
    return metavariables.map(({ name, fragment, value }) => `$${name}:${fragment} = ${spellCaptured(value)}`);
  const { taken, line, column, message } = stop;
  const shown = taken.length > LONGEST_TAKEN ? `…${taken.slice(-LONGEST_TAKEN)}` : taken;
  return [`took ${taken === "" ? "nothing" : `\`${shown}\``}`, `stopped at ${line}:${column}: ${message}`];
}

function spellCaptured(value: Captured): string {
  return typeof value === "string" ? `\`${value}\`` : `[${value.map(spellCaptured).join(", ")}]`;
}
