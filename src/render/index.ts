// What `expand` shows: a crate's text with its test macros replaced by their output.
// Invariant: it decides which tokens to show, and leaves their layout to `print`.

export { attemptsOf, type RulesCall, rulesCallsAt } from "./explain.js";
export { renderFile } from "./file.js";
export type { Note, Rendered, RenderOptions } from "./model.js";
export { renderNodes } from "./nodes.js";
export { leadsToTest } from "./selection.js";
export { renderTests } from "./tests.js";
