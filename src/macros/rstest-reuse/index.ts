// rstest_reuse, from 0.1.3 to 0.7.2. A template becomes a `macro_rules!` and `#[apply]` a call of it, so templates
// are found as any macro is. That macro hands the template and the function to `merge_attrs!`.

import { type Attribute, argumentsOf, findAttribute } from "../../syntax/attribute.js";
import { functionTokens, readFunction } from "../../syntax/function.js";
import { type Item, itemTokens } from "../../syntax/item.js";
import { readSimplePath } from "../../syntax/simple-path.js";
import { ident, quote, type Site } from "../../tokens/quote.js";
import { type Ident, nameOf, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { mergeTemplate } from "./merge.js";

export const rstestReuse: EmulatedCrate = {
  name: "rstest_reuse",
  checked: ["0.1.3", "0.2.0", "0.3.0", "0.4.0", "0.5.0", "0.6.0", "0.7.0", "0.7.1", "0.7.2"],
  makesNames: false,
  macros: {
    template: {
      kind: "attribute",
      display: "as-written",
      traits: { isTemplate: true },
      expand: expandTemplate,
    },
    apply: { kind: "attribute", expand: expandApply },
    merge_attrs: { kind: "function", expand: mergeTemplate },
  },
};

function expandTemplate(_attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const fn = readFunction(item);
  const site: Site = { span: context.site.span, edition: 2021 };
  const rstestAt = fn.attributes.findIndex(({ name }) => name === "rstest");
  // Before 0.2, every template is exported, and keeps the attributes above `#[rstest]` too.
  const start = context.since("0.2.0") ? Math.max(rstestAt, 0) : 0;
  const exported =
    !context.since("0.2.0") || findAttribute(fn.attributes.slice(0, start), "export") !== undefined;
  const template = functionTokens({ ...fn, attributes: fn.attributes.slice(start) });
  const macroName = context.since("0.5.0") ? uniqueName(fn.name, site) : fn.name;
  return quote(site)`
    ${exported && quote(site)`#[macro_export]`}
    macro_rules! ${macroName} {
      ($test:item) => {
        ${ownPath(exported, site, context)}::merge_attrs! { ${template}, $test }
      }
    }
    ${importOf(macroName, fn.name, exported, site, context)}`;
}

/** Before 0.4 there is no import, so a template is found only below its definition, like any `macro_rules!`. */
function importOf(
  macroName: Ident,
  name: Ident,
  exported: boolean,
  site: Site,
  context: MacroContext,
): Tokens {
  if (!context.since("0.4.0")) return [];
  const visibility = exported && context.since("0.5.0") ? quote(site)`pub` : quote(site)`pub(crate)`;
  return quote(site)`#[allow(unused_imports)] ${visibility} use ${macroName} as ${name};`;
}

/** Before 0.7 the path leads through the root of the template's crate, which must import rstest_reuse. */
function ownPath(exported: boolean, site: Site, context: MacroContext): Tokens {
  return context.since("0.7.0") || exported ? quote(site)`::rstest_reuse` : quote(site)`crate::rstest_reuse`;
}

/** From 0.5 the real name ends in a random number. Ours is worked out from the template's place. */
function uniqueName(name: Ident, site: Site): Ident {
  const { file, start } = name.span;
  const hash = [...file.path].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) >>> 0, 0);
  return ident(site, `${nameOf(name)}_${hash}${start}`);
}

function expandApply(attribute: Attribute, item: Item, { site }: MacroContext): Tokens {
  const input = argumentsOf(attribute);
  readSimplePath(input);
  input.expectEnd();
  readFunction(item);
  return quote(site)`${attribute.arguments?.tokens}! { ${itemTokens(item)} }`;
}
