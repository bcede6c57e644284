// The files below an entry's root, which is a folder on disk or one that `include_dir!` puts into the binary.

import { isAbsolute, join, resolve } from "../../base/paths.js";
import type { Expression } from "../../syntax/ast/index.js";
import { stringValue } from "../../tokens/literal.js";
import type { Span } from "../../tokens/span.js";
import { is, unsealed } from "../../tokens/token.js";
import { checkCaseCount, type MacroContext } from "../emulator.js";
import { evaluateText, followConstants } from "../evaluate/index.js";

export interface Root {
  /** As the user gave it. A relative path starts at the package's folder, where cargo runs tests. */
  readonly text: string;
  readonly path: string;
  readonly isEmbedded: boolean;
}

/** `undefined` if only running the code would tell. */
export function evaluateRoot(root: Expression, context: MacroContext): Root | undefined {
  const { expression } = followConstants(root, context.constants);
  const isEmbedded = expression.kind === "macro" && is(expression.path.segments.at(-1)?.name, "include_dir");
  const text = isEmbedded
    ? withVariables(stringValue(unsealed(expression.input.tokens)[0]), context)
    : evaluateString(root, context);
  const packageFolder = context.env.CARGO_MANIFEST_DIR;
  if (text === undefined || packageFolder === undefined) return undefined;
  // `include_dir!` takes a relative path from the folder in which cargo starts the compiler, which we are not told.
  if (isEmbedded && !isAbsolute(text)) return undefined;
  const isWindows = context.cfg("windows") === true;
  return { text, path: join(packageFolder, isWindows ? text.replaceAll("\\", "/") : text), isEmbedded };
}

export function evaluateString(written: Expression, context: MacroContext): string | undefined {
  const { expression, scope } = followConstants(written, context.constants);
  return context.evaluateString?.(expression.tokens) ?? evaluateText(expression, scope);
}

function withVariables(text: string | undefined, { env }: MacroContext): string | undefined {
  const variable = /\$(\w+)/g;
  const isKnown = [...(text ?? "").matchAll(variable)].every(([, name = ""]) => env[name] !== undefined);
  return isKnown ? text?.replace(variable, (_, name: string) => env[name] ?? "") : undefined;
}

/**
 * Their paths from the root, or `undefined` if it does not exist. On disk, links and files whose names start
 * with a dot are passed over, though folders with such names are searched. `include_dir!` takes everything.
 */
export function filesBelow(
  { path, isEmbedded }: Root,
  span: Span,
  { files }: MacroContext,
): string[] | undefined {
  const realRoot = files.realPath(path);
  if (realRoot === undefined) return undefined;
  if (files.size(realRoot) !== undefined) return [""];
  const found: string[] = [];
  const folders = [{ prefix: "", real: realRoot }];
  for (const { prefix, real } of folders) {
    for (const { name, kind } of files.list(real) ?? []) {
      const target = files.realPath(resolve(real, name));
      if (target === undefined || (!isEmbedded && target !== resolve(real, name))) continue;
      if (kind === "folder") folders.push({ prefix: `${prefix}${name}/`, real: target });
      else if (kind === "file" && (isEmbedded || !name.startsWith("."))) found.push(prefix + name);
    }
    // This also ends the search of an embedded folder whose links lead in a circle.
    checkCaseCount(Math.max(folders.length, found.length), span);
  }
  return found;
}
