// From 0.2.7 a pattern is one of the fancy-regex crate, which adds look-around, as in `^.*(?<!\.skip)\.txt$`.
// Our matcher has none, so the pattern is cut at each look-around. The pieces are then matched one after the
// other, and each look-around filters the positions that the pieces before it can reach.

import { cached } from "../../base/lazy.js";
import { compileRegex } from "../../base/regex/compile.js";
import { Untranslatable } from "../../base/regex/input.js";

export type PathTest = (path: string) => boolean;

interface LookAround {
  readonly isBehind: boolean;
  readonly isNegated: boolean;
  readonly pattern: string;
}

/** Whether a piece matches from `start` to `end` of the text. An open end may be anywhere. */
type RangeTest = (text: readonly string[], start: number | undefined, end: number | undefined) => boolean;

const LEADING_FLAGS = /^\(\?[imsuU-]+\)/;
const LOOK_AROUND = /^\(\?(<?)([=!])/;
/** Back-references, atomic groups, possessive repetition, conditions and fancy-regex's own escapes. */
const OTHER_EXTENSION = /^(?:\\[1-9kgGKhHeZ]|\(\?[>(#]|\(\?P[=>]|[*+?}]\+)/;

/** Right for any path made of the `characters`. Throws an `InvalidRegex` or an `Untranslatable`. */
export function compileFancyRegex(text: string, characters: string): PathTest {
  const flags = LEADING_FLAGS.exec(text)?.[0] ?? "";
  const { pieces, lookArounds } = cutAtLookArounds(text.slice(flags.length));
  if (lookArounds.length === 0) {
    const whole = compileRegex(text, characters);
    return (path) => whole.test(path);
  }
  const compile = (pattern: string): RangeTest => rangeTest(`(?:${flags}${pattern})`, characters);
  const steps = lookArounds.map((look, index) => ({
    look,
    piece: compile(pieces[index] ?? ""),
    inner: compile(look.pattern),
  }));
  const last = compile(pieces.at(-1) ?? "");
  return (path) => {
    const letters = [...path];
    const positions = Array.from({ length: letters.length + 1 }, (_, at) => at);
    let reached: readonly (number | undefined)[] = [undefined];
    for (const { piece, look, inner } of steps) {
      const holds = (at: number): boolean =>
        look.isNegated !== (look.isBehind ? inner(letters, undefined, at) : inner(letters, at, undefined));
      const starts = reached;
      reached = positions.filter(
        (at) =>
          starts.some((start = -1) => start <= at && piece(letters, start < 0 ? undefined : start, at)) &&
          holds(at),
      );
    }
    return reached.some((start) => last(letters, start, undefined));
  };
}

/** There is one more piece than there are look-arounds. */
function cutAtLookArounds(text: string): { pieces: string[]; lookArounds: LookAround[] } {
  const [pieces, lookArounds]: [string[], LookAround[]] = [[], []];
  let [start, depth, classDepth, isTangled] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const [character, ahead] = [text[at], text.slice(at, at + 4)];
    if (classDepth === 0 && OTHER_EXTENSION.test(ahead))
      throw new Untranslatable("it uses an extension of fancy-regex");
    if (character === "\\") at++;
    else if (character === "[") {
      classDepth++;
      at += /^\[\^?\]/.exec(ahead)?.[0].slice(1).length ?? 0;
    } else if (classDepth > 0) classDepth -= character === "]" ? 1 : 0;
    else if (character === "|") isTangled ||= depth === 0;
    else if (character === "(") {
      isTangled ||= depth === 0 && /^\(\?[a-zU-]+\)/.test(text.slice(at));
      if (LOOK_AROUND.test(ahead)) {
        if (depth > 0) throw new Untranslatable("it has a look-around inside a group");
        pieces.push(text.slice(start, at));
        start = at;
      }
      depth++;
    } else if (character === ")" && --depth === 0 && pieces.length > lookArounds.length) {
      const [opening = "", behind, sign] = LOOK_AROUND.exec(text.slice(start)) ?? [];
      lookArounds.push({
        isBehind: behind === "<",
        isNegated: sign === "!",
        pattern: text.slice(start + opening.length, at),
      });
      start = at + 1;
    }
  }
  if (isTangled && lookArounds.length > 0)
    throw new Untranslatable("it has a look-around beside `|` or a change of flags");
  return { pieces: [...pieces, text.slice(start)], lookArounds };
}

/** One character on each side of the range is matched too, so that `^`, `$` and `\b` see what is really there. */
function rangeTest(pattern: string, characters: string): RangeTest {
  const compiled = new Map<string, ReturnType<typeof compileRegex>>();
  compileRegex(pattern, characters);
  return (letters, start, end) => {
    const before = start === undefined ? "" : start > 0 ? "\\A(?s:.)" : "\\A";
    const after = end === undefined ? "" : end < letters.length ? "(?s:.)\\z" : "\\z";
    const source = before + pattern + after;
    const text = letters
      .slice(Math.max((start ?? 0) - 1, 0), end === undefined ? undefined : end + 1)
      .join("");
    return cached(compiled, source, () => compileRegex(source, characters)).test(text);
  };
}
