// What the gap of an unknown macro advises.

import { crateName } from "../../base/crate-name.js";
import { isTestAttribute } from "../../macros/source/test-words.js";
import { readFunction } from "../../syntax/function.js";
import { Refusal } from "../../tokens/refusal.js";
import { nameOf } from "../../tokens/token.js";
import type { MacroUse } from "../apply/macro-use.js";
import type { Expander } from "../expander.js";
import type { Definition } from "../names/definition.js";

const TABLE = "in Cargo.toml, under [package.metadata.everycase.macros]";

/** Its last line can be pasted, unless no declaration is likely to be right. */
export function declarationRemedy(use: MacroUse, name: string, definition: Definition | undefined): string {
  const isAbsent = use.kind === "function" && definition?.kind === "external" && !definition.dependency.crate;
  const fetch = isAbsent
    ? `Run \`cargo fetch\`, so that the source of ${definition.dependency.packageName} can be read. `
    : "";
  const { item, own, nextAttribute } = use.node;
  if (use.kind === "function")
    return `${fetch}Say what it does ${TABLE}:\n"${name}!" = "changes-no-test"  # or { acts-as = "paste::paste!" }`;
  const hasTestBelow = own.attributes.slice(nextAttribute + 1).some(({ meta }) => isTestAttribute(meta));
  if (use.kind === "derive" || item.kind !== "fn" || hasTestBelow)
    return `If it adds, removes and renames no test, say so ${TABLE}:\n"${name}" = "changes-no-test"`;
  // Parameters often stand for cases. Declaring one test would then list a test that does not exist.
  if (hasParameters(use))
    return `If it acts as a known macro, say which ${TABLE}:\n"${name}" = { acts-as = "CRATE::MACRO" }  # \`everycase macros\` lists them`;
  return `Say what it does ${TABLE}:\n"${name}" = "makes-one-test"  # or "changes-no-test", or { acts-as = "tokio::test" }`;
}

/** The paths from which a bare name could be imported, among the known macros of the crate's dependencies. */
export function importsFor(expander: Expander, { path, kind }: MacroUse): string[] {
  const [word, more] = path.segments;
  if (!word || more || path.global) return [];
  const name = nameOf(word);
  return expander.session.registry.crates.flatMap((crate) => {
    const known = expander.externCrates.nameOf(crate.name);
    const found = Object.entries(crate.macros).find(
      ([key, macro]) => macro.kind === kind && `::${key}`.endsWith(`::${name}`),
    );
    return known !== undefined && found ? `${crateName(known)}::${found[0]}` : [];
  });
}

function hasParameters({ node }: MacroUse): boolean {
  try {
    return readFunction(node.item).parameters.length > 0;
  } catch (error) {
    // The macro has a syntax of its own for them.
    if (error instanceof Refusal) return true;
    throw error;
  }
}
