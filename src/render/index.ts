// What `expand` shows: a crate's text with its test macros replaced by their output.
// Invariant: it decides which tokens to show, and leaves their layout to `print`.

export { renderFile } from "./file.js";
export type { Note, Rendered, RenderOptions } from "./model.js";
export { renderNodes } from "./nodes.js";
export { renderTests } from "./tests.js";
