// The flags and the folder describe the work tree. The revision may know neither.

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { commit, repository, write } from "../support/git.js";
import { changes, packageFiles, tests, WORKSPACE } from "./support.js";

function move(root, from, to) {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  renameSync(join(root, from), join(root, to));
}

const workspace = (folder = ".") => ({
  [`${folder}/Cargo.toml`]: WORKSPACE,
  ...packageFiles(`${folder}/crates/a`, "a", tests("kept", "deleted")),
});

test("flags may name what the change adds", async () => {
  const cwd = repository(workspace());
  write(cwd, {
    "Cargo.toml": `${WORKSPACE}[profile.ci]\ninherits = "dev"\n`,
    ...packageFiles(
      "crates/a",
      "a",
      `${tests("kept")}#[cfg(feature = "new")] ${tests("gated")}`,
      "[features]\nnew = []",
    ),
    "crates/a/tests/t.rs": tests("in_t"),
    "crates/b/Cargo.toml": '[package]\nname = "b"',
    "crates/b/src/main.rs": tests("in_b"),
  });
  const ofA = ["added in_t", "removed deleted"];
  for (const [options, expected] of [
    [{ package: ["b"] }, ["added in_b"]],
    [{ package: ["a", "b"], lib: true, bin: ["b"] }, ["added in_b", "removed deleted"]],
    [{ workspace: true, exclude: ["a"] }, ["added in_b"]],
    [{ package: ["a"], features: ["new"] }, ["added gated", ...ofA]],
    [{ package: ["a"], profile: "ci" }, ofA],
    [{ test: ["t"] }, ["added in_t"]],
    [{ test: ["t"], lib: true }, ofA],
  ])
    expect(await changes("HEAD", cwd, options), JSON.stringify(options)).toEqual(expected);
  await expect(changes("HEAD", cwd, { package: ["c"] })).rejects.toThrow(/^no package matches `c`/);
});

test("a new feature leaves the other features on", async () => {
  const source = `#[cfg(feature = "old")] ${tests("gated")}`;
  const cwd = repository(packageFiles(".", "p", source, "[features]\nold = []"));
  write(cwd, packageFiles(".", "p", "", "[features]\nold = []\nnew = []"));
  expect(await changes("HEAD", cwd, { features: ["new,old"] })).toEqual(["removed gated"]);
});

test("a broken manifest at the revision is an error, whatever the flags", async () => {
  const cwd = repository({ ...workspace(), "crates/a/Cargo.toml": "[package" });
  write(cwd, workspace());
  await expect(changes("HEAD", cwd, { package: ["a"] })).rejects.toThrow(/^at `HEAD`: .*Cargo.toml/);
});

test("from a new member's folder, --workspace still compares the others", async () => {
  const cwd = repository(workspace());
  write(cwd, { "crates/a/src/lib.rs": tests("kept"), ...packageFiles("crates/b", "b", tests("fresh")) });
  const inB = join(cwd, "crates/b");
  expect(await changes("HEAD", inB)).toEqual(["added fresh"]);
  expect(await changes("HEAD", inB, { workspace: true })).toEqual(["added fresh", "removed deleted"]);
});

describe("after a move", () => {
  test.each([
    [".", "rust"],
    ["rust", "."],
    ["old", "deep/new"],
  ])("a workspace is followed from %s to %s", async (from, to) => {
    const root = repository(workspace(from));
    for (const name of ["Cargo.toml", "crates"]) move(root, `${from}/${name}`, `${to}/${name}`);
    write(root, { [`${to}/crates/a/src/lib.rs`]: tests("kept") });
    expect(await changes("HEAD", join(root, to))).toEqual(["removed deleted"]);
    commit(root);
    expect(await changes("HEAD~1", join(root, to, "crates/a"))).toEqual(["removed deleted"]);
    expect(await changes("HEAD~1", root, { manifestPath: `${to}/Cargo.toml` })).toEqual(["removed deleted"]);
  });

  test("its configuration and its ignored files are found", async () => {
    const root = repository({
      ".gitignore": "generated.rs",
      "old/.cargo/config.toml": '[build]\nrustflags = ["--cfg", "on"]',
      ...packageFiles("old", "p", `mod generated; #[cfg(on)] ${tests("gated")}`),
      "old/src/generated.rs": tests("made"),
    });
    move(root, "old", "new");
    expect(await changes("HEAD", join(root, "new"))).toEqual([]);
  });

  test("a package with a new name is known by its code", async () => {
    const root = repository({ ...workspace(), "crates/a/src/lib.rs": tests("x", "y", "deleted") });
    move(root, "crates/a", "crates/b");
    write(root, packageFiles("crates/b", "b", tests("x", "y")));
    const expected = ["removed deleted", "moved x > x", "moved y > y"];
    expect(await changes("HEAD", join(root, "crates/b"))).toEqual(expected);
    expect(await changes("HEAD", root, { package: ["b"] })).toEqual(expected);
  });

  test("packages that a new workspace gathers are each compared", async () => {
    const root = repository({
      ...packageFiles("a", "a", tests("deleted")),
      ...packageFiles("b", "b", tests("kept")),
    });
    write(root, { "Cargo.toml": '[workspace]\nmembers = ["a", "b"]', "a/src/lib.rs": "" });
    // Paths start at the workspace's root, so they have changed.
    expect(await changes("HEAD", root)).toEqual(["removed deleted", "moved kept > kept"]);
  });

  test("neither a copy nor a stranger is taken for a moved package", async () => {
    const root = repository({
      ...packageFiles("a", "a", tests("x")),
      ...packageFiles("gone", "gone", tests("y")),
    });
    rmSync(join(root, "gone"), { recursive: true });
    write(root, packageFiles("copy", "a", tests("x")));
    expect(await changes("HEAD", join(root, "copy"))).toEqual(["added x"]);
  });
});
