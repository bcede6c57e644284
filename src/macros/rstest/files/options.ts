// `#[files]` and the attributes that go with it, as they are written on one argument.

import type { Attribute } from "../../../syntax/attribute.js";
import { type Cursor, parseAll } from "../../../tokens/cursor.js";
import { stringValue } from "../../../tokens/literal.js";
import { Refusal } from "../../../tokens/refusal.js";
import type { Span } from "../../../tokens/span.js";
import { type AttributeList, parseArguments } from "../attributes.js";

/** An attribute's string, and the attribute's place. */
export interface Setting {
  readonly text: string;
  readonly span: Span;
}

export interface FileOptions {
  readonly globs: readonly [Setting, ...Setting[]];
  readonly excludes: readonly Setting[];
  readonly base: Setting | undefined;
  readonly mode: Mode;
  readonly keepsDotFiles: boolean;
  readonly keepsFolders: boolean;
  readonly allowsMissingVariables: boolean;
}

const MODES = ["path", "str", "bytes"] as const;
export type Mode = (typeof MODES)[number];

export function takeFileOptions(attributes: AttributeList): FileOptions | undefined {
  const [glob, ...moreGlobs] = attributes.takeAll("files").map(listSetting);
  const excludes = attributes.takeAll("exclude");
  const base = attributes.takeRecent("base_dir");
  const modeAttribute = attributes.takeRecent("mode");
  const mode = modeAttribute ? parseValue(modeAttribute, readMode) : "path";
  const dotFiles = attributes.take("include_dot_files");
  const folders = attributes.takeRecent("dirs");
  const missingVariables = attributes.takeRecent("ignore_missing_env_vars");
  if (!glob) {
    const stray = excludes[0] ?? base ?? dotFiles ?? folders ?? missingVariables;
    if (stray)
      throw new Refusal(stray.span, `\`#[${stray.name}]\` needs \`#[files(..)]\` on the same argument`);
    return undefined;
  }
  return {
    globs: [glob, ...moreGlobs],
    excludes: excludes.map(listSetting),
    base: base && { text: parseValue(base, readString), span: base.span },
    mode,
    keepsDotFiles: isSet(dotFiles),
    keepsFolders: isSet(folders),
    allowsMissingVariables: isSet(missingVariables),
  };
}

function listSetting(attribute: Attribute): Setting {
  return { text: parseArguments(attribute, readString), span: attribute.span };
}

function parseValue<T>({ name, value, span }: Attribute, parse: (input: Cursor) => T): T {
  if (!value) throw new Refusal(span, `expected a value, as in \`#[${name} = ..]\``);
  return parseAll(value, span, parse);
}

function readString(input: Cursor): string {
  const { span } = input;
  const text = stringValue(input.attempt(() => input.literal()));
  if (text === undefined) throw new Refusal(span, "expected a string literal");
  return text;
}

function readMode(input: Cursor): Mode {
  return MODES.find((mode) => input.eat(mode)) ?? input.fail("`path`, `str` or `bytes`");
}

function isSet(flag: Attribute | undefined): boolean {
  if (flag && flag.meta.length > 1) throw new Refusal(flag.span, `\`#[${flag.name}]\` takes no arguments`);
  return flag !== undefined;
}
