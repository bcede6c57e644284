import { cached } from "../base/lazy.js";
import { parseCondition } from "../cfg/condition-text.js";
import { anyOf, type Predicate } from "../cfg/predicate.js";
import { Platform } from "./platform.js";
import { TRIPLES } from "./triples.js";

const NAMING_OPTION = /^target_(?:os|arch|env|vendor|abi|endian|pointer_width)=/;

const conditions = new Map<string, Predicate>();

/** A condition that holds on those triples that rustup ships whose name holds the text, such as `windows`. */
export function tripleCondition(text: string): Predicate {
  return cached(conditions, text, () => {
    const rows = Object.keys(TRIPLES).map((triple) => ({
      isNamed: triple.includes(text),
      options: new Platform(triple).cfgs.set.filter((option) => NAMING_OPTION.test(option)),
    }));
    const isTelling = (option: string): boolean =>
      rows.every((row) => row.isNamed || !row.options.includes(option));
    const spread = (option: string): number => rows.filter((row) => row.options.includes(option)).length;
    // For each triple its widest option that no other kind of triple has, or else all of its options.
    const descriptions = rows
      .filter(({ isNamed }) => isNamed)
      .map(
        ({ options }) =>
          options.filter(isTelling).sort((a, b) => spread(b) - spread(a))[0] ?? `all(${options})`,
      );
    return anyOf([...new Set(descriptions)].map(parseCondition));
  });
}
