// What only a real file system has: links and named pipes.

import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { expand } from "../../src/index.js";
import { onDisk } from "../support/cli.js";
import { summaryOf } from "./support.js";

const env = { CARGO_HOME: "/nowhere" };

function linked(fixture: string, links: Record<string, string>): string {
  const root = onDisk(fixture);
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  return root;
}

describe.skipIf(process.platform === "win32")("on a disk", () => {
  const modules = (): string =>
    linked(
      `mod file; mod folder; mod plain;
//- src/plain.rs
#[test] fn p() {}
//- shared/file.rs
#[test] fn a() {}
//- shared/mod.rs
#[test] fn b() {}`,
      { "src/file.rs": "../shared/file.rs", "src/folder": "../shared", alias: "src", here: "." },
    );

  test.each(["", "here"])("links are followed, from the folder %j", async (folder) => {
    expect(await summaryOf({ cwd: join(modules(), folder), env })).toEqual([
      "file::a",
      "folder::b",
      "plain::p",
    ]);
  });

  test.each([
    ["src/file.rs", undefined, "file::a"],
    ["src/folder/mod.rs", undefined, "folder::b"],
    ["here/src/plain.rs", undefined, "plain::p"],
    ["alias/plain.rs", undefined, "plain::p"],
    ["alias/file.rs", undefined, "file::a"],
    ["here/src/plain.rs", "Cargo.toml", "plain::p"],
    ["src/plain.rs", "here/Cargo.toml", "plain::p"],
  ])("the FILE %s is found, with the manifest %s", async (file, manifestPath, name) => {
    const options = { cwd: modules(), env, file, manifestPath };
    expect(await summaryOf(options)).toEqual([name]);
    expect((await expand(options)).complete).toBe(true);
  });

  test("the very first call may name a file through a link", async () => {
    vi.resetModules();
    const { list } = await import("../../src/index.js");
    const { targets } = await list({ cwd: modules(), env, file: "alias/plain.rs" });
    expect(targets.flatMap(({ tests }) => tests.map(({ name }) => name))).toEqual(["plain::p"]);
  });

  test("a named pipe and a link to itself are not read", async () => {
    const cwd = linked("mod pipe; mod knot; #[test] fn a() {}", { "src/knot.rs": "knot.rs" });
    execFileSync("mkfifo", [join(cwd, "src/pipe.rs")]);
    expect(await summaryOf({ cwd, env })).toEqual([
      "a",
      "src/lib.rs: no file for module `pipe` at `src/pipe.rs` or `src/pipe/mod.rs`",
      "src/lib.rs: no file for module `knot` at `src/knot.rs` or `src/knot/mod.rs`",
    ]);
  });

  test("loops of links end under `#[files]` and among a workspace's members", async () => {
    const cwd = linked(
      `#[rstest::rstest] fn f(#[files("d/**/*.txt")] p: PathBuf) {}
//- d/x.txt
//- Cargo.toml
[package]
name = "demo"
edition = "2021"
[dev-dependencies]
rstest = "0.26"
[workspace]
members = ["d/${"*/".repeat(30)}x.txt"]`,
      { "d/a": ".", "d/b": "." },
    );
    expect(await summaryOf({ cwd, env })).toEqual(["f::p_1_d_x_txt"]);
  });
});
