import fc from "fast-check";
import { expect, test } from "vitest";
import { codeBlocksOf, parsedCodeBlocks } from "../../src/inventory/doctests/markdown.js";

const PLAIN = [
  "",
  "text",
  "# Title",
  "- item",
  "1. item",
  "> quote",
  "===",
  "a | b",
  "-|-",
  "[a]: b",
  "[^n]: note",
  "  on",
];
const FENCES = ["```", "```", "````", "```rust", "``` no_run, ignore ", "  ```", "```  "];
const TRICKY = [
  "<div>",
  "<!--",
  "-->",
  "<pre>",
  "- <pre>",
  "    code",
  "\t```",
  "~~~",
  "- ```",
  "> ```",
  "```a`",
  "a\r```",
  "```\\!",
];

test("the short cut for plain fences finds what the Markdown parser finds", () => {
  const line = fc.oneof(
    { arbitrary: fc.constantFrom(...PLAIN), weight: 6 },
    { arbitrary: fc.constantFrom(...FENCES), weight: 4 },
    { arbitrary: fc.constantFrom(...TRICKY), weight: 1 },
  );
  const property = fc.property(fc.array(line, { maxLength: 9 }), (lines) => {
    expect(codeBlocksOf(lines)).toEqual(parsedCodeBlocks(lines));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
