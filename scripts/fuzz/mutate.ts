// Damages Rust text. Most changes keep the brackets paired, so that they get past the scan and reach a macro.

import { lexText } from "../../src/tokens/lexer.js";
import { type Span, textOf } from "../../src/tokens/span.js";
import type { Tokens } from "../../src/tokens/token.js";
import type { Random } from "../corpus/random.js";

const TOKENS = String.raw`+ - * / ! & | || << >> = == < > @ _ . .. ..= , , , ; : :: -> => # $ ? ~ () [] {} (,)
  0 -1 1.5 1e999 0x 0b2 1u7 340282366920938463463374607431768211456 "" "a" "\u{d800}" "é🦀" r#"s"# b"\xff" c"c" 'a'
  'a 'static r#fn é 名 true self Self super crate fn mod use pub async const impl dyn mut ref as if else match let
  move unsafe where for in constructor __proto__ toString $crate $x $x:tt $x:expr $($x)* $($x:tt),+ $()* #[test]
  #[cfg(any())] #[cfg(test)] #![a] #[case] #[case()] #[values()] #[future] #[ignore] #[doc=1] /**d*/ fork!() <T>`.split(
  /\s+/,
);

const FRAGMENTS = [
  ...String.raw`( ) [ ] { } " ' \ r#" /* */ // /// //! #[ #! ~~~ > - | [^a]: {.a} ,ignore`.split(" "),
  ...[
    "```",
    "\n",
    "\r",
    "\r\n",
    "\t",
    "    ",
    "\0",
    "\ufeff",
    "\u2028",
    "\u0301",
    "🦀",
    "\n/// ```\n",
    "\n///\n",
  ],
];

/** `donor` is another text, from which pieces are taken. */
export function mutate(text: string, donor: string, random: Random): string {
  return random.chance(0.8) ? mutateToken(text, donor, random) : mutateCharacters(text, random);
}

function mutateToken(text: string, donor: string, random: Random): string {
  const spans = spansIn(lexText(text));
  if (spans.length === 0) return donor;
  const span = random.pick(spans);
  const before = text.slice(0, span.start);
  const pieceOf = (pieces: readonly Span[]): string =>
    textOf(random.pick(pieces.length > 0 ? pieces : spans));
  const replacement = random.pick<() => string>([
    () => "",
    () => random.pick(TOKENS),
    () => `${random.pick(TOKENS)} ${textOf(span)}`,
    () => `${textOf(span)} ${random.pick(TOKENS)}`,
    () => `${textOf(span)} ${textOf(span)}`,
    () => `(${textOf(span)})`,
    () => pieceOf(spans),
    () => pieceOf(spansIn(lexText(donor))),
  ])();
  return `${before} ${replacement} ${text.slice(span.end)}`;
}

function mutateCharacters(text: string, random: Random): string {
  const characters = [...text];
  const at = random.int(0, characters.length);
  if (random.chance(0.1)) return characters.slice(0, at).join("");
  return characters.toSpliced(at, random.int(0, 3), random.pick(FRAGMENTS)).join("");
}

/** Each token at any depth, each pair of neighbours such as a whole attribute, and the inside of each group. */
function spansIn(tokens: Tokens): Span[] {
  return tokens.flatMap((token, index) => {
    const { span } = token;
    const own = [span, { ...span, end: (tokens[index + 1] ?? token).span.end }];
    if (token.kind !== "group") return own;
    return [...own, { ...span, start: span.start + 1, end: span.end - 1 }, ...spansIn(token.tokens)];
  });
}
