import { countBelow } from "../tokens/span.js";

/** A file's text with the stretches that the scan skipped cut out, and the way back to the file's offsets. */
export class Skeleton {
  readonly text: string;
  /** Where each kept piece starts, here and in the file. */
  readonly #starts: number[] = [];
  readonly #fileStarts: number[] = [];

  constructor(fileText: string, skipped: readonly number[]) {
    const pieces: string[] = [];
    let length = 0;
    for (let index = 0; index <= skipped.length; index += 2) {
      const from = skipped[index - 1] ?? 0;
      const piece = fileText.slice(from, skipped[index]);
      if (piece.length < 64 && index > 0 && piece.trim() === "") continue;
      pieces.push(piece);
      this.#starts.push(length);
      this.#fileStarts.push(from);
      length += piece.length + 1;
    }
    this.text = pieces.join(" ");
  }

  fileOffset(offset: number): number {
    const piece = countBelow(this.#starts, offset + 1) - 1;
    return (this.#fileStarts[piece] as number) + offset - (this.#starts[piece] as number);
  }
}
