// macro_rules_attribute 0.1 and 0.2: its attributes turn into calls of function-like macros, which are given the item.
// It names no test itself. The macro that it calls does that.

import { type Attribute, argumentsOf, attributeTokens, readAttributes } from "../syntax/attribute.js";
import { type Item, itemTokens } from "../syntax/item.js";
import { asSimplePath } from "../syntax/simple-path.js";
import { Cursor } from "../tokens/cursor.js";
import { ident, quote } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import { type Group, type Ident, is, nameOf, spanOf, splitAt, type Tokens } from "../tokens/token.js";
import type { AttributeMacro, EmulatedCrate, MacroContext } from "./emulator.js";
import { requireCrate } from "./function-input.js";

const CRATE = "macro_rules_attribute";

/** A hidden macro of the crate that expands to nothing. A derive alias applies it to its copy of the item. */
const REMOVE_ITEM = "ඞ_dalek_EXTERMINATE";

export const macroRulesAttribute: EmulatedCrate = {
  name: CRATE,
  innerCrates: ["macro_rules_attribute-proc_macro"],
  checked: ["0.1.3", "0.2.3"],
  makesNames: false,
  macros: {
    apply: attributeMacro(expandApply),
    macro_rules_attribute: attributeMacro(expandApply),
    derive: attributeMacro(expandDerive),
    macro_rules_derive: attributeMacro(expandMacroRulesDerive),
    Custom: { kind: "derive", expand: () => [] },
    attribute_alias: { kind: "function", display: "as-written", expand: expandAttributeAliases },
    derive_alias: { kind: "function", display: "as-written", expand: expandDeriveAliases },
    [REMOVE_ITEM]: { kind: "function", expand: () => [] },
  },
};

function attributeMacro(expand: AttributeMacro["expand"]): AttributeMacro {
  return { kind: "attribute", traits: { isGeneralPurpose: true }, expand };
}

/** `#[apply(m!)] ITEM` is `m! { ITEM }`. */
function expandApply(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  return callOf(argumentsOf(attribute).rest(), item, context);
}

/** Each entry is called with the item, and the item stays. */
function expandMacroRulesDerive(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const calls = entriesOf(attribute).map((entry) => callOf(entry, item, context));
  return quote(context.site)`${calls} ${builtInDerive(helperDerive(context), context)} ${itemTokens(item)}`;
}

/** The entries that end in `!` are called with the item. The others go to the compiler's `derive`. */
function expandDerive(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const entries = entriesOf(attribute);
  const isCall = (entry: Tokens): boolean => entry.some((token) => is(token, "!"));
  const calls = entries.filter(isCall).map((entry) => callOf(entry, item, context));
  const derives = [
    ...entries.filter((entry) => !isCall(entry)),
    ...(calls.length > 0 ? helperDerive(context) : []),
  ];
  return rust`${calls} ${builtInDerive(derives, context)} ${itemTokens(item)}`;
}

function entriesOf(attribute: Attribute): Tokens[] {
  return splitAt(argumentsOf(attribute).rest(), ",");
}

function callOf(entry: Tokens, item: Item, { site, budget }: MacroContext): Tokens {
  const path = is(entry.at(-1), "!") ? entry.slice(0, -1) : entry;
  if (path.some(({ kind }) => kind === "group") || !asSimplePath(path)) {
    throw new Refusal(spanOf(entry) ?? site.span, "expected the path of a macro, with or without a `!`");
  }
  const input = itemTokens(item);
  budget.spend(input.length);
  return quote(site)`${path}! { ${input} }`;
}

/** From 0.2, a derive that makes nothing is added, so that the item may have `#[custom]` and `#[derive_args]`. */
function helperDerive(context: MacroContext): Tokens[] {
  if (!context.since("0.2.0")) return [];
  requireCrate(context, CRATE);
  return [quote(context.site)`::macro_rules_attribute::Custom`];
}

function builtInDerive(derives: readonly Tokens[], { site }: MacroContext): Tokens {
  const rust = quote(site);
  return derives.length > 0
    ? rust`#[::core::prelude::v1::derive(${derives.map((path) => rust`${path},`)})]`
    : [];
}

/** `#[apply(slow!)] = #[test] #[ignore];` defines a macro `slow!` that puts those attributes on its input. */
function expandAttributeAliases(input: Group, context: MacroContext): Tokens {
  return readAliases(input, "apply").flatMap(({ name, attributes }) =>
    aliasMacro(name, name, attributeTokens(attributes), context),
  );
}

/** `#[derive(Both!)] = #[derive(A, B!)];` defines a macro that derives those for a copy of the item, and removes the copy. */
function expandDeriveAliases(input: Group, context: MacroContext): Tokens {
  const { site } = context;
  const crate = quote(site)`::${ident(site, context.dependencyName(CRATE) ?? CRATE)}`;
  return readAliases(input, "derive").flatMap(({ name, attributes: [derive, more], span }) => {
    if (derive?.name !== "derive" || !derive.arguments || more) {
      throw new Refusal(span, "expected one `#[derive(..)]` after the `=`");
    }
    const attributes = quote(site)`
      #[${crate}::derive ${derive.arguments}]
      #[${crate}::apply(${crate}::${ident(site, REMOVE_ITEM)}!)]`;
    return aliasMacro(name, ident(name, `${nameOf(name)}__derive_macro`), attributes, context);
  });
}

interface Alias {
  readonly name: Ident;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

function readAliases(call: Group, keyword: "apply" | "derive"): Alias[] {
  const input = Cursor.inside(call);
  const aliases: Alias[] = [];
  while (!input.atEnd) {
    input.expect("#");
    const head = Cursor.inside(input.group("["));
    head.expect(keyword);
    const inside = Cursor.inside(head.group("("));
    const name = inside.word();
    if (keyword === "derive") inside.expect("!");
    else inside.eat("!");
    inside.expectEnd();
    head.expectEnd();
    input.expect("=");
    const { span } = input;
    const attributes = readAttributes(input);
    if (attributes.length === 0) input.fail("an attribute");
    input.expect(";");
    aliases.push({ name, attributes, span });
  }
  return aliases;
}

function aliasMacro(alias: Ident, macroName: Ident, attributes: Tokens, { site }: MacroContext): Tokens {
  const rust = quote(site);
  return rust`
    macro_rules! ${macroName} { ($($item:tt)*) => { ${attributes} $($item)* } }
    pub(in crate) use ${macroName} ${macroName !== alias && rust`as ${alias}`};`;
}
