import { listTargets } from "../../analysis/targets.js";
import { targetListing } from "../../api/list.js";
import { answer, type OpenProject } from "../../api/open.js";
import { Places } from "../../api/places.js";
import { EverycaseError } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import type { VerifyFlags } from "../commands/verify.js";
import { reportGaps } from "../gaps.js";
import { parseLibtestFlags } from "../libtest-flags.js";
import { Status } from "../status.js";
import { inertLine, Terminal } from "../terminal.js";
import { listingArguments, ownArguments } from "../verify/arguments.js";
import { compareTargets, differs, type Emulated } from "../verify/compare.js";
import { cargoRelease, commitOf, runCargo } from "../verify/programs.js";
import { formatReport, type Report } from "../verify/report.js";
import { Transcript } from "../verify/transcript.js";

export async function runVerify(
  project: OpenProject,
  filter: string | undefined,
  flags: VerifyFlags,
  trailing: readonly string[],
): Promise<number> {
  const libtest = parseLibtestFlags(trailing);
  const args = listingArguments(filter, flags, libtest);
  const terminal = new Terminal(flags.color);
  const analysis = await answer(project, flags, (opened) => opened);
  const places = new Places(analysis);
  const cargo = cargoRelease();
  const emulated = Array.from(
    listTargets(analysis, { ...libtest, filter }),
    (found): Emulated => ({
      ...targetListing(found, places),
      isOrdered: found.crate.purpose !== "doctest" || found.crate.target.edition < 2024,
    }),
  );
  const transcript = new Transcript((line) => {
    if (!flags.quiet) terminal.err.write(`${inertLine(line)}\n`);
  });
  const succeeded = await runCargo(args, (line) => transcript.read(line));
  const failure = succeeded ? undefined : transcript.failure(emulated);
  if (failure !== undefined) throw new EverycaseError(`cargo could not list the tests:\n${failure}`);
  const targets = compareTargets(emulated, transcript.targets);
  const report: Report = {
    version: 1,
    matches: !targets.some(differs),
    everycase: VERSION,
    cargo,
    node: process.version,
    platform: analysis.project?.triple ?? "",
    commit: commitOf(analysis.root),
    command: ["cargo", ...args],
    ownFlags: ownArguments(flags),
    rustflags: process.env.RUSTFLAGS ?? null,
    targets,
  };
  if (flags.messageFormat === "json") terminal.out.json(report);
  else {
    reportGaps(
      terminal,
      targets.flatMap(({ gaps }) => gaps),
      flags.verbose,
    );
    terminal.out.write(formatReport(report, flags.verbose));
  }
  return report.matches ? Status.Done : Status.Finding;
}
