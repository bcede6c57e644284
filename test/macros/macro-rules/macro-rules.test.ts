import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/macros/emulator.js";
import { defineMacroRules } from "../../../src/macros/macro-rules/index.js";
import { lexText } from "../../../src/tokens/lexer.js";
import { Refusal } from "../../../src/tokens/refusal.js";
import { textOf } from "../../../src/tokens/span.js";
import { is, spell } from "../../../src/tokens/token.js";

const HOME = {};

class CountingBudget extends Budget {
  spent = 0;

  spend(tokens) {
    this.spent += tokens;
    super.spend(tokens);
  }
}

/** Expands a call of `m`, and goes on for as long as the output ends in another. */
function run(rules, input, { localInnerMacros = false } = {}) {
  const macro = defineMacroRules(lexText(`{${rules}}`)[0], { name: "m", home: HOME, localInnerMacros });
  let call = lexText(`(${input})`)[0];
  const budget = new CountingBudget(call.span, { tokens: 0 });
  const tokens = [];
  while (call) {
    const output = macro.expand(call, budget);
    call = is(output.at(-3), "m") ? output.at(-1) : undefined;
    for (const token of call ? output.slice(0, -3) : output) tokens.push(token);
  }
  return { tokens, spent: budget.spent };
}

/** The output with `«»` around sealed fragments. */
function expand(rules, input, options) {
  const show = (token) => {
    if (token.kind !== "group") return token.text;
    const inside = token.tokens.map(show).join(" ");
    return token.delimiter === "none" ? `«${inside}»` : token.delimiter + inside + spell([token]).at(-1);
  };
  return run(rules, input, options).tokens.map(show).join(" ");
}

function refusalOf(rules, input) {
  try {
    run(rules, input);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error;
  }
}

const repeated = (count, element, separator = " ") =>
  Array.from({ length: count }, (_, i) => element(i)).join(separator);

describe("transcription", () => {
  test("captures are sealed once, however often they are forwarded", () => {
    expect(expand("(@ $e:expr) => { $e * 2 }; ($e:expr) => { m!(@ $e) }", "1 + 2")).toBe("«1 + 2» * 2");
  });

  test("a variable of an outer repetition is repeated in an inner one", () => {
    const rules = "($($a:ident $($n:literal)*);*) => { $([$($a $n),*])* }";
    expect(expand(rules, "a 1 2; b")).toBe("[a «1» , a «2»] []");
  });

  test("an unbound variable is left for the macro that is being defined", () => {
    expect(expand("($a:ident) => { ($b:tt) => { $a $b $ } }", "x")).toBe("($ b : tt) => {x $ b $}");
  });

  test("`$crate` knows its home", () => {
    expect(run("() => { $crate }", "").tokens).toMatchObject([{ text: "$crate", home: HOME }]);
  });

  test("local_inner_macros sends bare calls home", () => {
    const rules = "($c:ident) => { { a!(); b::c!(); $c!(); if !(d) {} } }";
    expect(expand(rules, "e", { localInnerMacros: true })).toBe(
      "{$crate :: a ! () ; b :: c ! () ; e ! () ; if ! (d) {}}",
    );
  });

  test("tokens keep their places, and a group without variables is the written one", () => {
    const [name, plain, filled] = run("($a:ident) => { $a { b /* c */ } [$a] }", "given").tokens;
    expect(textOf(name.span)).toBe("given");
    expect([plain.generated, filled.generated]).toEqual([false, true]);
  });

  test("a doc comment becomes a raw string that can hold it", () => {
    expect(expand("($($t:tt)*) => { $($t)* }", '/** "a"# */')).toBe('# [doc = r##" "a"# "##]');
  });
});

