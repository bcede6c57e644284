import { readFileSync } from "node:fs";
import { GRAMMAR_URL } from "../assets.js";
import { loadParser as loadFrom, type ParserSource } from "../syntax/tree-sitter.js";

/** web-tree-sitter finds its own runtime, which lies beside it in `node_modules` and in the bundle. */
export const nodeParser: ParserSource = {
  grammar: () => readFileSync(GRAMMAR_URL),
  // Processor time, so that a busy machine does not make a sound file look costly.
  clock: () => process.cpuUsage().user / 1000,
};

/** For code that uses the engine without a host. */
export function loadParser(): Promise<void> {
  return loadFrom(nodeParser);
}
