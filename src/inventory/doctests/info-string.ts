// What the text after an opening fence means to rustdoc.

export interface BlockFlags {
  readonly ignored: boolean;
  /** From `ignore-windows` and the like: the block is ignored where the triple holds one of these texts. */
  readonly ignoredOn: readonly string[];
  readonly shouldPanic: boolean;
}

export interface Compiler {
  readonly triple: string;
  /** With unstable features allowed, `E0308` is an error code and not another language. */
  readonly knowsErrorCodes: boolean;
}

const BARE = String.raw`[\w:.!#$%&*+/;<>?@^|~-]`;
const WORD = String.raw`[\w:-]${BARE}*`;
const SKIPPED = /[ \t,]+|\([^)]*\)/y;
const OUTSIDE_BRACES = new RegExp(String.raw`(${WORD})(?=[ \t,({]|$)|"([^"]*)"(?=[ \t,({]|$)`, "y");
const INSIDE_BRACES = new RegExp(
  String.raw`(?:\.${BARE}+|(?:${WORD}|"[^"]*")=(?:${BARE}+|"[^"]*"))(?=[ \t,(}])`,
  "y",
);

/** The flags of a block that is a doctest, or `undefined` for any other block. */
export function readInfoString(info: string, compiler: Compiler): BlockFlags | undefined {
  const words = wordsOf(info);
  if (!words || words.includes("custom") || !isRust(words, compiler)) return undefined;
  const targets = words
    .filter((word) => word.startsWith("ignore-"))
    .map((word) => word.slice("ignore-".length));
  return {
    ignored:
      targets.length > 0 ? targets.some((part) => compiler.triple.includes(part)) : words.includes("ignore"),
    ignoredOn: targets,
    shouldPanic: words.includes("should_panic"),
  };
}

/** The order matters, oddly: `no_run,x` is Rust, but `x,no_run` and `rust,x,no_run` are not. */
function isRust(words: readonly string[], { knowsErrorCodes }: Compiler): boolean {
  let [rust, other] = [false, false];
  for (const word of words) {
    if (word === "rust") rust = true;
    else if (/^(?:ignore$|ignore-|no_run$|should_panic$)/.test(word)) rust = !other;
    else if (/^(?:compile_fail|test_harness|standalone_crate)$/.test(word)) rust ||= !other;
    else if (knowsErrorCodes && /^E[\d+]\d{3}$/.test(word)) rust ||= !other;
    else if (!/^edition|^rust20(?:15|18|21|24)$/.test(word)) other = true;
  }
  return rust || !other;
}

/** The words outside `(comments)` and `{.class key=value}` groups, or `undefined` if the syntax is bad. */
function wordsOf(info: string): string[] | undefined {
  const words: string[] = [];
  let at = 0;
  let inBraces = false;
  const eat = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(info);
    if (match) at = pattern.lastIndex;
    return match;
  };
  while (at < info.length) {
    if (info[at] === (inBraces ? "}" : "{")) {
      inBraces = !inBraces;
      at++;
    } else if (!eat(SKIPPED)) {
      const match = eat(inBraces ? INSIDE_BRACES : OUTSIDE_BRACES);
      if (!match) return undefined;
      const [, bare, quoted] = match;
      // rustdoc loses a bare word that touches a brace, as in `text{.class}`.
      const word = info[at] === "{" ? quoted : (bare ?? quoted);
      if (word !== undefined) words.push(word);
    }
  }
  return inBraces ? undefined : words;
}
