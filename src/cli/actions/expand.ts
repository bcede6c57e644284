import { EverycaseError } from "../../api/basics.js";
import { expand, highlight } from "../../api/expand.js";
import type { OpenProject } from "../../api/open.js";
import type { Edition, ExpandOptions } from "../../api/types.js";
import { formatExplanation } from "../explanation.js";
import { fileOptions, isFileArgument, splitLine } from "../file-argument.js";
import type { CommonFlags } from "../flags.js";
import { reportGaps, spellPlace } from "../gaps.js";
import { Status } from "../status.js";
import { inert, Terminal } from "../terminal.js";

export interface ExpandFlags extends CommonFlags, Pick<ExpandOptions, "macros" | "steps" | "explain"> {
  readonly messageFormat: "human" | "json";
  readonly ugly?: boolean;
  readonly strict?: boolean;
  readonly edition?: Edition;
}

const ESCAPED =
  "text that could steer a terminal or a CI log is shown escaped; redirect the output to a file for the exact code";

export async function runExpand(
  project: OpenProject,
  args: readonly string[],
  flags: ExpandFlags,
): Promise<number> {
  const expansion = await expand(project, { ...flags, ...(await subjectOf(args)) });
  const terminal = new Terminal(flags.color);
  const { out } = terminal;
  if (flags.messageFormat === "json") {
    out.json(expansion);
  } else if (expansion.explanations) {
    out.write(expansion.explanations.map((each) => formatExplanation(each, out)).join("\n"));
  } else {
    const code = out.mayBeShown ? inert(expansion.code) : expansion.code;
    out.write(out.hasColor ? highlight(code) : code);
    if (code !== expansion.code) terminal.message("warning", ESCAPED);
    for (const note of flags.quiet ? [] : expansion.notes)
      terminal.message("note", `${spellPlace(note)}: ${note.message}`);
    reportGaps(terminal, expansion.gaps);
  }
  return flags.strict && !expansion.complete ? Status.Finding : Status.Done;
}

async function subjectOf([first, name]: readonly string[]): Promise<ExpandOptions> {
  if (first === undefined) return {};
  if (isFileArgument(first)) return { ...(await fileOptions(first)), name };
  if (name !== undefined) throw new EverycaseError("`expand` takes one file, line or name");
  const place = splitLine(first);
  return place ? { ...(await fileOptions(place.file)), line: place.line } : { name: first };
}
