// Reads the output of `cargo test`. The line for each test gives progress, but a child process can break into
// it or imitate it, so the list of failures at the end has the last word.

import type { Runnable } from "../../../../src/lsp/protocol.js";
import type { Reader, Stream, Verdict } from "./reader.js";

const START = /^running \d+ tests?$/;
const STATUS =
  /^test (\S+|\S.* - .*\(line \d+\))(?: - (?:should panic|compile(?: fail)?))? \.\.\. (ok$|FAILED$|ignored\b)/;
const SECTION = /^---- (\S+|\S.* - .*\(line \d+\)) stdout ----$/;
const LISTED = /^ {4}(\S+|\S.* - .*\(line \d+\))$/;
const TIMING = /^all doctests ran in /;
const SUMMARY = /^test result: (?:ok|FAILED)\. \d+ passed; (\d+) failed;/;

export class LibtestReader implements Reader {
  phase: Reader["phase"] = "building";
  #lines: string[] = [];
  /** From the runs before this one. rustdoc makes several of one package's doctests. */
  readonly #earlier: Verdict[] = [];
  readonly #failed = new Set<string>();
  readonly #passed = new Set<string>();

  constructor(private readonly areDoctests = false) {}

  argumentsFor({ cargoArgs, executableArgs }: Runnable["args"]): string[] {
    return [...cargoArgs, "--color=always", "--", ...executableArgs, "--format=pretty", "--show-output"];
  }

  read(line: string, stream: Stream): Verdict | undefined {
    if (stream !== "stdout") return undefined;
    if (this.phase === "building") {
      if (START.test(line)) this.phase = "running";
      return undefined;
    }
    if (this.areDoctests && this.phase === "done" && START.test(line)) {
      this.#earlier.push(...this.#verdicts());
      this.#lines = [];
    }
    if (TIMING.test(line)) return undefined;
    this.#lines.push(line);
    if (line !== "") this.phase = SUMMARY.test(line) ? "done" : "running";
    const [, name, status] = STATUS.exec(line) ?? [];
    if (name === undefined) return undefined;
    if (status === "ignored") return { name, state: "skipped" };
    (status === "ok" ? this.#passed : this.#failed).add(name);
    return status === "ok" ? { name, state: "passed" } : undefined;
  }

  finish(): Verdict[] {
    return [...this.#earlier, ...this.#verdicts()];
  }

  #verdicts(): Verdict[] {
    if (this.phase !== "done") return Array.from(this.#failed, (name) => ({ name, state: "failed" }));
    const summary = this.#lines.findLast((line) => line !== "") ?? "";
    const failures = this.#listAfter(SUMMARY.exec(summary)?.[1] === "0" ? undefined : "failures:");
    const outputs = this.#sections(failures.start, new Set(failures.names));
    const unseen = this.#listAfter("successes:").names.filter((name) => !this.#passed.has(name));
    return [
      ...unseen.map((name): Verdict => ({ name, state: "passed" })),
      ...failures.names.map((name): Verdict => ({ name, state: "failed", output: outputs.get(name) })),
    ];
  }

  /** The names under the last heading of this kind. */
  #listAfter(heading: string | undefined): { start: number; names: string[] } {
    const start = heading === undefined ? -1 : this.#lines.lastIndexOf(heading);
    if (start < 0) return { start: 0, names: [] };
    const list = this.#lines.slice(start + 1, this.#lines.indexOf("", start));
    return { start, names: list.flatMap((line) => LISTED.exec(line)?.[1] ?? []) };
  }

  #sections(end: number, names: ReadonlySet<string>): Map<string, string> {
    const sections = new Map<string, string[]>();
    let current: string[] | undefined;
    for (const line of this.#lines.slice(0, end)) {
      const name = SECTION.exec(line)?.[1];
      if (name !== undefined && names.has(name)) {
        current = [];
        sections.set(name, current);
      } else current?.push(line);
    }
    return new Map(Array.from(sections, ([name, lines]) => [name, lines.join("\n").trim()]));
  }
}
