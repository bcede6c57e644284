// Walks an expanded crate as rustdoc does, and finds all whose docs may hold an example.

import { ALWAYS, anyOf, both, joined, NEVER, negated, type Predicate } from "../../cfg/predicate.js";
import { NO_AXIOMS } from "../../cfg/satisfiable.js";
import { simplify } from "../../cfg/simplify.js";
import type { Configured, CrateExpansion, Module, Node, Problem } from "../../expand/model.js";
import { thrownProblem } from "../../expand/problems.js";
import type { Fields, ItemSyntax } from "../../syntax/ast/index.js";
import { readInnerAttributes } from "../../syntax/attribute.js";
import { mayHoldCode, mayHoldExample } from "../../syntax/examples.js";
import { bodyOf, type Item, type MacroCallItem } from "../../syntax/item.js";
import { spellPath } from "../../syntax/simple-path.js";
import { Cursor } from "../../tokens/cursor.js";
import { type Fragment, fragmentsOf, mayDocumentExample } from "./fragments.js";
import { named, type Scope, scopesOf, syntaxOf, within } from "./scope.js";
import { documentingCallIn, exampleInConstant, mayHoldItemsWithExamples } from "./screen.js";
import { secondCondition, withoutArmCondition } from "./second-cfg.js";
import { threadLocalsOf } from "./thread-local.js";

export interface Documented {
  readonly scope: Scope;
  readonly fragments: readonly Fragment[];
  /** The item, or the one that has the field or variant. The crate root is no item. */
  readonly node: Node | undefined;
}

const DATA_KINDS: ReadonlySet<Item["kind"]> = new Set(["struct", "enum", "union"]);

export function findDocumented(expansion: CrateExpansion): Pick<Walk, "documented" | "problems"> {
  const walk = new Walk(expansion);
  const [root] = expansion.modules;
  if (root) walk.root(root);
  return walk;
}

class Walk {
  readonly documented: Documented[] = [];
  readonly problems: Problem[] = [];

  readonly #documentingCall: RegExp | undefined;

  constructor(private readonly expansion: CrateExpansion) {
    this.#documentingCall = documentingCallIn(expansion);
  }

  root(module: Module): void {
    const scope = this.#enter({ path: [], condition: ALWAYS }, module.inner);
    if (!scope) return;
    this.#note(scope, this.#fragments(module.inner, module), undefined);
    this.#members(module, scope);
  }

