// What the workflows of a repository do about tests.
// Invariant: doubt never makes a finding. A step that may run counts as run, and a value that is not known stays so.

import { EverycaseError } from "../base/errors.js";
import type { CargoOptions } from "../cargo/options.js";
import type { TestFilter } from "../inventory/libtest.js";
import { SourceFile, type Span } from "../tokens/span.js";

/** Stands in a text for a part that is known only once the job runs. It is a noncharacter, so no file holds it. */
export const UNKNOWN = "\uffff";

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

export type Variables = ReadonlyMap<string, string>;

/** A text, and where in the workflow each part of it was written. */
export interface Placed {
  readonly text: string;
  spanOf(start: number, end: number): Span;
}

export function wholeSpan(placed: Placed): Span {
  return placed.spanOf(0, placed.text.length);
}

export function topOf(path: string): Span {
  return { file: new SourceFile(path, ""), start: 0, end: 0 };
}

/** Where and how a command starts. */
export interface Setting {
  /** Absolute, or unknown. */
  readonly cwd: string;
  readonly env: Variables;
  /** The runner's own triple, if that is known. */
  readonly triple: string | undefined;
}

/** One `cargo test` or `cargo nextest run`, in one job of a matrix. */
export interface TestCommand extends Setting {
  readonly span: Span;
  readonly options: CargoOptions;
  /** `cargo hack` repeats it for each package or set of features, so a feature that is on may also be off. */
  readonly variesFeatures: boolean;
  readonly filters: readonly Placed[];
  /** One of the filters stands before `--` of `cargo test`, which changes the targets. */
  readonly hasOwnFilter: boolean;
  readonly libtest: Omit<TestFilter, "filters">;
  readonly nextest?: {
    readonly filtersets: readonly Placed[];
    readonly profile: string | undefined;
    readonly configFile: string | undefined;
    readonly ignoresDefaultFilter: boolean;
  };
}

/** Something that may run tests, with no telling which. */
export class Obscure extends EverycaseError {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

export interface Workflows {
  readonly commands: readonly TestCommand[];
  readonly obscure: readonly Obscure[];
}
