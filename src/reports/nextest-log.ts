// What `cargo nextest run` prints for people.

import { BinarySuites } from "./binary-suites.js";
import type { ReportSink } from "./model.js";

const STARTING = /^(\s*Starting) \d+ tests? across \d+ binar/;
const SUMMARY = /^(\s*Summary) \[[^\]]*\] (\d+)(?:\/(\d+))? tests? run/;
/** The status, the time, the counters of a stress run and of the tests, the binary id and the name. */
const STATUS =
  /^(\s*([A-Z][A-Z\d +/-]{0,30})) \[[ \d.>s]*\] +(?:\[[ \d/]*\] +)?(?:\([^)]*\) +)?([\w-]+(?:::\S+)?) +(\S.*)$/;
const NOT_A_RESULT = /^(?:SETUP|DELAY|RETRY|START|TRY \d+ START)/;
const OUTPUT =
  /^\s*(?:(?:stdout|stderr|output) [^\w\s]{3,}$|[^\w\s]{3,} (?:TRY \d+ )?(?:STDOUT|STDERR|OUTPUT):)/;
/** nextest and cargo end the first word of a line in this column. What a test prints is indented further. */
const WORD_END = 12;

export class NextestLog {
  readonly #suites: BinarySuites;
  #run:
    | { readonly line: number; readonly wordEnd: number; readonly hasStart: boolean; named: number }
    | undefined;
  /** After its summary, a run repeats the failures, perhaps with their output. */
  #epilogue: "statuses" | "output" | undefined;

  constructor(private readonly sink: ReportSink) {
    this.#suites = new BinarySuites(sink, "nextest-log", (id) => [{ kind: "id", id }]);
  }

  /** Whether what looks like libtest's lines is the output of one of nextest's tests. */
  get isActive(): boolean {
    return this.#run !== undefined || this.#epilogue === "output";
  }

  /** Whether a line that starts with these words is a test's output, by its indentation. */
  isIndented(words: string): boolean {
    const wordEnd = Math.max(this.#run?.wordEnd ?? 0, WORD_END, words.trimStart().length);
    return this.#run !== undefined && words.length > wordEnd;
  }

  /** Returns whether the line was nextest's own. */
  read(text: string, line: number, isWhole: boolean): boolean {
    const [, words, status = "", id = "", name = ""] = STATUS.exec(text) ?? [];
    if (words) {
      // Half of a name may be the name of another test.
      if (!isWhole || this.#epilogue || this.isIndented(words) || NOT_A_RESULT.test(status)) return true;
      this.#run ??= { line, wordEnd: words.length, hasStart: false, named: 0 };
      if (this.#suites.add(id, name, status !== "SKIP", line)) this.#run.named++;
      return true;
    }
    const starting = STARTING.exec(text)?.[1];
    if (starting && !this.isIndented(starting)) {
      this.end();
      this.#run = { line, wordEnd: starting.length, hasStart: true, named: 0 };
      return true;
    }
    const [, summary, ran, selected] = SUMMARY.exec(text) ?? [];
    if (summary && !this.isIndented(summary)) {
      this.#finish(Number(ran), Number(selected ?? ran), line);
      return true;
    }
    if (this.#epilogue && OUTPUT.test(text)) this.#epilogue = "output";
    else if (text === "error: test run failed") this.#epilogue = undefined;
    return false;
  }

  /** Another command has started, or the log is over. */
  end(): void {
    this.#suites.flush();
    const message = "the run of nextest that starts here has no summary";
    if (this.#run) this.sink.flaw({ kind: "truncated", line: this.#run.line, message });
    this.#run = undefined;
    this.#epilogue = undefined;
  }

  #finish(ran: number, selected: number, summaryLine: number): void {
    const { line, named, hasStart } = this.#run ?? { line: summaryLine, named: 0, hasStart: false };
    this.#suites.flush(hasStart ? Math.max(0, ran - named) : 0);
    if (ran === 0) this.sink.suite({ format: "nextest-log", line, binaries: [], tests: new Map() });
    if (named < ran && !hasStart)
      this.sink.flaw({ kind: "truncated", line, message: "the start of this run is missing" });
    else if (named < ran) {
      const message = `the run that starts here does not name ${ran - named} of its ${ran} tests`;
      this.sink.flaw({ kind: "unnamed", line, message });
    }
    if (ran < selected) {
      const message = `nextest stopped after ${ran} of ${selected} tests`;
      this.sink.flaw({ kind: "stopped", line: summaryLine, message });
    }
    this.#run = undefined;
    this.#epilogue = "statuses";
  }
}
