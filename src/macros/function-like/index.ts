// Macros that are called as `name!(..)` and make or hide tests.

import type { EmulatedCrate } from "../emulator.js";
import { automod } from "./automod.js";
import { cfgIf } from "./cfg-arms.js";
import { docComment } from "./doc-comment.js";
import { paste, pastey } from "./paste.js";
import { proptest } from "./proptest.js";
import { quickcheck } from "./quickcheck.js";
import { rustyFork } from "./rusty-fork.js";
import { seqMacro } from "./seq.js";

export { cfgSelect } from "./cfg-arms.js";

export const functionLikeCrates: readonly EmulatedCrate[] = [
  automod,
  cfgIf,
  docComment,
  paste,
  pastey,
  proptest,
  quickcheck,
  rustyFork,
  seqMacro,
];
