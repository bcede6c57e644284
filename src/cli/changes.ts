// The outcome of `diff` for a terminal and for a pull request.

import { counted } from "../api/basics.js";
import type { DiffTest, TestChange } from "../api/exports.js";
import type { ListingDiff } from "../api/types.js";
import { type Channel, inertLine, type Style } from "./terminal.js";

const KINDS = ["removed", "ignored", "narrowed", "added", "unignored", "renamed", "moved", "edited"] as const;
const STYLES: Readonly<Record<Kind, Style>> = {
  removed: "error",
  ignored: "warning",
  narrowed: "warning",
  added: "note",
  unignored: "note",
  renamed: "gutter",
  moved: "gutter",
  edited: "gutter",
};
/** GitHub cuts a comment off at 65,536 characters. */
const MOST_MARKDOWN_ROWS = 250;
const MOST_NAMED_FILES = 3;

type Kind = (typeof KINDS)[number];

interface Row {
  readonly kind: Kind;
  readonly test: DiffTest;
  /** The configurations that the change is about, unless it is about all. */
  readonly condition: string | undefined;
  /** What it was called, where it was, or in which configurations. */
  readonly was: string | undefined;
}

export function textChanges(out: Channel, changes: ListingDiff): string {
  const byTarget = new Map<string, string[]>();
  for (const { kind, test, condition, was } of rowsOf(changes)) {
    const lines = byTarget.get(targetOf(test)) ?? [];
    const facts = [condition && `only under ${condition}`, was && `was ${was}`, `${test.file}:${test.line}`];
    const details = out.paint("dim", inertLine(`(${facts.filter(Boolean).join("; ")})`));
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
  const table = rows.slice(0, MOST_MARKDOWN_ROWS).map(({ kind, test, condition, was }) => {
    const name = [code(test.name), condition && `only under ${code(condition)}`, was && `was ${code(was)}`]
      .filter(Boolean)
      .join(", ");
    return `| ${kind} | ${name} | ${code(targetOf(test))} | ${code(`${test.file}:${test.line}`)} |`;
  });
  const note = notComparedNote(changes, code);
  const paragraphs = [
    `**Tests: ${summaryOf(changes)}**`,
    table.length > 0 &&
      ["| Change | Test | Target | Place |", "| --- | --- | --- | --- |", ...table].join("\n"),
    rows.length > table.length && `${counted(rows.length - table.length, "more change")} not shown.`,
    !changes.complete && "Some tests cannot be known from the source, and are not compared.",
    note && `${note}.`,
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

export function notComparedNote(
  { notCompared }: ListingDiff,
  quote: (file: string) => string,
): string | undefined {
  if (notCompared.length === 0) return undefined;
  const total = notCompared.reduce((sum, { tests }) => sum + tests, 0);
  const named = notCompared.slice(0, MOST_NAMED_FILES).map(({ file }) => quote(inertLine(file)));
  const others = notCompared.length - named.length;
  const files = named.join(", ") + (others > 0 ? ` and ${others} more` : "");
  const flags = [...new Set(notCompared.flatMap((entry) => entry.flags))].join(" ");
  const verb = total === 1 ? "was" : "were";
  return `${counted(total, "test")} in changed files ${verb} not compared (${files}); add \`${flags}\``;
}

function rowsOf(changes: ListingDiff): Row[] {
  return KINDS.flatMap((kind) =>
    changes[kind].map((change): Row => {
      const test = "before" in change ? change.after : change;
      const condition = (kind === "ignored" ? test.ignoredIf : undefined) ?? test.condition;
      const was = "before" in change ? formerState(kind, change) : undefined;
      return { kind, test, condition: condition && `cfg(${condition})`, was };
    }),
  );
}

function formerState(kind: Kind, { before, after }: TestChange): string | undefined {
  if (kind === "narrowed") return before.condition ? `under cfg(${before.condition})` : "unconditional";
  if (kind !== "renamed" && kind !== "moved") return undefined;
  if (before.name !== after.name) return before.name;
  return `in ${targetOf(before) === targetOf(after) ? before.file : targetOf(before)}`;
}

function summaryOf(changes: ListingDiff): string {
  const counts = KINDS.flatMap((kind) => (changes[kind].length > 0 ? `${changes[kind].length} ${kind}` : []));
  return counts.length > 0 ? counts.join(", ") : "no changes";
}

function targetOf({ package: pkg, kind, target, triple }: DiffTest): string {
  const name = kind === "lib" || kind === "doc" ? kind : `${kind} ${target}`;
  return `${pkg} (${triple ? `${name}, ${triple}` : name})`;
}

/** A code span that no text can end early, in a table cell that none can. */
function code(text: string): string {
  const content = inertLine(text).replace(/(?<!\\)(\\*)\|/g, "$1$1\\|");
  const longest = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + content + pad + fence;
}
