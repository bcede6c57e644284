// Has cargo build the dependencies of some macros, and run some build scripts, and nothing else.

import { readFileSync } from "node:fs";
import type { Cargo } from "./cargo.js";
import type { PackageKey } from "./dependency-tree.js";
import type { GatedRun } from "./gated-run.js";

export interface Wanted {
  readonly macros: readonly PackageKey[];
  readonly scripts: readonly PackageKey[];
}

export async function compile(cargo: Cargo, wanted: Wanted): Promise<GatedRun> {
  const { tree } = cargo;
  // The packages whose scripts are run for the sake of the `DEP_*` variables that they set.
  const linked: PackageKey[] = [];
  for (;;) {
    const scripts = [...wanted.scripts, ...linked];
    const libraries = new Set([
      ...wanted.macros.flatMap((key) => [...tree.belowLibrary(key)]),
      ...scripts.flatMap((key) => [...tree.belowScript(key)]),
    ]);
    const message = spellPlan(cargo, { macros: wanted.macros, scripts }, libraries);
    if (message !== undefined) cargo.place.watcher.onProgress?.({ kind: "plan", message });
    const gated = await cargo.check([...libraries], [...libraries, ...wanted.macros, ...scripts]);
    const lacking = new Set(scripts.flatMap((key) => lackingLinks(cargo, gated, key)));
    const more = [...lacking].filter((key) => !scripts.includes(key));
    if (more.length === 0) return gated;
    linked.push(...more);
  }
}

/** The script of a `links` package often compiles C, so it is run only for a script that reads what it sets. */
function lackingLinks({ tree }: Cargo, gated: GatedRun, key: PackageKey): PackageKey[] {
  const leftOut = tree
    .directlyBelow(key)
    .filter((below) =>
      gated
        .currentRecordsOf(below)
        .some(
          ({ role, outcome, env }) => role === "script" && outcome === "skipped" && env.CARGO_MANIFEST_LINKS,
        ),
    );
  if (leftOut.length === 0) return [];
  const programs = gated
    .recordsOf(key)
    .filter(({ role, outcome }) => role === "script" && outcome !== "skipped");
  return programs.some(({ args: [program = ""] }) => programMentions(program, ["DEP_"])) ? leftOut : [];
}

/** Whether a compiled program holds one of these strings. That covers the libraries that it calls. */
export function programMentions(path: string, strings: readonly string[]): boolean {
  try {
    const bytes = readFileSync(path);
    return strings.some((string) => bytes.includes(string));
  } catch {
    return false;
  }
}

function spellPlan(
  { tree }: Cargo,
  { macros, scripts }: Wanted,
  libraries: ReadonlySet<PackageKey>,
): string | undefined {
  const names = (keys: readonly PackageKey[]): string => keys.map((key) => key.replace("@", " ")).join(", ");
  const parts = [
    ...(macros.length > 0 ? [`the macros of ${names(macros)}`] : []),
    ...(scripts.length > 0 ? [`the build script${scripts.length > 1 ? "s" : ""} of ${names(scripts)}`] : []),
  ];
  if (parts.length === 0) return undefined;
  const own = [...libraries].filter((key) => tree.local.has(key));
  const count = libraries.size === 1 ? "1 dependency" : `${libraries.size} dependencies`;
  const needs =
    libraries.size === 0 ? "" : `, with ${count}${own.length > 0 ? ` (of this project: ${names(own)})` : ""}`;
  return `Building ${parts.join(" and ")}${needs}`;
}
