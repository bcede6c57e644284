import { macros as knownMacros } from "../../api/macros.js";
import type { KnownCrate, MacroSupport } from "../../api/types.js";
import { type ColorChoice, Terminal } from "../terminal.js";

export interface MacrosFlags {
  readonly messageFormat: "human" | "json";
  readonly color: ColorChoice;
}

const HEADINGS: Readonly<Record<MacroSupport, string>> = {
  expanded: "Expanded as the real macro expands them",
  "names-only": "Their tests are listed, and `expand` leaves them in place",
  "no-tests": "Known to make no test",
};

export function runMacros({ messageFormat, color }: MacrosFlags): void {
  const { out } = new Terminal(color);
  const catalogue = knownMacros();
  if (messageFormat === "json") {
    out.json(catalogue);
    return;
  }
  const sections = Object.entries(HEADINGS).map(
    ([support, heading]) =>
      `${out.paint("heading", heading)}\n${catalogue.crates.map((crate) => row(crate, support)).join("")}`,
  );
  out.write(sections.join("\n"));
}

function row({ name, checked, versionOf, macros }: KnownCrate, wanted: string): string {
  const names = macros
    .filter(({ support }) => support === wanted)
    .map(({ path, kind }) => `${path.split("::").at(-1)}${kind === "function" ? "!" : ""}`);
  const versions = checked.length > 1 ? `${checked[0]} to ${checked.at(-1)}` : (checked[0] ?? "");
  const source = versionOf === name || checked.length === 0 ? "" : ` (by the version of ${versionOf})`;
  return names.length === 0
    ? ""
    : `  ${name.padEnd(26)} ${versions.padEnd(18)} ${[...new Set(names)].join(", ")}${source}\n`;
}
