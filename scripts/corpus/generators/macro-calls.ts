// Calls inside function bodies, for `expand --macros all`. The macros and their callers share a few variable names,
// so hygiene and precedence decide the value. Each test shows one bit of it.

import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const NAMES = ["a", "b", "c"];
const BITS = 4;

export const generator: Generator = {
  deps: ["function-like"],
  headers: ["//@ macros: all"],
  use(random) {
    const count = random.int(1, 4);
    const definitions = Array.from({ length: count }, (_, index) => definitionsOf(random, index));
    const statements = random.many(1, 4, () => statement(random, NAMES, count));
    const tests = Array.from(
      { length: BITS },
      (_, bit) =>
        `#[test] fn bit${bit}() { if value().0 >> ${bit} & 1 == 1 { std::panic::resume_unwind(Box::new(())) } }`,
    );
    return `use std::num::Wrapping as W;
struct S { a: W<u32> }
${definitions.join("\n")}
fn value() -> W<u32> {
    let (a, b, c) = (W(3u32), W(5u32), W(7u32));
    ${statements.join("\n    ")}
    (${expression(random, NAMES, count, 2)}) + a * W(3) + b * W(5) + c
}
${tests.join("\n")}`;
  },
};

/** A macro for an expression and one for statements. They call only those before them. */
function definitionsOf(random: Random, index: number): string {
  const own = random.pick(NAMES);
  const inner = ["$x", "$y", own];
  const bodies = [
    () => expression(random, ["$x", "$y"], index, 2),
    () => `{ let ${own} = ${expression(random, ["$x"], index, 1)}; ${expression(random, inner, index, 2)} }`,
    () => `match $x { ${own} => ${expression(random, inner, index, 1)} }`,
    () => `(|${own}: W<u32>| ${expression(random, inner, index, 1)})($y)`,
    () => `{ let S { a } = S { a: $y }; let s = S { a }; s.a - $x }`,
    () => `'l: loop { let ${own} = $y; break 'l ${expression(random, inner, index, 1)}; }`,
  ];
  return `macro_rules! e${index} { ($x:expr, $y:expr) => { ${random.pick(bodies)()} }; }
macro_rules! s${index} { ($n:ident, $x:expr) => { let ${own} = $x * W(3); let $n = ${expression(random, ["$x", own], index, 1)}; }; }`;
}

function statement(random: Random, names: readonly string[], macros: number): string {
  const [name, value] = [random.pick(NAMES), expression(random, names, macros, 2)];
  return random.chance(0.5)
    ? `let ${name} = ${value};`
    : `s${random.int(0, macros - 1)}!(${name}, ${value});`;
}

function expression(random: Random, names: readonly string[], macros: number, depth: number): string {
  if (depth === 0) return random.chance(0.8) ? random.pick(names) : `W(${random.int(1, 9)}u32)`;
  const operand = (): string => expression(random, names, macros, depth - 1);
  if (macros > 0 && random.chance(0.5)) return `e${random.int(0, macros - 1)}!(${operand()}, ${operand()})`;
  return random.chance(0.2)
    ? `!${operand()}`
    : `${operand()} ${random.pick(["+", "-", "*", "^", "|"])} ${operand()}`;
}
