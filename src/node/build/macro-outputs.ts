// The outputs that are kept of one crate's macros in one calling crate.

import { dirname, resolve } from "node:path";
import { isFailure, type MacroCall, type MacroOutput } from "../../build/questions.js";
import { readWire } from "../../build/wire.js";
import type { MacroAnswer } from "./macro-calls.js";
import type { Variables } from "./processes.js";
import type { Shelf } from "./shelf.js";
import { digestOf, type Inputs, joinInputs } from "./stamps.js";

interface Outputs {
  /** A digest of the environment, any part of which a macro may have read. */
  readonly env: string;
  /** By a digest of the call. */
  readonly tokens: Readonly<Record<string, string>>;
}

/** These differ between two terminals, or between two commands in one. */
const SESSION_VARIABLE =
  /^(?:_|SHLVL|(?:OLD)?PWD|COLUMNS|LINES|WINDOWID|(?:TERM|TMUX|SSH|VSCODE|EVERYCASE|npm)(?:_.*)?)$/;
/** A macro has its output include a file, so that cargo watches that file. */
const INCLUDED_FILE = /:include(?:_str|_bytes)?p\d*,1:![([{]\d*,\d+:l\d*,\d+:("(?:[^"\\]|\\\\)*")/g;

export class MacroOutputs {
  readonly #env: string;

  constructor(
    private readonly shelf: Shelf,
    env: Variables,
  ) {
    this.#env = digestOf(
      Object.entries(env)
        .filter(([name]) => !SESSION_VARIABLE.test(name))
        .sort(),
    );
  }

  recall(call: MacroCall): MacroOutput | undefined {
    const kept = this.shelf.get<Outputs>(groupOf(call))?.value;
    const tokens = kept?.env === this.#env ? kept.tokens[digestOfCall(call)] : undefined;
    return tokens === undefined ? undefined : { tokens };
  }

  /** The calls are of one group. What failed is not kept, since cargo too would try it again. */
  keep(calls: readonly MacroCall[], answers: readonly MacroAnswer[], inputs: Inputs): void {
    const name = groupOf(calls[0] as MacroCall);
    const earlier = this.shelf.get<Outputs>(name);
    const isCurrent = earlier?.value.env === this.#env;
    const tokens = { ...(isCurrent && earlier.value.tokens) };
    const files: string[] = [];
    for (const [index, call] of calls.entries()) {
      const answer = answers[index] as MacroAnswer;
      if (isFailure(answer) || isRefused(answer)) continue;
      tokens[digestOfCall(call)] = answer.tokens;
      files.push(call.file);
      for (const [, literal = ""] of answer.tokens.matchAll(INCLUDED_FILE))
        files.push(resolve(dirname(call.file), literal.slice(1, -1).replaceAll("\\\\", "\\")));
    }
    this.shelf.put<Outputs>(
      name,
      { env: this.#env, tokens },
      joinInputs([inputs, { files }, isCurrent ? earlier.inputs : {}]),
    );
  }
}

/** Calls of one group are run together and kept together. */
export function groupOf({ package: pkg, caller }: MacroCall): string {
  return `calls ${pkg.folder} ${caller.package.folder} ${caller.kind} ${caller.name}`;
}

/** Whether the macro panicked, or returned an error in place of items. */
export function isRefused(answer: MacroAnswer): boolean {
  if (isFailure(answer)) return answer.isRefusal === true;
  return (
    answer.tokens.includes(":compile_error") &&
    readWire(answer.tokens).some(({ payload }) => payload === "compile_error")
  );
}

function digestOfCall({ kind, name, edition, file, line, text }: MacroCall): string {
  return digestOf(`${kind} ${name} ${edition} ${file}:${line} ${text}`);
}
