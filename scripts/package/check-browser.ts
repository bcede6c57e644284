// Uses `everycase/browser` from the installed package in Chromium: as it is, in a web worker, and through a bundler.
// Each must answer as the library does on Node.js.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { withPage } from "./chromium.js";
import { writeFiles } from "./workbench.js";

/** It reaches each bundled library: TOML, versions, Markdown, YAML, the shell parser and regular expressions. */
const PROJECT = {
  "/p/Cargo.toml": '[package]\nname = "demo"\nedition = "2021"\n[dev-dependencies]\nrstest = ">=0.20, <0.30"',
  "/p/src/lib.rs":
    "/// ```\n/// ```\npub fn f() {}\n#[rstest::rstest]\n#[case(1)]\nfn größe(#[case] n: u8) {}\n",
  "/p/src/orphan.rs": "#[test] fn lost() {}",
  "/p/.git/HEAD": "",
  "/p/.github/workflows/ci.yml":
    "on: push\njobs:\n  t:\n    runs-on: ubuntu-latest\n    steps:\n      - run: cargo test nothing\n",
};

const QUESTIONS = `
export async function ask(library, files) {
  const project = await library.openProject({ cwd: "/p", files, env: {} });
  const listing = await project.list();
  const filtered = await project.listForNextest({ nextest: { filterset: ["test(/case_\\\\d/)"] } });
  const expansion = await project.expand({ file: "src/lib.rs" });
  const report = await project.check();
  project.setText("src/lib.rs", "#[test] fn fresh() {}");
  const changes = await project.diff(listing);
  return JSON.stringify({ text: library.formatListing(listing), listing, filtered, expansion, report, changes });
}
export const FILES = ${JSON.stringify(PROJECT)};
`;

const FILES = {
  "package.json": '{ "private": true, "type": "module" }',
  "index.html": '<!doctype html><meta charset="utf-8">',
  "questions.js": QUESTIONS,
  "on-node.js": `
    import * as library from "everycase";
    import { memoryFiles } from "everycase/browser";
    import { ask, FILES } from "./questions.js";
    process.stdout.write(await ask(library, memoryFiles(FILES)));`,
  "plain.js": `
    import * as library from "./node_modules/everycase/dist/browser.js";
    import { ask, FILES } from "./questions.js";
    export default await ask(library, library.memoryFiles(FILES));`,
  "worker.js":
    'import("./plain.js").then((module) => postMessage(module.default), (error) => postMessage(error.stack));',
  "in-worker.js": `
    export default await new Promise((resolve) => {
      new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => resolve(data);
    });`,
  "for-bundler.js": `
    import * as library from "everycase/browser";
    import grammar from "everycase/rust.wasm";
    import runtime from "everycase/web-tree-sitter.wasm";
    import { ask, FILES } from "./questions.js";
    await library.loadParser({ runtime, grammar });
    export default await ask(library, library.memoryFiles(FILES));`,
};

export async function checkBrowser(tarball: string, scratch: string): Promise<void> {
  const cwd = join(scratch, "site");
  writeFiles(cwd, FILES);
  execFileSync("npm", ["install", "--no-audit", "--no-fund", tarball], { cwd, stdio: "pipe" });
  await build({
    entryPoints: [join(cwd, "for-bundler.js")],
    outfile: join(cwd, "bundled.js"),
    bundle: true,
    format: "esm",
    loader: { ".wasm": "file" },
  });
  const expected = JSON.parse(execFileSync(process.execPath, ["on-node.js"], { cwd, encoding: "utf8" }));
  assert.match(expected.text, /^größe::case_1: test\n.*src\/lib.rs - f \(line 1\): test/s);
  assert.match(JSON.stringify(expected.report), /filter-matches-nothing/);
  assert.match(JSON.stringify(expected.filtered), /"status":"matches"/);
  assert.equal(expected.changes.added[0].name, "fresh");
  await withPage(cwd, async (page) => {
    for (const way of ["plain", "in-worker", "bundled"]) {
      const answer: string = await page.evaluate(`import("./${way}.js").then((module) => module.default)`);
      assert.deepEqual(JSON.parse(answer), expected, way);
      console.log(`Chromium, ${way}: the same answers`);
    }
  });
}
