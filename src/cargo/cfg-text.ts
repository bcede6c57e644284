// Cfgs that are written in strings: in `[target.'cfg(..)']` and after `--cfg`.

import { EverycaseError } from "../base/errors.js";
import { parseCondition } from "../cfg/condition-text.js";
import type { CfgOption, Predicate } from "../cfg/predicate.js";
import { Refusal } from "../tokens/refusal.js";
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
  try {
    return parseCondition(text);
  } catch (error) {
    throw error instanceof Refusal ? invalid(error.message) : error;
  }
}
