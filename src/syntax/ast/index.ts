// Typed syntax read from token trees, for whatever must look inside an expression, a type or an item.
// Invariant: it sees tokens only, so it reads a macro's output as well as a source file.

export type * from "./nodes/common.js";
export type * from "./nodes/expression.js";
export type * from "./nodes/item.js";
export type * from "./nodes/pattern.js";
export type * from "./nodes/type.js";
