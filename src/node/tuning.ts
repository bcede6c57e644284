// V8's defaults suit a program that runs for long, and a process cannot exit while V8 optimises for it.

import { setFlagsFromString } from "node:v8";
import type { Host } from "../service/host.js";

/** That of Node.js 26. V8 complains on standard error of a flag that it has dropped, so a newer one gets none. */
const NEWEST_CHECKED_V8 = 14.6;

/** Holds the optimiser back until it can repay its work. One file is nearly always done before that. */
export function tuneForShortRun(isOneFile: boolean): void {
  // After Node.js 20 the flag is gone, and a quicker optimiser comes first.
  setFlag(`--interrupt-budget=${isOneFile ? 1_000_000 : 250_000}`, 11.3);
}

/** For a run that is known to be long. It must come before the parser is loaded. */
export function tuneForLongRun(): void {
  setFlag("--wasm-tiering-budget=20000000");
}

/** Sets the flags that suit every run, and gives the host a parser that sets the rest as it loads. */
export function tuned(host: Host): Host {
  // Most of what is allocated stays, so a small nursery would only copy it more often.
  setFlag("--semi-space-growth-factor=16");
  // Hundreds of functions are warm and none is hot, so it pays to get through the optimiser's queue sooner.
  setFlag("--no-turbo-inlining");
  // Tree-sitter's runtime is optimised only after it has run for about as long as optimising it takes.
  setFlag("--wasm-tiering-budget=2000000000");
  const grammar = (): Uint8Array | Promise<Uint8Array> => {
    // The grammar never is: its lexer is one huge function, which takes longer to optimise than it runs.
    setFlag("--no-wasm-dynamic-tiering");
    setFlag("--no-wasm-tier-up");
    return host.parser.grammar();
  };
  return { ...host, parser: { ...host.parser, grammar } };
}

function setFlag(flag: string, lastV8: number = NEWEST_CHECKED_V8): void {
  // Its minor numbers have one digit.
  if (Number.parseFloat(process.versions.v8) <= lastV8) setFlagsFromString(flag);
}

/** Left to itself, the process would first work off the optimiser's queue and take the heap apart. */
export function exitSoon(): void {
  // By then a write that failed has been reported.
  setImmediate(() => {
    if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
  });
}
