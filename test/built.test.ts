// What only the built package has: saved bytecode, the bundles of the library, and the second thread's own file.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test } from "vitest";
import { formatListing, list } from "../src/index.js";
import { TakenPaths } from "../src/node/taken-paths.js";
import { builtPackage } from "./support/built.js";
import { everycase, onDisk } from "./support/cli.js";

describe("saved bytecode", () => {
  /** Prints `accepted` if V8 is given bytecode and takes it. */
  const SPY = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); if (this.cachedDataRejected === false) console.log("accepted"); }
    };`;

  function listAfter(change) {
    const cwd = onDisk(`#[test] fn a() {}\n//- spy.cjs\n${SPY}`);
    cpSync(builtPackage(), join(cwd, "package"), { recursive: true });
    change(join(cwd, "package/dist"));
    const args = ["--require", "./spy.cjs", "package/dist/everycase.cjs", "list", "--lib", "-q"];
    return spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { EVERYCASE_CACHE: "off" } })
      .stdout;
  }

  test("is used by the Node.js that saved it", () => {
    expect(listAfter(() => {})).toBe("accepted\na: test\n");
  });

  test.each([
    ["with other patches to V8", (maker) => (maker.versions.v8 += "1")],
    ["from another vendor", (maker) => (maker.size += 1)],
  ])("is not used by a Node.js %s", (_, alter) => {
    const stdout = listAfter((dist) => {
      const maker = JSON.parse(readFileSync(join(dist, "bytecode-maker.json"), "utf8"));
      alter(maker);
      writeFileSync(join(dist, "bytecode-maker.json"), JSON.stringify(maker));
    });
    expect(stdout).toBe("a: test\n");
  });

  test("may be missing", () => {
    expect(listAfter((dist) => rmSync(join(dist, "list.bytecode")))).toBe("a: test\n");
  });
});

describe("the second thread", () => {
  const members = Array.from({ length: 20 }, (_, index) => `p${index}`);
  const files = members.map(
    (name) =>
      `//- ${name}/Cargo.toml\n[package]\nname = "${name}"\n//- ${name}/src/lib.rs\n#[test] fn in_${name}() {}`,
  );
  const workspace = `${files.join("\n")}\n//- Cargo.toml\n[workspace]\nmembers = ["p*"]`;

  test("starts from its bundle and surveys files", async () => {
    const folder = join(onDisk(workspace), "p0");
    const { port1: results, port2: port } = new MessageChannel();
    const worker = new Worker(join(builtPackage(), "dist/look-ahead-worker.js"), {
      workerData: { folders: [folder], taken: new TakenPaths().memory, port },
      transferList: [port],
    });
    onTestFinished(() => worker.terminate());
    worker.on("error", (error) => results.emit("error", error));
    const [surveyed] = await once(results, "message");
    expect(surveyed).toMatchObject({ path: `${folder}/src/lib.rs`, text: expect.stringContaining("in_p0") });
  });

  test("changes no answer", async () => {
    const cwd = onDisk(workspace);
    const expected = formatListing(await list({ cwd, workspace: true }));
    expect(expected).toContain("in_p19: test");
    expect(everycase(["list", "--workspace"], { cwd })).toMatchObject({ status: 0, stdout: expected });
  });
});

test.each([
  ["index", ""],
  [
    "browser",
    `const { readFileSync } = await import("node:fs");
     await library.loadParser({ runtime: readFileSync("dist/web-tree-sitter.wasm"), grammar: readFileSync("wasm/rust.wasm") });`,
  ],
])("the library's bundle %s.js lists a text", (name, setUp) => {
  const script = `const library = await import("${pathToFileURL(join(builtPackage(), "dist", `${name}.js`))}");
    ${setUp}
    const listing = await library.list({ source: "#[rstest::rstest] #[case(1)] fn a(#[case] n: u8) {}" });
    process.stdout.write(library.formatListing(listing, { terse: true }));`;
  const args = ["--input-type=module", "--eval", script];
  expect(spawnSync(process.execPath, args, { cwd: builtPackage(), encoding: "utf8" })).toMatchObject({
    stdout: "a::case_1: test\n",
    stderr: "",
  });
});
