import { describe, expect, test } from "vitest";
import { expand } from "../../src/index.js";
import { onDisk } from "../support/cli.js";
import { fixture } from "../support/fixture.js";
import { inProcess } from "../support/in-process.js";

const MACROS = `macro_rules! double { ($e:expr) => { $e * 2 }; }
macro_rules! sum { () => { 0 }; ($h:expr $(, $t:expr)*) => { $h + sum!($($t),*) }; }
macro_rules! set { ($a:ident) => { let tmp = 1; $a = tmp }; }
`;

/** What follows the definitions, and then the notes. */
async function rendered(text, options = {}) {
  const { code, notes } = await expand({
    ...fixture(MACROS + text),
    file: "src/lib.rs",
    macros: "all",
    ...options,
  });
  return (
    code.replace(MACROS, "") + notes.map(({ line, message }) => `\nnote at ${line}: ${message}`).join("")
  );
}

test.each([
  ["fn  f ( ) -> u8 {  1 -  double!(1 + 2) /* c */ }", "fn  f ( ) -> u8 {  1 -  (1 + 2) * 2 /* c */ }"],
  ["const A: u8 = 3 * sum!(1).pow(2);", "const A: u8 = 3 * (1 + 0).pow(2);"],
  ['fn f() { println!("{}", double!(1)); }', 'fn f() { println!("{}", 1 * 2); }'],
  ["fn f() { stringify!(double!(1)); }", "fn f() { stringify!(double!(1)); }"],
  ["thread_local! { static A: u8 = double!(1) }", "thread_local! { static A: u8 = 1 * 2 }"],
  ["fn f() { #[cfg(any())] double!(1); }", "fn f() { #[cfg(any())] double!(1); }"],
  ["fn f(mut tmp: u8) {\n  set!(tmp);\n}", "fn f(mut tmp: u8) {\n  let tmp_1 = 1;\n  tmp = tmp_1;\n}"],
  [
    "fn f() {\n  #[cfg(all())] set!(a);\n}",
    "fn f() {\n  #[cfg(all())]\n  let tmp = 1;\n  #[cfg(all())]\n  {\n      a = tmp;\n  }\n}",
  ],
  [
    "fn f() { macro_rules! double { () => { 7 } } double!() }",
    "fn f() { macro_rules! double { () => { 7 } } 7 }",
  ],
  ["fn f() {\n  double!(\n  // why\n  1)\n}", "fn f() {\n  // why\n  1 * 2\n}"],
])("%j", async (text, expected) => expect(await rendered(text)).toBe(expected));

test("the calls in the output of a test macro are expanded too", async () => {
  const text =
    '#[rstest::rstest] #[case(double!(2))] fn f(#[case] n: u8) { sum!(n); }\n//- Cargo.toml\n[dev-dependencies]\nrstest = "0.26"';
  expect(await rendered(text)).toMatch(/n \+ 0;.*let n = 2 \* 2;/s);
});

test("code that is not for tests is expanded as a normal build sees it", async () => {
  const modes =
    "#[cfg(test)] macro_rules! m { () => { 1 } }\n#[cfg(not(test))] macro_rules! m { () => { 2 } }\n";
  const uses = (a, b, c) =>
    `const A: u8 = ${a};\n#[cfg(test)] const B: u8 = ${b};\n#[cfg(not(test))] mod n { const C: u8 = ${c}; }\n`;
  expect(await rendered(modes + uses("m!()", "m!()", "m!()"))).toBe(modes + uses(2, 1, 2));
});

