// Attributes that wrap one function in a runtime or a logger. How they stack follows from where each one
// puts its own `#[test]`, and from whether it looks for another.

import type { EmulatedCrate } from "../emulator.js";
import { asyncStd } from "./async-std.js";
import { testLog } from "./test-log.js";
import { tokio } from "./tokio.js";

export const wrapperCrates: readonly EmulatedCrate[] = [tokio, asyncStd, testLog];
