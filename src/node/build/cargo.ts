// Cargo, ready to work on one command line in our private folder.

import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { EverycaseError } from "../../base/errors.js";
import { isWithin } from "../../base/paths.js";
import type { BuildWatcher } from "../../build/builder.js";
import type { Failure } from "../../build/questions.js";
import { fromNative } from "../paths.js";
import { DependencyTree, type PackageKey, TREE_FLAGS } from "./dependency-tree.js";
import { GATE_NAME, PLAN_VARIABLE, provideGate, spellPlan } from "./gate.js";
import { GatedRun } from "./gated-run.js";
import { Mirror } from "./mirror.js";
import { type Ending, type Launch, run, type Variables } from "./processes.js";
import { remove } from "./saved-files.js";
import { EXECUTABLE_SUFFIX, type Setup, searchPathOf, withVariables } from "./setup.js";
import { type Inputs, statOf } from "./stamps.js";
import { endingFailure, failureOf } from "./words.js";

export interface Place {
  readonly setup: Setup;
  /** The folder of all builds, and this workspace's own in it. */
  readonly root: string;
  readonly folder: string;
  readonly watcher: BuildWatcher;
}

export interface GateRequest {
  /** The subcommand and its own flags. */
  readonly subcommand: readonly string[];
  readonly libraries: readonly PackageKey[];
  readonly scripts: readonly PackageKey[];
  readonly env?: Variables;
}

interface Toolchain {
  readonly minor: number;
  readonly host: string;
  readonly sysroot: string;
}

/** The first minor release with each thing that we use. */
const SINCE = { gate: 60, keepGoing: 74, buildFolder: 91 } as const;
/** In units of the timeout: how long a script may be idle, and how long cargo or the compiler may be silent. */
const SCRIPT_PATIENCE = 2;
const COMPILER_PATIENCE = 20;
const PLAIN_OUTPUT = ["--color=never", "--config=term.verbose=false", '--config=term.progress.when="never"'];
const WANTS_LOCKFILE = /--(?:locked|frozen) was passed/;
const PROFILE_FLAG = /^--(?:release$|profile=)/;

export class Cargo {
  private constructor(
    readonly place: Place,
    readonly toolchain: Toolchain,
    readonly tree: DependencyTree,
    readonly mirror: Mirror | undefined,
  ) {}

  /** Has the dependencies resolved and downloaded. The words of a failure follow "cargo". */
  static async open(place: Place): Promise<Cargo | Failure> {
    const { setup, folder, watcher } = place;
    const { locked, frozen } = setup.options;
    const toolchain = await findToolchain(place);
    watcher.onProgress?.({ kind: "step", message: "Resolving dependencies" });
    const tree = (mirror: Mirror | undefined): Promise<Ending> => {
      const flags = commonFlags(setup, mirror).filter((flag) => !PROFILE_FLAG.test(flag));
      const env = withVariables(setup.options.env, privateFolders(folder));
      return start(
        place,
        [setup.cargo as string, "tree", ...TREE_FLAGS, ...flags, ...(mirror ? [] : ["--locked"])],
        { env },
      );
    };
    let mirror: Mirror | undefined;
    let ending = await tree(undefined);
    if (!ending.isSuccess && WANTS_LOCKFILE.test(ending.stderr)) {
      if (locked || frozen)
        throw new EverycaseError(failureOf("cargo refuses to build", ending.stderr).failure);
      mirror = new Mirror(setup.command.workspaceRoot, folder);
      ending = await tree(mirror);
    }
    if (!ending.isSuccess) return endingFailure(ending);
    return new Cargo(place, toolchain, new DependencyTree(ending.stdout), mirror);
  }

  /** What every result rests on: the toolchain, the configuration, the manifests and the lockfile. */
  get inputs(): Inputs {
    const { setup } = this.place;
    const { workspaceRoot } = setup.command;
    const folders = [workspaceRoot, ...this.localFolders];
    // A new folder beside a member may be another.
    const parents = folders.map((folder) => fromNative(dirname(folder)));
    const files = [
      ...setup.files,
      ...[setup.wrapper ?? [], join(this.toolchain.sysroot, "bin", `rustc${EXECUTABLE_SUFFIX}`)].flat(),
      join(workspaceRoot, "Cargo.lock"),
      ...folders.flatMap((folder) => [join(folder, "Cargo.toml"), join(folder, "build.rs")]),
      ...parents.filter((parent) => parent !== workspaceRoot && isWithin(workspaceRoot, parent)),
    ];
    return { files, trees: [], variables: [] };
  }

  get localFolders(): string[] {
    return [...this.tree.local.values()].map((folder) => fromNative(this.toReal(folder)));
  }

  /** A path that cargo gave, as the project knows it. */
  toReal(text: string): string {
    return this.mirror?.toReal(text) ?? text;
  }

  /** The variables that cargo set for a unit, less those that only make sense while cargo runs. */
  variablesOf({ env }: { readonly env: Variables }): Variables {
    const lasting = Object.entries(env).filter(([name]) => name !== "CARGO_MAKEFLAGS");
    return Object.fromEntries(lasting.map(([name, value = ""]) => [name, this.toReal(value)]));
  }

