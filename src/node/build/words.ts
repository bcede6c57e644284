import type { Failure } from "../../build/questions.js";
import type { Ending } from "./processes.js";

const MOST_LINES = 12;
const MOST_CHARACTERS = 1500;
/** Cargo's reports of progress, and the parts of a panic that say nothing of its cause. */
const NOISE =
  /^(?: +[A-Z][a-z]+ing |note: run with `RUST_BACKTRACE|error: aborting due to|For more information about)/;

/** A failure that quotes the start of what a program said. */
export function failureOf(what: string, said = ""): Failure {
  const [beforeBacktrace = ""] = said.slice(0, 100 * MOST_CHARACTERS).split(/^stack backtrace:/m);
  const lines = beforeBacktrace.split(/\r?\n/).filter((line) => line.trim() !== "" && !NOISE.test(line));
  const firstError = Math.max(
    0,
    lines.findIndex((line) => /^error|^thread .* panicked/.test(line)),
  );
  const kept = lines
    .slice(firstError, firstError + MOST_LINES)
    .join("\n")
    .slice(0, MOST_CHARACTERS);
  const words = kept.replace(/\p{Cc}\[[\d;]*m|[^\P{Cc}\n\t]/gu, "");
  return { failure: words === "" ? what : `${what}:${words.includes("\n") ? "\n" : " "}${words}` };
}

/** What a flood said is not worth quoting. */
export function endingFailure({ how, fault, stderr, stdout }: Ending, before = ""): Failure {
  return failureOf(before + how, fault === "flood" ? "" : stderr.trim() || stdout);
}
