// Turns the output of one command into a result for each test, including those that it never mentions.

import { stripVTControlCharacters } from "node:util";
import { buildMessages, failureMessage, type Message } from "./messages.js";
import type { Reader, Stream, Verdict } from "./reader.js";

export interface ExpectedTest {
  readonly name: string;
  readonly ignored: boolean;
}

export interface Result {
  /** Missing if the command failed and no test is to blame. */
  readonly name?: string;
  readonly state: Verdict["state"] | "errored";
  readonly messages: readonly Message[];
  readonly milliseconds?: number;
}

/** Characters kept from the end of a stream for messages, and of one line. */
const MOST_KEPT = 200_000;
/** What cargo says before and after the test binary runs. */
const BINARY_START = /^ {5}Running .*\n/m;
const BINARY_FAILED = /^error: test failed, to rerun.*\n?/m;

export class Tally {
  readonly #names: ReadonlySet<string>;
  readonly #waiting: Map<string, ExpectedTest>;
  readonly #unfinished = { stdout: "", stderr: "" };
  #stderr = "";
  #hasFailure = false;

  constructor(
    private readonly reader: Reader,
    tests: readonly ExpectedTest[],
    private readonly report: (result: Result) => void,
  ) {
    this.#waiting = new Map(tests.map((test) => [test.name, test]));
    this.#names = new Set(this.#waiting.keys());
  }

  take(text: string, stream: Stream): void {
    const lines = (this.#unfinished[stream] + text).split(/\r?\n/);
    this.#unfinished[stream] = lines.pop()?.slice(0, MOST_KEPT) ?? "";
    for (const line of lines.map(stripVTControlCharacters)) {
      if (stream === "stderr") this.#stderr += `${line}\n`;
      const verdict = this.reader.read(line, stream);
      if (verdict) this.#settle(verdict);
    }
    this.#stderr = this.#stderr.slice(-MOST_KEPT);
  }

  finish(ending: "succeeded" | "failed" | "cancelled"): void {
    for (const stream of ["stdout", "stderr"] as const) if (this.#unfinished[stream]) this.take("\n", stream);
    if (ending === "cancelled") return;
    for (const verdict of this.reader.finish()) this.#settle(verdict);
    const waiting = [...this.#waiting.values()];
    if (ending === "failed" && (this.reader.phase !== "done" || !this.#hasFailure)) this.#blame(waiting);
    else for (const test of waiting) this.report(unmentioned(test));
  }

  #settle({ name, state, output, milliseconds }: Verdict): void {
    this.#waiting.delete(name);
    if (state !== "failed") {
      this.report({ name, state, milliseconds, messages: [] });
      return;
    }
    // A lone test may run with its output not captured.
    const printed = output || (this.#names.size === 1 && this.#binaryOutput()) || "The test failed.";
    const { text, ...others } = failureMessage(printed);
    const messages = [{ text: this.#names.has(name) ? text : `${name}: ${text}`, ...others }];
    this.#hasFailure = true;
    this.report({ name, state, milliseconds, messages });
  }

  /** The first test carries the messages, so that the editor does not show them once for every test. */
  #blame([first, ...others]: readonly ExpectedTest[]): void {
    const messages =
      this.reader.phase === "building"
        ? buildMessages(this.#stderr || "error: cargo failed and printed nothing")
        : [{ text: `The run ended abnormally.\n\n${this.#binaryOutput()}`.trim() }];
    this.report({ name: first?.name, state: "errored", messages });
    for (const { name } of others) this.report({ name, state: "errored", messages: [] });
  }

  #binaryOutput(): string {
    const start = BINARY_START.exec(this.#stderr);
    const own = this.#stderr.slice(start ? start.index + start[0].length : 0);
    return own.replace(BINARY_FAILED, "").trim();
  }
}

function unmentioned({ name, ignored }: ExpectedTest): Result {
  if (ignored) return { name, state: "skipped", messages: [] };
  const text =
    "The build has no test of this name. Is the file saved, and is the `everycase.cfg` setting right?";
  return { name, state: "errored", messages: [{ text }] };
}
