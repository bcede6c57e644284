// Invariant: an emulator maps tokens to tokens and learns all else from its context. It knows nothing of
// manifests, modules or other macros, and it refuses input by throwing a `Refusal`.

import type { FileSource } from "../base/files/source.js";
import { LIMITS, spellLimit } from "../base/limits.js";
import type { CfgSet, Predicate } from "../cfg/predicate.js";
import type { Attribute } from "../syntax/attribute.js";
import type { Item } from "../syntax/item.js";
import type { SimplePath } from "../syntax/simple-path.js";
import type { Site } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import type { Group, Ident, Tokens } from "../tokens/token.js";

/** A package whose macros we apply ourselves, without its source. */
export interface EmulatedCrate {
  /** The package's name. */
  readonly name: string;
  /** Packages that hold its macros and export them under the same names, such as `ntest_timeout`. */
  readonly innerCrates?: readonly string[];
  /** The releases that were compared with the real crate, oldest first, by the version that counts. */
  readonly checked: readonly string[];
  /** Whether it invents test names. If so, a release outside the range of `checked` earns a gap. */
  readonly makesNames: boolean;
  /** By path inside the crate, such as `test` or `prelude::gtest`. */
  readonly macros: Readonly<Record<string, Macro>>;
}

export type Macro = AttributeMacro | FunctionMacro | DeriveMacro;

interface MacroBase {
  /** The packages whose locked version counts, first match first. The default is the crate itself. */
  readonly versionFrom?: readonly string[];
  /**
   * What `expand` shows. By default, the output. With `names-only` the output has the right tests but not
   * the real tokens, so the macro stays in place, with a note. With `as-written` it stays without one.
   */
  readonly display?: "names-only" | "as-written";
  readonly traits?: MacroTraits;
}

/** What a macro is for, where its output alone does not show it. The rules of `check` go by this. */
export interface MacroTraits {
  /** It is not about tests: it copies or passes on any item, and the cases that it notes need not be tests. */
  readonly isGeneralPurpose?: boolean;
  /** It is meant for tests, but adds no test attribute: each function has to bring its own. */
  readonly needsTestAttribute?: boolean;
  /** The function is only stored, and becomes a test where another macro applies it. */
  readonly isTemplate?: boolean;
  /** It keeps or removes its item by something that no `cfg` records, such as the compiler's version. */
  readonly isGate?: boolean;
  /** It makes a test for a runner other than libtest, in the builds where this holds. */
  readonly ownRunnerUnder?: Predicate;
  /** Attributes that are written above it go to its first case alone. */
  readonly givesAttributesToFirstCase?: boolean;
  /** We give each item that it makes a first `cfg` for its arm, of which the real macro leaves no trace. */
  readonly addsArmCondition?: boolean;
  /** It writes a `main` function, which runs only in a target with `harness = false`. */
  readonly writesMain?: boolean;
}

export interface AttributeMacro extends MacroBase {
  readonly kind: "attribute";
  /** `item` has all its other attributes, those above included, with `cfg` and `cfg_attr` already applied. */
  expand(attribute: Attribute, item: Item, context: MacroContext): Tokens;
}

export interface FunctionMacro extends MacroBase {
  readonly kind: "function";
  /** It is never called for tests. For doctests, the crate's real `macro_rules!` is, if its source is on disk. */
  readonly makesNoTests?: boolean;
  expand(input: Group, context: MacroContext): Tokens;
}

export interface DeriveMacro extends MacroBase {
  readonly kind: "derive";
  /** Returns the items that it adds, or those of them that are tests. `expand` leaves a derive in place. */
  expand(item: Item, context: MacroContext): Tokens;
}

