import { cached } from "../../base/lazy.js";
import type { Crate, Package } from "../../cargo/model.js";
import { conjuncts, evaluate, optionsOf, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import { counted } from "../../inventory/libtest.js";
import type { FoundTest } from "../../inventory/model.js";
import { PLATFORM_CFG, type Run } from "../../workflows/runs.js";
import type { CheckContext, Report, Rule, Silence } from "../rule.js";
import { uncoveredPackages } from "../uncovered-packages.js";
import { doctestSuiteOf, groupedByFile, testedSuites, type Unrun, unrunTests } from "../unrun-tests.js";
import { firstOf, targetName } from "../wording.js";

interface Cause {
  /** Completes "no workflow …". */
  readonly lack: string;
  readonly help: string;
  readonly notes?: Report["notes"];
}

export const neverRun: Rule = {
  name: "never-run",
  severity: "warning",
  summary: "No test command of the GitHub workflows selects a test.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    const { all: runs } = context.runs();
    if (runs.length === 0) return;
    for (const [{ crate }, lost] of unrunOf(context).lost) {
      const causes = new Map(lost.map((test) => [test, causeOf(runs, crate, test)]));
      const isDoc = crate.purpose === "doctest";
      // Doctests that no command runs have one cause, so they are one finding for their package.
      const groups =
        isDoc && !runs.some((run) => run.buildOf(crate.package, crate.target, "doctest"))
          ? [lost as [FoundTest]]
          : groupedByFile(lost, (test) => causes.get(test)?.lack ?? "");
      for (const tests of groups) yield neverRunReport(crate.package, tests, causes.get(tests[0]) as Cause);
    }
    yield* uncoveredPackages(context);
  },
  silences(context): Silence[] {
    const { all: runs, doubts } = context.runs();
    if (!context.analysis.project) return [];
    if (runs.length + doubts.length === 0) return [{ reason: "no workflow has a test command" }];
    if (runs.length === 0)
      return doubts.map(({ obscure }) => ({ reason: obscure.message, span: obscure.span }));
    return [...unrunOf(context).doubted]
      .sort(([, left], [, right]) => right - left)
      .map(([{ obscure }, count]) => ({
        reason: obscure.message,
        span: obscure.span,
        scope: `for ${counted(count, "test")} that no other step runs`,
      }));
  },
};

const unrun = new WeakMap<CheckContext, Unrun>();

function unrunOf(context: CheckContext): Unrun {
  return cached(unrun, context, () => {
    const doctests = context.analysis.project?.selected.flatMap((pkg) => doctestSuiteOf(context, pkg)) ?? [];
    return unrunTests(context, [...testedSuites(context), ...doctests]);
  });
}

export function neverRunReport(
  pkg: Package,
  tests: readonly [FoundTest, ...FoundTest[]],
  { lack, ...advice }: Cause,
): Report {
  const subject = firstOf(tests.map(({ name }) => name));
  const message = `${subject} never ${tests.length > 1 ? "run" : "runs"} in CI: no workflow ${lack}`;
  return { span: tests[0].site, package: pkg, message, ...advice };
}

/** The first of package, target, `cfg` and filter at which every command leaves the test out. */
function causeOf(runs: readonly Run[], crate: Crate, test: FoundTest): Cause {
  const { package: pkg, target } = crate;
  const ofPackage = runs.filter((run) => run.selectsPackage(pkg));
  if (ofPackage.length === 0) return packageCause(runs, pkg);
  const builds = ofPackage.flatMap((run) => {
    const build = run.buildOf(pkg, target, crate.purpose);
    return build ? { run, build } : [];
  });
  if (builds.length === 0 && crate.purpose === "doctest")
    return {
      lack: `runs the doctests of \`${pkg.name}\``,
      help: "add a step with `cargo test --doc`",
      notes: noteOn(ofPackage, "this command runs no doctest"),
    };
  if (builds.length === 0) return targetCause(ofPackage, crate);
  const having = builds.find(({ build }) => build.mayHave(test));
  if (having) {
    const help = "widen the filter, or say that this is meant with `#[ignore]`";
    return {
      lack: "has filters that select it",
      help,
      notes: noteOn([having.run], "this command builds it"),
    };
  }
  const parts = flattened(test.condition);
  const failing = (isEnough: "every" | "some"): Predicate[] =>
    parts.filter((part) => builds[isEnough](({ build }) => evaluate(part, build.cfg) === false));
  const missing = failing("every").length > 0 ? failing("every") : failing("some");
  return {
    ...cfgCause(missing, crate),
    notes: noteOn(
      builds.map(({ run }) => run),
      "this command tests the package",
    ),
  };
}

function packageCause(runs: readonly Run[], { name }: Package): Cause {
  return {
    lack: `tests the package \`${name}\``,
    help: `add \`--workspace\` or \`-p ${name}\` to a test command`,
    notes: noteOn(runs, "this command leaves it out"),
  };
}

function targetCause(runs: readonly Run[], crate: Crate): Cause {
  const { kind, name, requiredFeatures } = crate.target;
  const notes = noteOn(runs, "this command leaves it out");
  const flag = kind === "lib" ? "--lib" : `--${kind} ${name}`;
  if (requiredFeatures.length === 0)
    return { lack: `selects ${targetName(crate)}`, help: `add a command with \`${flag}\``, notes };
  return {
    lack: `selects ${targetName(crate)} with its \`required-features\`, \`${requiredFeatures.join("`, `")}\``,
    help: `add a command with \`${flag} --features ${requiredFeatures.join(",")}\``,
    notes,
  };
}

function cfgCause(missing: readonly Predicate[], { purpose }: Crate): Cause {
  const [first, ...others] = missing as [Predicate];
  const condition: Predicate = others.length > 0 ? { kind: "all", operands: missing } : first;
  const features = missing.flatMap((part) =>
    part.kind === "option" && part.name === "feature" ? (part.value ?? []) : [],
  );
  if (features.length === missing.length) {
    return {
      lack: `turns on the ${features.length > 1 ? "features" : "feature"} \`${features.join("` and `")}\``,
      help: `add \`--features ${features.join(",")}\` or \`--all-features\` to a test command`,
    };
  }
  const written = `\`cfg(${spellPredicate(condition)})\``;
  const names = optionsOf(condition).map(({ name }) => name);
  if (names.every((name) => PLATFORM_CFG.test(name)))
    return {
      lack: `tests it on a platform with ${written}`,
      help: "add a job on such a runner, or with such a `--target`",
    };
  const means = names.every((name) => name === "feature")
    ? "features"
    : `features, profile, platform or \`${purpose === "doctest" ? "RUSTDOCFLAGS" : "RUSTFLAGS"}\``;
  return { lack: `builds it with ${written}`, help: `add a test command with such ${means}` };
}

function flattened(condition: Predicate): Predicate[] {
  return condition.kind === "all" ? conjuncts(condition).flatMap(flattened) : [condition];
}

function noteOn(runs: readonly Run[], message: string): Report["notes"] {
  return runs.slice(0, 1).map(({ command }) => ({ message, span: command.span }));
}
