// rustversion: a `cfg` and a `cfg_attr` on the compiler's version.

import { type Attribute, argumentsOf, attributeOf } from "../../syntax/attribute.js";
import { type Item, itemTokens } from "../../syntax/item.js";
import { Cursor, parseAll } from "../../tokens/cursor.js";
import { group, ident, quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, is, spell, splitAt, type Tokens, unsealed } from "../../tokens/token.js";
import type { AttributeMacro, EmulatedCrate, MacroContext } from "../emulator.js";

const SELECTORS = ["stable", "beta", "nightly", "since", "before", "not", "any", "all"];
const RELEASE = /^1\.(\d+)(?:\.(\d+))?$/;
const DATE = /^\d{4}-\d\d?-\d\d?$/;

export const rustversion: EmulatedCrate = {
  name: "rustversion",
  checked: ["1.0.23"],
  makesNames: false,
  macros: {
    ...Object.fromEntries(SELECTORS.map((name) => [name, selector(name)])),
    attr: { kind: "attribute", display: "as-written", traits: { isGate: true }, expand: expandAttr },
  },
};

function selector(name: string): AttributeMacro {
  return {
    kind: "attribute",
    display: "as-written",
    traits: { isGate: true },
    expand(attribute, item, context): Tokens {
      const { site } = context;
      const operands = attribute.arguments?.tokens ?? [];
      const condition = quote(
        site,
      )`${ident(site, name)} ${operands.length > 0 && group(site, "(", operands)}`;
      return parseAll(condition, site.span, (input) => holds(input, context)) ? itemTokens(item) : [];
    },
  };
}

function expandAttr(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const input = new Cursor(unsealed(argumentsOf(attribute).rest()), attribute.span);
  const isOn = holds(input, context);
  input.expect(",");
  if (input.atEnd) input.fail("an attribute");
  // `const` changes no test.
  if (!isOn || input.at("const")) return itemTokens(item);
  const added = splitAt(input.rest(), ",").map((meta) => attributeOf(context.site, meta));
  return itemTokens(item, [...added, ...item.attributes]);
}

function holds(input: Cursor, context: MacroContext): boolean {
  const { channel } = context.rustVersion;
  const word = input.word();
  const operands = (): boolean[] =>
    new Cursor(unsealed(input.group("(").tokens), word.span).separated((each) => holds(each, context));
  switch (word.text) {
    case "beta":
      return channel === "beta";
    case "stable":
    case "nightly": {
      const exact = input.eatGroup("(");
      return (!exact || compareWith(exact, context, "exact") === 0) && channel === word.text;
    }
    case "since":
      return compareWith(input.group("("), context, "bound") >= 0;
    case "before":
      return compareWith(input.group("("), context, "bound") < 0;
    case "any":
      return operands().includes(true);
    case "all":
      return !operands().includes(false);
    case "not": {
      const all = operands();
      if (all.length !== 1) throw new Refusal(word.span, "`not` takes one condition");
      return !all[0];
    }
    default:
      throw new Refusal(
        word.span,
        `\`${word.text}\` is no condition of rustversion: use ${SELECTORS.join(", ")}`,
      );
  }
}

/** Negative if the compiler is older than this release or date. As a bound, `1.80` is `1.80.0`. */
function compareWith(argument: Group, context: MacroContext, use: "exact" | "bound"): number {
  const tokens = unsealed(argument.tokens);
  const text = spell(is(tokens.at(-1), ",") ? tokens.slice(0, -1) : tokens).replaceAll(" ", "");
  if (DATE.test(text)) return compareWithDate(argument, context);
  const [, minor, patch] = RELEASE.exec(text) ?? [];
  if (!minor)
    throw new Refusal(argument.span, "expected a release such as `1.85`, or a date such as `2025-02-20`");
  const [, ownMinor = 0, ownPatch = 0] = context.rustVersion.version.split(/[.-]/).map(Number);
  return ownMinor - Number(minor) || ownPatch - Number(patch ?? (use === "exact" ? ownPatch : 0));
}

/** Every stable and beta compiler counts as older than any date. */
function compareWithDate(argument: Group, context: MacroContext): number {
  if (context.rustVersion.channel !== "nightly") return -1;
  context.gap(
    argument.span,
    "unknown-cfg",
    "this depends on the date of the nightly compiler, which is taken to be later",
    "Run `everycase verify` to ask the real compiler.",
  );
  return 1;
}
