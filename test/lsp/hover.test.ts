import { Parser } from "commonmark";
import { expect, test } from "vitest";
import { connect, DEPENDENCIES, EVERYWHERE } from "./client.js";

const SOURCE = `use rstest::rstest;

#[rstest]
#[case::one(1)]
#[ignore]
#[case(2)]
fn parse(#[case] number: u8, #[values("s", "m")] unit: &str) { body(); }

#[inline]
#[test]
fn plain() {}

#[crossroads::crossroads]
#[test]
fn forks() {
    match fork!() {
        left => {
            in_arm();
        }
        right => {}
    }
}

macro_rules! table { ($($name:ident: $value:expr,)*) => { $(#[test] fn $name() { $value; })* } }
table! {
    first: 10,
    second: { in_block() },
}

#[test_casing::test_casing(2, [71, 72])]
fn cased(number: u8) {}

#[test_case::test_case(5 ; "five")]
#[test_case::test_case(6 ; "six")]
fn named(number: u8) {}

thread_local!(static NO_TEST: u8 = 0);
${DEPENDENCIES}`;

const namesIn = (hover) => /```text\n(.*?)\n```/s.exec(hover)[1].split("\n");

test.each([
  [
    "#[rstest]",
    [
      'case_1_one::unit_1___s__ (number = 1, unit = "s")',
      'case_1_one::unit_2___m__ (number = 1, unit = "m")',
      'case_2::unit_1___s__ (number = 2, unit = "s") (ignored)',
      'case_2::unit_2___m__ (number = 2, unit = "m") (ignored)',
    ].map((name) => `parse::${name}`),
  ],
  [
    "one(1)",
    [
      'parse::case_1_one::unit_1___s__ (number = 1, unit = "s")',
      'parse::case_1_one::unit_2___m__ (number = 1, unit = "m")',
    ],
  ],
  [
    '"m"',
    [
      'parse::case_1_one::unit_2___m__ (number = 1, unit = "m")',
      'parse::case_2::unit_2___m__ (number = 2, unit = "m") (ignored)',
    ],
  ],
  ["#[test]", ["plain"]],
  ["crossroads]", ["forks_left", "forks_right"]],
  ["right =>", ["forks_right"]],
  ["table! {\n", ["first", "second"]],
  ["second:", ["second"]],
  ["72", ["cased::case_1"]],
  ["6 ;", ["named::test_case_2_six"]],
])("the hover on %j names its tests", async (piece, names) => {
  const client = await connect(SOURCE);
  expect(namesIn(await client.hover(piece))).toEqual(names);
});

test("there is no hover on ordinary code", async () => {
  const client = await connect(SOURCE);
  const pieces = [
    "use",
    "parse(",
    "number: u8",
    "body()",
    "#[inline]",
    "in_arm",
    "in_block",
    "macro_rules",
    "thread_local",
  ];
  for (const piece of pieces) expect(await client.hover(piece), piece).toBeUndefined();
});

test("a case shows its own code, and the attribute all of it", async () => {
  const client = await connect(SOURCE);
  expect(await client.hover("6 ;")).toMatchInlineSnapshot(`
    "\`\`\`text
    named::test_case_2_six
    \`\`\`

    \`\`\`rust
    number = 6

    {}
    \`\`\`

    ---

    \`\`\`rust
    mod named {
        #[::core::prelude::v1::test]
        #[allow(clippy::bool_assert_comparison)]
        #[allow(unknown_lints, clippy::redundant_test_prefix)]
        fn test_case_2_six() {
            let _result = super::named(6);
            _result
        }
    }
    \`\`\`"
  `);
  expect(await client.hover("#[rstest]")).toMatch(/body\(\).*mod case_1_one.*mod case_2/s);
});

