// A log of any number of runs of `cargo test` and nextest, with libtest's JSON or without.

import { announcedBinary, startsCommand } from "./cargo-lines.js";
import { jsonIn, type LibtestLine, readJsonLine, readPlainLine } from "./libtest-lines.js";
import { LibtestRuns } from "./libtest-runs.js";
import { LineSplitter, printedTexts } from "./lines.js";
import type { ReportSink, TextReader } from "./model.js";
import { NextestJson } from "./nextest-json.js";
import { NextestLog } from "./nextest-log.js";

/** Every line that means something has one of these. Most of a large log is passed over by this test alone. */
const MAY_MATTER =
  /test|Running|Finished|[s ]\] |ok\b|FAILED|ignored|failures:|successes:|"suite"|"bench"|std(?:out|err)|output|STD|OUTPUT/;

export class LogReader implements TextReader {
  readonly #lines = new LineSplitter((line, number, isWhole) => {
    if (MAY_MATTER.test(line)) for (const text of printedTexts(line)) this.#read(text, number, isWhole);
  });
  readonly #libtest: LibtestRuns;
  readonly #nextest: NextestLog;
  readonly #nextestJson: NextestJson;
  /** The start of a suite in JSON. Only the next event shows whether libtest or nextest wrote it. */
  #jsonStart: { readonly said: LibtestLine; readonly line: number } | undefined;

  constructor(sink: ReportSink) {
    this.#libtest = new LibtestRuns(sink);
    this.#nextest = new NextestLog(sink);
    this.#nextestJson = new NextestJson(sink);
  }

  write(text: string): void {
    this.#lines.write(text);
  }

  end(): void {
    this.#lines.end();
    this.#settleJsonStart(false);
    this.#libtest.end();
    this.#nextest.end();
    this.#nextestJson.end();
  }

  #read(text: string, line: number, isWhole: boolean): void {
    const json = jsonIn(text);
    if (json && /"type": ?"(?:suite|test|bench)"/.test(json)) this.#readJson(json, line);
    else if (
      !this.#nextest.read(text, line, isWhole) &&
      !this.#readCargoLine(text, line) &&
      !this.#nextest.isActive
    ) {
      const said = readPlainLine(text);
      if (said) this.#libtest.read(said, "cargo-log", line);
    }
  }

  #readCargoLine(text: string, line: number): boolean {
    const binary = announcedBinary(text);
    if (!binary && !startsCommand(text)) return false;
    if (this.#nextest.isIndented(/^\s*\S+/.exec(text)?.[0] ?? "")) return true;
    this.#settleJsonStart(false);
    this.#nextest.end();
    this.#nextestJson.end();
    if (binary) this.#libtest.announce(binary, line);
    else this.#libtest.startCommand();
    return true;
  }

  #readJson(json: string, line: number): void {
    const said = readJsonLine(json);
    const isNextest = NextestJson.wrote(json) || (said?.kind !== "test" && this.#nextestJson.isInSuite);
    this.#settleJsonStart(isNextest);
    if (!said) return;
    if (isNextest) this.#nextestJson.read(said, line);
    else if (said.kind === "start") this.#jsonStart = { said, line };
    else if (!this.#nextest.isActive) this.#libtest.read(said, "libtest-json", line);
  }

  #settleJsonStart(isNextest: boolean): void {
    const start = this.#jsonStart;
    this.#jsonStart = undefined;
    if (start && isNextest) this.#nextestJson.read(start.said, start.line);
    else if (start && !this.#nextest.isActive) this.#libtest.read(start.said, "libtest-json", start.line);
  }
}
