// The outcome of `diff` for a terminal and for a pull request.

import { counted } from "../api/basics.js";
import type { DiffTest } from "../api/exports.js";
import type { ListingDiff } from "../api/types.js";
import { type Channel, inertLine, type Style } from "./terminal.js";

const KINDS = ["removed", "ignored", "added", "unignored", "renamed", "moved"] as const;
const STYLES: Readonly<Record<Kind, Style>> = {
  removed: "error",
  ignored: "warning",
  added: "note",
  unignored: "note",
  renamed: "gutter",
  moved: "gutter",
};
/** GitHub cuts a comment off at 65,536 characters. */
const MOST_MARKDOWN_ROWS = 250;

type Kind = (typeof KINDS)[number];

interface Row {
  readonly kind: Kind;
  readonly test: DiffTest;
  /** What it was called, or where it was. */
  readonly was: string | undefined;
}

export function textChanges(out: Channel, changes: ListingDiff): string {
  const byTarget = new Map<string, string[]>();
  for (const { kind, test, was } of rowsOf(changes)) {
    const lines = byTarget.get(targetOf(test)) ?? [];
    const details = out.paint("dim", inertLine(`(${was ? `was ${was}; ` : ""}${test.file}:${test.line})`));
    lines.push(`  ${out.paint(STYLES[kind], kind.padEnd(9))} ${inertLine(test.name)} ${details}\n`);
    byTarget.set(targetOf(test), lines);
  }
  const sections = [...byTarget].map(
    ([target, lines]) => `${out.paint("bold", inertLine(target))}\n${lines.join("")}\n`,
  );
  return `${sections.join("")}${summaryOf(changes)}\n`;
}

export function markdownChanges(changes: ListingDiff): string {
  const rows = rowsOf(changes);
  const table = rows.slice(0, MOST_MARKDOWN_ROWS).map(({ kind, test, was }) => {
    const name = code(test.name) + (was ? `, was ${code(was)}` : "");
    return `| ${kind} | ${name} | ${code(targetOf(test))} | ${code(`${test.file}:${test.line}`)} |`;
  });
  const paragraphs = [
    `**Tests: ${summaryOf(changes)}**`,
    table.length > 0 &&
      ["| Change | Test | Target | Place |", "| --- | --- | --- | --- |", ...table].join("\n"),
    rows.length > table.length && `${counted(rows.length - table.length, "more change")} not shown.`,
    !changes.complete && "Some tests cannot be known from the source, and are not compared.",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

function rowsOf(changes: ListingDiff): Row[] {
  return KINDS.flatMap((kind) =>
    changes[kind].map((change): Row => {
      if (!("before" in change)) return { kind, test: change, was: undefined };
      const { before, after } = change;
      const place = targetOf(before) === targetOf(after) ? before.file : targetOf(before);
      const was = before.name === after.name ? `in ${place}` : before.name;
      return { kind, test: after, was: kind === "renamed" || kind === "moved" ? was : undefined };
    }),
  );
}

function summaryOf(changes: ListingDiff): string {
  const counts = KINDS.flatMap((kind) => (changes[kind].length > 0 ? `${changes[kind].length} ${kind}` : []));
  return counts.length > 0 ? counts.join(", ") : "no changes";
}

function targetOf({ package: pkg, kind, target }: DiffTest): string {
  return kind === "lib" || kind === "doc" ? `${pkg} (${kind})` : `${pkg} (${kind} ${target})`;
}

/** A code span that no text can end early, in a table cell that none can. */
function code(text: string): string {
  const content = inertLine(text).replace(/(?<!\\)(\\*)\|/g, "$1$1\\|");
  const longest = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + content + pad + fence;
}
