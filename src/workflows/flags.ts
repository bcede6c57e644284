// The flags of cargo, of the tools around it and of libtest.

import { cached } from "../base/lazy.js";
import { isKnown } from "./model.js";
import { type Placed, slicePlaced, textsOf } from "./placed.js";

/** Flags by their long names: `p|package` has a short one, `=` takes a value, and `=?` one that changes no test. */
export const FLAGS = {
  cargo: `
    p|package= workspace all exclude= manifest-path= F|features= all-features no-default-features lib bins bin=
    tests test= examples example= benches bench= all-targets doc r|release profile= target=? config= no-run h|help
    locked frozen offline no-fail-fast keep-going ignore-rust-version future-incompat-report timings v|verbose q|quiet
    unit-graph j|jobs=? target-dir=? lockfile-path=? color=? message-format=? Z=?`,
  nextest: `
    E|filterset= filter-expr= P|profile= cargo-profile= config-file= run-ignored= ignore-default-filter fail-fast nff
    ff no-capture nocapture hide-progress-bar no-output-indent no-input-handler cargo-quiet cargo-verbose partition=?
    test-threads=? build-jobs=? retries=? max-fail=? no-tests=? status-level=? final-status-level=? failure-output=?
    success-output=? show-progress=? message-format-version=? cargo-message-format=? stress-count=? stress-duration=?
    max-progress-running=? flaky-result=? user-config-file=? no-pager archive-file=? nextest-archive-file=? archive-format=?
    zstd-level=? workspace-remap=? extract-to=? extract-overwrite persist-extract-tempdir`,
  hack: `
    each-feature feature-powerset optional-deps exclude-no-default-features exclude-all-features no-dev-deps
    remove-dev-deps no-private ignore-private ignore-unknown-features rust-version clean-per-run clean-per-version
    no-manifest-path skip=? exclude-features=? include-features=? group-features=? mutually-exclusive-features=?
    at-least-one-of=? must-have-and-exclude-feature=? depth=? version-range=? version-step=? partition=? log-group=?`,
  "llvm-cov": `
    doctests lcov json html text open cobertura codecov branch mcdc summary-only no-report no-clean ignore-run-fail
    show-missing-lines include-ffi include-build-script remap-path-prefix hide-instantiations no-cfg-coverage
    no-cfg-coverage-nightly coverage-target-only skip-functions disable-default-ignore-filename-regex
    no-default-ignore-filename-regex show-instantiations exclude-from-test=? dep-coverage=? failure-mode=?
    fail-uncovered-regions=? fail-uncovered-functions=? output-path=? output-dir=? ignore-filename-regex=? exclude-from-report=?
    fail-under-lines=? fail-under-functions=? fail-under-regions=? fail-uncovered-lines=?`,
  insta: `
    check accept review accept-unseen force-update-snapshots require-full-match no-quiet no-force-pass
    disable-nextest-doctest dnd test-runner= nextest-profile= unreferenced=?`,
  "wasm-pack": `
    node chrome firefox safari headless chromedriver=? geckodriver=? safaridriver=? m|mode=? log-level=?`,
  libtest: `
    exact ignored include-ignored exclude-should-panic skip= list bench test q|quiet nocapture no-capture show-output
    report-time ensure-time shuffle force-run-in-process fail-fast test-threads=? format=? color=? logfile=?
    shuffle-seed=? Z=?`,
} as const;

interface Spec {
  readonly name: string;
  readonly takesValue: boolean;
  /** Its value changes which tests run, and so must be known. */
  readonly matters: boolean;
}

const specsByText = new Map<string, ReadonlyMap<string, Spec>>();

/** A word whose meaning is not known. */
export interface UnclearWord {
  readonly word: Placed;
  /** The flag whose value it is. */
  readonly flag?: string;
}

export class Flags {
  readonly positionals: Placed[] = [];
  /** Flags that are not in the tables, and words that matter and are not known. The other members leave them out. */
  readonly unclear: UnclearWord[] = [];
  readonly #values = new Map<string, Placed[]>();

  constructor(words: readonly Placed[], tables: readonly string[]) {
    const specs = specsOf(tables);
    const rest = words.toReversed();
    for (let word = rest.pop(); word; word = rest.pop()) {
      if (/^-./s.test(word.text) && word.text !== "--") this.#readFlags(word, specs, rest);
      else if (!isKnown(word.text)) this.unclear.push({ word });
      else if (word.text !== "--") this.positionals.push(word);
    }
  }

  /** One word may hold several short flags, as in `-vvFserde`. A flag without a value of its own takes the next word. */
  #readFlags(word: Placed, specs: ReadonlyMap<string, Spec>, rest: Placed[]): void {
    const { text } = word;
    const long = /^--[^=]*/.exec(text)?.[0];
    for (let end = long?.length ?? 2; end <= text.length; end++) {
      const spec = specs.get(long ?? `-${text.charAt(end - 1)}`);
      if (!spec) {
        this.unclear.push({ word });
        return;
      }
      const own = slicePlaced(word, end + Number(text.charAt(end) === "="));
      const value = spec.takesValue && end === text.length ? (rest.pop() ?? own) : own;
      if (spec.matters && !isKnown(value.text)) this.unclear.push({ word: value, flag: spec.name });
      else this.#values.set(spec.name, [...this.placed(spec.name), value]);
      if (long || spec.takesValue) return;
    }
  }

  has(...names: readonly string[]): boolean {
    return names.some((name) => this.#values.has(name));
  }

  placed(name: string): Placed[] {
    return this.#values.get(name) ?? [];
  }

  all(name: string): string[] {
    return textsOf(this.placed(name));
  }

  last(name: string): string | undefined {
    return this.all(name).at(-1);
  }
}

export function takesValue(flag: string, tables: readonly string[]): boolean {
  return specsOf(tables).get(flag)?.takesValue ?? false;
}

function specsOf(tables: readonly string[]): ReadonlyMap<string, Spec> {
  const text = tables.join(" ");
  return cached(specsByText, text, () => new Map(text.trim().split(/\s+/).flatMap(readSpec)));
}

/** An entry for each way to write the flag. */
function readSpec(written: string): [string, Spec][] {
  const [, short, name = "", suffix] = /^(?:(\w)\|)?([\w-]+)(=\??)?$/.exec(written) ?? [];
  const spec = { name, takesValue: suffix !== undefined, matters: suffix === "=" };
  const spellings = [name.length > 1 ? `--${name}` : `-${name}`, ...(short ? [`-${short}`] : [])];
  return spellings.map((spelling) => [spelling, spec]);
}
