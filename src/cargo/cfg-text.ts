// Cfgs that are written in strings: in `[target.'cfg(..)']` and after `--cfg`.

import { EverycaseError } from "../base/errors.js";
import { type CfgOption, type Predicate, parseCfgArguments } from "../cfg/predicate.js";
import { lexText } from "../tokens/lexer.js";
import { Refusal } from "../tokens/refusal.js";
import { scan } from "../tokens/scan.js";
import { SourceFile } from "../tokens/span.js";
import type { Table } from "./toml.js";

/** A key of a `target` table: a condition, or else a triple. */
export function parsePlatformKey(platforms: Table, key: string): string | Predicate {
  const inside = /^cfg\((.*)\)$/s.exec(key)?.[1];
  if (inside === undefined) return key;
  return parseText(inside, (cause) => platforms.error(`\`${key}\` is not a valid condition: ${cause}`, key));
}

/** Reads `name` or `name="value"`. `source` says where it was given. */
export function parseCfgOption(text: string, source: string): CfgOption {
  const invalid = (): EverycaseError =>
    new EverycaseError(`invalid cfg \`${text}\` in ${source}: expected \`name\` or \`name="value"\``);
  const predicate = parseText(text, invalid);
  if (predicate.kind !== "option") throw invalid();
  return predicate;
}

function parseText(text: string, invalid: (cause: string) => EverycaseError): Predicate {
  const [fault] = scan(text).faults;
  if (fault) throw invalid(fault.message);
  try {
    return parseCfgArguments(lexText(text), { file: new SourceFile("", text), start: 0, end: text.length });
  } catch (error) {
    throw error instanceof Refusal ? invalid(error.message) : error;
  }
}
