// The `[features]` table of a manifest.

import { didYouMean } from "../base/suggest.js";
import type { Declaration } from "./declarations.js";
import type { Table } from "./toml.js";

/** One entry of a feature's list, or of `--features`: `x`, `dep:d`, `d/x` or `d?/x`. */
export type FeatureValue =
  | { readonly kind: "feature"; readonly feature: string }
  | { readonly kind: "dependency"; readonly key: string }
  | { readonly kind: "forward"; readonly key: string; readonly feature: string; readonly weak: boolean };

export function parseFeatureValue(text: string): FeatureValue {
  const slash = text.indexOf("/");
  if (slash < 0) {
    return text.startsWith("dep:")
      ? { kind: "dependency", key: text.slice(4) }
      : { kind: "feature", feature: text };
  }
  const weak = text[slash - 1] === "?";
  return {
    kind: "forward",
    key: text.slice(0, weak ? slash - 1 : slash),
    feature: text.slice(slash + 1),
    weak,
  };
}

/** The written features, and one for each optional dependency that no `dep:` names. */
export function readFeatures(
  table: Table,
  declarations: readonly Declaration[],
): Map<string, readonly string[]> {
  const features = new Map(table.keys().map((name) => [name, table.strings(name) ?? []]));
  const written = new Set([...features.values()].flat());
  for (const { key, optional } of declarations) {
    if (optional && !features.has(key) && !written.has(`dep:${key}`)) features.set(key, [`dep:${key}`]);
  }
  const keys = new Set(declarations.map(({ key }) => key));
  for (const [name, values] of features) {
    for (const [index, text] of values.entries()) {
      const value = parseFeatureValue(text);
      const [named, known] = value.kind === "feature" ? [value.feature, features] : [value.key, keys];
      if (known.has(named)) continue;
      const problem = `\`${named}\` is no ${value.kind === "feature" ? "feature" : "dependency"}`;
      const hint = didYouMean(named, known.keys());
      throw table.error(`the feature \`${name}\` includes \`${text}\`, but ${problem}${hint}`, name, index);
    }
  }
  return features;
}