test("a large matrix is summarised", async () => {
  const values = `#[values(${Array.from({ length: 4 }, (_, index) => index)})]`;
  const client = await connect(
    `#[rstest::rstest]\nfn big(${values} a: u8, ${values} b: u8, ${values} c: u8) {}\n${DEPENDENCIES}`,
  );
  const hover = await client.hover("rstest]");
  expect(hover).toMatch(/^64 tests\n/);
  expect(namesIn(hover).slice(19)).toEqual([
    "big::a_2_1::b_1_0::c_4_3 (a = 1, b = 0, c = 3)",
    "… and 44 more",
  ]);
  expect(hover.match(/#\[test\]/g)).toHaveLength(2);
});

test("the user's text cannot leave its block", async () => {
  const text = "\n````\n# Heading [link](x) <b>\n```\n";
  const client = await connect(
    `#[rstest::rstest]\n#[case("${text}")]\nfn f(#[case] text: &str) {}\n${DEPENDENCIES}`,
  );
  const blocks = [];
  for (let block = new Parser().parse(await client.hover("#[case(")).firstChild; block; block = block.next)
    blocks.push(block);
  expect(blocks.map(({ type }) => type)).toEqual([
    "code_block",
    "code_block",
    "thematic_break",
    "code_block",
  ]);
  expect(blocks[3].literal).toContain(text);
});

test("a client without Markdown gets plain text", async () => {
  const client = await connect(SOURCE, {
    capabilities: { textDocument: { hover: { contentFormat: ["plaintext"] } } },
  });
  expect(await client.hover("#[test]")).toBe("plain");
});

test("each case has a hint with its name", async () => {
  const client = await connect(SOURCE);
  const hints = await client.ask("textDocument/inlayHint", "src/lib.rs", { range: EVERYWHERE });
  expect(
    hints.map(({ position, label }) => `${position.line + 1}:${position.character} ${label}`),
  ).toMatchInlineSnapshot(`
    [
      "4:15 case_1_one",
      "6:10 case_2",
      "7:41 unit_1___s__",
      "7:46 unit_2___m__",
      "17:17 forks_left",
      "20:19 forks_right",
      "30:33 case_0",
      "30:37 case_1",
      "33:35 test_case_1_five",
      "34:34 test_case_2_six",
    ]
  `);
  const range = { start: { line: 5, character: 0 }, end: { line: 6, character: 0 } };
  expect(await client.ask("textDocument/inlayHint", "src/lib.rs", { range })).toMatchObject([
    { label: "case_2" },
  ]);
});

test.each([
  ["LF", "", "\n"],
  ["CRLF", "", "\r\n"],
  ["a byte-order mark", "\ufeff", "\n"],
])("positions count UTF-16 units, with %s", async (_, mark, newline) => {
  const client = await connect(`fn old() {}\n${DEPENDENCIES}`);
  const lines = [
    '/* 🦀é */ #[rstest::rstest] #[case("🦀")]',
    '/* 日本 */ #[case("é")] fn größe(#[case] s: &str) {}',
  ];
  await client.edit("src/lib.rs", mark + lines.join(newline));
  for (const piece of ['#[case("🦀")]', '#[case("é")]']) {
    const start = await client.position("src/lib.rs", piece);
    const { range } = await client.ask("textDocument/hover", "src/lib.rs", { position: start });
    expect(range).toEqual({ start, end: { ...start, character: start.character + piece.length } });
  }
});

test.each([
  "#[rstest]\n#[case(1, \nfn half(#[case] a: u8) {}",
  "#[rstest]\nfn half(#[values(1, ",
  "fn half() {\n    let x = (",
  "#[",
  "impl",
])("the half-typed %j leaves the other tests in place", async (half) => {
  const whole = (name) => `#[rstest]\n#[case(${name})]\nfn ${name}(#[case] a: u8) {}\n`;
  const client = await connect(
    `use rstest::rstest;\n${whole("above")}\n${half}\n\n${whole("below")}${DEPENDENCIES}`,
  );
  expect(namesIn(await client.hover("(above)"))).toEqual(["above::case_1"]);
  expect(namesIn(await client.hover("(below)"))).toEqual(["below::case_1"]);
});

test("a file outside any package and an untitled buffer have hovers, but nothing to run", async () => {
  const text = "#[rstest::rstest]\n#[case(1)]\nfn lone(#[case] a: u8) {}\n";
  const client = await connect(
    `//- Cargo.toml\n[workspace]\nmembers = ["a"]\n//- a/Cargo.toml\n[package]\nname = "a"\n//- a/src/lib.rs\n//- notes/lone.rs\n${text}`,
  );
  await client.edit("untitled:Untitled-1", text);
  for (const name of ["notes/lone.rs", "untitled:Untitled-1"]) {
    expect(namesIn(await client.hover("(1)", name))).toEqual(["lone::case_1"]);
    expect(await client.lenses(name)).toEqual([]);
  }
  const symbols = await client.request("workspace/symbol", { query: "case_1" });
  expect(symbols.map(({ location }) => location.uri)).toEqual([
    "untitled:Untitled-1",
    client.uri("notes/lone.rs"),
  ]);
});

test("the live expansion follows the buffer", async () => {
  const client = await connect(SOURCE);
  const start = await client.position("src/lib.rs", "6 ;");
  const { text } = await client.ask("everycase/expand", "src/lib.rs", { range: { start, end: start } });
  expect(text.match(/fn \w+/g)).toEqual(["fn test_case_2_six"]);
  await client.edit("src/lib.rs", "// kept\n#[test_case::test_case(7)]\nfn f(a: u8) {}\n");
  expect((await client.ask("everycase/expand", "src/lib.rs")).text).toMatch(
    /^\/\/ kept\n.*fn \w*_7_expects/s,
  );
  await client.edit("src/stray.rs", "");
  expect((await client.ask("everycase/expand", "src/stray.rs")).error).toContain(
    "no target reaches this file",
  );
});
