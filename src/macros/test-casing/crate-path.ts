import { quote } from "../../tokens/quote.js";
import type { Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { requireCrate } from "../function-input.js";

/** How the macros' output names the library. A rename of the dependency does not reach it. */
export function cratePath(context: MacroContext): Tokens {
  requireCrate(context, "test_casing");
  const rust = quote(context.site);
  return context.since("0.2.0") ? rust`::test_casing` : rust`test_casing`;
}
