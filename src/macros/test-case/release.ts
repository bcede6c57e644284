import type { MacroContext } from "../emulator.js";

/** What differs between the releases of test-case, from 2.0.0 on. */
export interface Release {
  /** `matches P if G`: refused, then read but left out, then honoured. */
  readonly guards: "refused" | "lost" | "kept";
  readonly hasCaseAlias: boolean;
  /** `len`, `count`, `empty` and `matches_regex`. */
  readonly hasSizeChecks: boolean;
  hasRegex(): boolean;
  /** `=> ignore` with nothing after it. */
  readonly hasLoneModifiers: boolean;
  readonly hasIgnoreReasons: boolean;
  /** Whether the built-in test attribute is named by its full path. */
  readonly qualifiesTest: boolean;
  /** Whether a test's name is located at its own attribute, and not at the first. */
  readonly locatesCases: boolean;
  readonly hasMatrix: boolean;
  readonly keepsAllow: boolean;
  readonly hasMatrixComments: boolean;
  /** Whether a broken expectation and a broken comment together are refused. */
  readonly reportsBrokenSuffix: boolean;
  /** Whether `=> panics ; "comment"` counts as broken. */
  readonly losesCommentedPanic: boolean;
  /** Whether a name starts with `test_case_N`. */
  readonly numbersCases: boolean;
  readonly comparesResultFirst: boolean;
  readonly allowsTestPrefix: boolean;
}

export function releaseOf(context: MacroContext): Release {
  return {
    guards: context.since("2.0.2") ? "kept" : context.since("2.0.1") ? "lost" : "refused",
    hasCaseAlias: context.since("2.1.0"),
    hasSizeChecks: context.since("2.1.0"),
    hasRegex: () => context.hasFeature("with-regex"),
    hasLoneModifiers: context.since("2.1.0"),
    hasIgnoreReasons: context.since("2.2.0"),
    qualifiesTest: context.since("2.2.2"),
    locatesCases: context.since("3.1.0"),
    hasMatrix: context.since("3.2.0"),
    keepsAllow: context.since("3.2.0"),
    hasMatrixComments: context.since("3.3.0"),
    reportsBrokenSuffix: context.since("3.3.0"),
    losesCommentedPanic: context.since("3.3.0") && !context.since("3.4.1"),
    numbersCases: context.since("3.4.0"),
    comparesResultFirst: context.since("3.4.0"),
    allowsTestPrefix: context.since("3.4.1"),
  };
}
