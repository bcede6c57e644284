import { describe, expect, test } from "vitest";
import { expand } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const MANIFEST = `//- Cargo.toml
[dev-dependencies]
rstest = "0.26"
ntest = "0.9"
crossroads = "0.1"
proptest = "1"
`;

async function render(text: string, options: object = { file: "src/lib.rs" }): Promise<string> {
  const { code, notes } = await expand({ ...fixture(text + MANIFEST), ...options });
  return code + notes.map(({ line, message }) => `note at ${line}: ${message}\n`).join("");
}

async function checkUnchanged(text: string): Promise<void> {
  expect(await render(text)).toBe(text);
}

const ONE_TEST = "macro_rules! one { ($name:ident) => { #[test] fn $name() {} } }\n";

describe("a file", () => {
  test("keeps all else byte for byte, and gives its line endings to the expansion", async () => {
    const before = `\ufeff#!/bin/x\r\n${ONE_TEST.trim()}\r\nfn  odd ( ) { }\r\nmod m {\r\n\t// above\r\n\t`;
    const after = " // beside\r\n}\r\n";
    expect(await render(`${before}one!(a);${after}`)).toBe(`${before}#[test]\r\n\tfn a() {}${after}`);
  });

  test("keeps a call that leads to no test", () =>
    checkUnchanged("macro_rules! m { () => { fn f() {} } }\nm!();\n"));

  test("keeps code under a false cfg", () => checkUnchanged(`${ONE_TEST}#[cfg(any())]\none!(a);\n`));

  test.each([
    "#[cfg_attr(fast, rstest::rstest)]\nfn f() {}\n",
    `#[cfg(fast)]\n${ONE_TEST}#[cfg(not(fast))]\n${ONE_TEST}one!(a);\n`,
  ])("keeps what a build script decides: %j", async (text) => {
    expect(await render(`${text}//- build.rs\nfn main() { println!("cargo::rustc-cfg=fast"); }\n`)).toBe(
      text,
    );
  });

  test("keeps a refused item", () => checkUnchanged("#[ntest::timeout(soon, later)]\n#[test]\nfn f() {}\n"));

  test("keeps include!, and the included file is expanded on its own", async () => {
    const text = `${ONE_TEST}include!("more.rs");\n//- src/more.rs\none!(a);\n`;
    expect(await render(text)).toBe(`${ONE_TEST}include!("more.rs");\n`);
    expect(await render(text, { file: "src/more.rs" })).toBe("#[test]\nfn a() {}\n");
  });

  test("keeps a macro of which only the names are known, with a note", async () => {
    const text = "#[proptest::property_test]\nfn f() {}\n";
    expect(await render(text)).toMatch(
      /^#\[proptest::property_test\]\nfn f\(\) \{\}\nnote at 1: .* is left as written/,
    );
  });

  test("keeps an item that expands in two ways, with a note", async () => {
    const other = ONE_TEST.replace("#[test]", "#[test] #[ignore]");
    const text = `${ONE_TEST}mod a;\n${other}#[path = "a.rs"] mod b;\n//- src/a.rs\none!(t);\n`;
    expect(await render(text, { file: "src/a.rs" })).toMatch(/^one!\(t\);\nnote at 1: .*expands differently/);
  });

  test("follows a very long chain of calls", async () => {
    const rules = "macro_rules! m { () => { #[test] fn t() {} }; (x $($r:tt)*) => { m! { $($r)* } } }";
    const code = await render(`#![recursion_limit = "9000"]\n${rules}\nm!(${"x ".repeat(8000)});\n`);
    expect(code.split("\n").slice(2)).toEqual(["#[test]", "fn t() {}", ""]);
  }, 60_000);

  test("keeps a call whose output nests too deep, with a note", async () => {
    const rules =
      "macro_rules! m { ([$e:tt]) => { #[test] fn t() { $e; } }; ([$e:tt] x $($r:tt)*) => { m! { [($e)] $($r)* } } }";
    const code = await render(`#![recursion_limit = "9000"]\n${rules}\nm!([1] ${"x ".repeat(2000)});\n`);
    expect(code).toMatch(/x \);\nnote at 3: the expansion nests deeper than the limit/);
  });
});

