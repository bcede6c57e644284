import { expect, test } from "vitest";
import { printItems } from "../../src/print/index.js";
import { withSeals } from "./support.js";

function body(code: string): string {
  return printItems(withSeals(`fn f() { ${code} }`))
    .slice("fn f() {".length, -1)
    .replace(/\s+/g, " ")
    .trim();
}

test.each([
  ["«expr 1 + 2» * 3", "(1 + 2) * 3"],
  ["«expr 1 * 2» + «expr 3 * 4»", "1 * 2 + 3 * 4"],
  ["«expr 1 - 2» - «expr 3 - 4»", "1 - 2 - (3 - 4)"],
  ["«expr a == b» == c", "(a == b) == c"],
  ["-«expr a + b» - «expr -c»", "-(a + b) - -c"],
  ["&mut «expr a as u8»", "&mut (a as u8)"],
  ["«literal -1».abs()", "(-1).abs()"],
  ["«expr a.b»()", "(a.b)()"],
  ["«expr a.b()».c()", "a.b().c()"],
  ["«expr a as u8» < b", "(a as u8) < b"],
  ["«expr 0..9».len()", "(0..9).len()"],
  ["«expr |x| x»(1)", "(|x| x)(1)"],
  ["g(|x| «expr x || y», a | «expr b || c»)", "g(|x| x || y, a | (b || c))"],
  ["let x = «expr a || b»;", "let x = a || b;"],
  ["if let A = «expr a || b» {}", "if let A = (a || b) {}"],
  ["let A = «expr a && b» else { return };", "let A = (a && b) else { return };"],
  ["if a == «expr S { x }» {}", "if (a == S { x }) {}"],
  ["«expr match a {}» - 1;", "match a {} -1;"],
  ["«expr match a {} - 1»;", "(match a {}) - 1;"],
  ["«expr «expr 1 + 2» * 3» * 4", "(1 + 2) * 3 * 4"],
  ["stringify!(«expr 1 + 2» * 3)", "stringify!(1 + 2 * 3)"],
  ["g::<«expr 1 + 2»>()", "g::<{ 1 + 2 }>()"],
  ["«stmt let x = 1» «stmt g()» «stmt x»", "let x = 1; g(); x"],
  ["«stmt let x = 1»; «stmt g()»;", "let x = 1;; g();;"],
  ["«stmt m!()»; «stmt m!()» «stmt x»", "m!(); m!(); x"],
  ["let x @ «pat A | B» = y;", "let x @ (A | B) = y;"],
  ["let x: &«ty dyn A + B»;", "let x: &(dyn A + B);"],
  ["let x: «path W<u8>» = «path W<u8>»(1);", "let x: W<u8> = W::<u8>(1);"],
])("%s is %s", (code, printed) => {
  expect(body(code)).toBe(printed);
});
