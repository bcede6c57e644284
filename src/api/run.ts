// The tests that one line stands for, and the commands that run exactly those.

import { relative } from "../base/paths.js";
import { findManifest } from "../cargo/index.js";
import type { FoundTest } from "../inventory/model.js";
import type { OpenProject } from "../service/open-project.js";
import { type LineTests, testsOfLine } from "../service/run.js";
import { ignoredFlags, testCommands } from "../service/run-command.js";
import { listingOf, targetListing } from "./list.js";
import { answer } from "./open.js";
import { Places } from "./places.js";
import type { TestCommand, TestsAt, TestsAtOptions } from "./types.js";

export { commandArguments } from "../service/run-command.js";

const NARROWING_FLAG = /^--(?:skip|ignored|exclude-should-panic|bench)\b/;

export function testsAt(project: OpenProject, options: TestsAtOptions): Promise<TestsAt> {
  return answer(project, options, (analysis) => {
    const found = testsOfLine(analysis, analysis.request.file as string, options.line);
    const places = new Places(analysis);
    return {
      ...listingOf(found.map((each) => targetListing({ ...each, assumptions: [] }, places))),
      commands: found.flatMap((each) => commandsFor(each, options)),
    };
  });
}

function commandsFor(
  { analysis, crate, tests }: LineTests,
  { runner = "cargo", testArgs = [] }: TestsAtOptions,
): TestCommand[] {
  const { files, cwd } = analysis.host;
  const own = crate.package.manifestPath;
  const manifestPath = findManifest(files, cwd) === own ? undefined : relative(cwd, own);
  const hasOwnChoice = testArgs.includes("--ignored") || testArgs.includes("--include-ignored");
  const flags = [...(hasOwnChoice ? [] : ignoredFlags(tests)), ...testArgs];
  const commands = testCommands(
    { analysis, crate, runner, manifestPath },
    tests.map(({ name }) => name),
    flags,
  );
  if (testArgs.some((argument) => NARROWING_FLAG.test(argument))) return commands;
  // libtest counts the ignored tests that it passes over, and nextest does not.
  const isCounted = (test: FoundTest): boolean =>
    runner === "cargo" || !test.ignored || flags.includes("--include-ignored");
  const counted = new Set(tests.filter(isCounted).map(({ name }) => name));
  return commands.map((command) => ({
    ...command,
    testCount: command.executableArgs.filter((argument) => counted.has(argument)).length,
  }));
}
