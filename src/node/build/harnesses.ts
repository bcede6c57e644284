// Builds a test target that has its own harness, and asks it for its list. The list is never kept: the program
// works it out each time that it runs, often from files that cargo does not watch.

import { basename } from "node:path";
import { crateName } from "../../base/crate-name.js";
import type { Answer, HarnessQuestion } from "../../build/questions.js";
import { type Cargo, start } from "./cargo.js";
import { keyOf } from "./dependency-tree.js";
import { GATE_NAME } from "./gate.js";
import type { Ending } from "./processes.js";
import { withVariables } from "./setup.js";
import { statOf } from "./stamps.js";
import { endingFailure } from "./words.js";

export async function answerHarness(
  cargo: Cargo,
  { target }: HarnessQuestion,
): Promise<Answer<HarnessQuestion>> {
  const { setup, watcher } = cargo.place;
  const { kind, name, package: pkg } = target;
  const message = `Building the ${kind} target ${name} of ${pkg.name}, with all that it depends on, to ask for its list`;
  watcher.onProgress?.({ kind: "plan", message });
  const triple =
    setup.flagValues("target")[0] ?? setup.config.strings(["build"], "target")[0] ?? cargo.toolchain.host;
  // As cargo's runner, the gate only notes how each program would have been started. Another selected package may
  // have a target of the same name, and that one must not run.
  const gated = await cargo.throughGate({
    subcommand: ["test", "--no-fail-fast", kind === "lib" ? "--lib" : `--${kind}=${name}`],
    libraries: ["*"],
    scripts: ["*"],
    env: { [`CARGO_TARGET_${triple.toUpperCase().replace(/[-.]/g, "_")}_RUNNER`]: `${GATE_NAME} --record` },
  });
  const launch = gated
    .currentRecordsOf(keyOf(pkg))
    .find(
      ({ role, args: [program = ""] }) =>
        role === "run" && basename(program).startsWith(`${crateName(name)}-`),
    );
  const isBuilt = launch !== undefined && statOf(launch.args[0] ?? "") !== undefined;
  const failed = gated.firstFailure(gated.packages, ({ role }) => !isBuilt || role !== "compile");
  if (failed || !isBuilt) return failed ? gated.blame(failed) : gated.absence();

  const ask = (...flags: string[]): Promise<Ending> =>
    start(cargo.place, [...setup.program(["target", triple], "runner"), ...launch.args, ...flags], {
      cwd: cargo.toReal(launch.cwd),
      env: withVariables(setup.options.env, cargo.variablesOf(launch)),
      patience: setup.patience,
    });
  const listing = await ask("--list");
  if (!listing.isSuccess) return endingFailure(listing);
  const ignored = /: (?:test|bench)/.test(listing.stdout) ? await ask("--list", "--ignored") : undefined;
  return { list: listing.stdout, ignored: ignored?.isSuccess ? ignored.stdout : undefined };
}
