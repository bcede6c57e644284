// The tests that a file, a line or a name stands for, and the commands that run exactly those.

import { EverycaseError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import { relative } from "../base/paths.js";
import { findManifest } from "../cargo/index.js";
import { ALWAYS } from "../cfg/predicate.js";
import type { FoundTest } from "../inventory/model.js";
import type { OpenProject } from "../service/open-project.js";
import { type ChosenTests, testsNamed, testsOfPlace } from "../service/run.js";
import { ignoredFlags, testCommands } from "../service/run-command.js";
import { listingOf, targetListing } from "./list.js";
import { answer } from "./open.js";
import { Places } from "./places.js";
import type { TestCommand, TestsAt, TestsAtOptions } from "./types.js";

export { commandArguments } from "../service/run-command.js";

const NARROWING_FLAG = /^--(?:skip|ignored|exclude-should-panic|bench)\b/;

export function testsAt(project: OpenProject, options: TestsAtOptions): Promise<TestsAt> {
  return answer(project, options, (analysis) => {
    const { file } = analysis.request;
    if ((file === undefined) === (options.name === undefined))
      throw new EverycaseError("give either a file or a name");
    const found =
      file === undefined
        ? testsNamed(analysis, options.name ?? "")
        : testsOfPlace(analysis, file, options.line);
    const places = new Places(analysis);
    const needs = needsOf(found);
    const targets = found.map(({ suite, tests, problems }) => {
      const shown = tests.map((test) => (suite.isGated(test) ? test : { ...test, condition: ALWAYS }));
      const keys = { fingerprints: true, arguments: true, conditions: tests.some(suite.isGated) };
      return targetListing({ crate: suite.crate, tests: shown, problems, assumptions: [] }, places, keys);
    });
    return {
      ...listingOf(targets),
      commands: found.flatMap((each) => commandsFor(each, options)),
      ...(needs.length > 0 && { needs }),
    };
  });
}

function needsOf(found: readonly ChosenTests[]): NonNullable<TestsAt["needs"]> {
  const needs = new Map<string, { text: string; isRun: boolean; tests: string[] }>();
  for (const { suite, tests } of found) {
    for (const test of tests) {
      const gate = suite.gateOf(test);
      if (gate)
        cached(needs, gate.detail, () => ({
          text: gate.detail,
          isRun: gate.recipe !== undefined,
          tests: [],
        })).tests.push(test.name);
    }
  }
  return [...needs.values()];
}

function commandsFor(
  { suite, tests }: ChosenTests,
  { runner = "cargo", testArgs = [] }: TestsAtOptions,
): TestCommand[] {
  const { files, cwd } = suite.analysis.host;
  const own = suite.crate.package.manifestPath;
  const manifestPath = findManifest(files, cwd) === own ? undefined : relative(cwd, own);
  const hasOwnChoice = testArgs.includes("--ignored") || testArgs.includes("--include-ignored");
  const flags = [...(hasOwnChoice ? [] : ignoredFlags(tests)), ...testArgs];
  const isNarrowed = testArgs.some((argument) => NARROWING_FLAG.test(argument));
  // libtest counts the ignored tests that it passes over, and nextest does not.
  const isCounted = (test: FoundTest): boolean =>
    runner === "cargo" ||
    suite.crate.purpose === "doctest" ||
    !test.ignored ||
    flags.includes("--include-ignored");
  return testCommands({ suite, runner, manifestPath }, tests, flags).map(
    ({ tests: named, others, ...command }) => ({
      ...command,
      ...(others.length > 0 && { alsoRuns: others }),
      ...(!isNarrowed && { testCount: named.filter(isCounted).length }),
    }),
  );
}
