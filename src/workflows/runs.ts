// What each test command selects in a workspace: which targets, under which `cfg`s, and which of their tests.

import { EverycaseError, unlessUserError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import { resolve } from "../base/paths.js";
import { cargoHomeOf, loadConfig } from "../cargo/config.js";
import { loadProject } from "../cargo/index.js";
import type { CargoHost, Crate, Package, Project, Target } from "../cargo/model.js";
import type { CargoOptions } from "../cargo/options.js";
import { requestedTriple } from "../cargo/platform.js";
import { TRIPLES } from "../cargo/triples.js";
import { type CfgSet, evaluate } from "../cfg/predicate.js";
import { doctestFilter, filterTests } from "../inventory/libtest.js";
import type { FoundTest } from "../inventory/model.js";
import { binaryOf } from "../nextest/binary.js";
import { readNextestConfig } from "../nextest/config.js";
import { Evaluator } from "../nextest/evaluate.js";
import { type Filterset, parseFilterset } from "../nextest/filterset.js";
import { resolveProfile } from "../nextest/profile.js";
import {
  type Fault,
  isKnown,
  MAYBE_PLAIN_RUSTFLAGS,
  Obscure,
  type TestCommand,
  UNKNOWN,
  type Workflows,
} from "./model.js";
import type { Placed } from "./placed.js";

const READ_BY_CARGO =
  /^(?:RUST(?:DOC)?FLAGS|CARGO_(?:BUILD_TARGET|\w*RUST(?:DOC)?FLAGS|PROFILE_\w+_(?:DEBUG_ASSERTIONS|OPT_LEVEL)))$/;
export const PLATFORM_CFG = /^(?:unix|windows|target_\w+)$/;
/** Stands in for a platform that is not known. Its `cfg`s are then not used. */
const SOME_TRIPLE = "x86_64-unknown-linux-gnu";

export interface Runs {
  readonly all: readonly Run[];
  /** What may run tests and is not understood. */
  readonly doubts: readonly Doubt[];
  readonly faults: readonly Fault[];
}

export interface Doubt {
  readonly obscure: Obscure;
  /** They select at least what it does. Without them, it may select anything. */
  readonly runs?: readonly Run[];
  /** The root of the only workspace that it acts on. */
  readonly workspace?: string;
}

export type Candidate = Pick<FoundTest, "name" | "kind" | "ignored" | "shouldPanic" | "condition">;

export function resolveRuns(host: CargoHost, workflows: Workflows): Runs {
  const projects = new Map<string, Project>();
  const runsOf = (command: TestCommand): Run[] =>
    withKnownVariables(command).map((known) => {
      const { options } = known;
      const runner = hostOf(known, host);
      const asked = requestedTriple(loadConfig(runner, options.config ?? []), options.target) ?? known.triple;
      const triple = asked !== undefined && Object.hasOwn(TRIPLES, asked) ? asked : undefined;
      const key = JSON.stringify([runner.cwd, runner.env, options, triple]);
      const project = cached(projects, key, () => projectOf(runner, options, triple));
      return new Run(runner, known, project, triple !== undefined);
    });
  const doubts = workflows.obscure.map((obscure): Doubt => {
    const { commands, folder } = obscure.reach;
    const runs = unlessUserError(() => commands?.flatMap(runsOf));
    return { obscure, runs, workspace: workspaceAround(host, folder) };
  });
  const all = workflows.commands.flatMap((command) => {
    try {
      return runsOf(command);
    } catch (error) {
      if (!(error instanceof EverycaseError)) throw error;
      const obscure = new Obscure(command.span, `this command is not understood: ${error.message}`);
      const folder = command.options.manifestPath === undefined ? command.cwd : undefined;
      doubts.push({ obscure, workspace: workspaceAround(host, folder) });
      return [];
    }
  });
  return { all, doubts, faults: workflows.faults ?? [] };
}

function workspaceAround({ files }: CargoHost, cwd: string | undefined): string | undefined {
  if (cwd === undefined || !isKnown(cwd) || files.realPath(cwd) === undefined) return undefined;
  return unlessUserError(() => loadProject({ files, cwd, env: {} }, {}).workspace.root);
}

/** The command with only the variables that cargo reads. It comes twice if `RUSTFLAGS` may or may not be set. */
function withKnownVariables(command: TestCommand): TestCommand[] {
  const read = [...command.env].filter(
    ([name, value]) => READ_BY_CARGO.test(name) && (value || name.endsWith("FLAGS")),
  );
  const isOpen = ([name, value]: [string, string]): boolean =>
    !isKnown(value) && name !== "CARGO_BUILD_TARGET";
  const env = new Map(read.filter((each) => !isOpen(each)));
  const variesCfgs =
    command.variesCfgs ||
    command.env.has(UNKNOWN) ||
    read.some((each) => isOpen(each) && each[1] !== MAYBE_PLAIN_RUSTFLAGS);
  const known = { ...command, env, variesCfgs };
  return command.env.get("RUSTFLAGS") === MAYBE_PLAIN_RUSTFLAGS
    ? [known, { ...known, env: new Map(env).set("RUSTFLAGS", "") }]
    : [known];
}

/** The job's own variables count, and not this machine's. */
function hostOf({ cwd, env }: TestCommand, here: CargoHost): CargoHost {
  // Cargo would look in the folders above one that is not there, but by then a step has filled it.
  if (!isKnown(cwd) || here.files.realPath(cwd) === undefined)
    throw new EverycaseError("its folder is known only once the job runs");
  return { files: here.files, cwd, env: { CARGO_HOME: cargoHomeOf(here), ...Object.fromEntries(env) } };
}

function projectOf(host: CargoHost, options: CargoOptions, target = SOME_TRIPLE): Project {
  return loadProject(host, {
    ...options,
    target,
    manifestPath: options.manifestPath && resolve(host.cwd, options.manifestPath.replaceAll("\\", "/")),
    // The `cfg`s that only a nightly compiler has are then unknown, whichever toolchain the job installs.
    rustVersion: "nightly",
  });
}

export class Run {
  readonly builds: readonly Build[];
  readonly filtersets: readonly { readonly written: Placed; readonly filterset: Filterset }[];
  readonly #evaluator: Evaluator | undefined;
  readonly #defaultFilter: Filterset | undefined;

  constructor(
    host: CargoHost,
    readonly command: TestCommand,
    readonly project: Project,
    knowsPlatform: boolean,
  ) {
    const { nextest, hasOwnFilter } = command;
    this.builds = project
      .testCrates(hasOwnFilter)
      .filter(({ purpose }) => !nextest || purpose === "test")
      .map((crate) => new Build(crate, knowsPlatform, command));
    this.filtersets = (nextest?.filtersets ?? []).map((written) => ({
      written,
      filterset: parseFilterset(written.text),
    }));
    if (!nextest) return;
    const path = nextest.configFile && resolve(host.cwd, nextest.configFile);
    const profile = resolveProfile(
      project,
      readNextestConfig(host.files, project.workspace.root, path),
      nextest.profile,
    );
    this.#evaluator = new Evaluator(project, profile);
    this.#defaultFilter = nextest.ignoresDefaultFilter ? undefined : profile.defaultFilter;
  }

  selectsPackage({ manifestPath }: Package): boolean {
    return this.project.selected.some((pkg) => pkg.manifestPath === manifestPath);
  }

  buildOf(pkg: Package, target: Target, purpose: Crate["purpose"] = "test"): Build | undefined {
    return this.builds.find(({ crate }) => crate.purpose === purpose && isSameTarget(crate, pkg, target));
  }

  /** Whether the filters let the test through. A test that is only reported as ignored counts as selected. */
  passes({ crate }: Build, test: Candidate, filters: readonly Placed[] = this.command.filters): boolean {
    const filter = { ...this.command.libtest, filters: filters.map(({ text }) => text) };
    if (filterTests([test], crate.purpose === "doctest" ? doctestFilter(filter) : filter).length === 0)
      return false;
    const holds = (filterset: Filterset): boolean => this.holds(filterset, crate, test.name);
    if (this.#defaultFilter && !holds(this.#defaultFilter)) return false;
    return this.filtersets.length === 0 || this.filtersets.some(({ filterset }) => holds(filterset));
  }

  /** Whether it would start the test, and not only report it as ignored. */
  starts(build: Build, test: Candidate, isAlwaysIgnored: boolean): boolean {
    const { ignored, includeIgnored } = this.command.libtest;
    return (
      (!isAlwaysIgnored || Boolean(ignored || includeIgnored)) &&
      build.mayHave(test) &&
      this.passes(build, test)
    );
  }

  /** Without a name, whether it may hold for some test of the crate. */
  holds(filterset: Filterset, crate: Crate, testName?: string): boolean {
    return (
      this.#evaluator?.evaluate(filterset, { ...binaryOf(crate.package, crate.target), testName }) !== false
    );
  }
}

/** One test binary of a run. */
export class Build {
  readonly cfg: CfgSet;

  constructor(
    readonly crate: Crate,
    knowsPlatform: boolean,
    { variesFeatures, variesCfgs }: TestCommand,
  ) {
    this.cfg = (name, value) => {
      if (name === "feature")
        return variesFeatures && crate.cfg(name, value) ? undefined : crate.cfg(name, value);
      // A proc-macro is built for the machine that cargo runs on, which is not this one.
      const isOpen = crate.target.procMacro ? name !== "test" : !knowsPlatform && PLATFORM_CFG.test(name);
      const isSetByFlags = name === "target_feature" || !(PLATFORM_CFG.test(name) || name === "test");
      return isOpen || (variesCfgs && isSetByFlags) ? undefined : crate.cfg(name, value);
    };
  }

  mayHave({ condition }: Partial<Pick<Candidate, "condition">>): boolean {
    return !condition || evaluate(condition, this.cfg) !== false;
  }
}

/** Each command has a project of its own, and so other objects for the same target. */
export function isSameTarget(crate: Crate, pkg: Package, { kind, name }: Target): boolean {
  return (
    crate.target.name === name &&
    crate.target.kind === kind &&
    crate.package.manifestPath === pkg.manifestPath
  );
}
