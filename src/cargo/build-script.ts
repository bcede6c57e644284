// Which cfgs a build script may set. The script is read, never run, so the answer errs towards "it may".

import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { dirname, join } from "../base/paths.js";
import { unlessRefused } from "./downloads.js";
import { foldersBelow } from "./globs.js";
import { type Graph, type Node, sourceName } from "./graph.js";
import type { ManifestPackage } from "./package.js";
import { ScriptText } from "./script-text.js";

/** Says whether the script may set `name`, or `name = "value"`. */
export type MaySet = (name: string, value: string | undefined) => boolean;

/** What follows `rustc-cfg=` in a string, as far as it is written out. */
interface Emission {
  readonly start: string;
  /** Whether more may be added when the script runs. */
  readonly isOpen: boolean;
}

const ANY_NAME: Emission = { start: "", isOpen: true };
/** Libraries that compute names on a script's behalf. This holds whether or not their source is on disk. */
const COMPUTING_LIBRARIES = new Set([
  "autocfg",
  "build-rs",
  "cargo-emit",
  "embuild",
  "pyo3-build-config",
  "system-deps",
  "tauri-build",
]);
/** Set by rustc. Only a directive that spells one of these out casts doubt on it. */
const BUILT_IN =
  /^(?:target_(?:abi|arch|endian|env|family|feature|has_atomic|os|pointer_width|vendor)|unix|windows|panic|debug_assertions|proc_macro|test|doc|doctest)$/;
/** Set by cargo or a well-known tool. A script would not arrive at one of these without having it in a string. */
const WELL_KNOWN = /^(?:feature|docsrs|miri|clippy|rustfmt|sanitize|fuzzing|rust_analyzer)$/;
const DIRECTIVE = /rustc-cfg(?:=([^\n]*)(\n?)|$)/g;
const COMPUTED_DIRECTIVE = /^cargo::?(?:rustc-\{|\{\w*\}\n?$)/;

export function readBuildScript(files: FileSource, graph: Graph, node: Node): MaySet {
  const pkg = node.package();
  if (pkg?.buildScript === undefined) return () => false;
  const script = new ScriptText(files, pkg.folder);
  script.add(pkg.buildScript);
  const libraries = usedLibraries(graph, node, script);
  const emissions = [
    ...emissionsOf(script),
    ...libraries.flatMap((it) => libraryEmissions(files, it, script)),
  ];
  // A library may be handed the name, and hand it on to one that we do not read.
  const mayPassNames = libraries.length > 0 || emissions.some(({ isOpen, start }) => isOpen && start === "");
  return (name, value) => {
    const option = value === undefined ? name : `${name}="${value}"`;
    const isReserved = BUILT_IN.test(name) || WELL_KNOWN.test(name);
    const fits = ({ start, isOpen }: Emission): boolean =>
      isOpen ? option.startsWith(start) && (!isReserved || start.startsWith(name)) : start === option;
    if (emissions.some(fits)) return true;
    return (
      mayPassNames &&
      !BUILT_IN.test(name) &&
      (script.strings.has(option) || script.strings.has(`${option}\n`))
    );
  };
}

/** The downloaded build-dependencies that the script names. A local one is read as a part of the script. */
function usedLibraries(graph: Graph, owner: Node, script: ScriptText): Node[] {
  const used = new Set([owner]);
  for (const user of used) {
    if (user !== owner && !user.isLocal) continue;
    for (const declaration of user.package()?.declarations ?? []) {
      if (declaration.kind !== (user === owner ? "build" : "normal")) continue;
      const library = graph.follow(user, declaration);
      if (!script.words.has(sourceName(declaration, library))) continue;
      used.add(library);
      const root = library.isLocal ? library.package()?.lib?.path : undefined;
      if (root !== undefined) script.add(root);
    }
  }
  return [...used].filter((library) => library !== owner && !library.isLocal);
}

function libraryEmissions(files: FileSource, library: Node, script: ScriptText): Emission[] {
  if (library.name === "cfg_aliases") return script.aliases.size > 0 ? [] : [ANY_NAME];
  if (COMPUTING_LIBRARIES.has(library.name)) return [ANY_NAME];
  const pkg = library.package();
  return pkg ? emissionsOf(filesWithDirectives(files, pkg)) : [];
}

/** Most libraries set no cfg, and a search of their text shows that without lexing them. */
function filesWithDirectives(files: FileSource, pkg: ManifestPackage): ScriptText {
  const text = new ScriptText(files, pkg.folder);
  const root = unlessRefused(() => pkg.lib?.path);
  for (const folder of root === undefined ? [] : foldersBelow(files, dirname(root))) {
    for (const { name } of files.list(folder) ?? []) {
      const path = join(folder, name);
      if (!name.endsWith(".rs") || path === pkg.buildScript) continue;
      if (/rustc-cfg|cfg_aliases!/.test(unlessRefused(() => readText(files, path)) ?? "")) text.add(path);
    }
  }
  return text;
}

function emissionsOf({ strings, aliases, isComplete }: ScriptText): Emission[] {
  if (!isComplete) return [ANY_NAME];
  const written = [...strings].flatMap((string) => {
    if (COMPUTED_DIRECTIVE.test(string)) return [ANY_NAME];
    return [...string.matchAll(DIRECTIVE)].map(([, rest = "", newline]) => {
      const [start = "", hole] = rest
        .replace(/(?<!\s)\s*=\s*/, "=")
        .trim()
        .split("{");
      return { start, isOpen: hole !== undefined || !newline };
    });
  });
  return [...written, ...[...aliases].map((start) => ({ start, isOpen: false }))];
}