  #members(module: Module, scope: Scope): void {
    for (const node of module.nodes) {
      // rustdoc does not compile `#[test]` functions.
      if (node.step || node.registrations.length > 0) continue;
      try {
        this.#item(node, scope);
      } catch (error) {
        this.problems.push({ ...thrownProblem(error, node.item.span), node });
      }
    }
  }

  #item(node: Node, outer: Scope): void {
    const { item, own, child } = node;
    const entered = this.#enter(outer, withoutArmCondition(node), node.condition);
    if (!entered) return;
    if (item.kind === "macro-call") {
      if (mayHoldExample(item.input)) this.#unexpanded(item, entered, node);
      return;
    }
    const block = exampleInConstant(item);
    if (block) {
      this.problems.push({
        reason: "doctest-name",
        message:
          "an item inside an array length or a discriminant may have a doctest, whose name cannot be known",
        remedy: "List these doctests with `cargo test --doc -- --list`.",
        span: block.span,
        condition: entered.condition,
        node,
      });
    }
    const inside =
      child ??
      (mayHoldItemsWithExamples(item, this.#documentingCall)
        ? this.expansion.expandInside(node, this.#documentingCall)[0]
        : undefined);
    const inner = child?.inner ?? (inside && this.#innerAttributes(item));
    const scope = inner ? this.#enter(entered, inner) : entered;
    if (!scope) return;
    const hasFields = DATA_KINDS.has(item.kind) && item.tokens.some(mayHoldExample);
    const mayHaveOwn = own.attributes.some(mayDocumentExample) || inner?.attributes.some(mayDocumentExample);
    if (!mayHaveOwn && !inside && !hasFields) return;
    const fragments = mayHaveOwn
      ? this.#fragments(own, node).concat(inner ? this.#fragments(inner, child ?? node) : [])
      : [];
    if (!fragments.some(mayBeExample) && !inside && !hasFields) return;
    for (const each of scopesOf(item, scope)) {
      this.#note(each, fragments, node);
      if (inside) this.#members(inside, each);
      if (hasFields) this.#data(syntaxOf(item), each, node);
    }
  }

  #innerAttributes(item: Item): Configured | undefined {
    const body = item.kind === "const" || item.kind === "static" ? undefined : bodyOf(item);
    return body && this.expansion.configure(readInnerAttributes(Cursor.inside(body)));
  }

  #data(syntax: ItemSyntax, scope: Scope, node: Node): void {
    if (syntax.kind === "struct" || syntax.kind === "union") this.#fields(syntax.fields, scope, node);
    if (syntax.kind !== "enum") return;
    for (const { attributes, name, fields } of syntax.variants) {
      const variant = this.#part(this.expansion.configure(attributes), named(scope, name), node);
      if (variant) this.#fields(fields, variant, node);
    }
  }

  #fields(fields: Fields | undefined, outer: Scope, node: Node): void {
    // The position of a tuple's field depends on which fields before it are there. This has a condition for each.
    let positions: readonly Predicate[] = [ALWAYS];
    for (const { attributes, name } of fields?.fields ?? []) {
      const configured = this.expansion.configure(attributes);
      const truth = this.expansion.truthOf(configured.condition);
      if (truth === false) continue;
      if (name) {
        this.#part(configured, named(outer, name), node);
        continue;
      }
      for (const [position, condition] of positions.entries()) {
        const scope = { ...outer, condition: both(outer.condition, condition) };
        if (condition !== NEVER) this.#part(configured, within(scope, String(position)), node);
      }
      positions = positionsAfter(positions, truth ? ALWAYS : configured.condition);
    }
  }

  #unexpanded(call: MacroCallItem, scope: Scope, node: Node): void {
    const container = node.module.node?.item.kind;
    if (call.path.segments.at(-1)?.text === "thread_local") {
      for (const { name, attributes } of threadLocalsOf(call)) {
        this.#part(this.expansion.configure(attributes), named(scope, name), node);
      }
    } else if (container === "impl" || container === "trait" || container === "extern-block") {
      // The expansion has reported those among a module's items, and those in code are mostly expressions.
      this.problems.push({
        reason: "unknown-macro",
        message: `\`${spellPath(call.path)}!\` cannot be expanded, and its input may hold a doctest`,
        remedy: "List these doctests with `cargo test --doc -- --list`.",
        span: call.span,
        condition: scope.condition,
        node,
      });
    }
  }

  #part(configured: Configured, outer: Scope, node: Node): Scope | undefined {
    const scope = this.#enter(outer, configured);
    if (scope) this.#note(scope, this.#fragments(configured, node), node);
    return scope;
  }

  #note(scope: Scope, fragments: readonly Fragment[], node: Node | undefined): void {
    if (fragments.some(mayBeExample)) this.documented.push({ scope, fragments, node });
  }

  /** The scope under these attributes, unless the compiler or rustdoc finds a condition false. */
  #enter(scope: Scope, configured: Configured, compiled = configured.condition): Scope | undefined {
    const condition = both(compiled, secondCondition(configured));
    if (condition === ALWAYS) return scope;
    if (this.expansion.truthOf(condition) === false) return undefined;
    return { ...scope, condition: both(scope.condition, condition) };
  }

  #fragments({ attributes }: Configured, owner: Node | Module): Fragment[] {
    return fragmentsOf(attributes, owner, this.expansion);
  }
}

function positionsAfter(before: readonly Predicate[], isThere: Predicate): Predicate[] {
  return [...before, NEVER].map((staying, position) => {
    const moving = joined("all", [before[position - 1] ?? NEVER, isThere]);
    const either = anyOf([joined("all", [staying, negated(isThere)]), moving]);
    return either === ALWAYS || either === NEVER ? either : simplify(either, NO_AXIOMS);
  });
}

function mayBeExample({ known, text }: Fragment): boolean {
  return !known || mayHoldCode(text);
}
