import { EverycaseError } from "../../api/basics.js";
import { diff, savedListing } from "../../api/diff.js";
import type { OpenProject } from "../../api/open.js";
import { markdownChanges, notComparedNote, textChanges } from "../changes.js";
import type { CommonFlags } from "../flags.js";
import { reportGaps } from "../gaps.js";
import { Status } from "../status.js";
import { Terminal } from "../terminal.js";

export type Denial = "removed" | "ignored" | "narrowed" | "edited";

export interface DiffFlags extends CommonFlags {
  readonly messageFormat: "human" | "json" | "markdown";
  readonly deny?: readonly Denial[];
  readonly allCfgs?: boolean;
  readonly strict?: boolean;
}

export async function runDiff(
  project: OpenProject,
  base: string | undefined,
  flags: DiffFlags,
): Promise<number> {
  if (base === undefined) throw new EverycaseError("`diff` needs a git revision or a saved listing");
  const saved = savedListing(project, base);
  if (flags.deny?.includes("narrowed") && !flags.allCfgs && !saved?.allCfgs)
    throw new EverycaseError("`--deny narrowed` needs `--all-cfgs`, since only that compares conditions");
  const changes = await diff(project, saved ?? base, flags);
  const terminal = new Terminal(flags.color);
  if (flags.messageFormat === "json") {
    terminal.out.json(changes);
  } else {
    terminal.out.write(
      flags.messageFormat === "markdown" ? markdownChanges(changes) : textChanges(terminal.out, changes),
    );
    reportGaps(terminal, changes.gaps);
    if (!changes.complete && changes.gaps.length === 0)
      terminal.message("note", `\`${base}\` has gaps, so some tests may only seem added`);
    const note = notComparedNote(changes, (file) => file);
    if (note) terminal.message("note", note);
  }
  const isDenied = flags.deny?.some((change) => changes[change].length > 0);
  return isDenied || (flags.strict && !changes.complete) ? Status.Finding : Status.Done;
}
