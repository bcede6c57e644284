import type { Tokens } from "../../tokens/token.js";
import type { Layout } from "../layout/room.js";
import { printPlain } from "../plain.js";

interface Syntax {
  readonly tokens: Tokens;
}

/** No layout helps code that is nested deeper than this, and trying would take long. */
const DEEPEST = 40;

let depth = 0;
/** The texts of the nodes inside the outermost one that is being laid out, by room. */
let memory: Map<Syntax, Map<string, string>> | undefined;

/** Each node around this one tries it in several rooms, which without a memory would take exponential time. */
export function remembered(node: Syntax, layout: Layout): Layout {
  return withinDepth(node, (room) => {
    const outer = memory;
    memory ??= new Map();
    const known = memory.get(node) ?? new Map<string, string>();
    memory.set(node, known);
    const key =
      room.width > 0 ? `${room.indent.length} ${room.column} ${room.width}` : `${room.indent.length}`;
    try {
      const text = known.get(key) ?? layout(room);
      known.set(key, text);
      return text;
    } finally {
      memory = outer;
    }
  });
}

/** The layout, or plain spacing if the node lies too deep. */
export function withinDepth(node: Syntax, layout: Layout): Layout {
  return (room) => {
    if (depth >= DEEPEST) return printPlain(node.tokens, room.indent);
    depth++;
    try {
      return layout(room);
    } finally {
      depth--;
    }
  };
}
