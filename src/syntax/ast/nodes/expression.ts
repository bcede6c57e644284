import type { Group, Ident, Lifetime, Literal } from "../../../tokens/token.js";
import type { Attribute } from "../../attribute.js";
import type { Access, Attributed, MacroCall, Node } from "./common.js";
import type { ItemSyntax } from "./item.js";
import type { Pattern } from "./pattern.js";
import type { Binder, Path, PathSegment, Type } from "./type.js";

/**
 * Attributes belong to the largest operand that they precede: to `a.b()` in `#[x] a.b() + c`.
 * A chain such as `a + b + c` or `a.b().c()` nests to the left, and its length has no limit.
 */
export type Expression =
  /** `true` and `false` are identifiers. */
  | Attributed<"literal", { token: Literal | Ident }>
  | Attributed<"path", { path: Path }>
  | Attributed<"infer">
  | Attributed<"unary", { operator: "-" | "!" | "*"; operand: Expression }>
  | Attributed<"reference", Access & { raw: boolean; operand: Expression }>
  /** Assignments are binary too. */
  | Attributed<"binary", { left: Expression; operator: string; right: Expression }>
  | Attributed<"range", { start?: Expression; operator: string; end?: Expression }>
  | Attributed<"cast", { operand: Expression; type: Type }>
  | Attributed<"call", { callee: Expression; group: Group; arguments: readonly Expression[] }>
  | Attributed<
      "method-call",
      { receiver: Expression; method: PathSegment; group: Group; arguments: readonly Expression[] }
    >
  /** In `a.0.1` the member is the one token `0.1`. */
  | Attributed<"field", { operand: Expression; member: Ident | Literal }>
  | Attributed<"index", { operand: Expression; group: Group; index: Expression }>
  | Attributed<"try" | "await", { operand: Expression }>
  | Attributed<"paren", { group: Group; inner: Expression }>
  | Attributed<"tuple" | "array", { group: Group; elements: readonly Expression[] }>
  | Attributed<"repeat", { group: Group; element: Expression; length: Expression }>
  /** `rest` says whether there is a `..`, and `base` is what follows it. */
  | Attributed<
      "struct",
      { path: Path; group: Group; fields: readonly FieldValue[]; rest: boolean; base?: Expression }
    >
  /** `modifiers` are the words before the brace: `unsafe`, `const`, `async move` and so on. `type` is the `T` of `try bikeshed T {}`. */
  | Attributed<"block", { label?: Lifetime; modifiers: readonly string[]; type?: Type; block: Block }>
  | Attributed<"if", { condition: Expression; consequent: Block; alternative?: Expression }>
  | Attributed<"let", { pattern: Pattern; value: Expression }>
  | Attributed<"while", { label?: Lifetime; condition: Expression; body: Block }>
  | Attributed<"loop", { label?: Lifetime; body: Block }>
  | Attributed<
      "for",
      { label?: Lifetime; awaits: boolean; pattern: Pattern; iterator: Expression; body: Block }
    >
  | Attributed<"match", Match>
  | Attributed<"postfix-match", Match>
  /** The body of an arm that has none, as one whose pattern holds `!` may. */
  | Attributed<"absent">
  | Closure
  | Attributed<
      "break" | "continue" | "return" | "yield" | "become" | "do yeet",
      { label?: Lifetime; value?: Expression }
    >
  | Attributed<"macro", MacroCall>
  | Attributed<"builtin">
  /** The unstable `move(a)` in a closure. */
  | Attributed<"move", { inner: Expression }>
  /** A captured `expr` or `literal`. A captured `block` is a block, and a captured `path` a path. */
  | Attributed<"sealed", { group: Group; inner: Expression }>;

interface Match {
  readonly scrutinee: Expression;
  readonly group: Group;
  readonly innerAttributes: readonly Attribute[];
  readonly arms: readonly Arm[];
}

export type Closure = Attributed<
  "closure",
  {
    binder?: Binder;
    modifiers: readonly string[];
    parameters: readonly Attributed<"closure-parameter", { pattern: Pattern; type?: Type }>[];
    output?: Type;
    body: Expression;
  }
>;

/** A shorthand field has no `value`. */
export type FieldValue = Attributed<"field-value", { member: Ident | Literal; value?: Expression }>;

/** Its tokens leave out the comma. */
export type Arm = Attributed<"arm", { pattern: Pattern; guard?: Expression; body: Expression }>;

/** The contents are parsed on first use, so reading them may throw a `Refusal`. */
export type Block = Node<
  "statements",
  { group: Group; innerAttributes: readonly Attribute[]; statements: readonly Statement[] }
>;

/** A macro call is an expression statement, and the attributes of such a statement are on its expression. */
export type Statement =
  | Attributed<
      "let",
      { isSuper: boolean; pattern: Pattern; type?: Type; value?: Expression; otherwise?: Block }
    >
  | Node<"expression", { expression: Expression; semicolon: boolean }>
  | Node<"item", { item: ItemSyntax }>
  | Node<"empty">
  | Attributed<"sealed", { group: Group; inner: Statement; semicolon: boolean }>;
