// Turns `#[files]` into a list of values, one for each file.

import { compareBytes } from "../../../base/byte-order.js";
import { isAbsolute, join, relative, resolve } from "../../../base/paths.js";
import { stringLiteral } from "../../../tokens/quote.js";
import { Refusal } from "../../../tokens/refusal.js";
import type { Span } from "../../../tokens/span.js";
import type { Tokens } from "../../../tokens/token.js";
import type { MacroContext } from "../../emulator.js";
import type { Argument } from "../arguments.js";
import type { Release } from "../release.js";
import { type ListSource, namedTarget } from "../sources.js";
import { excludedPaths } from "./exclude.js";
import { findMatches } from "./glob.js";
import { type FileOptions, type Mode, type Setting, takeFileOptions } from "./options.js";
import { replaceVariables } from "./variables.js";

interface Match {
  readonly realPath: string;
  /** From the base, with `..` where needed. */
  readonly path: string;
  /** The first `#[files]` that found it. */
  readonly span: Span;
}

export function takeFilesSource(argument: Argument, release: Release): ListSource | undefined {
  const options = takeFileOptions(argument.attributes);
  if (!options) return undefined;
  const [{ span, text }] = options.globs;
  release.require("files", span, "`#[files]`");
  const found = findAll(options, release);
  const kept = withoutUnwanted(found, options, release);
  if (kept.length === 0) {
    const cause = found.length > 0 ? "is a folder, hidden or excluded" : undefined;
    throw new Refusal(span, cause ? `all that matches \`${text}\` ${cause}` : `no file matches \`${text}\``);
  }
  const values = kept.map((match) => ({
    get tokens(): Tokens {
      return fileValue(match.realPath, options.mode, release);
    },
    get file(): string {
      return pathThroughPackage(match.realPath, release.context);
    },
    isString: false,
    text: match.path.replace(/(?<=^|\/)\.\.(?=\/|$)/g, "_UP"),
    span: match.span,
  }));
  return { kind: "list", target: namedTarget(argument.name), values, span };
}

/** In Rust's order for paths, which compares them component by component. */
function findAll(options: FileOptions, release: Release): Match[] {
  const { context } = release;
  const base = baseFolder(options, release);
  const matches = new Map<string, Match>();
  for (const glob of options.globs) {
    const { span } = glob;
    const text = withVariables(glob, options, release);
    if (isAbsolute(text)) throw new Refusal(span, `the glob \`${text}\` is absolute; it must be relative`);
    if (/\/\.\/+(?!\.(?:\/|$))[^/]/.test(text)) {
      throw new Refusal(span, `the glob \`${text}\` may have \`.\` only at its start`);
    }
    const { folder, realPaths } = findMatches(resolve(base, text), span, context);
    context.remark({ kind: "files", span, folder });
    for (const realPath of realPaths) {
      const path = relative(base, realPath);
      if (/^\.\.(?:\/|$)/.test(path))
        release.require("filesOutsidePackage", span, "a file outside the package");
      const key = realPath.replaceAll("/", "\0");
      if (!matches.has(key)) matches.set(key, { realPath, path, span });
    }
  }
  return [...matches].sort(([left], [right]) => compareBytes(left, right)).map(([, match]) => match);
}

function baseFolder(options: FileOptions, release: Release): string {
  const { env, files } = release.context;
  const packageFolder = env.CARGO_MANIFEST_DIR;
  if (packageFolder === undefined) {
    throw new Refusal(options.globs[0].span, "`#[files]` starts at `CARGO_MANIFEST_DIR`, which is not set");
  }
  if (!options.base && !release.has("canonicalBase")) return packageFolder;
  const base = join(packageFolder, options.base ? withVariables(options.base, options, release) : "");
  return files.realPath(base) ?? base;
}

function withVariables(setting: Setting, options: FileOptions, release: Release): string {
  if (!release.has("variablesInGlobs")) return setting.text;
  return replaceVariables(setting, release.context.env, options.allowsMissingVariables);
}

function withoutUnwanted(matches: readonly Match[], options: FileOptions, release: Release): Match[] {
  const { context } = release;
  const keepsFolders = options.keepsFolders || !release.has("dirs");
  const isFolder = (path: string): boolean =>
    context.files.size(path) === undefined && context.files.list(path) !== undefined;
  const isHidden = (path: string): boolean =>
    path.split("/").some((name) => name.startsWith(".") && name !== "..");
  const visible = matches.filter(
    ({ path, realPath }) =>
      (options.keepsDotFiles || !isHidden(path)) && (keepsFolders || !isFolder(realPath)),
  );
  const paths = visible.map(({ path }) => path);
  const excluded = new Set(options.excludes.flatMap((exclude) => excludedPaths(exclude, paths, context)));
  return visible.filter(({ path }) => !excluded.has(path));
}

/** The package's folder may lie behind a link. Paths that are shown start from it as the user reached it. */
function pathThroughPackage(realPath: string, { env, files }: MacroContext): string {
  const folder = env.CARGO_MANIFEST_DIR ?? "";
  return resolve(folder, relative(files.realPath(folder) ?? folder, realPath));
}

function fileValue(realPath: string, mode: Mode, release: Release): Tokens {
  const { quote, site } = release;
  const path = stringLiteral(site, realPath);
  if (mode === "str") return quote`include_str!(${path})`;
  if (mode === "bytes") return quote`include_bytes!(${path})`;
  const module = release.has("qualifiedPathBuf") && quote`::std::path::`;
  return quote`<${module} PathBuf as std::str::FromStr>::from_str(${path}).unwrap()`;
}