export interface MacroContext {
  /** The attribute or the call: what the real macro knows as its call site. */
  readonly site: Site;
  /** The version that counts. */
  readonly version: string;
  /** Whether `version` is this release or a later one. */
  since(release: string): boolean;
  /** Whether a feature of the emulated crate is on. Finding out reads the manifests of all that depend on it. */
  hasFeature(name: string): boolean;
  /** The name under which the user's crate has this package as a dependency, if it does. */
  dependencyName(packageName: string): string | undefined;
  /** Whether a path that starts with this crate name would resolve here. */
  hasCrate(name: string): boolean;
  /** Whether a function-like macro of this path is in scope here. */
  hasMacro(path: SimplePath): boolean;
  /** The compiler's environment. `CARGO_MANIFEST_DIR` is the package's folder. */
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly files: FileSource;
  readonly cfg: CfgSet;
  readonly rustVersion: { readonly version: string; readonly channel: "stable" | "beta" | "nightly" };
  readonly constants: Constants;
  readonly budget: Budget;
  /** The string that a literal, `concat!`, `env!` or a `macro_rules!` call gives here, if that can be known. */
  evaluateString?(expression: Tokens): string | undefined;
  /** Says that the output is a best effort: something that decides a test cannot be known. */
  gap(span: Span, reason: string, message: string, remedy: string): void;
  /** Tells later stages something that the output alone does not show. */
  remark(remark: Remark): void;
}

/** The `const` and `static` items in scope at some place. */
export interface Constants {
  /** The item that a path names, with the scope in which its own paths are to be looked up. */
  find(path: SimplePath): { readonly item: Item; readonly scope: Constants } | undefined;
}

export type Remark =
  /** How the item of this very name token is listed, once rustc's unstable `#[test_case]` is applied to it. */
  | {
      readonly kind: "custom-test";
      readonly name: Ident;
      readonly label: string;
      readonly ignore: Attribute | undefined;
      readonly shouldPanic: Attribute | undefined;
    }
  /** The output is a `main` that lists these tests itself, which counts in a target with `harness = false`. */
  | {
      readonly kind: "harness-tests";
      readonly tests: readonly HarnessTest[];
    }
  /** This release silently loses something that the use asks for. `what` completes "the macro loses …". */
  | { readonly kind: "dropped"; readonly span: Span; readonly what: string; readonly remedy: string }
  /** The use compiles, but an empty list of values leaves it without tests. */
  | { readonly kind: "empty-values"; readonly span: Span }
  /** The declared number of cases. `actual` works out how many there are, if that can be known. */
  | {
      readonly kind: "case-count";
      readonly span: Span;
      readonly declared: number;
      readonly actual: () => number | undefined;
    }
  /** The cases are files found below this absolute folder, which cargo does not watch. */
  | { readonly kind: "files"; readonly span: Span; readonly folder: string };

export interface HarnessTest {
  readonly name: string;
  /** The part of the macro's input that the test comes from. */
  readonly span: Span;
}

/** What keeping one generated item, or one whole case, costs its crate, in tokens. */
const ITEM_COST = 100;

/** What one written macro call may still produce, shared with all the calls that it leads to. */
export class Budget {
  #tokens = 0;
  #cases = 1;
  #shareOfCrate = 0;

  /** All the budgets of a crate have the same `crate`. */
  constructor(
    private readonly call: Span,
    private readonly crate: { tokens: number },
  ) {}

  spend(tokens: number): void {
    this.#tokens += tokens;
    if (this.#tokens > LIMITS.expansionTokens) this.#refuse("the expansion is", "expansionTokens");
    this.#chargeCrate(tokens);
  }

  /** Call it before making any of the cases. They take the place of one, so stacked macros are counted together. */
  addCases(count: number, span: Span): void {
    this.#cases += count - 1;
    checkCaseCount(this.#cases, span);
    this.keepItems(count);
  }

  keepItems(count: number): void {
    this.#chargeCrate(count * ITEM_COST);
  }

  /** Small calls are let through for a while longer, so that a few huge ones do not cost all other tests. */
  #chargeCrate(tokens: number): void {
    this.#shareOfCrate += tokens;
    const isSmall = this.#shareOfCrate <= LIMITS.smallExpansionTokens;
    const limit = isSmall ? "crateTokensAtMost" : "crateTokens";
    if (this.crate.tokens + tokens > LIMITS[limit])
      this.#refuse("the crate's expansions together are", limit);
    this.crate.tokens += tokens;
  }

  #refuse(subject: string, limit: keyof typeof LIMITS): never {
    throw new Refusal(this.call, `${subject} larger than the limit of ${spellLimit(limit)} tokens`, "limit");
  }
}

/** Refuses a number of cases past the limit, while they are still being counted. */
export function checkCaseCount(count: number | bigint, span: Span): void {
  if (count <= LIMITS.casesPerFunction) return;
  const limit = spellLimit("casesPerFunction");
  throw new Refusal(span, `this function has more cases than the limit of ${limit}`, "limit");
}
