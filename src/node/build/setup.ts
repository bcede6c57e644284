// What decides how cargo runs for one command, found without starting anything.

import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { EverycaseError } from "../../base/errors.js";
import { RecordingFiles } from "../../base/files/recording.js";
import { ancestors } from "../../base/paths.js";
import type { CargoCommand } from "../../build/questions.js";
import { type Config, cargoHomeOf, loadConfig } from "../../cargo/config.js";
import { diskFiles } from "../disk.js";
import { fromNative } from "../paths.js";
import type { Variables } from "./processes.js";
import { statOf } from "./stamps.js";

export interface BuilderOptions {
  /** The environment in which cargo is started. */
  readonly env: Variables;
  /** Cargo's flags of these names. */
  readonly locked?: boolean;
  readonly offline?: boolean;
  readonly frozen?: boolean;
  readonly jobs?: string | number;
}

export const EXECUTABLE_SUFFIX: string = process.platform === "win32" ? ".exe" : "";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** The variables that can change what cargo builds, short of those that a script or a crate asks for. */
const STEERS_CARGO = /^(?:CARGO_(?!TARGET_DIR$|BUILD_JOBS$|TERM_|MAKEFLAGS$)|RUST(?:C|FLAGS|UP))/;

export class Setup {
  /** Absent if there is none on the `PATH`. */
  readonly cargo: string | undefined;
  readonly cargoHome: string | undefined;
  readonly config: Config;
  /** The files of cargo's configuration and of rustup's, whether or not they exist. */
  readonly files: readonly string[];

  constructor(
    readonly command: CargoCommand,
    readonly options: BuilderOptions,
  ) {
    const { cwd } = command;
    const { env } = options;
    const files = new RecordingFiles(diskFiles);
    this.cargo = findProgram("cargo", env);
    this.cargoHome = cargoHomeOf({ files, cwd, env });
    this.config = loadConfig({ files, cwd, env }, this.flagValues("config"));
    const reads = files.log.toReads();
    this.files = [
      ...reads.files,
      ...reads.probes,
      ...ancestors(cwd).flatMap((folder) => [
        join(folder, "rust-toolchain"),
        join(folder, "rust-toolchain.toml"),
      ]),
      join(env.RUSTUP_HOME || join(env.HOME || homedir(), ".rustup"), "settings.toml"),
      ...(this.cargo ? [this.cargo] : []),
    ];
  }

  /** Results are kept apart by this. */
  get identity(): unknown {
    const { env, locked, frozen } = this.options;
    const variables = Object.entries(env).filter(([name]) => STEERS_CARGO.test(name));
    return [this.command, this.cargo, variables.sort(), Boolean(locked || frozen)];
  }

  /** How long a macro or a harness may take, in milliseconds. Other limits are multiples of it. */
  get patience(): number {
    const given = this.options.env.EVERYCASE_BUILD_TIMEOUT;
    const seconds = given ? Number(given) : DEFAULT_TIMEOUT_SECONDS;
    if (seconds > 0 && seconds < 1e6) return Math.ceil(seconds * 1000);
    throw new EverycaseError(`EVERYCASE_BUILD_TIMEOUT must be a number of seconds, not \`${given}\``);
  }

  get rustc(): string {
    return this.options.env.RUSTC || this.program(["build"], "rustc")[0] || "rustc";
  }

  /** The user's own. An empty variable turns off that of the configuration. */
  get wrapper(): string | undefined {
    return (this.options.env.RUSTC_WRAPPER ?? this.program(["build"], "rustc-wrapper")[0]) || undefined;
  }

  /** A program that the configuration names, with any arguments. A path starts where the file's own do. */
  program(path: readonly string[], key: string): string[] {
    const value = this.config.value(path, key);
    const words = typeof value === "string" && key === "runner" ? value.trim().split(/\s+/) : [value].flat();
    const [program, ...rest] = words.filter((word) => typeof word === "string");
    if (!program) return [];
    const holder = this.config.holder(path, key);
    const base = holder && holder.table.value(key) === value ? holder.base : this.command.cwd;
    return [/[\\/]/.test(program) ? resolve(base, program) : program, ...rest];
  }

  flagValues(name: string): string[] {
    const prefix = `--${name}=`;
    return this.command.arguments.flatMap((flag) =>
      flag.startsWith(prefix) ? flag.slice(prefix.length) : [],
    );
  }

  /** The manifest that cargo starts from. */
  get manifest(): string {
    const nearest = ancestors(this.command.cwd).map((folder) => join(folder, "Cargo.toml"));
    const found = this.flagValues("manifest-path")[0] ?? nearest.find((path) => statOf(path));
    return fromNative(found ?? join(this.command.workspaceRoot, "Cargo.toml"));
  }
}

/** Windows ignores the case of a variable's name, so there a change replaces every other spelling. */
export function withVariables(base: Variables, changes: Variables): Variables {
  const changed = new Set(Object.keys(changes).map(foldCase));
  const kept = Object.entries(base).filter(([name]) => !changed.has(foldCase(name)));
  return Object.fromEntries([...kept, ...Object.entries(changes)].filter(([, value]) => value !== undefined));
}

export function searchPathOf(env: Variables): string {
  return Object.entries(env).find(([name]) => foldCase(name) === "PATH")?.[1] ?? "";
}

function foldCase(name: string): string {
  return process.platform === "win32" ? name.toUpperCase() : name;
}

function findProgram(name: string, env: Variables): string | undefined {
  const folders = searchPathOf(env).split(delimiter).filter(Boolean);
  return folders
    .map((folder) => resolve(folder, name + EXECUTABLE_SUFFIX))
    .find((path) => statOf(path)?.isFile());
}
