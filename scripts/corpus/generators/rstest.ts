// Random uses of `#[rstest]`, with their fixtures, and through a template where the set has rstest_reuse.

import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

/** Types with values of many spellings, since a value's tokens name its test. */
const VALUES: Readonly<Record<string, readonly string[]>> = {
  i32: ["0", "-1", "0x_1f", "2 + 3 * 4", "7u8 as i32", "i32::MAX", "(1 << 2) % 3", "!0 ^ 1", '"12"', "{ 5 }"],
  f64: ["1.5", "-2e3", "1. / 3.", "f64::NAN", '"0.25"', "1_f64.max(2.0)"],
  bool: ["true", "1 < 2", "!false || 1 >= 2", '"false"', "matches!(1, 0..=3)"],
  char: ["'a'", "'\\''", "'é'", "'\\u{1F600}'", "b'x' as char"],
  "&'static str": ['""', '"a b"', '"größe"', '"😀\\n"', 'r#"q"u"#', '"a/b.c-d"', `"${"long ".repeat(20)}"`],
  "Option<u8>": ["None", "None::<u8>", "Some(1)", '"1".parse().ok()', "[1].iter().map(|n| n + 1).max()"],
  "Vec<u8>": ["vec![]", "vec![1, 2,]", "vec![0; 3]", "Vec::<u8>::new()", "(1..3).collect()"],
  "(u8, u8)": ["(1, 2)", "(1, 2,)", "Default::default()"],
};
const LABELS = ["", "", "::one", "::Up", "::_x", "::größe", "::case_1"];
const DOCS = ["/// Two words, x-y\n", "///\n", "/// a\n///  b c\n", '#[doc = "it\'s"] ', "/** é */ "];
const ATTRIBUTES = [
  ...["#[ignore]", '#[ignore = "why"]', "#[allow(unused)]", "/// Documented.", "#[trace]", "#[cfg(all())]"],
  ...["#[cfg_attr(any(), ignore)]", "#[timeout(std::time::Duration::from_secs(60))]"],
];

interface Argument {
  readonly source: "case" | "values" | "fixture" | "files" | "context";
  readonly name: string;
  readonly type: string;
  /** What a case may leave out. */
  readonly optional: boolean;
  readonly attributes: string;
  readonly pattern: string;
  readonly fixture: string;
}

export const generator: Generator = {
  deps: ["rstest-0.29", "rstest-0.26", "rstest-0.18", "rstest-0.16", "rstest-0.12"],
  use: (random, set) => new Use(random, Number(set.split(".")[1])).text(),
};

class Use {
  readonly #isAsync: boolean;

  constructor(
    private readonly random: Random,
    /** The 29 of 0.29. */
    private readonly minor: number,
  ) {
    this.#isAsync = random.chance(0.2);
  }

