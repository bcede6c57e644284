import type { Group, Ident, Literal } from "../../../tokens/token.js";
import type { Access, Attributed, MacroCall, Node } from "./common.js";
import type { Expression } from "./expression.js";
import type { Path } from "./type.js";

export type Pattern =
  | Node<"wildcard">
  | Node<"rest">
  | Node<"never">
  /** A lone name is always this, also `None`. `modifiers` are the words before it, such as `ref mut`. */
  | Node<
      "binding",
      {
        modifiers: readonly string[];
        byReference: boolean;
        mutable: boolean;
        name: Ident;
        subpattern?: Pattern;
      }
    >
  /** A literal, perhaps negated, or a captured expression. */
  | Node<"literal", { value: Expression }>
  | Node<"range", { start?: Expression; operator: string; end?: Expression }>
  | Node<"reference", Access & { inner: Pattern }>
  | Node<"box", { inner: Pattern }>
  | Node<"guarded", { inner: Pattern; guard: Expression }>
  | Node<"builtin">
  | Node<"path", { path: Path }>
  | Node<"tuple-struct", { path: Path; group: Group; elements: readonly Pattern[] }>
  | Node<"struct", { path: Path; group: Group; fields: readonly FieldPattern[] }>
  | Node<"tuple" | "slice", { group: Group; elements: readonly Pattern[] }>
  | Node<"paren", { group: Group; inner: Pattern }>
  /** A single alternative with a leading `|` is this too. */
  | Node<"or", { alternatives: readonly Pattern[] }>
  | Node<"macro", MacroCall>
  | Node<"sealed", { group: Group; inner: Pattern }>;

/** A shorthand field and the closing `..` have no `member`. */
export type FieldPattern = Attributed<"field-pattern", { member?: Ident | Literal; pattern: Pattern }>;
