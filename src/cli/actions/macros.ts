import { compareBytes } from "../../base/byte-order.js";
import type { EmulatedCrate, Macro } from "../../macros/emulator.js";
import { EMULATED_CRATES } from "../../macros/registry.js";
import { type ColorChoice, Terminal } from "../terminal.js";

export interface MacrosFlags {
  readonly messageFormat: "human" | "json";
  readonly color: ColorChoice;
}

type Support = "expanded" | "names-only" | "no-tests";

interface CrateSupport {
  readonly name: string;
  readonly checked: readonly string[];
  /** The package whose versions those are. */
  readonly versionOf: string;
  readonly macros: readonly {
    readonly path: string;
    readonly kind: Macro["kind"];
    readonly support: Support;
  }[];
}

const HEADINGS: Readonly<Record<Support, string>> = {
  expanded: "Expanded as the real macro expands them",
  "names-only": "Their tests are listed, and `expand` leaves them in place",
  "no-tests": "Known to make no test",
};

export function runMacros({ messageFormat, color }: MacrosFlags): void {
  const { out } = new Terminal(color);
  const crates = EMULATED_CRATES.map(supportOf).sort((left, right) => compareBytes(left.name, right.name));
  if (messageFormat === "json") {
    out.json({ version: 1, crates });
    return;
  }
  const sections = Object.entries(HEADINGS).map(
    ([support, heading]) =>
      `${out.paint("heading", heading)}\n${crates.map((crate) => row(crate, support)).join("")}`,
  );
  out.write(sections.join("\n"));
}

function supportOf({ name, checked, macros }: EmulatedCrate): CrateSupport {
  const support = (macro: Macro): Support => {
    if (macro.display === "as-written") return "no-tests";
    return macro.display ?? (macro.kind === "derive" ? "names-only" : "expanded");
  };
  const entries = Object.entries(macros).map(([path, macro]) => ({
    path,
    kind: macro.kind,
    support: support(macro),
  }));
  const versionOf = Object.values(macros)[0]?.versionFrom?.[0] ?? name;
  return { name, checked, versionOf, macros: entries };
}

function row({ name, checked, versionOf, macros }: CrateSupport, wanted: string): string {
  const names = macros
    .filter(({ support }) => support === wanted)
    .map(({ path, kind }) => `${path.split("::").at(-1)}${kind === "function" ? "!" : ""}`);
  const versions = checked.length > 1 ? `${checked[0]} to ${checked.at(-1)}` : (checked[0] ?? "");
  const source = versionOf === name || checked.length === 0 ? "" : ` (by the version of ${versionOf})`;
  return names.length === 0
    ? ""
    : `  ${name.padEnd(26)} ${versions.padEnd(18)} ${[...new Set(names)].join(", ")}${source}\n`;
}
