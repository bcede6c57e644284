// A crate after expansion: its modules, and in each of them every item with what became of it.

import type { ReadLog, Uses } from "../base/reads.js";
import type { Crate } from "../cargo/model.js";
import type { Predicate, Truth } from "../cfg/predicate.js";
import type { MacroTraits, Remark } from "../macros/emulator.js";
import type { MacroRules } from "../macros/macro-rules/index.js";
import type { Attribute } from "../syntax/attribute.js";
import type { Item } from "../syntax/item.js";
import type { SimplePath } from "../syntax/simple-path.js";
import type { SourceFile, Span } from "../tokens/span.js";
import type { Group, Ident, Tokens } from "../tokens/token.js";
import type { Definition } from "./names/definition.js";

export interface CrateExpansion {
  readonly crate: Crate;
  /** The modules that were expanded, parents first, from the root. Those under a false `cfg` are not. */
  readonly modules: readonly Module[];
  readonly problems: readonly Problem[];
  /** Unknown macros that are taken to make no test. */
  readonly assumptions: readonly Assumption[];
  /** Every file of Rust that the modules were read from, those of `include!` too. */
  readonly files: readonly SourceFile[];
  /** Every file, folder, variable and cfg that was read, also in dependencies. `expandInside` may add more. */
  readonly reads: ReadLog;
  /** The paths among `reads`. */
  uses(): Uses;
  /** Every name that was looked for in a module. Items of other names affect nothing outside their file. */
  readonly askedNames: ReadonlySet<string>;
  /** What each file shows to the rest of the crate. See `boundaries.ts`. */
  boundaries(askedNames: ReadonlySet<string>): Map<string, string>;
  /** Whether saving, creating or deleting this file could change the result, dependencies aside. */
  dependsOn(path: string): boolean;
  /** The path of a file as rustc spells it. */
  compilerPath(file: SourceFile, workspaceRoot: string): string;
  /** Whether a condition holds in the configuration that was followed. */
  truthOf(condition: Predicate): Truth;
  /** Unfolds `cfg_attr` and judges `cfg`, for a field or a variant. */
  configure(attributes: readonly Attribute[]): Configured;
  /** The condition of the `cfg_attr` that an attribute came out of, also after macros have passed it on. */
  conditionOf(attribute: Attribute): Predicate | undefined;
  /**
   * The real macro that a path means at an item, if any. An emulator is given only where the crate's source is
   * not on disk. It adds no problem.
   */
  macroAt(node: Node, path: SimplePath, kind?: "function" | "attribute" | "derive"): Definition | undefined;
  /** What a call inside an item means, such as one in a function's body. It adds no problem. */
  innerMacroAt(node: Node, path: SimplePath): InnerMacro | undefined;
  /** What to write for a `$crate` token in this crate: `crate`, or the name of a dependency. */
  crateNameOf(dollarCrate: Ident): string | undefined;
  /**
   * Expands the items inside an item: the members of an impl, a trait or an `extern` block, or those in a
   * function's body or a constant's value. They come as a nameless module, followed by any modules in it.
   * In code, a macro call counts only if its input has attributes or docs, or if `calls` matches it.
   */
  expandInside(node: Node, calls?: RegExp): readonly Module[];
  /** The string that a literal, `concat!`, `include_str!`, `env!` or a `macro_rules!` call at `node` gives. */
  evaluateString(node: Node | Module, expression: Tokens): StringValue | undefined;
}

export type InnerMacro =
  | { readonly kind: "standard"; readonly name: string }
  | { readonly kind: "rules"; readonly rules: MacroRules }
  /** An emulated or a real procedural macro. `expand` throws a `Refusal` or a `NoOutput`. */
  | { readonly kind: "procedural"; expand(input: Group, call: Span): Tokens }
  /** A procedural macro that only `--build` could run. */
  | { readonly kind: "unbuilt" };

export interface StringValue {
  readonly value: string;
  /** The literal or the built-in call that is left once `macro_rules!` calls have been expanded. */
  readonly span: Span;
  /** The file, if the value is that of one `include_str!`. Its path is not tidied. */
  readonly included?: SourceFile;
}

export interface Configured {
  /** With each `cfg_attr` that may hold unfolded. The `cfg`s themselves are in `cfgs`. */
  readonly attributes: readonly Attribute[];
  readonly cfgs: readonly Attribute[];
  /** All of `cfgs` together, and `assumed`. */
  readonly condition: Predicate;
  /** Where undecided `cfg_attr`s give an item several forms, each a node: what this form takes to hold. */
  readonly assumed?: Predicate;
  /** Set on the form of a `mod` item in which none of its undecided `cfg_attr(.., path)` holds. */
  readonly lacksPath?: boolean;
}