test.each([
  ["(a) => {}; (b c) => {}", "b d", "no rule of `m!` expected `d`"],
  ["(a b) => {}", "a", "no rule of `m!` expected its input to end here"],
  ["($($i:ident)* end) => {}", "a end", "ambiguous macro input"],
  ["($(a)? $(a)?) => {}", "a", "more than one way"],
  ["($e:expr) => {}; ($($t:tt)*) => {}", "1 +", "expected an expression"],
  ["($a) => {}", "", "needs a fragment specifier"],
  ["($a:toString) => {}", "", "not a fragment specifier"],
  ["($a:tt $a:tt) => {}", "", "bound twice"],
  ["($($v:vis)*) => {}", "", "matches an empty input"],
  ["($(a),?) => {}", "", "takes no separator"],
  ["($($a:tt)*) => { $a }", "a", "still repeating"],
  ["($a:tt) => { $($a)* }", "a", "no variable in this repetition"],
  ["($($a:tt)*) => { $($a)+ }", "", "at least once"],
])("%s refuses `%s`", (rules, input, message) => {
  expect(refusalOf(rules, input).message).toContain(message);
});

describe("shared runs", () => {
  // A last token after the repetition keeps the matcher from taking a run, so that rule is the reference.
  const bodies = ["$a:ident", "$a:expr", ", $a:expr", "$a:ident => $b:ty ;", "($a:ident, $b:literal)"];
  const separators = ["", ",", ";"];
  const side = fc.tuple(fc.constantFrom("", ","), fc.constantFrom("", ";"), fc.constantFrom(...separators));
  const samples = { ident: "x", expr: "x + 1", ty: "A<B>", literal: "1" };

  test("give what matching round by round gives", () => {
    const shape = fc.tuple(fc.constantFrom(...bodies), fc.constantFrom(...separators), side, fc.nat(30));
    const property = fc.property(shape, ([body, separator, [before, after, between], count]) => {
      const [matcher, same] = [`$(${body})${separator}*`, `$(${body.replace(/:\w+/g, "")})${separator}*`];
      const core = body.replace(/:\w+|^, | ;$/g, "");
      const template = `$(${before} ${core} ${after})${between}*`;
      const input = repeated(
        count,
        (i) => body.replace(/\$\w:(\w+)/g, (_, kind) => samples[kind].replace("x", `x${i}`)),
        ` ${separator} `,
      );
      const twice = (end) =>
        `([${matcher} ${end}]) => { m!({${same} ${end}}) }; ({${matcher} ${end}}) => { ${template} }`;
      expect(expand(twice(""), `[${input}]`)).toBe(expand(twice("@"), `[${input} @]`));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ["trees", "() => {}; ($a:tt $($r:tt)*) => { $a m!($($r)*) }", (n) => repeated(n, () => "a")],
    [
      "an accumulator",
      "([$($d:tt)*]) => { $($d)* }; ([$($d:tt)*] $a:tt $($r:tt)*) => { m!([$a $($d)* $a] $($r)*) }",
      (n) => `[] ${repeated(n, () => "a")}`,
    ],
    [
      "expressions",
      "() => {}; ($a:ident => $e:expr $(, $b:ident => $f:expr)* $(,)?) => { $e m!($($b => $f),*) }",
      (n) => repeated(n, () => "a => 1 + 2", ","),
    ],
    [
      "groups",
      "() => {}; (($a:expr), $(($r:expr),)*) => { $a m!($(($r),)*) }",
      (n) => repeated(n, () => "(1 + 2),"),
    ],
  ])("munching ten times the %s costs at most twelve times the budget", (_, rules, input) => {
    expect(run(rules, input(2000)).spent).toBeLessThan(12 * run(rules, input(200)).spent);
  });
});

test.each([
  ["its input", "($($t:tt)*) => { m!($($t)* $($t)*) }", "a"],
  ["an expression", "($e:expr) => { m!($e + $e) }", "a"],
  ["its ways of matching", "($($(a)+)+) => {}", repeated(40, () => "a")],
])("a macro that doubles %s is stopped", (_, rules, input) => {
  expect(refusalOf(rules, input).reason).toBe("limit");
});

test("mutated rules and input are matched or refused, and never crash", () => {
  const words =
    "$ $a $b :tt :expr :ty :vis :item :pat $($a:tt)* $($b),+ $(,)? * + ? , ; a 1 < >> | fn () [a] {} # 'a".split(
      " ",
    );
  const text = fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((parts) => parts.join(" "));
  const property = fc.property(text, text, text, (matcher, template, input) => {
    expect(() => refusalOf(`(${matcher}) => { ${template} }; ($($t:stmt)*) => {}`, input)).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
