// Which cfgs and variables a build script may set. The script is read, never run, so the answer errs towards "it may".

import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { dirname, join } from "../base/paths.js";
import { BUILT_IN_CFG, type Doubt } from "../cfg/crate-cfgs.js";
import { unlessRefused } from "./downloads.js";
import { foldersBelow } from "./globs.js";
import { type Graph, type Node, sourceName } from "./graph.js";
import type { ManifestPackage } from "./package.js";
import { ScriptText } from "./script-text.js";

export interface ScriptReading {
  /** What follows `rustc-cfg=`, as far as it is written out. */
  readonly doubts: readonly Doubt[];
  maySetVariable(name: string): boolean;
}

const ANY_NAME: Doubt = { start: "", isOpen: true };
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
const OPTION = /^([\p{ID_Start}_]\p{ID_Continue}*)(?:="[^"]*")?(?=\n?$)/u;
const VARIABLE_DIRECTIVE = /rustc-env(?:=([^={\n]*)(=?)|$)/g;
const DIRECTIVE = /rustc-cfg(?:=([^\n]*)(\n?)|$)/g;
const COMPUTED_DIRECTIVE = /^cargo::?(?:rustc-\{|\{\w*\}\n?$)/;

export function readBuildScript(files: FileSource, graph: Graph, node: Node): ScriptReading {
  const pkg = node.package();
  if (pkg?.buildScript === undefined) return { doubts: [], maySetVariable: () => false };
  const script = new ScriptText(files, pkg.folder);
  script.add(pkg.buildScript);
  const libraries = usedLibraries(graph, node, script);
  const emissions = [
    ...emissionsOf(script),
    ...libraries.flatMap((it) => libraryEmissions(files, it, script)),
  ];
  // A library may be handed the name, and hand it on to one that we do not read.
  const mayPassNames = libraries.length > 0 || emissions.some(({ isOpen, start }) => isOpen && start === "");
  const passed = [...(mayPassNames ? script.strings : [])].flatMap((string) => {
    const [start, name = ""] = OPTION.exec(string) ?? [];
    return start === undefined || BUILT_IN_CFG.test(name) ? [] : [{ start, isOpen: false }];
  });
  const variables = [...script.strings].flatMap((string) => [...string.matchAll(VARIABLE_DIRECTIVE)]);
  return {
    doubts: [...emissions, ...passed],
    maySetVariable: (name) =>
      variables.some(([, start = "", equals]) => (equals ? name === start : name.startsWith(start))),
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

function libraryEmissions(files: FileSource, library: Node, script: ScriptText): Doubt[] {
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

function emissionsOf({ strings, aliases, isComplete }: ScriptText): Doubt[] {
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
