// nextest's imitation of libtest's JSON. Its suites overlap and their counts do not add up, but each name
// starts with its package and target: `app::smoke$starts`.

import { BinarySuites } from "./binary-suites.js";
import type { LibtestLine } from "./libtest-lines.js";
import type { ReportSink } from "./model.js";

/** A test that was tried again has `#` and the number of attempts after its name. */
const NAME = /^([\w-]+::[\w.-]+)(?:@stress-\d+)?\$(.+?)(?:#\d+)?$/;
const EVENT = /"name": ?"[\w-]+::[\w.@-]+\$|"nextest": ?\{/;

export class NextestJson {
  readonly #suites: BinarySuites;
  #openSuites = 0;
  #line = 0;

  constructor(private readonly sink: ReportSink) {
    this.#suites = new BinarySuites(sink, "libtest-json", (key) => {
      const [pkg = "", target = ""] = key.split("::");
      return [{ kind: "named", package: pkg, target }];
    });
  }

  static wrote(json: string): boolean {
    return EVENT.test(json);
  }

  get isInSuite(): boolean {
    return this.#openSuites > 0;
  }

  read(said: LibtestLine, line: number): void {
    if (said.kind === "start" && this.#openSuites++ === 0) this.#line = line;
    if (said.kind === "summary") this.#openSuites = Math.max(0, this.#openSuites - 1);
    if (said.kind !== "test") return;
    const [, key, name] = NAME.exec(said.name) ?? [];
    if (key && name) this.#suites.add(key, name, said.hasRun, line);
  }

  end(): void {
    this.#suites.flush();
    const message = "the run that starts here has no end";
    if (this.isInSuite) this.sink.flaw({ kind: "truncated", line: this.#line, message });
    this.#openSuites = 0;
  }
}
