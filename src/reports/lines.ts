// Cuts a log into lines, and takes off what terminals and CI services add to them.

import type { TextReader } from "./model.js";

/** Of a longer line, only this much is kept from each end. */
const LINE_END = 16_384;

/** Colours and cursor moves, also as `^[`; titles and Buildkite's time stamps; the choice of a character set. */
const ESCAPES =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
  /(?:\x1b|\^\[)(?:\[[0-?]*[ -/]*[@-~]|[\]_][^\x07\x1b]*(?:\x07|\x1b\\)|[()][A-Z0-9])|[\x0f\ufeff]/g;

const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d+)?`;
const STAMP = String.raw`(?:\d{4}-\d\d-\d\d[T ]|[A-Z][a-z]{2} [ \d]\d )?${CLOCK}(?:Z|[+-]\d\d:?\d\d)?`;
const PREFIXES = [
  // `gh run view --log` puts the job and the step first, and GitLab the stream last.
  String.raw`(?:[^\t]{1,300}\t[^\t]{1,300}\t)?${STAMP}(?: [\da-f]{2}[OE])?(?: |$)`,
  // Jenkins and TeamCity.
  String.raw`\[[^\]]{1,80}\](?:[ \w]?:\t)? ?`,
  // `docker build` and `docker compose`.
  String.raw`#\d+ \d+\.\d+ `,
  String.raw`[\w.-]{1,80} +\| `,
];
const PREFIX = new RegExp(`^(?:${PREFIXES.join("|")}){1,4}`);
/** GitLab stores a line that was written in parts as several, and marks each later part with `+`. */
const CONTINUATION = new RegExp(String.raw`^${STAMP} [\da-f]{2}[OE]\+`);

/** Calls `onLine` with each line as it stands in the file, and its number. The last one is not whole if it has no end. */
export class LineSplitter implements TextReader {
  #partial = "";
  #count = 0;
  /** The last whole line waits here, since the next one may continue it. */
  #held: string | undefined;
  #heldNumber = 0;

  constructor(private readonly onLine: (line: string, number: number, isWhole: boolean) => void) {}

  write(text: string): void {
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      this.#add(this.#partial + text.slice(start, end));
      this.#partial = "";
      start = end + 1;
    }
    this.#partial = shortened(this.#partial + text.slice(start));
  }

  end(): void {
    if (this.#partial !== "") this.#add(this.#partial);
    if (this.#held !== undefined) this.onLine(this.#held, this.#heldNumber, this.#partial === "");
  }

  #add(line: string): void {
    this.#count++;
    const mark = CONTINUATION.exec(line)?.[0];
    if (mark && this.#held !== undefined) {
      this.#held = shortened(this.#held + line.slice(mark.length));
      return;
    }
    if (this.#held !== undefined) this.onLine(this.#held, this.#heldNumber, true);
    this.#held = shortened(line);
    this.#heldNumber = this.#count;
  }
}

/** What the program printed. A progress bar draws over its line, so one line may hold several texts. */
export function printedTexts(line: string): string[] {
  return line
    .replace(ESCAPES, "")
    .split("\r")
    .map((text) => text.replace(PREFIX, "").trimEnd())
    .filter((text) => text !== "");
}

function shortened(line: string): string {
  return line.length <= 2 * LINE_END ? line : line.slice(0, LINE_END) + line.slice(-LINE_END);
}
