// A macro that munches a list of random fragments, which is often long enough for its tokens to be shared.
// There is a test for each entry, with a statement for each value of a nested list.

import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  expr: [
    "1 + 2",
    "|a, b| a",
    "f::<A, B>()",
    "S { a: 1 }",
    "if a { b } else { c }",
    "-x.y?",
    "a..",
    "&mut [1; 2]",
  ],
  ty: ["Vec<Vec<u8>>", "&'a dyn A", "fn(u8) -> u8", "<A as B>::C", "(A, B)", "impl A + B"],
  pat: ["A | B", "ref a @ 1..=2", "S { a, .. }", "-1"],
  path: ["a::b<C, D>", "::a"],
  meta: ["a = 1", "a::b(c, d)"],
  literal: ["-1", '"a"', "true"],
  block: ["{ 1 }", "{}"],
  stmt: ["let a: B = c", "a += 1"],
  item: ["struct A;", "fn f<T>() where T: A {}"],
  lifetime: ["'a"],
  ident: ["a", "fn"],
  tt: ["=>", "[a b]", "1"],
};

const WRAPPINGS = [
  ["=> ", ""],
  ["(", ")"],
  ["[@ ", "]"],
  ["=> {", "}"],
] as const;

export const generator: Generator = {
  deps: ["function-like"],
  use(random) {
    const kind = random.pick(Object.keys(SAMPLES));
    const [open, close] = random.pick(WRAPPINGS);
    const separator = kind === "pat" ? "," : random.pick([",", ";"]);
    const isNested = close !== "" && kind !== "tt" && random.chance(0.5);
    const entry = (name: string, value: string): string => `${name} ${open}${value}${close}`;
    const variable = (text: string): string => (isNested ? `$(${text}),*` : text);
    const input = random.many(1, 14, (index) => entry(`t${index}`, values(random, kind, isNested)));
    const head = entry("$name:ident", variable(`$value:${kind}`));
    const tail = entry("$names:ident", variable(`$values:${kind}`));
    const check = isNested ? "$(let _ = 1; #[cfg(any())] m!($value);)*" : "";
    return `macro_rules! m {
    () => {};
    (${head} $(${separator} ${tail})* $(${separator})?) => {
        #[test] fn $name() { ${check} }
        m!($(${entry("$names", variable("$values"))})${separator}*);
    };
}
m!(${input.join(`${separator} `)}${random.pick(["", separator])});`;
  },
};

function values(random: Random, kind: string, isNested: boolean): string {
  return random.many(isNested ? 0 : 1, isNested ? 3 : 1, () => random.pick(SAMPLES[kind] ?? [])).join(", ");
}