describe("a macro of another crate", () => {
  const project = (text, edition = 2021) => `${text}
//- Cargo.toml
[dependencies]
outer = { path = "outer" }
//- outer/Cargo.toml
[package]
name = "outer"
edition = "${edition}"
[dependencies]
inner = { path = "../inner" }
//- outer/src/lib.rs
pub use inner::hidden;
#[macro_export] macro_rules! own { () => { $crate::f() } }
#[macro_export] macro_rules! fail { ($e:expr) => { panic!($e) } }
#[macro_export] macro_rules! words { () => { ${edition === 2015 ? "async()" : "unsafe { 1 }"} } }
//- inner/Cargo.toml
[package]
name = "inner"
//- inner/src/lib.rs
#[macro_export] macro_rules! hidden { () => { $crate::f() } }
`;

  test.each([
    ["fn f() { outer::own!() }", 2021, "fn f() { ::outer::f() }"],
    ["fn f() { use outer::own as o; o!() }", 2021, "o; ::outer::f() }"],
    ["fn f() { outer::words!() }", 2015, "fn f() { r#async() }"],
    [
      "fn f() { outer::hidden!() }",
      2021,
      "`outer::hidden!` is left as written: its `$crate` stands for a crate that is no direct",
    ],
    ["fn f() { outer::fail!(x) }", 2018, "its `panic` follows the rules of edition 2018"],
    ["fn f() { absent::m!() }", 2021, "`absent::m!` is left as written: its definition is not on disk"],
  ])("%s", async (text, edition, expected) =>
    expect(await rendered(project(text, edition))).toContain(expected),
  );
});

test("a call that does not end costs only itself", async () => {
  const text = "macro_rules! m { () => { 1 + m!() } }\nfn f() { m!() + double!(1) }";
  expect(await rendered(text)).toMatch(/m!\(\) \+ 1 \* 2 }\nnote at 5: `m!` is left as written: .*nest/);
});

test("--steps stops after so many rounds, and says whether more would follow", async () => {
  const at = (steps) =>
    expand({
      ...fixture(`${MACROS}const A: u8 = sum!(1, 2);`),
      file: "src/lib.rs",
      line: 4,
      macros: "all",
      steps,
    });
  expect(
    (await Promise.all([0, 1, 2, 3].map(at))).map(({ code, unfinished }) => [code.trim(), unfinished]),
  ).toEqual([
    ["const A: u8 = sum!(1, 2);", true],
    ["const A: u8 = 1 + sum!(2);", true],
    ["const A: u8 = 1 + (2 + sum!());", true],
    ["const A: u8 = 1 + (2 + 0);", undefined],
  ]);
});

test("without the flag, a note names it", async () =>
  expect(await rendered("fn f() { double!(1); }", { macros: undefined, line: 4 })).toBe(
    "fn f() { double!(1); }\n\nnote at 4: `double!` makes no test, so it is left as written; `--macros all` expands it",
  ));

describe("--explain", () => {
  const explained = (text) => inProcess(["expand", `${onDisk(MACROS + text)}/src/lib.rs:4`, "--explain"]);

  test("shows the rule that matched, and what each metavariable holds", async () =>
    expect((await explained("const A: u8 = sum!(1 + 1, 2, 3);")).stdout).toMatchInlineSnapshot(`
      "sum! at src/lib.rs:4:15: rule 2 matches

        rule 1  ()  src/lib.rs:2:20
          took nothing
          stopped at 4:20: expected nothing more, found \`1\`

        rule 2  ($h:expr $(, $t:expr)*)  src/lib.rs:2:33
          $h:expr = \`1 + 1\`
          $t:expr = [\`2\`, \`3\`]
      "
    `));

  test("shows how far each rule got if none matches", async () =>
    expect((await explained("const A: u8 = sum!(1, 2; 3);")).stdout).toMatchInlineSnapshot(`
      "sum! at src/lib.rs:4:15: no rule matches

        rule 1  ()  src/lib.rs:2:20
          took nothing
          stopped at 4:20: expected nothing more, found \`1\`

        rule 2  ($h:expr $(, $t:expr)*)  src/lib.rs:2:33
          took \`1, 2\`
          stopped at 4:24: expected \`,\` or nothing more, found \`;\`
      "
    `));

  test("refuses a line without a call", async () =>
    expect(explained("fn f() {}")).rejects.toThrow("src/lib.rs:4: this line has no call"));
});