  /** Offers the gate every unit of a test build. Only macros, scripts and their dependencies ask to be linked. */
  check(libraries: readonly PackageKey[], scripts: readonly PackageKey[]): Promise<GatedRun> {
    const hasProfile = this.place.setup.command.arguments.some((flag) => PROFILE_FLAG.test(flag));
    const subcommand = [
      ...["check", "--all-targets"],
      ...(hasProfile ? [] : ["--profile=test"]),
      ...(this.toolchain.minor >= SINCE.keepGoing ? ["--keep-going"] : []),
    ];
    return this.throughGate({ subcommand, libraries, scripts });
  }

  async throughGate({ subcommand, libraries, scripts, env: more }: GateRequest): Promise<GatedRun> {
    const { place, mirror, toolchain } = this;
    const { setup, folder, watcher } = place;
    const [linker] = setup.program(["target", toolchain.host], "linker");
    const gateFolder = await provideGate(place, (args) =>
      start(place, [setup.rustc, ...args, ...(linker ? [`-Clinker=${linker}`] : [])]),
    );
    const plan = join(folder, "plan");
    const env = withVariables(setup.options.env, {
      ...more,
      ...privateFolders(folder),
      CARGO_INCREMENTAL: "0",
      PATH: [gateFolder, searchPathOf(setup.options.env)].join(delimiter),
      RUSTC_WRAPPER: join(gateFolder, GATE_NAME + EXECUTABLE_SUFFIX),
      [PLAN_VARIABLE]: plan,
    });
    const recordFolder = join(folder, "units");
    // Without its record, a unit that cargo takes for up to date would be of no use.
    if (!statOf(recordFolder)) remove(join(folder, "target"));
    const gated = new GatedRun(randomUUID(), recordFolder, watcher);
    const patience = setup.patience * SCRIPT_PATIENCE;
    const { wrapper } = setup;
    writeFileSync(
      plan,
      spellPlan({ run: gated.id, recordFolder, libraries, scripts, wrapper, patience, mirror, env }),
    );
    const flags = [
      ...commonFlags(setup, mirror),
      ...[
        "--locked",
        "--ignore-rust-version",
        "--message-format=json",
        `--target-dir=${join(folder, "target")}`,
      ],
      ...(setup.options.jobs === undefined ? [] : [`--jobs=${setup.options.jobs}`]),
      ...(toolchain.minor >= SINCE.buildFolder
        ? [`--config=build.build-dir=${JSON.stringify(join(folder, "target"))}`]
        : []),
    ];
    gated.ending = await start(place, [setup.cargo as string, ...subcommand, ...flags], {
      env,
      onLine: (line) => gated.read(line),
      progress: () => gated.messageCount,
    });
    return gated;
  }
}

/** Starts cargo or the compiler, by default where the user would and in the user's environment. */
export function start(
  { setup, watcher }: Place,
  command: readonly string[],
  more: Partial<Launch> = {},
): Promise<Ending> {
  const patience = setup.patience * COMPILER_PATIENCE;
  return run({
    command,
    cwd: setup.command.cwd,
    env: setup.options.env,
    signal: watcher.signal,
    patience,
    ...more,
  });
}

async function findToolchain(place: Place): Promise<Toolchain> {
  const { cargo, rustc } = place.setup;
  if (cargo === undefined)
    throw new EverycaseError(
      "`--build` needs cargo, which is not on the PATH. Install Rust, or leave out `--build`.",
    );
  const ask = async (...command: string[]): Promise<string> => {
    const ending = await start(place, command);
    if (ending.isSuccess) return ending.stdout;
    const { failure } = endingFailure(ending);
    throw new EverycaseError(`\`--build\` needs a Rust toolchain, but \`${command.join(" ")}\` ${failure}`);
  };
  // This comes first and alone, since rustup may have to install the toolchain.
  const version = await ask(cargo, "-vV");
  const minor = Number(/^cargo 1\.(\d+)/m.exec(version)?.[1]);
  if (minor < SINCE.gate)
    throw new EverycaseError(`\`--build\` needs Rust 1.${SINCE.gate} or later, not 1.${minor}`);
  const sysroot = (await ask(rustc, "--print=sysroot")).trim();
  return { minor, host: /^host: (\S+)/m.exec(version)?.[1] ?? "", sysroot };
}

function commonFlags(setup: Setup, mirror: Mirror | undefined): string[] {
  const { offline, frozen } = setup.options;
  return [
    ...setup.command.arguments.filter((flag) => !flag.startsWith("--manifest-path=")),
    `--manifest-path=${mirror ? mirror.toMirror(setup.manifest) : setup.manifest}`,
    ...(offline || frozen ? ["--offline"] : []),
    ...PLAIN_OUTPUT,
  ];
}

function privateFolders(folder: string): Variables {
  return { CARGO_TARGET_DIR: join(folder, "target"), CARGO_BUILD_BUILD_DIR: join(folder, "target") };
}
