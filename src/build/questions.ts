// What the engine cannot know without running the project's code, asked and answered as plain data.

import type { Edition } from "../tokens/span.js";

/** One `cargo test` command line, as far as it decides how packages are compiled. */
export interface CargoCommand {
  /** Where cargo is started, which decides its configuration and its toolchain. */
  readonly cwd: string;
  readonly workspaceRoot: string;
  /** The flags for the manifest, packages, features, profile, `--target` and `--config`. None selects targets. */
  readonly arguments: readonly string[];
}

export interface PackageId {
  readonly name: string;
  readonly version: string;
  /** The absolute folder of its manifest. */
  readonly folder: string;
}

export interface TargetId {
  readonly package: PackageId;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example";
  readonly name: string;
}

export type MacroKind = "attribute" | "function" | "derive";

/** One use of a procedural macro. */
export interface MacroCall {
  /** The package with `proc-macro = true` that defines the macro. */
  readonly package: PackageId;
  readonly kind: MacroKind;
  /** As that package exports it. */
  readonly name: string;
  /** The crate being compiled, whose environment the macro sees. */
  readonly caller: TargetId;
  readonly edition: Edition;
  /** Where the call is written, since a macro can ask. */
  readonly file: string;
  readonly line: number;
  /** The input, as `wire.ts` describes it. */
  readonly text: string;
}

export type Question = MacroQuestion | ScriptQuestion | HarnessQuestion | SourcesQuestion;

export interface MacroQuestion {
  readonly kind: "macro";
  readonly command: CargoCommand;
  readonly call: MacroCall;
}

export interface ScriptQuestion {
  readonly kind: "script";
  readonly command: CargoCommand;
  readonly package: PackageId;
  /** A script runs once for the platform under test, and once more if macros or scripts use its package. */
  readonly side: "target" | "host";
}

export interface HarnessQuestion {
  readonly kind: "harness";
  readonly command: CargoCommand;
  readonly target: TargetId;
}

/** Asks cargo to resolve and download the dependencies. */
export interface SourcesQuestion {
  readonly kind: "sources";
  readonly command: CargoCommand;
}

export interface MacroOutput {
  /** The tokens that the macro returned, as `wire.ts` describes them. */
  readonly tokens: string;
}

export interface ScriptOutput {
  /** As the script spelled them: `name` or `name="value"`. */
  readonly cfgs: readonly string[];
  /** What it set with `rustc-env`. */
  readonly env: Readonly<Record<string, string>>;
  /** Its `OUT_DIR`, absolute. The files are read through the host, like any others. */
  readonly outDir: string;
}

export interface HarnessOutput {
  /** The standard output of `--list`. */
  readonly list: string;
  /** That of `--list --ignored`, if the harness understood it. */
  readonly ignored?: string;
}

export interface SourcesOutput {
  /** The text of the lockfile that cargo made, where the project's own is missing or out of date. */
  readonly lockfile?: string;
}

/** Why there is no output. */
export interface Failure {
  /** Completes a sentence whose subject is the macro, script or harness, such as "panicked: no such file". */
  readonly failure: string;
  /** Set if the macro itself turned its input down, so that the crate would not compile either. */
  readonly isRefusal?: boolean;
}

interface Outputs {
  readonly macro: MacroOutput;
  readonly script: ScriptOutput;
  readonly harness: HarnessOutput;
  readonly sources: SourcesOutput;
}

export type Answer<Q extends Question = Question> = Outputs[Q["kind"]] | Failure;

export function isFailure(answer: Answer): answer is Failure {
  return "failure" in answer;
}
