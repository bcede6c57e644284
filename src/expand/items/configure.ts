// `cfg_attr` and `cfg`, which rustc applies to an item before any of its macros.

import {
  ALWAYS,
  allOf,
  both,
  conjuncts,
  not,
  type Predicate,
  parseCfgArguments,
  parsePredicate,
  spellPredicate,
  type Truth,
} from "../../cfg/predicate.js";
import { type Attribute, argumentsOf, attributeOf, NO_ATTRIBUTES } from "../../syntax/attribute.js";
import { Refusal } from "../../tokens/refusal.js";
import { spanOf, splitAt, type Token } from "../../tokens/token.js";
import type { Configured } from "../model.js";
import { isInert } from "../names/builtins.js";

/** An item is split over at most this many undecided `cfg_attr` conditions; any others are taken to hold. */
const MOST_SPLITS = 4;

const BARE: Configured = { attributes: NO_ATTRIBUTES, cfgs: NO_ATTRIBUTES, condition: ALWAYS };

export class Configurer {
  /** By an attribute's brackets, which keep their identity as macros pass the attribute on. */
  readonly #conditions = new WeakMap<Token, Predicate>();

  constructor(private readonly truthOf: (predicate: Predicate) => Truth) {}

  conditionOf(attribute: Attribute): Predicate | undefined {
    if (attribute.comment) return undefined;
    return this.#conditions.get(attribute.tokens[attribute.tokens.length - 1] as Token);
  }

  /** An undecided `cfg_attr` is unfolded like a true one. Throws a `Refusal` for a malformed one. */
  configure(written: readonly Attribute[]): Configured {
    if (written.length === 0) return BARE;
    if (!written.some(isConditional)) return { attributes: written, cfgs: NO_ATTRIBUTES, condition: ALWAYS };
    const attributes: Attribute[] = [];
    const cfgs: Attribute[] = [];
    for (const attribute of written) this.#unfold(attribute, attributes, cfgs);
    const predicates: Predicate[] = [];
    for (const cfg of cfgs) {
      predicates.push(this.#predicateOf(cfg));
      // rustc does not read the ones after a false one, which may be meant for a later release.
      if (this.truthOf(predicates.at(-1) as Predicate) === false) break;
    }
    return { attributes, cfgs, condition: allOf(predicates) };
  }

  /**
   * The forms that an item may take. There are several only if an undecided `cfg_attr` holds a macro or a
   * `path`: applying `cfg_attr(a, test)` and `cfg_attr(not(a), tokio::test)` together would be nonsense.
   */
  variants(configured: Configured): readonly Configured[] {
    const questions = new Map<string, Predicate>();
    for (const attribute of configured.attributes) {
      const condition = isInert(attribute) ? undefined : this.conditionOf(attribute);
      if (!condition || this.truthOf(condition) !== undefined || questions.size === MOST_SPLITS) continue;
      const question = condition.kind === "not" ? condition.operand : condition;
      questions.set(spellPredicate(question), question);
    }
    let variants = this.#pathVariants(configured);
    for (const question of questions.values()) {
      variants = variants.flatMap((variant) => [
        this.#assume(variant, question, not(question)),
        this.#assume(variant, not(question), question),
      ]);
    }
    return variants;
  }

  /** The first `path` that holds is the one that counts, so each gives one form, and one is left for none. */
  #pathVariants(configured: Configured): Configured[] {
    const paths = configured.attributes.filter(({ name }) => name === "path");
    const variants: Configured[] = [];
    let noneSoFar = ALWAYS;
    const form = (path: Attribute | undefined, assumed: Predicate): Configured => {
      if (assumed === ALWAYS) return configured;
      const attributes = configured.attributes.filter((other) => other.name !== "path" || other === path);
      return {
        ...configured,
        attributes,
        assumed,
        condition: both(configured.condition, assumed),
        lacksPath: !path,
      };
    };
    for (const path of paths) {
      const condition = this.conditionOf(path) ?? ALWAYS;
      if (this.truthOf(condition) === true) return [...variants, form(path, noneSoFar)];
      variants.push(form(path, both(noneSoFar, condition)));
      const denial = condition.kind === "not" ? condition.operand : not(condition);
      // With `a` and then `not(a)`, no case is left.
      if (conjuncts(noneSoFar).map(spellPredicate).includes(spellPredicate(condition)))
        return variants.with(-1, form(path, noneSoFar));
      noneSoFar = both(noneSoFar, denial);
    }
    return [...variants, form(undefined, noneSoFar)];
  }

  #assume(configured: Configured, holds: Predicate, fails: Predicate): Configured {
    const attributes = configured.attributes.filter(
      (attribute) => spellPredicate(this.conditionOf(attribute) ?? ALWAYS) !== spellPredicate(fails),
    );
    const assumed = both(configured.assumed ?? ALWAYS, holds);
    return { ...configured, attributes, assumed, condition: both(configured.condition, holds) };
  }

  #unfold(attribute: Attribute, attributes: Attribute[], cfgs: Attribute[]): void {
    if (attribute.name !== "cfg_attr") {
      (attribute.name === "cfg" ? cfgs : attributes).push(attribute);
      return;
    }
    const input = argumentsOf(attribute);
    const condition = both(this.conditionOf(attribute) ?? ALWAYS, parsePredicate(input));
    input.expect(",");
    if (this.truthOf(condition) === false) return;
    for (const meta of splitAt(input.rest(), ",")) {
      const site = { span: spanOf(meta) ?? attribute.span, edition: attribute.edition };
      const inner = attributeOf(site, meta, attribute.inner);
      this.#conditions.set(inner.tokens.at(-1) as Token, condition);
      this.#unfold(inner, attributes, cfgs);
    }
  }

  #predicateOf(cfg: Attribute): Predicate {
    if (!cfg.arguments) throw new Refusal(cfg.span, "`cfg` needs a predicate in parentheses");
    const predicate = parseCfgArguments(cfg.arguments.tokens, cfg.span);
    const around = this.conditionOf(cfg);
    return around ? { kind: "any", operands: [not(around), predicate] } : predicate;
  }
}

function isConditional({ name }: Attribute): boolean {
  return name === "cfg" || name === "cfg_attr";
}
