// nextest's archives: one job chooses packages, targets and features, and another runs the tests with its own filters.

import { basename } from "../base/paths.js";
import { isKnown, Obscure, type TestCommand, type Workflows } from "./model.js";

/** A `nextest archive`, or a `nextest run --archive-file`. */
export interface ArchiveUse {
  readonly file: string;
  readonly isMade: boolean;
  readonly commands: readonly TestCommand[];
  /** One of its words is unclear, and `commands` are the most that it could select. */
  readonly doubt?: Obscure;
}

/** An archive travels between jobs as an artifact, so a run is paired with every archive of that file name. */
export function runsOfArchives(uses: readonly ArchiveUse[]): Workflows {
  const commands: TestCommand[] = [];
  const obscure: Obscure[] = [];
  const archives = uses.filter(({ isMade }) => isMade);
  for (const run of uses.filter(({ isMade }) => !isMade)) {
    const [own] = run.commands as [TestCommand];
    const name = basename(run.file);
    const sources = archives.filter(({ file }) => !isKnown(name + basename(file)) || basename(file) === name);
    if (sources.length === 0)
      obscure.push(new Obscure(own.span, "no step makes the archive that this command runs"));
    for (const source of sources) {
      const { span, filters, libtest, nextest } = own;
      const paired = source.commands.map((made) => ({ ...made, span, filters, libtest, nextest }));
      const doubt = source.doubt ?? run.doubt;
      if (doubt) obscure.push(new Obscure(doubt.span, doubt.message, { commands: paired }));
      else commands.push(...paired);
    }
  }
  return { commands, obscure };
}
