// The small helpers that the front ends share with the engine. Importing them loads none of the engine.

export { EverycaseError, messageOf } from "../base/errors.js";
export { decodeText } from "../base/files/text.js";
export { cached } from "../base/lazy.js";
export { didYouMean } from "../base/suggest.js";
export { VERSION } from "../base/version.js";
export { withArguments } from "../inventory/labels.js";
export { counted } from "../inventory/libtest.js";