describe("a replaced item", () => {
  test("hands its cfgs to each generated item", async () => {
    const code = await render(
      "use ntest::test_case;\n#[cfg(all())]\n#[test_case(1)]\n#[test_case(2)]\nfn f(a: u8) {}\n",
    );
    expect(code.match(/^(?:#\[cfg|#\[test|fn).*/gm)).toEqual([
      "#[cfg(all())]",
      "#[test]",
      "fn f_1() {",
      "#[cfg(all())]",
      "#[test]",
      "fn f_2() {",
    ]);
  });

  test("gets back the #[test] that came before its macro", async () => {
    expect(await render("#[test]\n#[ignore]\n#[ntest::timeout(9)]\nfn f() {}\n")).toMatch(
      /^#\[test\]\n#\[ignore\]\nfn f\(\)/,
    );
  });

  test("stays for the builds in which a cfg_attr does not bring its macro in", async () => {
    expect(await render("#[cfg_attr(test, rstest::rstest)]\nfn f() {}\n")).toMatchInlineSnapshot(`
      "#[cfg(test)]
      #[test]
      fn f() {
          fn f() {
              {}
          }

          f()
      }

      #[cfg(not(test))]
      #[cfg_attr(test, rstest::rstest)]
      fn f() {}
      "
    `);
  });

  test("keeps the conditions of inert attributes, true or false", async () => {
    const code = await render(
      "#[rstest::rstest]\n#[cfg_attr(test, should_panic)]\n#[cfg_attr(miri, ignore)]\nfn f() {}\n",
    );
    expect(code).toContain("#[cfg_attr(test, should_panic)]\n");
    expect(code).toContain("#[cfg_attr(miri, ignore)]\n");
    expect(code).not.toContain("rstest");
  });

  test("has a note for a case that a cfg_attr leaves out", async () => {
    const code = await render(
      "#[rstest::rstest]\n#[cfg_attr(miri, case(1))]\n#[case(2)]\nfn f(#[case] a: u8) {}\n",
    );
    expect(code).toMatch(/note at 2: this `cfg_attr` does not hold/);
  });

  test("keeps its comments", async () => {
    const text = `#[crossroads::crossroads] // on the attribute
#[test]
fn f() {
    // first
    let a = 1; // beside

    // above the fork
    match fork!() {
        b => g(a),
    }
    // last
}
`;
    expect(await render(text)).toMatchInlineSnapshot(`
      "// on the attribute
      #[test]
      fn f_b() {
          // first
          let a = 1; // beside

          // above the fork
          {
              g(a)
          }
          // last
      }
      "
    `);
  });

  test("has a real path for $crate, and parentheses for a fragment", async () => {
    const text = "macro_rules! m { ($e:expr) => { #[test] fn t() { $crate::g($e * 2); } } }\nm!(1 + 1);\n";
    expect(await render(text)).toContain("    crate::g((1 + 1) * 2);\n");
  });

  test("gives stringify! the blanks that rustc would", async () => {
    const text =
      "macro_rules! m { ($e:expr) => { #[test] fn t() { stringify!(a::f(b,c)*$e); } } }\nm!(1+1);\n";
    expect(await render(text)).toContain("    stringify!(a :: f(b, c)* 1+1);\n");
  });

  test("may lie inside a function", async () => {
    expect(await render("fn outer() {\n    #[rstest::rstest]\n    fn f() {}\n}\n")).toMatch(
      /^fn outer\(\) \{\n {4}#\[test\]\n/,
    );
  });
});

describe("a part", () => {
  const MATRIX =
    "mod m {\n    #[rstest::rstest]\n    fn f(#[values(1, 2)] a: u8, #[values(3, 4)] b: u8) {}\n}\n";

  test("that is one test has only the generated modules around it", async () => {
    expect(await render(MATRIX, { name: "m::f::a_2_2::b_1_3" })).toMatchInlineSnapshot(`
      "mod f {
          mod a_2_2 {
              #[allow(non_snake_case)]
              #[test]
              fn b_1_3() {
                  let a = 2;
                  let b = 3;
                  f(a, b)
              }
          }
      }
      "
    `);
  });

  test("that is a module has the contents of its file, unindented", async () => {
    const text = `${ONE_TEST}mod outer {\n    mod inner;\n}\n//- src/outer/inner.rs\nconst S: &str = "a\nb";\none!(t);\n`;
    expect(await render(text, { name: "outer::inner" })).toBe(
      'mod inner {\n    const S: &str = "a\nb";\n    #[test]\n    fn t() {}\n}\n',
    );
  });
});

describe("hygiene", () => {
  const call = (argument) =>
    `macro_rules! m { ($e:expr) => { #[test] fn t() { let x = 1; assert_eq!($e, x); } } }\nm!(${argument});\n`;

  test("a variable of the macro that would capture an argument is renamed", async () => {
    expect(await render(call("x()"))).toMatch(/let x_1 = 1;\s+assert_eq!\(x\(\), x_1\);\n}\n$/);
  });

  test("an argument that binds the name itself is no clash", async () => {
    expect(await render(call("f(|x| x, { let x = 2; x }, a.x)"))).not.toMatch(/m!\(|x_1/);
  });
});
