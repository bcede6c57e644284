// A report for a job's summary page or a comment on a pull request.

import type { CheckReport, Finding } from "../../api/types.js";
import { inertLine } from "../terminal.js";
import { rowsOf } from "./ran.js";
import { countsOf } from "./summary.js";

/** GitHub refuses a summary of more than 1 MiB. */
const FINDINGS_SHOWN = 200;

export function markdownReport(report: CheckReport, notes: readonly string[]): string {
  const { findings, ran } = report;
  const [headings, ...rows] = ran ? rowsOf(ran).map((row) => `| ${row.map(escaped).join(" | ")} |`) : [];
  const more = findings.length - FINDINGS_SHOWN;
  const blocks = [
    [`### everycase check: ${escaped(countsOf(report))}`],
    headings ? [headings, "| --- | --: | --: | --: | --: |", ...rows] : [],
    [...findings.slice(0, FINDINGS_SHOWN).map(item), ...(more > 0 ? [`- and ${more} more`] : [])],
    ...notes.map((note) => [`Note: ${escaped(note)}`]),
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function item({ severity, rule, file, line, message, help }: Finding): string {
  return `- **${severity}** (${rule}) at ${escaped(`\`${file}:${line}\`: ${message}`)}\n  - help: ${escaped(help)}`;
}

/** Keeps code spans. Outside them nothing is markup, so no name can make a link, an image or a tag. */
function escaped(text: string): string {
  return inertLine(text).replace(/(?<!`)`[^`]+`(?!`)|[\\`*_[\]<>|&~@#!]/g, (part) =>
    part.length > 1 ? part : `\\${part}`,
  );
}
