// Cargo and nextest succeed when a name matches no test, so `run` reads from their output how many they started.

// biome-ignore lint/suspicious/noControlCharactersInRegex: the output may be coloured
const COLOUR = /\x1b\[[\d;]*m/g;
const ANNOUNCEMENT = /^(?:running (\d+) tests?$| *Starting (\d+) tests? across )/;
/** An announcement is short, so no more of an unfinished line is kept. */
const LONGEST_LINE = 200;

export class TestCount {
  /** `undefined` until a runner has announced its tests. */
  started: number | undefined;
  #line = "";

  /** `isSingleBinary`: only the first announcement counts, since a later one is a test's own output. */
  constructor(private readonly isSingleBinary: boolean) {}

  read(chunk: string): void {
    const lines = (this.#line + chunk).split(/\r?\n/);
    this.#line = (lines.pop() ?? "").slice(0, LONGEST_LINE);
    for (const line of lines) {
      const [, libtest, nextest] = ANNOUNCEMENT.exec(line.replace(COLOUR, "")) ?? [];
      const count = libtest ?? nextest;
      if (count === undefined || (this.isSingleBinary && this.started !== undefined)) continue;
      this.started = (this.started ?? 0) + Number(count);
    }
  }
}
