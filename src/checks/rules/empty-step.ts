import { cached } from "../../base/lazy.js";
import { counted } from "../../inventory/libtest.js";
import type { FoundTest } from "../../inventory/model.js";
import type { Build, Run } from "../../workflows/runs.js";
import { poolOf } from "../filter-pools.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { targetName } from "../wording.js";
import { filterMatchesNothing, holdsSpan } from "./filter-matches-nothing.js";

type Emptiness = Pick<Report, "message" | "help" | "notes">;

export const emptyStep: Rule = {
  name: "empty-step",
  severity: "warning",
  summary: "A test command of the GitHub workflows runs no test.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    const { project } = context.analysis;
    const { all, doubts } = context.runs();
    const dead = [...filterMatchesNothing.run(context)].filter(({ atMost }) => !atMost);
    const explained = [...dead.map(({ span }) => span), ...doubts.map(({ obscure }) => obscure.span)];

    // A step of a matrix or a loop runs many times, and is empty only if it is so each time. Shards stand alone.
    const steps = new Map<string, Run[]>();
    for (const run of all) {
      const { span, nextest } = run.command;
      cached(steps, `${span.file.path}:${span.start} ${nextest?.partition}`, () => []).push(run);
    }
    for (const runs of steps.values()) {
      const [{ command }] = runs as [Run];
      const { span } = command;
      const isOurs = (run: Run): boolean => run.project.workspace.root === project?.workspace.root;
      if (!runs.every(isOurs) || !project?.selected.some((pkg) => runs[0]?.selectsPackage(pkg))) continue;
      if (explained.some((each) => holdsSpan(span, each))) continue;
      const causes = runs.map((run) => emptinessOf(context, run));
      if (causes[0] && causes.every(Boolean)) yield { span, package: undefined, ...causes[0] };
    }
  },
};

function emptinessOf(context: CheckContext, run: Run): Emptiness | undefined {
  const { libtest, options } = run.command;
  const selected = run.builds.map((build) => ({ build, tests: selectedIn(context, run, build) }));
  const started = (tests: readonly FoundTest[]): FoundTest[] =>
    tests.filter((test) => libtest.ignored || libtest.includeIgnored || !isSurelyIgnored(test));

  const named = selected.find(
    ({ build: { crate }, tests }) =>
      crate.target.kind === "test" &&
      options.test?.includes(crate.target.name) &&
      tests?.length === 0 &&
      !poolOf(context, crate).tests.some((test) => run.buildOf(crate.package, crate.target)?.mayHave(test)),
  );
  const hasNamesake = selected.some(
    ({ build }) => build !== named?.build && build.crate.target.name === named?.build.crate.target.name,
  );
  if (named && !hasNamesake) {
    const [hidden] = poolOf(context, named.build.crate).tests;
    return {
      message: `${targetName(named.build.crate)} has no test under this command's features and platform`,
      help: "turn on what its tests need, or remove the target from the command",
      notes: hidden && [{ message: `a \`cfg\` leaves out \`${hidden.name}\``, span: hidden.site }],
    };
  }
  if (selected.some(({ tests }) => !tests)) return undefined;
  const lists = selected.map(({ tests = [] }) => tests);
  const [first] = lists.flat();
  if (lists.some((tests) => started(tests).length > 0)) return emptyShard(run, lists.map(started));
  if (first)
    return {
      message: "this command runs no test: all that it selects are ignored",
      help: "add `-- --include-ignored`, or remove the step",
      notes: [{ message: `\`${first.name}\` is ignored`, span: first.site }],
    };
  return libtest.ignored
    ? { message: "this command runs only ignored tests, and selects none", help: "remove the step" }
    : {
        message: "this command runs no test: it selects none",
        help: "change its flags; if it only has to compile the code, say so with `--no-run`",
      };
}

/** At least the tests that the command selects in one binary, or `undefined` if a gap may hold more. */
function selectedIn(context: CheckContext, run: Run, build: Build): FoundTest[] | undefined {
  const { tests, gaps } = poolOf(context, build.crate);
  if (gaps.some((gap) => build.mayHave(gap))) return undefined;
  return tests.filter((test) => build.mayHave(test) && run.passes(build, test));
}

/** `#[ignore]` under a `cfg_attr` may be off in this job. */
function isSurelyIgnored({ ignored, node }: FoundTest): boolean {
  return ignored && !node?.written.item.attributes.some(({ name }) => name === "cfg_attr");
}

/** Shards that are dealt out in turn are empty if there are too few tests. A hash may put a test anywhere. */
function emptyShard({ command }: Run, binaries: readonly (readonly FoundTest[])[]): Emptiness | undefined {
  const text = command.nextest?.partition ?? "";
  const [, kind, shard] = /^(slice|count):(\d+)\/\d+$/.exec(text) ?? [];
  const sizes = binaries.map(({ length }) => length);
  const most = kind === "slice" ? sizes.reduce((sum, size) => sum + size, 0) : Math.max(...sizes);
  if (!kind || most >= Number(shard)) return undefined;
  return {
    message: `the shard \`${text}\` gets no test, since ${kind === "slice" ? "the command selects" : "no binary has more than"} ${counted(most, "test")}`,
    help: "use fewer shards",
  };
}
