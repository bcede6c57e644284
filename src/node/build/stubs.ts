// The crate in which a batch of macro calls is compiled, and the results that the entry leaves.

import { isAbsolute, relative } from "node:path";
import type { Answer, MacroCall, MacroQuestion } from "../../build/questions.js";
import { SEAL } from "../../build/wire.js";
import { ENTRY_NAME } from "./rust/entry.js";
import { failureOf } from "./words.js";

export const LIBRARY_ALIAS = "everycase_macros";

/** A file that stands in for a source file, with some of its calls on their own lines. */
export interface Stub {
  readonly name: string;
  /** The path that the macro is told, as cargo would have spelled it. */
  readonly shownAs: string;
  text: string;
}

export interface Results {
  /** By the call's index in the batch. */
  readonly answers: ReadonlyMap<number, Answer<MacroQuestion>>;
  /** The call that was under way when the compiler ended. */
  readonly unfinished: number | undefined;
}

/** The calls stay in order, since a macro may count them. One that cannot have its own line starts another file. */
export function stubsOf(calls: readonly MacroCall[], cwd: string): Stub[] {
  const stubs: Stub[] = [];
  let [currentFile, nextLine] = ["", 1];
  for (const [index, { file, line, text, kind, name }] of calls.entries()) {
    if (file !== currentFile || line < nextLine) {
      const inside = relative(cwd, file);
      const shownAs = inside.startsWith("..") || isAbsolute(inside) ? file : inside;
      stubs.push({ name: `${stubs.length}.rs`, shownAs, text: "" });
      [currentFile, nextLine] = [file, 1];
    }
    const call = `${text} ${index} "${kind} ${name}" ${text.includes(SEAL)}}\n`;
    (stubs.at(-1) as Stub).text += "\n".repeat(line - nextLine) + call;
    nextLine = line + call.split("\n").length - 1;
  }
  return stubs;
}

export function stubRoot(stubs: readonly Stub[]): string {
  const includes = stubs.map(({ name }) => `include!("${name}");\n`).join("");
  return `extern crate ${LIBRARY_ALIAS};\nuse ${LIBRARY_ALIAS}::${ENTRY_NAME} as e;\n${includes}`;
}

export function readResults(bytes: Buffer): Results {
  const answers = new Map<number, Answer<MacroQuestion>>();
  let unfinished: number | undefined;
  for (let at = 0, end = bytes.indexOf("\n"); end >= 0; end = bytes.indexOf("\n", at)) {
    const [first, second = "", length = "0"] = bytes.toString("latin1", at, end).split(" ");
    at = end + 1 + Number(length);
    if (!(at <= bytes.length)) break;
    unfinished = first === "start" ? Number(second) : undefined;
    if (first !== "start") answers.set(Number(first), answerOf(second, bytes.toString("utf8", end + 1, at)));
  }
  return { answers, unfinished };
}

function answerOf(outcome: string, text: string): Answer<MacroQuestion> {
  if (outcome === "tokens") return { tokens: text };
  if (outcome === "panic") return { ...failureOf("panicked", text), isRefusal: true };
  if (outcome === "large") return { failure: `returned more than ${text} MiB of tokens` };
  return { failure: "is not a macro of its crate under these features" };
}
