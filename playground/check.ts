// Uses the built playground in Chromium. Screenshots go to .cache/playground.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { withPage } from "../scripts/package/chromium.js";

const DIST = "playground/dist";
const LOADED_FILES = ["index.html", "style.css", "main.js", "worker.js", "rust.wasm", "web-tree-sitter.wasm"];
const MOST_BYTES = 1_000_000;
const HOSTILE = '<img src=x onerror="document.title=1">';

const STEPS: Readonly<Record<string, (page: Page) => Promise<void>>> = {
  "it opens on an example, and a chosen test is marked and shown": async (page) => {
    await sees(page, "#status", "4 tests");
    await page.getByRole("treeitem", { name: "cart_filled_then_cleared" }).click();
    await sees(page, "#expansion-title", "cart_filled_then_cleared");
    await sees(page, ".chosen-case", "then_cleared");
    assert.doesNotMatch(await page.locator("#expansion").innerText(), /milk/);
  },

  "the keyboard moves through the tree": async (page) => {
    await page.keyboard.press("Home");
    await sees(page, "#expansion-title", "cart_empty_then_added_to");
    await page.keyboard.press("ArrowDown");
    await sees(page, "#expansion-title", "cart_empty_then_cleared");
  },

  "another release renames tests": async (page) => {
    await page.locator("#example").selectOption("rstest");
    await sees(page, "#tests", "sign_2__1");
    await page.locator("#version-rstest").selectOption("0.12.0");
    await sees(page, "#tests", "sign_2 (");
  },

  "features and the platform choose tests, and a link holds them": async (page) => {
    await page.locator("#example").selectOption("features and platforms");
    await page.getByLabel("feature slow").check();
    await page.locator("#target").selectOption("Windows");
    await sees(page, "#status", "5 tests");
    await page.getByRole("button", { name: "Copy link" }).click();
    await sees(page, "#share", /Copied|address/);
    await page.reload();
    await sees(page, "#tests", /drive_letters.*soaks/);
  },

  "macros are expanded step by step, and explained": async (page) => {
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator("#example").selectOption("macro_rules");
    await sees(page, "#rules", /rule 2 matches.*\$rest = \[a, 2 \+ 3\]/);
    await page.getByLabel("One step on").click();
    await sees(page, "#expansion", "max!(a, 2 + 3)");
    await page.getByLabel("One step on").click();
    await sees(page, "#expansion", "max!(2 + 3)");
  },

  "a runaway macro gets its message": async (page) => {
    await type(page, "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)* x); } }\nm!();");
    await sees(page, "#findings", "limit");
  },

  "text stays text": async (page) => {
    await type(page, `#[rstest::rstest]\n#[case(r#"${HOSTILE}"#)]\nfn f(#[case] t: &str) {}`);
    await sees(page, "#tests", HOSTILE);
    assert.equal(await page.locator("img[src=x]").count(), 0);
  },

  "a damaged link says so": async (page) => {
    await page.goto(`${page.url().split("#")[0]}#1broken`);
    await sees(page, "#status", "The link is damaged");
  },

  "it fits a phone, and shows findings": async (page) => {
    await page.emulateMedia({ colorScheme: "light" });
    await page.setViewportSize({ width: 375, height: 740 });
    await page.locator("#example").selectOption("lost tests");
    await sees(page, "#findings", "duplicate-test");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  },
};

function sees(page: Page, selector: string, text: string | RegExp): Promise<void> {
  return page.locator(selector, { hasText: text }).first().waitFor({ timeout: 120_000 });
}

async function type(page: Page, source: string): Promise<void> {
  await page.getByRole("textbox", { name: "Source" }).fill(source);
}

const bytes = LOADED_FILES.reduce((sum, name) => sum + gzipSync(readFileSync(`${DIST}/${name}`)).length, 0);
assert(bytes < MOST_BYTES, `the first load has ${bytes} bytes`);
console.log(`ok: the first load has ${bytes.toLocaleString("en")} bytes under gzip`);

await withPage(DIST, async (page) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  for (const [index, [name, step]] of Object.entries(STEPS).entries()) {
    await step(page).finally(() =>
      page.screenshot({ path: `.cache/playground/${index + 1}.png`, fullPage: true }),
    );
    console.log(`ok: ${name}`);
  }
  const allowed = ["", ...LOADED_FILES].map((name) => new URL(`/${name}`, page.url()).href);
  assert.deepEqual(
    requests.filter((url) => !url.startsWith("data:") && !allowed.includes(url.split("#")[0] as string)),
    [],
  );
});
