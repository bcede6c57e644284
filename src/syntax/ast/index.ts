// Typed syntax read from token trees, for whatever must look inside an expression, a type or an item.
// Invariant: it sees tokens only, so it reads a macro's output as well as a source file.

export { parseLiteral } from "./atom.js";
export { isBlockLike, parseExpression, precedenceOf } from "./expression.js";
export { parseBounds, parseGenerics, parseWhereClause } from "./generics.js";
export { parseItemSyntax, parseVisibility } from "./item.js";
export type * from "./nodes/common.js";
export type * from "./nodes/expression.js";
export type * from "./nodes/item.js";
export type * from "./nodes/pattern.js";
export type * from "./nodes/type.js";
export { parsePath } from "./path.js";
export { parsePattern, parseSinglePattern } from "./pattern.js";
export { parseBareStatement, parseBlock, parseStatement, parseStatements } from "./statement.js";
export { parseType } from "./type.js";
export { type AnyNode, childrenOf, isExpression, walk } from "./walk.js";
