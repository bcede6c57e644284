import { quantile, type Sample } from "./measure.js";
import type { Comparison, Row } from "./row.js";

/** One row's results, as a Markdown table. */
export function formatTable(row: Row, comparisons: readonly Comparison[]): string {
  const ratios = comparisons.map((comparison) => ratioOf(row, comparison));
  const heading = ["", ...row.sides, row.ratio === "share" ? "ratio" : "times faster"];
  const lines = [heading, ["---", "--:", "--:", "--:"]].map(formatCells);
  for (const comparison of comparisons) lines.push(formatLine(row, comparison));
  if (row.ratio === "speed-up" && ratios.length > 2) {
    lines.push(formatCells(["median", "", "", round(quantile(ratios, 0.5))]));
  }
  return `## ${row.title}\n\n${lines.join("\n")}\n`;
}

export function formatLine(row: Row, comparison: Comparison): string {
  const { subject, ours, peer } = comparison;
  return formatCells([subject, formatSample(ours), formatSample(peer), round(ratioOf(row, comparison))]);
}

function ratioOf({ ratio }: Row, { ours, peer }: Comparison): number {
  return ratio === "share" ? ours.milliseconds / peer.milliseconds : peer.milliseconds / ours.milliseconds;
}

function formatSample({ milliseconds, megabytes }: Sample): string {
  const time = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${round(milliseconds / 1000)} s`;
  return `${time}, ${Math.round(megabytes)} MB`;
}

function formatCells(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

function round(value: number): string {
  return value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
}
