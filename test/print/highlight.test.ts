import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { highlight } from "../../src/print/highlight.js";

function marked(code: string): string {
  return highlight(code).replaceAll("\x1b[0m", "»").replaceAll("\x1b[", "«");
}

test("each kind of token has its colour", () => {
  expect(marked('// c\n#[a = "s"]\nfn f(x: u8) { g!("// s", 1) }')).toBe(
    '«90m// c»\n«36m#»«36m[»«36ma» «36m=» «32m"s"»«36m]»\n«35mfn» «34mf»(x: «33mu8») { «34mg»!(«32m"// s"», «36m1») }',
  );
});

test("a colour ends with its line", () => {
  expect(marked("/* a\r\nb */")).toBe("«90m/* a»\r\n«90mb */»");
});

test.each(["", "\ufeff#!/bin/x\nfn f() {}", 'fn f( { "open', "} ) /* open", "#![a] #[", "é 'a 'b'"])(
  "without its colours, %j is unchanged",
  (code) => expect(stripVTControlCharacters(highlight(code))).toBe(code),
);
