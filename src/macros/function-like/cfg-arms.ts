// `cfg_if!` and the standard `cfg_select!`. Both choose one arm; we put each item of every arm under the
// condition for that arm, so that the inactive ones are still there for `check`.

import { evaluate, parseCfgArguments, parsePredicate, type Truth } from "../../cfg/predicate.js";
import { parseExpression } from "../../syntax/ast/index.js";
import { itemTokens } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import { Cursor } from "../../tokens/cursor.js";
import { quote, type Site, separated } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, splitAt, type Token, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, FunctionMacro, MacroContext } from "../emulator.js";

export const cfgIf: EmulatedCrate = {
  name: "cfg-if",
  checked: ["1.0.5"],
  makesNames: false,
  macros: { cfg_if: { kind: "function", traits: { addsArmCondition: true }, expand: expandCfgIf } },
};

export const cfgSelect: FunctionMacro = {
  kind: "function",
  traits: { addsArmCondition: true },
  expand: expandCfgSelect,
};

interface Arm {
  readonly site: Site;
  /** All must hold. `else` and `_` have none. */
  readonly predicates: readonly Tokens[];
  readonly body: Tokens;
}

function expandCfgIf(input: Group, context: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const arms: Arm[] = [];
  do {
    const otherwise = arms.length > 0 && cursor.eatGroup("{");
    if (otherwise) {
      arms.push({ site: otherwise, predicates: [], body: otherwise.tokens });
      break;
    }
    arms.push(readIf(cursor));
  } while (cursor.eat("else"));
  cursor.expectEnd();
  return conditionalItems(arms, context, "chosen").tokens;
}

function readIf(cursor: Cursor): Arm {
  cursor.expect("if");
  cursor.expect("#");
  const site = cursor.group("[");
  const attribute = Cursor.inside(site);
  attribute.expect("cfg");
  const predicates = splitAt(attribute.group("(").tokens, ",");
  attribute.expectEnd();
  return { site, predicates, body: cursor.group("{").tokens };
}

function expandCfgSelect(input: Group, context: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const arms: Arm[] = [];
  while (!cursor.atEnd) arms.push(readArm(cursor));
  const { tokens, truths } = conditionalItems(arms, context, "all");
  if (truths.every((truth) => truth === false)) {
    throw new Refusal(context.site.span, "none of the predicates of this `cfg_select!` holds");
  }
  return tokens;
}

function readArm(cursor: Cursor): Arm {
  const [start, site] = [cursor.mark(), cursor.peek() as Token];
  const predicates = !cursor.eat("_") && parsePredicate(cursor) ? [cursor.since(start)] : [];
  cursor.expect("=>");
  const body = cursor.eatGroup("{")?.tokens ?? parseExpression(cursor).tokens;
  cursor.eat(",");
  return { site, predicates, body };
}

function conditionalItems(
  arms: readonly Arm[],
  { cfg, budget }: MacroContext,
  mustParse: "all" | "chosen",
): { tokens: Tokens; truths: Truth[] } {
  const truths: Truth[] = [];
  const tokens = arms.flatMap((arm, index) => {
    const { site, body } = arm;
    budget.spend(index + body.length);
    const condition = conditionOf(arm, arms.slice(0, index));
    const truth = evaluate(parseCfgArguments(condition, site.span), cfg);
    truths.push(truth);
    const { items, faults } = readItems(body, site.span);
    if (faults[0] && (truth === true || mustParse === "all"))
      throw new Refusal(faults[0].span, faults[0].message);
    const attribute = quote(site)`#[cfg(${condition})]`;
    return items.flatMap((item) => [...attribute, ...itemTokens(item)]);
  });
  return { tokens, truths };
}

function conditionOf({ site, predicates }: Arm, earlier: readonly Arm[]): Tokens {
  const passed = earlier.map((arm) => joined(site, "all", arm.predicates));
  const denial = passed.length > 0 ? [quote(site)`not(${joined(site, "any", passed)})`] : [];
  return joined(site, "all", [...predicates, ...denial]);
}

function joined(site: Site, operator: "all" | "any", predicates: readonly Tokens[]): Tokens {
  if (predicates.length === 1) return predicates[0] as Tokens;
  const list = separated(site, predicates, ",");
  return operator === "all" ? quote(site)`all(${list})` : quote(site)`any(${list})`;
}
