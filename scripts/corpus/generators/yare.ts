import type { Generator } from "../generator.js";

const VALUES: Readonly<Record<string, readonly string[]>> = {
  i32: ["0", "-1", "2 + 3 * 4", "{ 5 }", "i32::MAX", "if true { 1 } else { 2 }"],
  "&str": ['""', 'r#"q"u"#', 'concat!("a", "b")'],
  "Vec<u8>": ["vec![1, 2,]", "Vec::<u8>::new()", "[1].iter().map(|n| n + 1).collect()"],
  "Result<u8, ()>": ["Ok::<u8, ()>(1)", "Err(())"],
};
const NAMES = ["one", "Two", "_three", "größe", "r#type", "r#plain", "case_1", "union", "test"];
const ATTRIBUTES = [
  "#[ignore]",
  '#[ignore = "why"]',
  "#[allow(unused)]",
  "/// Documented.",
  "#[cfg(all())]",
  "#[test]",
];

export const generator: Generator = {
  deps: ["declarative", "declarative-older", "declarative-oldest"],
  use(random, set) {
    const types = random.many(0, 3, () => random.pick(Object.keys(VALUES)));
    const cases = random
      .shuffle(NAMES)
      .slice(0, random.int(0, 4))
      .map((name) => {
        const values = types.map((type) => random.pick(VALUES[type] ?? []));
        return `${name} = { ${values.join(", ")}${values.length > 0 && random.chance(0.2) ? "," : ""} }`;
      });
    const parameters = types.map((type, index) => `${random.pick(["", "mut "])}p${index}: ${type}`);
    const isAsync = set === "declarative" && random.chance(0.2);
    const others = random.shuffle(ATTRIBUTES).slice(0, random.int(0, 2));
    const bodies = [
      "{}",
      "{ assert!(1 > 2); }",
      ...(set.endsWith("oldest") ? [] : ["-> Result<(), u8> { Err(1) }"]),
    ];
    return [
      `#[yare::parameterized(${cases.join(", ")})]`,
      ...(isAsync
        ? ["#[test_macro(tokio::test)]", ...others.filter((other) => other !== "#[test]")]
        : others),
      `${random.pick(["", "pub ", "pub(crate) "])}${isAsync ? "async " : ""}fn f(${parameters.join(", ")})`,
      random.pick(bodies),
    ].join("\n");
  },
};
