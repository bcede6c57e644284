// The outcome of `verify`, as Markdown that reads well in a terminal and can be pasted into a bug report.

import { counted } from "../api/basics.js";
import type { VerifiedTarget, VerifyReport } from "../api/verify-types.js";
import { spellPlace } from "./gaps.js";
import { spellCommand } from "./shell.js";
import { inertLine } from "./terminal.js";

const LINES_SHOWN = 20;

export function formatReport(report: VerifyReport, showsAll = false): string {
  const { targets } = report;
  const total = (count: (target: VerifiedTarget) => number): number =>
    targets.reduce((sum, target) => sum + count(target), 0);
  const whole = `${counted(
    total(({ tests }) => tests),
    "test",
  )} in ${counted(targets.length, "target")}`;
  if (report.matches) return `everycase matches cargo: ${whole}\n`;
  const differing = targets.filter(({ matches }) => !matches);
  const [missing, extra] = [total((it) => it.missing.length), total((it) => it.extra.length)];
  const verdict = differing.every(({ gaps }) => gaps.length > 0)
    ? "Every difference lies in a target with gaps, where everycase says that it cannot know."
    : "A difference in a target without gaps is a bug in everycase. Please send this report.";
  const blocks = [
    [`everycase differs from cargo: ${missing} missing and ${extra} extra, of ${whole}`],
    circumstances(report),
    ...differing.flatMap((target) => section(target, showsAll ? Number.POSITIVE_INFINITY : LINES_SHOWN)),
    [verdict],
  ];
  return `${blocks.map((lines) => lines.map(inertLine).join("\n")).join("\n\n")}\n`;
}

export function staleNote({ package: pkg, kind, name }: VerifiedTarget): string {
  return (
    `cargo's binary for ${pkg}: ${kind} ${name} was stale, so it was built again. ` +
    "Cargo does not watch the files that a macro reads; the rule `stale-files` of `everycase check` has the remedy."
  );
}

function circumstances(report: VerifyReport): string[] {
  return [
    `- versions: everycase ${report.everycase}, ${report.cargo}, Node.js ${report.node}`,
    `- platform: ${report.platform}`,
    `- commit: ${report.commit ?? "none"}`,
    `- command: \`${spellCommand(report.command)}\``,
    ...(report.ownFlags.length > 0 ? [`- for everycase only: \`${spellCommand(report.ownFlags)}\``] : []),
    ...(report.rustflags ? [`- RUSTFLAGS: \`${report.rustflags}\``] : []),
  ];
}

function section(target: VerifiedTarget, limit: number): string[][] {
  const { kind, name, file, listedBy, missing, extra, misordered, gaps } = target;
  const some = (lines: readonly string[]): readonly string[] =>
    lines.length > limit
      ? [...lines.slice(0, limit), `  and ${lines.length - limit} more; see --verbose`]
      : lines;
  const lines = [
    ...(listedBy === "both" ? [] : [`! only ${listedBy} has this target`]),
    ...(misordered ? ["! the same tests, in another order"] : []),
    ...some(missing.map((test) => `- missing: ${test.name}`)),
    ...some(extra.map((test) => `+ extra: ${test.name}, at ${spellPlace(test)}`)),
    ...some(gaps.map((gap) => `# gap at ${spellPlace(gap)}: ${gap.message}`)),
  ];
  const about = [file ?? [], gaps.length > 0 ? counted(gaps.length, "gap") : "no gap"].flat().join(", ");
  return [[`### ${target.package}: ${kind} ${name} (${about})`], ["```diff", ...lines, "```"]];
}
