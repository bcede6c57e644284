// Under `--build-harnesses`, a target with `harness = false` is asked for its list, if it is known to understand that.

import { isFailure } from "../../build/questions.js";
import type { Built } from "../../build/store.js";
import type { Crate, Dependency } from "../../cargo/model.js";
import { lexFile } from "../../tokens/lexer.js";
import type { SourceFile } from "../../tokens/span.js";
import { is, type Tokens } from "../../tokens/token.js";
import { NoOutput } from "./no-output.js";

/** Libraries that read libtest's command line, and run no test when it holds `--list`. */
const LISTING_LIBRARIES: ReadonlySet<string> = new Set([
  "datatest-stable",
  "libtest",
  "libtest-mimic",
  "libtest-mimic-collect",
  "libtest2",
  "libtest2-mimic",
  "rustc-test",
  "tester",
  "tryfn",
]);

const ENTRY = /^(.*): (test|bench|benchmark)\r?$/gm;
const SUMMARY = /^\d+ tests?, \d+ benchmarks?\r?$/m;

export interface HarnessListing {
  /** What the harness printed, byte for byte. */
  readonly text: string;
  /** In its own order. */
  readonly tests: readonly {
    readonly name: string;
    readonly kind: "test" | "benchmark";
    readonly ignored: boolean;
  }[];
  /** Whether it ends with the counts, as libtest does. */
  readonly hasSummary: boolean;
}

/**
 * Whether the target's `main` can be trusted with `--list`: the user says so, or its code names a library that
 * understands it, or one that is built on such a library. `files` are the target's own.
 */
export function speaksList(crate: Crate, files: readonly SourceFile[], declared: readonly string[]): boolean {
  if (declared.includes(crate.target.name)) return true;
  return [...crate.dependencies].some(
    ([name, dependency]) =>
      files.some(
        (file) => file.text.includes(name) && namesCrate(lexFile(file, crate.target.edition), name),
      ) && isListingLibrary(dependency),
  );
}

/** Call it only if `built.runsHarnesses` and `speaksList`, since it has the target built and started. */
export function listHarness(built: Built, { package: pkg, target }: Crate): HarnessListing | NoOutput {
  const answer = built.harness({ package: pkg, kind: target.kind, name: target.name });
  if (!answer || isFailure(answer)) return new NoOutput(answer);
  const ignored = new Set(Array.from(answer.ignored?.matchAll(ENTRY) ?? [], ([, name]) => name));
  const tests = Array.from(answer.list.matchAll(ENTRY), ([, name = "", kind]) => ({
    name,
    kind: kind === "test" ? ("test" as const) : ("benchmark" as const),
    ignored: ignored.has(name),
  }));
  return { text: answer.list, tests, hasSummary: SUMMARY.test(answer.list) };
}

function isListingLibrary({ packageName, crate }: Dependency): boolean {
  const below = (): Dependency[] => [...(crate?.dependencies.values() ?? [])];
  return LISTING_LIBRARIES.has(packageName) || below().some((it) => LISTING_LIBRARIES.has(it.packageName));
}

function namesCrate(tokens: Tokens, name: string): boolean {
  return tokens.some((token, index) => {
    if (token.kind === "group") return namesCrate(token.tokens, name);
    const isImported = is(tokens[index - 1], "crate") || is(tokens[index - 1], "use");
    return is(token, name) && (isImported || is(tokens[index + 1], "::"));
  });
}
