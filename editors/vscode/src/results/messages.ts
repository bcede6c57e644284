// From what a test or the compiler printed to messages that have a place in the source.

export interface Message {
  readonly text: string;
  /** The two sides of a failed `assert_eq!`. */
  readonly sides?: { readonly left: string; readonly right: string };
  /** The path is absolute, or relative to the workspace root. Lines and columns count from 1. */
  readonly place?: { readonly path: string; readonly line: number; readonly column: number };
}

const PANIC = /^thread '.*?' (?:\(\d+\) )?panicked at (.+):([1-9]\d*):([1-9]\d*):\n/m;
const AFTER_PANIC = /^(?:note: run with `RUST_BACKTRACE|stack backtrace:)/m;
const SIDES = /^assertion `left == right` failed.*?\n {2}left: (.*?)\n right: (.*)$/s;
const ARROW = /^ *--> (.+):([1-9]\d*):([1-9]\d*)$/m;
/** Where the standard library was built. No such file is on the user's machine. */
const STANDARD_LIBRARY = /^(?:\/rustc\/|library[\\/])/;
const MOST_BUILD_ERRORS = 20;

/** The editor shows a message's first line beside the code, so the panic's own words are put first. */
export function failureMessage(output: string): Message {
  const panic = PANIC.exec(output);
  if (!panic) return { text: output };
  const after = output.slice(panic.index + panic[0].length);
  const [cause = ""] = after.split(AFTER_PANIC, 1);
  const heading = output.slice(0, panic.index) + panic[0].replace(/:\n$/, "\n");
  const text = `${cause.trim()}\n\n${heading.trimStart()}${after.slice(cause.length)}`.trim();
  const [, left, right] = SIDES.exec(cause.trimEnd()) ?? [];
  return {
    text,
    place: placeOf(panic),
    ...(left !== undefined && right !== undefined && { sides: { left, right } }),
  };
}

/** One for each error that the compiler gave a place, or else one for all from the first error on. */
export function buildMessages(output: string): Message[] {
  const located = output.split(/^(?=error\b|warning\b| {3}Compiling )/m).flatMap((block) => {
    const arrow = block.startsWith("error") ? ARROW.exec(block) : null;
    return arrow ? [{ text: block.split("\n\n", 1).join().trim(), place: placeOf(arrow) }] : [];
  });
  if (located.length > 0) return located.slice(0, MOST_BUILD_ERRORS);
  return [{ text: output.slice(Math.max(0, output.search(/^error\b/m))).trim() }];
}

function placeOf([, path = "", line, column]: RegExpExecArray): Message["place"] {
  return STANDARD_LIBRARY.test(path) ? undefined : { path, line: Number(line), column: Number(column) };
}
