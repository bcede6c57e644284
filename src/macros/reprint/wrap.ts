// rustc breaks the text of long token streams into lines, and the breaks end up in string literals.

import { isAscii } from "../../tokens/characters.js";

/** A `break` is a space, or a new line indented by that much more than its box. */
export type Piece =
  | string
  | { readonly break: number }
  | { readonly open: "consistent" | "filled"; readonly indent: number }
  | { readonly close: true };

interface Box {
  readonly breaks: "none" | "consistent" | "filled";
  readonly indent: number;
}

const MARGIN = 78;
const LEAST_ROOM = 60;

export function fill(pieces: readonly Piece[]): string {
  const line = pieces
    .map((piece) => (typeof piece === "string" ? piece : "break" in piece ? " " : ""))
    .join("");
  if (widthOf(line) <= MARGIN) return line;
  const sizes = sizesOf(pieces);
  const boxes: Box[] = [{ breaks: "filled", indent: 0 }];
  let [text, room] = ["", MARGIN];
  pieces.forEach((piece, index) => {
    const box = boxes.at(-1) as Box;
    const fits = (sizes[index] ?? 0) <= room;
    if (typeof piece === "string") {
      text += piece;
      room -= widthOf(piece);
    } else if ("open" in piece) {
      boxes.push(
        fits ? { ...box, breaks: "none" } : { breaks: piece.open, indent: box.indent + piece.indent },
      );
    } else if ("close" in piece) {
      boxes.pop();
    } else if (box.breaks === "none" || (box.breaks === "filled" && fits)) {
      text += " ";
      room--;
    } else {
      const indent = box.indent + piece.break;
      text += `\n${" ".repeat(indent)}`;
      room = Math.max(MARGIN - indent, LEAST_ROOM);
    }
  });
  return text;
}

/** For each break and box, the width from its start to the next break that is not inside it or a later box. */
function sizesOf(pieces: readonly Piece[]): number[] {
  const sizes: number[] = [];
  const pending: number[] = [];
  let width = 0;
  const settle = (): void => {
    let depth = 0;
    for (let index = pending.at(-1); index !== undefined; index = pending.at(-1)) {
      const piece = pieces[index] as Exclude<Piece, string>;
      if ("open" in piece && depth === 0) return;
      pending.pop();
      sizes[index] = width - (sizes[index] ?? 0);
      if ("break" in piece && depth === 0) return;
      depth += "close" in piece ? 1 : "open" in piece ? -1 : 0;
    }
  };
  pieces.forEach((piece, index) => {
    if (typeof piece === "object" && "break" in piece) settle();
    sizes[index] = width;
    if (typeof piece === "string") width += widthOf(piece);
    else pending.push(index);
    if (typeof piece === "object" && "break" in piece) width++;
  });
  settle();
  return sizes;
}

/** rustc counts bytes. */
function widthOf(text: string): number {
  return isAscii(text) ? text.length : new TextEncoder().encode(text).length;
}
