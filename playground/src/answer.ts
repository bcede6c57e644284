// From a state to all that the page shows. It runs in the worker.

import {
  type Expansion,
  type Explanation,
  type ListedTest,
  memoryFiles,
  openProject,
  type Project,
} from "../../src/browser.js";
import { cratesIn, featuresIn, filesOf, SOURCE_FILE, type UsedCrate } from "./project.js";
import type { State } from "./state.js";

export interface Remark {
  readonly level: "error" | "warning" | "note";
  readonly label: string;
  readonly message: string;
  /** Absent outside the page's file. */
  readonly place?: { readonly line: number; readonly column: number };
}

export interface ShownTest extends ListedTest {
  readonly isDoctest: boolean;
}

export interface Answer {
  readonly tests: readonly ShownTest[];
  /** The state's choice, if there still is such a test or module. */
  readonly chosen: string | undefined;
  readonly code: string;
  /** Whether another step would change `code`. */
  readonly hasNextStep: boolean;
  readonly remarks: readonly Remark[];
  readonly explanations: readonly Explanation[];
  readonly crates: readonly UsedCrate[];
  readonly features: readonly string[];
}

/** Moving the cursor changes no file, so the expansions are kept. */
let latest: { readonly key: string; readonly project: Project } | undefined;

export async function answerFor(state: State): Promise<Answer> {
  const { source, target, steps, line } = state;
  const known = featuresIn(source);
  const options = { target, features: state.features.filter((name) => known.includes(name)) };
  const project = await projectOf(filesOf(state));
  const { targets } = await project.list(options);
  const tests = targets.flatMap(({ kind, tests: own }) =>
    own.map((test) => ({ ...test, isDoctest: kind === "doc" })),
  );
  const gaps = targets.flatMap((each) => each.gaps);
  // Each further pass over a macro that has run away would take as long again.
  const isRunaway = gaps.some(({ reason }) => reason === "limit");
  const isChosen = ({ name }: ListedTest): boolean =>
    name === state.chosen || name.startsWith(`${state.chosen}::`);
  const chosen = tests.find(isChosen);
  const expand = (more: object): Promise<Expansion> =>
    project.expand({
      ...options,
      file: SOURCE_FILE,
      macros: state.allMacros ? "all" : "tests",
      steps,
      ...more,
    });
  const whole = isRunaway && steps === undefined ? undefined : await expand({});
  const part =
    whole && chosen && !chosen.isDoctest
      ? await expand({ name: state.chosen }).catch(() => undefined)
      : undefined;
  const shown = part ?? whole;
  const hasCall = source.split("\n")[line - 1]?.includes("!") && !isRunaway;
  const explained = hasCall
    ? await expand({ line, explain: true, steps: 0 }).catch(() => undefined)
    : undefined;
  const findings = isRunaway ? [] : (await project.check(options)).findings;

  const remark = (
    level: Remark["level"],
    label: string,
    message: string,
    at: { file: string; line: number; column: number },
  ): Remark => ({
    ...{ level, label, message },
    place: at.file === SOURCE_FILE ? { line: at.line, column: at.column } : undefined,
  });
  const remarks = [
    ...findings
      .filter(({ file }) => file === SOURCE_FILE)
      .map((each) => remark(each.severity, each.rule, `${each.message}\nhelp: ${each.help}`, each)),
    ...gaps
      .filter((gap) => !findings.some((each) => each.line === gap.line && each.column === gap.column))
      .map((gap) => remark("warning", gap.reason, gap.message, gap)),
    ...(shown?.notes ?? []).map((note) => remark("note", "note", note.message, note)),
  ];
  return {
    tests,
    chosen: chosen && state.chosen,
    code: shown?.code ?? source,
    hasNextStep: shown?.unfinished === true,
    remarks: [...new Map(remarks.map((each) => [JSON.stringify(each), each])).values()],
    explanations: explained?.explanations ?? [],
    crates: cratesIn(state),
    features: known,
  };
}

async function projectOf(files: Readonly<Record<string, string>>): Promise<Project> {
  const key = JSON.stringify(files);
  if (latest?.key !== key)
    latest = { key, project: await openProject({ cwd: "/demo", files: memoryFiles(files) }) };
  return latest.project;
}
