// The last lines of `check`: what it found, and what it did not look at.

import { cached, counted } from "../../api/basics.js";
import type { SwitchedOffRule } from "../../api/check-types.js";
import type { CheckReport } from "../../api/types.js";

const NAMES_SHOWN = 3;

export function countsOf({ findings, gaps }: CheckReport): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = `${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}`;
  return gaps.length === 0
    ? counts
    : `${counts}; ${counted(gaps.length, "place")} could not be checked (see --verbose)`;
}

/** Without these, "0 warnings" could be taken for a clean bill of health. */
export function notesOn({ switchedOff = [], membersLeftOut = [] }: CheckReport): string[] {
  const byRule = new Map<string, SwitchedOffRule[]>();
  for (const each of switchedOff) cached(byRule, each.rule, () => []).push(each);
  // Rules that are off for the same reason share a line.
  const byText = new Map<string, string[]>();
  for (const [rule, causes] of byRule) cached(byText, spellCauses(causes), () => []).push(rule);
  const notes = [...byText].map(
    ([text, rules]) =>
      `${someOf(rules, rules.length)} ${rules.length > 1 ? "are" : "is"} switched off${text}`,
  );
  if (membersLeftOut.length === 0) return notes;
  const members = `${counted(membersLeftOut.length, "member")} of the workspace ${membersLeftOut.length > 1 ? "were" : "was"}`;
  return [...notes, `${members} left out (${someOf(membersLeftOut)}); --workspace checks all`];
}

/** "`a`, `b`, `c` and 2 more". */
export function someOf(names: readonly string[], most: number = NAMES_SHOWN): string {
  const parts = names.slice(0, most).map((name) => `\`${name}\``);
  if (names.length > most) parts.push(`${names.length - most} more`);
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join();
}

/** The cause that reaches furthest comes first. */
function spellCauses(causes: readonly SwitchedOffRule[]): string {
  const { scope, reason, file, line } =
    causes.find((cause) => !cause.scope) ?? (causes[0] as SwitchedOffRule);
  const more = causes.length > 1 ? `, and ${counted(causes.length - 1, "more reason")}` : "";
  return `${scope ? ` ${scope}` : ""}: ${reason}${file ? ` (${file}:${line})` : ""}${more}`;
}
