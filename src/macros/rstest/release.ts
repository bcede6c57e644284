import { type FunctionItem, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { ident, quote, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import type { Ident, Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { readFunctionWithSyn1 } from "../function-input.js";

/** The release of rstest_macros that brought each change. Those in snake case are attributes. */
const SINCE = {
  timeout: "0.13.0",
  conversionLibrary: "0.13.0",
  asyncTimeoutFeature: "0.14.0",
  valuesInNames: "0.16.0",
  startLineOnlyInTraces: "0.16.0",
  awt: "0.17.0",
  /** The body is put inside a second block, in which `#[awt]` awaits the arguments first. */
  outerBlock: "0.17.0",
  files: "0.18.0",
  defaultTimeout: "0.18.0",
  edition2021: "0.18.0",
  syn2: "0.18.0",
  filesOutsidePackage: "0.18.2",
  onceLock: "0.19.0",
  mutableAwait: "0.19.0",
  by_ref: "0.20.0",
  fixturePaths: "0.20.0",
  lifetimesOnTests: "0.20.0",
  qualifiedPathBuf: "0.20.0",
  renamedCrate: "0.20.0",
  crateNameFeature: "0.21.0",
  ignore: "0.22.0",
  patterns: "0.22.0",
  base_dir: "0.23.0",
  ignore_missing_env_vars: "0.23.0",
  variablesInGlobs: "0.23.0",
  context: "0.24.0",
  noStd: "0.24.0",
  mode: "0.25.0",
  testAttributeLast: "0.25.0",
  dirs: "0.26.0",
  test_attr: "0.26.0",
  canonicalBase: "0.26.0",
  hiddenFixtures: "0.26.0",
  /** `awt`, `timeout` and test attributes are looked for before the cases take theirs. */
  wholeFunctionAttributes: "0.26.0",
  attributesOnValues: "0.27.0",
  globalCore: "0.27.0",
  tracedMut: "0.27.0",
  fallbacks: "0.28.0",
  fixturesIgnoreMut: "0.29.0",
  tracedUnderscoreByRef: "0.29.1",
} as const;

export type Change = keyof typeof SINCE;

/** One call of a macro, and what the locked release does there. */
export class Release {
  /** The macro's own tokens have its edition, whatever the caller's is. */
  readonly site: Site;
  readonly quote: ReturnType<typeof quote>;
  readonly #answers = new Map<Change, boolean>();

  constructor(readonly context: MacroContext) {
    this.site = { span: context.site.span, edition: this.has("edition2021") ? 2021 : 2018 };
    this.quote = quote(this.site);
  }

  has(change: Change): boolean {
    let answer = this.#answers.get(change);
    if (answer === undefined) {
      answer = this.context.since(SINCE[change]);
      this.#answers.set(change, answer);
    }
    return answer;
  }

  /** Refuses `what` in a release that lacks it. */
  require(change: Change, span: Span, what: string): void {
    if (this.has(change)) return;
    throw new Refusal(span, `${what} needs rstest ${SINCE[change]}, and this is ${this.context.version}`);
  }

  readFunction(item: Item): FunctionItem {
    return this.has("syn2") ? readFunction(item) : readFunctionWithSyn1(item);
  }

  hasFeature(name: "async-timeout" | "crate-name"): boolean {
    return this.context.hasFeature(name) || this.context.hasFeature("default");
  }

  /** How generated code names rstest. */
  get crate(): Ident {
    const readsManifest = this.has("crateNameFeature")
      ? this.hasFeature("crate-name")
      : this.has("renamedCrate");
    const { context, site } = this;
    const isItself = context.env.CARGO_PKG_NAME === "rstest";
    const name = readsManifest && !isItself ? context.dependencyName("rstest") : "rstest";
    if (name !== undefined) return ident(site, name);
    throw new Refusal(site.span, "it panics unless this package's own Cargo.toml has rstest as a dependency");
  }

  get core(): Tokens {
    if (this.has("globalCore")) return this.quote`::core`;
    return this.has("noStd") ? this.quote`core` : this.quote`std`;
  }

  get std(): Tokens {
    return this.has("noStd") ? this.quote`${this.crate}::__std` : this.quote`std`;
  }
}
