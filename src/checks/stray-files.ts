// Finds the files of a package that hold tests and belong to no target, and tells them from test data.

import { FileError } from "../base/files/text.js";
import { rustFilesIn } from "../base/files/walk.js";
import { basename, dirname, isWithin, join, normalize, relative, resolve } from "../base/paths.js";
import type { Package } from "../cargo/model.js";
import { isTestAttribute } from "../expand/unknown/unknown-macros.js";
import { lexFile } from "../tokens/lexer.js";
import { type SourceFile, type Span, textOf } from "../tokens/span.js";
import { is, isGroup, type Tokens } from "../tokens/token.js";
import type { CheckedCrate } from "./checked-crate.js";
import type { CheckContext } from "./rule.js";

const CODE_FOLDERS = ["src", "tests", "benches", "examples"];
const DATA_FOLDER =
  /^(?:fixtures?|test[-_]?(?:data|files)|snapshots|corpus|(?:compile|run|build)[-_](?:fail|pass)|trybuild)$/;
/** Below src/, these are as likely to be modules. */
const DATA_FOLDER_OF_TESTS =
  /^(?:.*[-_])?(?:ui|data|resources|assets|templates|samples|inputs?|expected|expand|fail|pass)(?:[-_].*)?$/;
const COMPANIONS = [".stderr", ".stdout", ".expanded.rs", ".fixed", ".snap"];

/** The names of the functions in one file that have a test attribute. */
export type TestFunctions = readonly [Span, ...Span[]];

export function strayTestFiles(context: CheckContext, pkg: Package): TestFunctions[] {
  const { host, project } = context.analysis;
  const crates = context.cratesOf(pkg);
  const roots = pkg.targets.map(({ path }) => dirname(normalize(path))).filter((root) => root !== pkg.folder);
  const folders = [...CODE_FOLDERS.map((name) => join(pkg.folder, name)), ...roots];
  const unreached = (strays: readonly TestFunctions[], by: readonly CheckedCrate[]): TestFunctions[] => {
    const reached = new Set(
      by.flatMap(({ expansion }) => expansion.files.map(({ path }) => host.files.realPath(path))),
    );
    return strays.filter(([{ file }]) => !reached.has(host.files.realPath(file.path)));
  };
  const own = new Set(crates.flatMap(({ expansion }) => expansion.files.map(({ path }) => normalize(path))));
  const candidates = rustFilesIn(host.files, pkg.folder)
    .filter(
      (path) =>
        !own.has(path) && path !== pkg.buildScript && folders.some((folder) => isWithin(folder, path)),
    )
    .filter((path) => !isData(context, pkg, path))
    .map((path) => testFunctionsIn(context, path))
    .filter((names): names is [Span] => names.length > 0)
    .filter(([{ file }]) => !crates.some((checked) => mayUse(checked, file.path)));
  // Another member may mount the file by `#[path]`, but expanding them all is worth it only now.
  return candidates.length === 0
    ? []
    : unreached(candidates, project?.workspace.members.flatMap(context.cratesOf) ?? []);
}

function isData({ analysis }: CheckContext, pkg: Package, path: string): boolean {
  const [top, ...folders] = relative(pkg.folder, dirname(path)).split("/");
  if (folders.some((name) => DATA_FOLDER.test(name) || (top !== "src" && DATA_FOLDER_OF_TESTS.test(name))))
    return true;
  const stem = path.replace(/\.rs$/, "");
  return (
    stem.endsWith(".expanded") ||
    COMPANIONS.some((ending) => analysis.host.files.size(stem + ending) !== undefined)
  );
}

/** Whether the crate names the file or its folder in a string, or hands its name to a macro that we could not apply. */
function mayUse({ expansion, crate }: CheckedCrate, path: string): boolean {
  const stem = basename(basename(path) === "mod.rs" ? dirname(path) : path).replace(/\.rs$/, "");
  const isHidden = expansion.modules.some(({ nodes }) =>
    nodes.some(
      ({ item, step }) =>
        item.kind === "macro-call" && !step && textOf(item.span).split(/\W+/).includes(stem),
    ),
  );
  const tooWide = ["", ...CODE_FOLDERS].map((name) => resolve(crate.package.folder, name));
  const names = (file: SourceFile, written: string): boolean =>
    [crate.package.folder, dirname(file.path)].some((base) => {
      const named = resolve(base, written.replace(/^\/+/, "").replace(/[^/]*[*{?].*/, ""));
      return isWithin(named, path) && !tooWide.some((folder) => isWithin(named, folder));
    });
  return isHidden || expansion.files.some((file) => pathsIn(file).some((written) => names(file, written)));
}

const pathStrings = new WeakMap<SourceFile, readonly string[]>();

function pathsIn(file: SourceFile): readonly string[] {
  const strings =
    pathStrings.get(file) ??
    [...file.text.matchAll(/"([\w./*?{}$-]{2,200})"/g)].flatMap(([, text = ""]) =>
      /\/|\.rs$/.test(text) ? text : [],
    );
  pathStrings.set(file, strings);
  return strings;
}

export function testFunctionsIn({ analysis }: CheckContext, path: string): Span[] {
  try {
    const file = analysis.session.source(path);
    return file && /test|quickcheck/.test(file.text) ? [...testFunctions(lexFile(file, 2021))] : [];
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}

/** Looks in modules and macro calls, but not in functions and macro definitions. */
function* testFunctions(tokens: Tokens): Generator<Span> {
  let isAfterTestAttribute = false;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (isAfterTestAttribute && is(previous, "fn")) {
      isAfterTestAttribute = false;
      yield token.span;
    }
    if (token.kind !== "group") continue;
    if (is(previous, "#")) isAfterTestAttribute ||= isTestAttribute(token.tokens);
    else if (isGroup(token, "{")) isAfterTestAttribute = false;
    const holdsItems = is(previous, "!") || is(tokens[index - 2], "mod");
    if (holdsItems && token.marked) yield* testFunctions(token.tokens);
  }
}
