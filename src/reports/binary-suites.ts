// Gathers results by binary, for the formats in which each result names its own.

import { cached } from "../base/lazy.js";
import {
  type Binary,
  detached,
  MOST_TESTS_HELD,
  type ReportFormat,
  type ReportSink,
  record,
  type Suite,
} from "./model.js";

export class BinarySuites {
  readonly #suites = new Map<string, Suite & { readonly tests: Map<string, boolean> }>();
  #held = 0;

  constructor(
    private readonly sink: ReportSink,
    private readonly format: ReportFormat,
    private readonly binariesOf: (key: string) => readonly Binary[],
  ) {}

  /** Returns whether this is the first news that the test ran. */
  add(key: string, name: string, hasRun: boolean, line: number): boolean {
    if (this.#held >= MOST_TESTS_HELD) this.flush();
    const own = this.#suites.has(key) ? key : detached(key);
    const { tests } = cached(this.#suites, own, () => ({
      format: this.format,
      line,
      binaries: this.binariesOf(own),
      tests: new Map<string, boolean>(),
    }));
    const before = tests.get(name);
    if (before === undefined) this.#held++;
    record(tests, name, hasRun);
    return hasRun && !before;
  }

  /** `unnamed`: how many tests of the whole run the report does not name. */
  flush(unnamed = 0): void {
    for (const suite of this.#suites.values()) this.sink.suite({ ...suite, unnamed });
    this.#suites.clear();
    this.#held = 0;
  }
}
