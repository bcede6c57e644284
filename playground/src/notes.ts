// The findings, and the rules that the macro call under the cursor has tried.

import type { Explanation } from "../../src/browser.js";
import type { Remark } from "./answer.js";
import { element } from "./dom.js";

type Rule = Explanation["rules"][number];
type Captured = NonNullable<Rule["metavariables"]>[number]["value"];

const MOST_REMARKS = 50;

export function remarkItems(
  remarks: readonly Remark[],
  goTo: (place: NonNullable<Remark["place"]>) => void,
): Node[] {
  if (remarks.length === 0) return [element("li", "dim", "None. No test is lost, doubled or unknown.")];
  return remarks.slice(0, MOST_REMARKS).map(({ level, label, message, place }, index) => {
    const link = place && element("button", "", `line ${place.line}`);
    if (link) Object.assign(link, { id: `remark-${index}`, type: "button", onclick: () => goTo(place) });
    return element("li", "", link ?? "", element("b", level, `${label}: `), message);
  });
}

export function explanationItems(explanations: readonly Explanation[]): Node[] {
  return explanations.flatMap(({ macro, line, rules }) => [
    element(
      "h3",
      "",
      `${macro}! on line ${line}: ${rules.at(-1)?.matched ? `rule ${rules.length} matches` : "no rule matches"}`,
    ),
    ...rules.map((rule, index) =>
      element(
        "p",
        "",
        element("b", rule.matched ? "matched" : "warning", `rule ${index + 1} `),
        element("code", "", rule.matcher),
        ...detailsOf(rule).map((text) => element("code", "detail dim", text)),
      ),
    ),
  ]);
}

function detailsOf({ metavariables = [], stop }: Rule): string[] {
  const spell = (value: Captured): string =>
    typeof value === "string" ? value : `[${value.map(spell).join(", ")}]`;
  if (!stop) return metavariables.map(({ name, value }) => `$${name} = ${spell(value)}`);
  return [`took ${stop.taken === "" ? "nothing" : `\`${stop.taken}\``}, and stopped: ${stop.message}`];
}
