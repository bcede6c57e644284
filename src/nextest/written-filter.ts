// A filterset as it stands in a TOML file.

import { EverycaseError } from "../base/errors.js";
import { keyLine } from "../cargo/key-line.js";
import type { KeyPath } from "../cargo/model.js";
import type { Table } from "../cargo/toml.js";
import { SourceFile, type Span } from "../tokens/span.js";
import { type Filterset, FiltersetError, parseFilterset, predicatesOf, type Range } from "./filterset.js";

/** One piece of a basic string: a backslash that ends a line, an escape, or a UTF-16 unit. */
const BASIC_PIECE = /\\[ \t]*\r?\n\s*|\\(?:x\w{2}|u\w{4}|U\w{8}|.)|./sy;

export class WrittenFilter {
  readonly text: string;
  readonly filterset: Filterset;
  /** Such as `["profile", "ci", "overrides", 0, "filter"]`. */
  readonly keyPath: KeyPath;

  constructor(
    private readonly table: Table,
    private readonly key: "filter" | "default-filter",
  ) {
    this.text = table.requiredString(key);
    this.keyPath = [...table.keyPath, key];
    this.filterset = this.placingErrors(() => this.#parse());
  }

  /** Where a part of the filterset, such as a predicate, stands in the file. */
  spanOf({ start, end }: Range): Span {
    const { path, text } = this.table.document;
    const file = new SourceFile(path, text);
    const lineStart = file.lineStart(keyLine(text, this.keyPath));
    const opening = new RegExp(`${this.key}["']?\\s*=\\s*("""(?:\\r?\\n)?|'''(?:\\r?\\n)?|"|')`, "g");
    // Inline tables can put several filters on one line, of which this is the one with our text.
    const openings = [...text.slice(lineStart).matchAll(opening)];
    const found = openings.find((it) => text.startsWith(this.text, lineStart + it.index + it[0].length));
    const isOnLine = found && file.lineOf(lineStart + found.index) === file.lineOf(lineStart);
    const match = isOnLine ? found : openings[0];
    if (!match) return { file, start: lineStart, end: lineStart };
    const content = lineStart + match.index + match[0].length;
    const offsetOf = (units: number): number =>
      match[1]?.startsWith("'") ? content + units : skipBasic(text, content, units);
    return { file, start: offsetOf(start), end: offsetOf(end) };
  }

  /** Gives a `FiltersetError` of `work` the file, the line and the column. */
  placingErrors<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FiltersetError)) throw error;
      const { file, start } = this.spanOf(error.range);
      const { line, column } = file.positionOf(start);
      throw new EverycaseError(`${file.path}:${line}:${column}: invalid \`${this.key}\`: ${error.message}`);
    }
  }

  #parse(): Filterset {
    const filterset = parseFilterset(this.text);
    const banned = predicatesOf(filterset).find(
      ({ kind }) => kind === "group" || (kind === "default" && this.key === "default-filter"),
    );
    if (banned) throw new FiltersetError(`\`${banned.kind}()\` cannot be used here`, banned);
    return filterset;
  }
}

/** The offset in a basic string that lies `units` into its value. */
function skipBasic(text: string, start: number, units: number): number {
  let [at, passed] = [start, 0];
  for (;;) {
    BASIC_PIECE.lastIndex = at;
    const piece = BASIC_PIECE.exec(text)?.[0];
    const isJoin = piece !== undefined && /^\\\s/.test(piece);
    if (piece === undefined || (passed >= units && !isJoin)) return at;
    if (!isJoin) passed += /^\\U(?!0000)/.test(piece) ? 2 : 1;
    at += piece.length;
  }
}
