import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { Language, type Node, Parser } from "web-tree-sitter";
import { currentStamp, STAMP, WASM } from "../../grammar/inputs.js";
import { BROKEN_ITEMS, ITEMS, STATEMENTS } from "./forms.js";

let parser: Parser;

beforeAll(async () => {
  await Parser.init();
  parser = new Parser().setLanguage(await Language.load(WASM));
});

function parse(source: string): Node {
  const tree = parser.parse(source);
  if (!tree) throw new Error("the parser gave no tree");
  return tree.rootNode;
}

function checkAccepted(source: string): void {
  const root = parse(source);
  expect(root.hasError, root.toString()).toBe(false);
}

const outline = (source: string): string[] => parse(source).namedChildren.map((node) => node.type);

test("the parser was built from the present inputs (if not, run `npm run grammar:build`)", () => {
  expect(currentStamp()).toBe(readFileSync(STAMP, "utf8"));
});

describe("accepts", () => {
  test.each(ITEMS)("%s", (item) => {
    checkAccepted(item);
    checkAccepted(`mod outer { ${item} }`);
    checkAccepted(`fn outer() { ${item} }`);
  });

  test.each(STATEMENTS)("%s", (statement) => checkAccepted(`fn outer() { ${statement} }`));
});

test.each(BROKEN_ITEMS)("rejects %s", (item) => {
  expect(parse(item).hasError).toBe(true);
});

describe("the outline", () => {
  test.each([
    ["#[a] fn f() {}", ["attribute_item", "function_item"]],
    ["#[a] m! {} ::n! {}", ["attribute_item", "macro_invocation", "macro_invocation"]],
    ['unsafe extern "C" {} unsafe extern "C" fn f() {}', ["foreign_mod_item", "function_item"]],
    ["macro_rules ! m { () => {} } macro m() {}", ["macro_definition", "declarative_macro_item"]],
    ["union A {} union! {}", ["union_item", "macro_invocation"]],
    ["trait A = B; auto trait C {}", ["trait_item", "trait_item"]],
    ["#!/usr/bin/env cargo\nmod a;", ["shebang", "mod_item"]],
    ["#!\nmod a;", ["shebang", "mod_item"]],
    ["#!\n[a] mod a;", ["inner_attribute_item", "mod_item"]],
    ["#! /* c */ [a]\nmod a;", ["inner_attribute_item", "mod_item"]],
  ])("of %j", (source, types) => {
    expect(outline(source)).toEqual(types);
  });
});
