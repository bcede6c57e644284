import type { Group, Ident, Lifetime, Literal } from "../../../tokens/token.js";
import type { Access, Attributed, MacroCall, Node } from "./common.js";
import type { Expression } from "./expression.js";

export type Type =
  | Node<"path", { path: Path }>
  | Node<"reference", Access & { lifetime?: Lifetime; element: Type }>
  | Node<"pointer", { mutable: boolean; element: Type }>
  | Node<"slice", { group: Group; element: Type }>
  | Node<"array", { group: Group; element: Type; length: Expression }>
  | Node<"tuple", { group: Group; elements: readonly Type[] }>
  | Node<"paren", { group: Group; inner: Type }>
  | FunctionPointer
  | Node<"impl", { bounds: readonly Bound[] }>
  | Node<"trait-object", { dyn: boolean; bounds: readonly Bound[] }>
  /** `unsafe<'a> &'a T` */
  | Node<"unsafe-binder", { generics: Generics; inner: Type }>
  | Node<"builtin">
  | Node<"never">
  | Node<"infer">
  /** The `...` of a C function. */
  | Node<"variadic">
  /** The `..` of `impl A for .. {}`. */
  | Node<"any">
  | Node<"macro", MacroCall>
  | Node<"sealed", { group: Group; inner: Type }>;

export type FunctionPointer = Node<
  "function",
  {
    binder?: Binder;
    unsafe: boolean;
    safe: boolean;
    abi?: Abi;
    group: Group;
    parameters: readonly Attributed<"pointer-parameter", { namePrefix?: string; name?: Ident; type: Type }>[];
    output?: Type;
  }
>;

/** `extern` or `extern "C"`. */
export type Abi = Node<"abi", { name?: Literal }>;

/** In `<T as a::B>::C`, `qualifier` holds `T` and `a::B`, and the only segment is `C`. */
export type Path = Node<
  "segments",
  {
    qualifier?: Node<"qualifier", { type: Type; trait?: Path }>;
    global: boolean;
    segments: readonly PathSegment[];
  }
>;

export type PathSegment = Node<"segment", { name: Ident; arguments?: PathArguments }>;

export type PathArguments =
  | Node<"angled", { turbofish: boolean; arguments: readonly GenericArgument[] }>
  | Node<"parenthesized", { group: Group; inputs: readonly Type[]; output?: Type }>;

export type GenericArgument =
  | Node<"lifetime", { lifetime: Lifetime }>
  | Node<"type", { type: Type }>
  | Node<"const", { value: Expression }>
  /** `Item = u8` */
  | Node<"equality", { name: PathSegment; value: GenericArgument }>
  /** `Item: Copy` */
  | Node<"constraint", { name: PathSegment; bounds: readonly Bound[] }>;

export type Bound =
  | Node<"lifetime", { lifetime: Lifetime }>
  /** `modifier` is as it is printed before the path: empty, `?`, `async `, `~const ` and so on. */
  | Node<"trait", { parenthesized: boolean; binder?: Binder; modifier: string; path: Path }>
  /** `use<'a, T>` */
  | Node<"use", { captures: readonly GenericArgument[] }>;

/** `for<'a>` */
export type Binder = Node<"binder", { parameters: readonly GenericParameter[] }>;

/** With no `<`, it has no tokens and no parameters. */
export type Generics = Node<"generics", { parameters: readonly GenericParameter[] }>;

export type GenericParameter =
  | Attributed<"lifetime", { name: Lifetime; bounds: readonly Bound[] }>
  | Attributed<"type", { name: Ident; bounds: readonly Bound[]; default?: Type }>
  | Attributed<"const", { name: Ident; type: Type; default?: GenericArgument }>;

export type WhereClause = Node<"where", { predicates: readonly WherePredicate[] }>;

export type WherePredicate =
  | Attributed<"lifetime", { lifetime: Lifetime; bounds: readonly Bound[] }>
  /** In `T = U`, which only a later pass refuses, `equals` is `U`. */
  | Attributed<"type", { binder?: Binder; type: Type; bounds: readonly Bound[]; equals?: Type }>;
