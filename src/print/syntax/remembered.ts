import type { Tokens } from "../../tokens/token.js";
import type { Layout } from "../layout/room.js";
import { printPlain } from "../plain.js";

/** No layout helps code that is nested deeper than this, and trying would take long. */
const DEEPEST = 40;

const texts = new WeakMap<object, Map<string, string>>();
let depth = 0;

/** Each node around this one tries it in several rooms, which without a memory would take exponential time. */
export function remembered(node: { readonly tokens: Tokens }, layout: Layout): Layout {
  return (room) => {
    if (depth >= DEEPEST) return printPlain(node.tokens, room.indent);
    const known = texts.get(node) ?? new Map<string, string>();
    texts.set(node, known);
    const key =
      room.width > 0 ? `${room.indent.length} ${room.column} ${room.width}` : `${room.indent.length}`;
    depth++;
    try {
      const text = known.get(key) ?? layout(room);
      known.set(key, text);
      return text;
    } finally {
      depth--;
    }
  };
}
