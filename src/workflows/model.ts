// What the CI of a repository does about tests.
// Invariant: doubt never makes a finding. A step that may run counts as run, and a value that is not known stays so.

import { EverycaseError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { CargoOptions } from "../cargo/options.js";
import type { TestFilter } from "../inventory/libtest.js";
import { SourceFile, type Span } from "../tokens/span.js";
import type { Placed } from "./placed.js";

/** Stands in a text for a part that is known only once the job runs. It is a noncharacter, so no file holds it. */
export const UNKNOWN = "\uffff";
/** An unknown text from outside the repository, such as a download. As a script, it runs none of our tests. */
export const FOREIGN = `${UNKNOWN}\ufffe`;

/** As the value of `RUSTFLAGS`: it is either not set, or set to flags that hold no `--cfg`. */
export const MAYBE_PLAIN_RUSTFLAGS = `-D${UNKNOWN}`;

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

/** Variables that are defined by one another can double in length at each step. */
export function bounded(text: string): string {
  return text.length > LIMITS.workflowValue ? UNKNOWN : text;
}

/** A variable whose name is `UNKNOWN` means that any variable may have been set. */
export type Variables = ReadonlyMap<string, string>;

export function topOf(path: string): Span {
  return { file: new SourceFile(path, ""), start: 0, end: 0 };
}

/** Where and how a command starts. */
export interface Setting {
  /** Absolute, or unknown. */
  readonly cwd: string;
  readonly env: Variables;
  /** False under a condition that may not hold. */
  readonly isCertain: boolean;
}

/** One start of a program. */
export interface Invocation extends Setting {
  /** The program, and then its arguments. */
  readonly words: readonly [Placed, ...Placed[]];
  readonly span: Span;
  /** Its standard input, if that is a pipe or a here-document. */
  readonly input?: Placed;
}

/** One `cargo test` or `cargo nextest run`, in one job of a matrix. */
export interface TestCommand {
  readonly span: Span;
  /** In the repository, or unknown. */
  readonly cwd: string;
  readonly env: Variables;
  /** The triple of the job's toolchain, if that is known. */
  readonly triple: string | undefined;
  readonly options: CargoOptions & { readonly target?: string };
  /** `cargo hack` repeats it for each package or set of features, so a feature that is on may also be off. */
  readonly variesFeatures: boolean;
  /** Its profile or compiler flags are not known, so any `cfg` of the project's own may be set. */
  readonly variesCfgs?: boolean;
  readonly filters: readonly Placed[];
  /** One of the filters stands before `--` of `cargo test`, which changes the targets. */
  readonly hasOwnFilter: boolean;
  readonly libtest: Omit<TestFilter, "filters"> & { readonly includeIgnored?: boolean };
  readonly nextest?: {
    readonly filtersets: readonly Placed[];
    readonly profile: string | undefined;
    readonly configFile: string | undefined;
    readonly ignoresDefaultFilter: boolean;
    /** As written after `--partition`. */
    readonly partition?: string;
  };
}

/** The most that something unclear could run. With no field set, that is every test. */
export interface Reach {
  /** Commands that together select at least as much. */
  readonly commands?: readonly TestCommand[];
  /** It acts only on the workspace around this folder. */
  readonly folder?: string;
  /** It runs on this system, as `runner.os` spells it, with nothing that emulates another. */
  readonly os?: string;
}

/** Something that may run tests, with no telling which. */
export class Obscure extends EverycaseError {
  constructor(
    readonly span: Span,
    message: string,
    readonly reach: Reach = {},
  ) {
    super(message);
  }
}

/** A mistake in the set-up itself. */
export interface Fault {
  readonly span: Span;
  readonly message: string;
  readonly help: string;
}

export interface Workflows {
  readonly commands: readonly TestCommand[];
  readonly obscure: readonly Obscure[];
  readonly faults?: readonly Fault[];
}

/** The words of a table that is written as text. */
export function namesIn(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
