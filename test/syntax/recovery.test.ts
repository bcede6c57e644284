import { expect, test } from "vitest";
import { summary } from "../support/fixture.js";

const around = (broken) => `mod tests {
    #[test]
    fn before() {}

${broken}

    #[test]
    fn after() {
        assert_eq!("a", "a");
    }
}
`;

test.each([
  ["an open attribute", "    #[case(1"],
  ["an open call", "    fn f() {\n        g(1,\n    }"],
  ["an open body", "    fn f() {\n        g();"],
  ["an open string", '    fn f() {\n        g("a);\n    }'],
  ["an open comment", "    /* note"],
  ["a stray bracket", "    )"],
  ["half a signature", "    fn f"],
  ["half an import", "    use std::"],
  ["a statement", "    let x = 1;"],
  ["a bad type", "    struct S { a: }"],
])("%s is a gap and costs no other test", async (_, broken) => {
  const [after, before, ...gaps] = await summary(around(broken), { lib: true });
  expect([after, before]).toEqual(["tests::after", "tests::before"]);
  expect(gaps).toContainEqual(expect.stringMatching(/^syntax-error src\/lib.rs:[5-7]$/));
});

test("an error in a body that nothing reads goes unseen", async () => {
  expect(await summary("#[test] fn a() { let = ; }")).toEqual(["a"]);
});

test("a surrogate pair is not cut at any offset of a long file", async () => {
  for (let length = 4065; length < 4080; length++) {
    const source = `const ${"A".repeat(length)}: char = '😀';\n#[test] fn a() {}`;
    expect(await summary(source)).toEqual(["a"]);
  }
});

test("brackets past the nesting limit are a gap", async () => {
  const deep = `fn f() { ${"(".repeat(100_000)}${")".repeat(100_000)} }\n#[test] fn a() {}`;
  expect(await summary(deep)).toEqual(["a", "limit src/lib.rs:1"]);
});

test("signatures with braces, angle brackets and qualifiers end where they should", async () => {
  const source = `
    fn a<const N: usize>() -> B<{ N }> where (): C<{ 1 }> { todo!() }
    fn never() -> ! { loop {} }
    const unsafe extern "C" fn c() {}
    const D: E = E { a: 1 };
    impl<T> F for G<T> where T: Fn() -> u8 {}
    unsafe extern "C" { safe fn h(); }
    union U { a: u8 }
    #[test] fn last() {}`;
  expect(await summary(source)).toEqual(["last"]);
});
