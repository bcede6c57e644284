// Which cfgs and variables a build script may set. The script is read, not run, so the answer errs towards "it may".

import { unlessUserError } from "../../base/errors.js";
import type { FileSource } from "../../base/files/source.js";
import { readText } from "../../base/files/text.js";
import { dirname, join } from "../../base/paths.js";
import { BUILT_IN_CFG, type Doubt } from "../../cfg/crate-cfgs.js";
import { foldersBelow } from "../globs.js";
import { type Graph, type Node, sourceName } from "../graph.js";
import type { ManifestPackage } from "../package.js";
import { meetsRequirement } from "../versions.js";
import { type Alias, readAliases } from "./aliases.js";
import { fillFormat } from "./fill-format.js";
import { ALIAS_LIBRARY, COMPUTING_LIBRARIES, NAMING_LIBRARIES } from "./libraries.js";
import { ScriptText } from "./text.js";

export interface ScriptReading {
  /** What follows `rustc-cfg=`, as far as it is written out. */
  readonly doubts: readonly Doubt[];
  readonly aliases: readonly Alias[];
  /** The release of the library that defines the aliases. */
  readonly aliasVersion: string;
  maySetVariable(name: string): boolean;
}

/** A build-dependency that the script names. */
interface Library {
  readonly node: Node;
  readonly requirement: string | undefined;
}

const ANY_NAME: Doubt = { start: "", isOpen: true };
const OPTION = /^([\p{ID_Start}_]\p{ID_Continue}*)(?:="[^"]*")?$/u;
const CFG_DIRECTIVE = /rustc-cfg(?:=([^\n]*)(\n?)|$)/g;
const VARIABLE_DIRECTIVE = /rustc-env(?:=([^={\n]*)(=?)|$)/g;
const COMPUTED_DIRECTIVE = /^cargo::?(?:rustc-\{|\{\w*\}\n?$)/;

export function readBuildScript(files: FileSource, graph: Graph, node: Node, path: string): ScriptReading {
  const script = new ScriptText(files, node.package()?.folder ?? dirname(path));
  script.add(path);
  const used = usedLibraries(graph, node, script);
  const aliasLibrary = used.find((library) => library.node.name === ALIAS_LIBRARY.name);
  const aliasVersion = aliasLibrary ? releaseOf(aliasLibrary) : "";
  const aliases = readAliases(script, ALIAS_LIBRARY.checked.test(aliasVersion));
  // Without a call that we can see, its macro has been renamed, and it counts as any other library.
  const libraries = used.filter((library) => library !== aliasLibrary || aliases.length === 0);
  const texts = script.directives.flatMap((directive) => fillFormat(script, directive, true));
  const written = [
    ...(script.isComplete ? texts.flatMap(doubtsIn) : [ANY_NAME]),
    ...libraries.flatMap((library) => libraryDoubts(files, library.node)),
  ];
  // A library may be handed the name, and hand it on to one that we do not read.
  const mayPassNames = libraries.length > 0 || written.some(({ isOpen, start }) => isOpen && start === "");
  // A script that reads cargo's cfgs names `miri` to ask for it.
  const readsCfgs = [...script.strings].some((text) => text.includes("CARGO_CFG_"));
  const passed = [...(mayPassNames ? script.strings : [])].flatMap((string) => {
    const [start, name = ""] = OPTION.exec(string.trimEnd()) ?? [];
    return start === undefined || BUILT_IN_CFG.test(name) || (name === "miri" && readsCfgs)
      ? []
      : [{ start, isOpen: false }];
  });
  const variables = texts.flatMap((text) => [...text.matchAll(VARIABLE_DIRECTIVE)]);
  return {
    doubts: [...new Map([...written, ...passed].map((it) => [`${it.isOpen} ${it.start}`, it])).values()],
    aliases,
    aliasVersion,
    maySetVariable: (name) =>
      variables.some(([, start = "", equals]) => (equals ? name === start : name.startsWith(start))),
  };
}

/** The downloaded build-dependencies that the script names. A local one is read as a part of the script. */
function usedLibraries(graph: Graph, owner: Node, script: ScriptText): Library[] {
  const used = new Map<Node, string | undefined>([[owner, undefined]]);
  const isOwn = (node: Node): boolean => node === owner || (node.isLocal && node.name !== ALIAS_LIBRARY.name);
  for (const user of used.keys()) {
    for (const declaration of (isOwn(user) && user.package()?.declarations) || []) {
      if (declaration.kind !== (user === owner ? "build" : "normal")) continue;
      const library = graph.follow(user, declaration);
      if (!script.words.has(sourceName(declaration, library))) continue;
      used.set(library, declaration.requirement);
      const root = isOwn(library) ? library.package()?.lib?.path : undefined;
      if (root !== undefined) script.add(root);
    }
  }
  return [...used].flatMap(([node, requirement]) => (isOwn(node) ? [] : { node, requirement }));
}

function releaseOf({ node, requirement }: Library): string {
  return node.version ?? ALIAS_LIBRARY.assumed.find((it) => meetsRequirement(it, requirement)) ?? "";
}

function libraryDoubts(files: FileSource, library: Node): Doubt[] {
  if (COMPUTING_LIBRARIES.has(library.name) || library.name === ALIAS_LIBRARY.name) return [ANY_NAME];
  const pkg = library.package();
  if (!pkg) return NAMING_LIBRARIES.has(library.name) ? [ANY_NAME] : [];
  const text = filesWithDirectives(files, pkg);
  if (!text.isComplete) return [ANY_NAME];
  return [
    ...text.directives.flatMap((directive) => fillFormat(text, directive, false)).flatMap(doubtsIn),
    ...readAliases(text, false).map(({ name }) => ({ start: name, isOpen: false })),
  ];
}

/** Most libraries set no cfg, and a search of their text shows that without lexing them. */
function filesWithDirectives(files: FileSource, pkg: ManifestPackage): ScriptText {
  const text = new ScriptText(files, pkg.folder);
  const root = unlessUserError(() => pkg.lib?.path);
  for (const folder of root === undefined ? [] : foldersBelow(files, dirname(root))) {
    for (const { name } of files.list(folder) ?? []) {
      const path = join(folder, name);
      if (!name.endsWith(".rs") || path === pkg.buildScript) continue;
      const source = unlessUserError(() => readText(files, path)) ?? "";
      if (source.includes("rustc-cfg") || source.includes(`${ALIAS_LIBRARY.macro}!`)) text.add(path);
    }
  }
  return text;
}

function doubtsIn(text: string): Doubt[] {
  if (COMPUTED_DIRECTIVE.test(text)) return [ANY_NAME];
  return [...text.matchAll(CFG_DIRECTIVE)].map(([, rest = "", newline]) => {
    const [start = "", hole] = rest
      .replace(/(?<!\s)\s*=\s*/, "=")
      .trim()
      .split("{");
    return { start, isOpen: hole !== undefined || !newline };
  });
}
