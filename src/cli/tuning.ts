// V8's defaults suit a program that runs for long. Once a flag is changed, Node.js can no longer use the bytecode
// of its own modules, so this comes as late as it can.

import { setFlagsFromString } from "node:v8";
import { loadParser } from "../syntax/tree-sitter.js";

export async function loadTunedParser(): Promise<void> {
  // Most of what is allocated stays, so a small nursery would only copy it more often.
  setFlagsFromString("--semi-space-growth-factor=16");
  // A process cannot exit while V8 optimises in the background, so only a long run may start that.
  setFlagsFromString("--wasm-tiering-budget=30000000");
  await loadParser(() => {
    // The grammar's lexer is one huge function, which takes longer to optimise than it ever runs.
    setFlagsFromString("--no-wasm-dynamic-tiering");
    setFlagsFromString("--no-wasm-tier-up");
  });
}
