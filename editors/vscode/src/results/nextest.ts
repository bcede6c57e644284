// Reads the output of `cargo nextest run`: a status line for each test, and below it what the test printed.

import type { Runnable } from "../../../../src/lsp/protocol.js";
import type { Reader, Stream, Verdict } from "./reader.js";

/** They override the project's profile. */
const FLAGS = [
  "--color=always",
  "--no-fail-fast",
  "--status-level=pass",
  "--final-status-level=none",
  "--failure-output=immediate",
  "--success-output=immediate",
];
/** A status is right-aligned in 12 columns and a test's output is indented, so one cannot pass for the other. */
const STATUS = /^([ A-Z0-9/+-]{12}) \[ *(\d+\.\d+)s\] (?:\([^)]*\) )?\S+ (\S+)$/;
const PASSED = /(?:PASS| LEAK)$/;
const START = /^ {4}Starting \d+ tests? /;
const SUMMARY = /^ {5}Summary \[/;
const INDENT = "    ";

export class NextestReader implements Reader {
  phase: Reader["phase"] = "building";
  readonly #failures = new Map<string, { status: string; milliseconds: number; lines: string[] }>();
  #output: string[] | undefined;

  /** Output is always captured, or it could not be told from nextest's own. */
  argumentsFor({ cargoArgs, executableArgs }: Runnable["args"]): string[] {
    return [...cargoArgs, ...FLAGS, "--", ...executableArgs.filter((each) => each !== "--nocapture")];
  }

  read(line: string, stream: Stream): Verdict | undefined {
    if (stream !== "stderr" || this.phase === "done") return undefined;
    const [, status, seconds, name] = STATUS.exec(line) ?? [];
    if (status !== undefined && name !== undefined) return this.#status(name, status, Number(seconds) * 1000);
    if (START.test(line)) this.phase = "running";
    else if (SUMMARY.test(line)) this.phase = "done";
    else if (line === "" || line.startsWith(INDENT)) this.#output?.push(line.slice(INDENT.length));
    return undefined;
  }

  finish(): Verdict[] {
    return Array.from(this.#failures, ([name, { status, milliseconds, lines }]) => {
      const cause = status.endsWith("FAIL") ? "" : `${status.trim()}\n\n`;
      return { name, state: "failed", milliseconds, output: cause + withoutHarness(lines.join("\n")) };
    });
  }

  #status(name: string, status: string, milliseconds: number): Verdict | undefined {
    if (PASSED.test(status)) {
      this.#output = undefined;
      this.#failures.delete(name);
      return { name, state: "passed", milliseconds };
    }
    this.#output = [];
    this.#failures.set(name, { status, milliseconds, lines: this.#output });
    return undefined;
  }
}

/** Nextest runs each test through libtest, whose report on that one test says nothing new. */
function withoutHarness(output: string): string {
  return output
    .replace(/^running 1 test$/m, "")
    .replace(/^(?:test \S+(?: - should panic)? \.\.\. FAILED|---- \S+ stdout ----|test result: .*)$/gm, "")
    .replace(/^failures:(?:\n {4}\S+)?$/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
