// The summary of `check --ran`.

import { counted } from "../../api/basics.js";
import type { RanCounts, RanSummary, RanTest } from "../../api/check-types.js";
import { inertLine } from "../terminal.js";
import { someOf } from "./summary.js";

const HEADINGS = ["package", "tests", "ran somewhere", "ran nowhere", "unknown"];
const NAMESAKES_SHOWN = 3;

/** The headings, a row for each package that has tests, and a total if there are several. */
export function rowsOf({ packages, total }: RanSummary): string[][] {
  const row = (name: string, { tests, ran, ranNowhere, unknown }: RanCounts): string[] => [
    name,
    ...[tests, ran, ranNowhere, unknown].map(String),
  ];
  const shown = packages.length > 1 ? packages.filter(({ tests }) => tests > 0) : packages;
  return [
    HEADINGS,
    ...shown.map((pkg) => row(pkg.name, pkg)),
    ...(shown.length === 1 ? [] : [row("total", total)]),
  ];
}

export function textTable(summary: RanSummary): string {
  const rows = rowsOf(summary).map((row) => row.map(inertLine));
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => `${row.map(padded).join("  ")}\n`).join("");
}

/** What the table alone does not say. */
export function notesOnReports({ reports, otherFiles, namesakes, notInSource }: RanSummary): string[] {
  const inGaps = notInSource.flatMap(({ name, cause }) => (cause === "gap" ? name : []));
  const passedOver = otherFiles.length > 0 ? `; no run of tests was found in ${someOf(otherFiles)}` : "";
  const moreNamesakes = namesakes.length - NAMESAKES_SHOWN;
  return [
    `read ${counted(reports.length, "report")}${passedOver}`,
    ...namesakes.slice(0, NAMESAKES_SHOWN).map(({ name, report, tests }) => {
      const each = tests.length > 2 ? "all" : "both";
      return `${report} cannot tell apart the tests named \`${name}\` at ${someOf(tests.map(spellTest))}, so it counts for ${each}`;
    }),
    ...(moreNamesakes > 0
      ? [`the same goes for ${counted(moreNamesakes, "more name")}, which --message-format json lists`]
      : []),
    ...(inGaps.length > 0
      ? [
          `not in the table: ${counted(inGaps.length, "reported test")} that only a gap can hold (${someOf(inGaps)})`,
        ]
      : []),
  ];
}

function spellTest({ file, line, package: pkg, kind, target }: RanTest): string {
  return `${file}:${line} (${pkg}, ${kind === "lib" || kind === "doc" ? kind : `${kind} ${target}`})`;
}