export interface Module {
  /** The `mod` item. The root has none; a nameless module has the item that it is inside. */
  readonly node: Node | undefined;
  /** The names from the root down, as rustc prints them. */
  readonly path: readonly string[];
  /** The file of `mod name;` or of the crate root. */
  readonly file: SourceFile | undefined;
  /** Its inner attributes, configured. The outer ones are on `node`. */
  readonly inner: Configured;
  /** Its own `cfg`s and all that enclose it. */
  readonly condition: Predicate;
  /** Every item, written or generated, in no set order. `Node.step` leads from one to what it made. */
  readonly nodes: readonly Node[];
}

/** One item at one stage of expansion. */
export interface Node {
  /** As it was written or generated. */
  readonly item: Item;
  readonly module: Module;
  /** The item whose macro made this one, in this module. */
  readonly producer: Node | undefined;
  /** The outermost item that led to this one: one that is written in a file, perhaps this one itself. */
  readonly written: Node;
  /** How many macro expansions enclose it. */
  readonly depth: number;
  /** Its attributes, configured. */
  readonly own: Configured;
  /** Its own `cfg`s and all that enclose it. Under a false one nothing more is done with the item. */
  readonly condition: Predicate;
  /** The built-in `#[test]` and `#[bench]` that were applied to it. */
  readonly registrations: readonly Registration[];
  /** The macro that replaced it. Without one the item is final. A derive only adds, so see `derived`. */
  readonly step: Step | undefined;
  readonly derived: readonly Step[];
  /** For a call of a known macro that makes no test, and so is not expanded. */
  readonly skippedMacro: MacroTraits | undefined;
  /** Attributes that resolve to no macro that we know. They are passed over. */
  readonly unknown: readonly Attribute[];
  /** Whether such an attribute is on it or around it. Then rustc may see something else, so its rules do not apply. */
  readonly isUnderUnknown: boolean;
  /** Set if a macro refused it or could not be found; the reason is among the problems. */
  readonly failed: boolean;
  /** For a final `mod` item. */
  readonly child: Module | undefined;
}

export interface Step {
  /** `rstest`, `tokio::test`, `paste!`, `my_macro!`: the macro's own name, whatever it was imported as. */
  readonly name: string;
  readonly kind: "attribute" | "function" | "derive" | "rules" | "include";
  /** The emulated package and the version that counted. */
  readonly crate?: { readonly name: string; readonly version: string };
  readonly display?: "names-only" | "as-written";
  readonly traits?: MacroTraits;
  /** The attribute, if the macro is one. */
  readonly attribute?: Attribute;
  /** The attribute or the call. */
  readonly span: Span;
  readonly output: readonly Node[];
  /** For a real derive: its name in the attribute, and the helper attributes that it declares. */
  readonly derive?: { readonly path: SimplePath; readonly helpers: readonly string[] };
  readonly remarks: readonly Remark[];
}

/** What rustc's `#[test]` or `#[bench]` took from a function at its turn. */
export interface Registration {
  readonly kind: "test" | "benchmark";
  readonly attribute: Attribute;
  readonly name: Ident;
  /** What the name is in the listing, where a custom test framework gives another. */
  readonly label?: string;
  /** The node's condition, and that of any `cfg_attr` around the attribute. */
  readonly condition: Predicate;
  /** False under an unknown attribute, which may remove or rename the test. That attribute is then a gap. */
  readonly certain: boolean;
  readonly ignore: Attribute | undefined;
  readonly ignoreMessage: string | undefined;
  readonly shouldPanic: Attribute | undefined;
}

/** A gap, with its place still a span. */
export interface Problem {
  /** `unknown-attribute`, `unknown-macro`, `unknown-cfg`, `macro-error`, `syntax-error`, `limit` and so on. */
  readonly reason: string;
  readonly message: string;
  readonly remedy: string;
  readonly span: Span;
  /** The `cfg`s around the place. */
  readonly condition?: Predicate;
  /** The item at which it arose. */
  readonly node?: Node;
  /** Set if `--build` would close the gap. The remedy then says so first. */
  readonly closedByBuild?: boolean;
}

export interface Assumption {
  readonly name: string;
  readonly span: Span;
  /** Whether that rests on the source of the macro or the build script, and not only on its place. */
  readonly isRead: boolean;
}
