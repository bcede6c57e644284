// The tests that one line stands for, and the commands that run exactly those.

import { relative } from "../base/paths.js";
import { findManifest } from "../cargo/index.js";
import type { OpenProject } from "../service/open-project.js";
import { type LineTests, testsOfLine } from "../service/run.js";
import { ignoredFlags, type RunCommand, testCommands } from "../service/run-command.js";
import { listingOf, targetListing } from "./list.js";
import { answer } from "./open.js";
import { Places } from "./places.js";
import type { TestsAt, TestsAtOptions } from "./types.js";

export { commandArguments } from "../service/run-command.js";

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
): RunCommand[] {
  const { files, cwd } = analysis.host;
  const own = crate.package.manifestPath;
  const manifestPath = findManifest(files, cwd) === own ? undefined : relative(cwd, own);
  const hasOwnChoice = testArgs.includes("--ignored") || testArgs.includes("--include-ignored");
  return testCommands(
    { analysis, crate, runner, manifestPath },
    tests.map(({ name }) => name),
    [...(hasOwnChoice ? [] : ignoredFlags(tests)), ...testArgs],
  );
}
