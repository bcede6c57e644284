import type { FileSource } from "../../base/files/source.js";
import { LIMITS, spellLimit } from "../../base/limits.js";
import { Refusal } from "../../tokens/refusal.js";
import type { SourceFile, Span } from "../../tokens/span.js";

/** What a reading costs, however short the file is. */
const SMALLEST_SIZE = 1024;

/** Files that each mount or include the next one twice double the crate at every step. This ends that. */
export class RepeatedFiles {
  /** A file of a new length is a new file, which spares most of them the question of their real path. */
  readonly #lengths = new Set<number>();
  readonly #realPaths = new Set<string | undefined>();
  #size = 0;

  /** Never refuses a file that is read for the first time. */
  count({ path, text }: SourceFile, files: FileSource, site: Span): void {
    if (isNew(this.#lengths, text.length) || isNew(this.#realPaths, files.realPath(path))) return;
    this.#size += Math.max(text.length, SMALLEST_SIZE);
    if (this.#size <= LIMITS.repeatedSize) return;
    const message = `the crate reads the same files again for more than the limit of ${spellLimit("repeatedSize")}`;
    throw new Refusal(site, message, "limit");
  }
}

function isNew<T>(seen: Set<T>, value: T): boolean {
  return seen.size < seen.add(value).size;
}
