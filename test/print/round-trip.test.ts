// Printing and then lexing gives the same tokens. FUZZ_RUNS and FUZZ_SEED make a longer or another run.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { printItems } from "../../src/print/index.js";
import { lexText } from "../../src/tokens/lexer.js";
import { type Token, type Tokens, withTokens } from "../../src/tokens/token.js";
import { essentials, generated, spelling, stripped } from "./support.js";

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const TIMEOUT = 200 * RUNS.numRuns;
const CORPUS = new URL("../../test-corpus/", import.meta.url);

const samples = ["crossroads", "macro-rules", "rstest", "test-case"]
  .flatMap((group) =>
    readdirSync(new URL(group, CORPUS))
      .sort()
      .map((name) => new URL(`${group}/${name}`, CORPUS)),
  )
  .filter(({ pathname }) => pathname.endsWith(".rs"))
  .concat(new URL("layout.rs", import.meta.url))
  .map((file) => lexText(readFileSync(file, "utf8")));

const VOCABULARY =
  stripped(`+ - * / % ^ ! & | && || << >> += <<= = == != < > <= >= @ _ . .. ... ..= , ; : :: -> => <- # $ ? ~
  a r b c e5 r#if 'a 'a' 0 1. 1.0 0x1e 1usize "s" r#"s"# b'x' as mut if else let fn move return () [] {} /** d */ /// d
`);

interface Mutation {
  readonly path: readonly number[];
  readonly removed: number;
  readonly inserted: Tokens;
}

const someTokens = (maxLength: number) =>
  fc.array(fc.constantFrom(...VOCABULARY), { maxLength, size: "max" });
const mutation = fc.record({
  path: fc.array(fc.nat(999), { minLength: 2, maxLength: 5 }),
  removed: fc.nat(2),
  inserted: someTokens(2),
});

/** Follows the path through the groups, and changes the tokens where it ends. */
function mutate(tokens: Tokens, { path: [step = 0, ...path], ...change }: Mutation): Tokens {
  const groups = tokens.filter((token) => token.kind === "group");
  const group = path.length > 0 && groups[step % groups.length];
  if (!group) return tokens.toSpliced(step % (tokens.length + 1), change.removed, ...change.inserted);
  return tokens.map(
    (token): Token =>
      token === group ? withTokens(group, mutate(group.tokens, { path, ...change })) : token,
  );
}

/** Not at the start of a file, where `#!` would begin a shebang. */
function lexBack(text: string): Tokens {
  return lexText(`\n${text}`);
}

function checkRoundTrip(tokens: Tokens): void {
  expect(spelling(lexBack(printItems(tokens, { ugly: true, indent: "  " })))).toEqual(spelling(tokens));
  expect(essentials(lexBack(printItems(tokens, { indent: "  " })))).toEqual(essentials(tokens));
}

test(
  "any two tokens stay two tokens",
  () => {
    for (const first of VOCABULARY) {
      for (const second of VOCABULARY) {
        const text = printItems([first, second], { ugly: true });
        expect(spelling(lexBack(text)), text).toEqual(spelling([first, second]));
      }
    }
  },
  TIMEOUT,
);

test("any tokens come back", () => fc.assert(fc.property(someTokens(12), checkRoundTrip), RUNS), TIMEOUT);

test(
  "mutations of the corpus come back, as the user's tokens and as a macro's",
  () => {
    const inputs = [fc.nat(samples.length - 1), fc.array(mutation, { maxLength: 3 }), fc.boolean()] as const;
    const property = fc.property(...inputs, (index, mutations, isGenerated) => {
      const tokens = mutations.reduce(mutate, samples[index] ?? []);
      checkRoundTrip(isGenerated ? generated(tokens) : tokens);
    });
    fc.assert(property, RUNS);
  },
  TIMEOUT,
);