  text(): string {
    const { random } = this;
    const args = random.many(0, 4, (index) => this.#argument(index));
    const caseArguments = args.filter(({ source }) => source === "case");
    const mostCases = args.some(({ source }) => source === "values") ? 3 : 11;
    const cases = caseArguments.length > 0 ? random.many(1, mostCases, () => this.#case(caseArguments)) : [];
    const compactCount = random.chance(0.2) ? random.int(0, cases.length) : 0;
    const attributes = [
      `#[rstest(${cases.slice(0, compactCount).join(", ")})]`,
      ...cases.slice(compactCount).flatMap((one) => [...this.#attributes(0.2), `#[${one}]`]),
      ...this.#attributes(0.3),
      ...this.#testAttribute(),
    ];
    const imports = ["use rstest::*;", "use std::path::PathBuf;"];
    return [...imports, ...args.map(({ fixture }) => fixture), ...this.#function(attributes, args)].join(
      "\n",
    );
  }

  #function(attributes: readonly string[], args: readonly Argument[]): string[] {
    const { random } = this;
    const head = (name: string, own: (argument: Argument) => string): string => {
      const parameters = args.map((argument) => `${own(argument)} ${argument.pattern}: ${argument.type}`);
      return `${this.#isAsync ? "async " : ""}fn ${name}(${parameters.join(", ")})`;
    };
    const name = random.pick(["f", "r#match", "Größe"]);
    const body = random.pick(["{}", "{ assert!(1 > 2); }", "-> Result<(), String> { Ok(()) }"]);
    const written = (argument: Argument): string => argument.attributes;
    if (this.minor < 26 || random.chance(0.8)) return [...attributes, `${head(name, written)} ${body}`];
    const notInherited = (argument: Argument): string =>
      argument.pattern.startsWith("(") ? written(argument) : "";
    return [
      ...["#[rstest_reuse::template]", ...attributes, `${head("shared", written)} {}`],
      ...["#[rstest_reuse::apply(shared)]", `${head(name, notInherited)} ${body}`],
    ];
  }

  #argument(index: number): Argument {
    const { random, minor } = this;
    const source = random.pick<Argument["source"]>([
      ...(["case", "case", "case", "values", "values", "fixture", "fixture"] as const),
      ...(minor >= 18 ? (["files"] as const) : []),
      ...(minor >= 24 ? (["context"] as const) : []),
    ]);
    const name = `${random.pick(["a", "Arg", "é"])}${index}`;
    const type = random.pick(Object.keys(VALUES));
    const takesApart = type.startsWith("(") && minor >= 22 && (source === "case" || source === "values");
    const prefix = random.pick(["", "", "_", minor >= 27 || minor < 22 ? "mut " : ""]);
    const pattern = takesApart ? `(${name}, _)` : prefix + name;
    const plain: Argument = { source, name, type, pattern, optional: false, attributes: "", fixture: "" };
    switch (source) {
      case "case":
        return this.#caseArgument(plain);
      case "values":
        return {
          ...plain,
          attributes: `#[values(${random.many(1, 3, () => this.#listValue(type)).join(", ")})]`,
        };
      case "fixture":
        return this.#fixtureArgument(plain);
      case "files":
        return {
          ...plain,
          type: "PathBuf",
          attributes: `#[files("${random.pick(["lib.rs", "l?b.*", "**/[k-m]ib.rs"])}")]`,
        };
      case "context":
        return { ...plain, type: "Context", attributes: "#[context] #[notrace]" };
    }
  }

  #caseArgument(plain: Argument): Argument {
    const { random } = this;
    if (this.minor < 28 || random.chance(0.7)) return { ...plain, attributes: "#[case]" };
    const modifier = random.pick(["default", `default(${this.#value(plain.type)})`, "opt"]);
    const isOption = modifier === "opt" && !plain.pattern.startsWith("(");
    if (isOption)
      return { ...plain, optional: true, attributes: "#[case(opt)]", type: `Option<${plain.type}>` };
    return { ...plain, optional: true, attributes: `#[case(${modifier === "opt" ? "default" : modifier})]` };
  }

  #fixtureArgument(plain: Argument): Argument {
    const { random } = this;
    const { name, type } = plain;
    const kind = random.pick(["plain", "once", this.#isAsync && this.minor >= 17 ? "async" : "plain"]);
    const fixtureName = random.pick([name, `other_${name}`]);
    const parameters = random.many(1, 3, (index) => `#[default(${this.#value(type)})] p${index}: ${type}`);
    const overrides = random.many(0, parameters.length, () =>
      this.#value(type).replace(/^".*"$/, "Default::default()"),
    );
    const qualifier = { plain: "", once: "#[once] ", async: "async " }[kind];
    const attributes = [
      (fixtureName !== name || (plain.pattern.startsWith("_") && overrides.length > 0)) &&
        `#[from(${fixtureName})]`,
      overrides.length > 0 && `#[with(${overrides.join(", ")})]`,
      kind === "async" && "#[future(awt)] #[notrace]",
    ];
    return {
      ...plain,
      type: kind === "once" ? `&${type}` : type,
      pattern: kind === "async" ? name : plain.pattern,
      attributes: attributes.filter(Boolean).join(" "),
      fixture: `#[fixture] ${qualifier}fn ${fixtureName}(${parameters.join(", ")}) -> ${type} { p0 }`,
    };
  }

  #case(args: readonly Argument[]): string {
    const values = args.map(({ type, optional, attributes }) => {
      if (optional && this.random.chance(0.5)) return "_";
      return this.#value(attributes === "#[case(opt)]" ? type.slice("Option<".length, -1) : type);
    });
    while (values.at(-1) === "_" && this.random.chance(0.7)) values.pop();
    return `case${this.random.pick(LABELS)}(${values.join(", ")})`;
  }

  #listValue(type: string): string {
    return (this.minor >= 27 && this.random.chance(0.2) ? this.random.pick(DOCS) : "") + this.#value(type);
  }

  #value(type: string): string {
    return this.random.pick(VALUES[type] ?? []);
  }

  #attributes(chance: number): string[] {
    const known = ATTRIBUTES.filter((attribute) => this.minor >= 13 || !attribute.includes("timeout"));
    return this.random.chance(chance) ? this.random.many(1, 2, () => this.random.pick(known)) : [];
  }

  #testAttribute(): string[] {
    const path = this.#isAsync ? "tokio::test" : "test";
    if (this.minor >= 26 && this.random.chance(0.2)) return [`#[test_attr(${path})]`];
    return this.#isAsync || this.random.chance(0.1) ? [`#[${path}]`] : [];
  }
}
