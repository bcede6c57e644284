import { expect, test } from "vitest";
import { CACHE, empty, type Files, firstCrate, lib, load, type Setup, sorted } from "./fixture.js";

const names = (packages: readonly { name: string }[]): string => packages.map(({ name }) => name).join(" ");

function workspace(keys: string): Files {
  return {
    "Cargo.toml": `[workspace]\n${keys}`,
    ...lib("m/a", "a_a", '[dependencies]\np.path = "../../p"\nout.path = "/out"'),
    ...lib("m/b", "a-b"),
    ...lib("m/.z", "Z"),
    ...lib("p", "p"),
    ...lib("/out", "out"),
    ...empty("m/README.md"),
  };
}

test.each([
  ['members = ["m/*"]', "Z a-b a_a p"],
  ['members = ["./m/[!a]/"]', "a-b"],
  ['members = ["**/b"]', "a-b"],
  ['members = ["m/?"]\nexclude = ["m/b", "p"]', "a_a"],
  ['members = ["m/*", "m/b"]\nexclude = ["m"]', "a-b"],
])("the members of %j", (keys, members) => {
  expect(names(load(workspace(keys)).workspace.members)).toBe(members);
});

test.each<[Setup, string]>([
  [{}, "a-b a_a"],
  [{ cwd: "m" }, "a-b a_a"],
  [{ cwd: "p/src" }, "p"],
  [{ cwd: "/", manifestPath: "w/m/b/Cargo.toml" }, "a-b"],
  [{ package: ["p", "a*", "p@1.0"] }, "a-b a_a p"],
  [{ package: ["path+file:///w/p#1.0.0"] }, "p"],
  [{ package: ["out"] }, "out"],
  [{ workspace: true, package: ["p"], exclude: ["a?a", "unknown"] }, "Z a-b p"],
])("%j selects %s", (setup, selected) => {
  expect(names(load(workspace('members = ["m/*"]\ndefault-members = ["m/[ab]"]'), setup).selected)).toBe(
    selected,
  );
});

test.each<[string, Setup, string]>([
  ['members = ["m/*"]', { package: ["a-c"] }, "no package matches `a-c`; did you mean `a-b`?"],
  ['members = ["m/*"]', { package: ["p@1.1"] }, "no package matches `p@1.1`"],
  ['members = ["m/*"]', { exclude: ["p"] }, "--exclude can only be used together with --workspace"],
  ['members = ["m/*"]', { workspace: true, exclude: ["*"] }, "no package of the workspace is selected"],
  ['members = [\n"p",\n"m",\n]', {}, "/w/Cargo.toml:4: the member /w/m has no Cargo.toml"],
  ['members = ["p"]', { cwd: "m/b" }, "`a-b` lies in the workspace of /w/Cargo.toml but is no member of it"],
  [
    'members = ["p"]\ndefault-members = ["m/b"]',
    {},
    "/w/Cargo.toml:3: /w/m/b is a default member but no member",
  ],
])("%j with %j is refused", (keys, setup, message) => {
  expect(() => load(workspace(keys), setup)).toThrow(message);
});

test("an excluded package is a workspace of its own", () => {
  expect(load(workspace('members = ["p"]\nexclude = ["m"]'), { cwd: "m/b" }).workspace.root).toBe("/w/m/b");
});

test("a member may lie outside the root and point at it", () => {
  const files = {
    "root/Cargo.toml": '[workspace]\nmembers = ["../a"]',
    ...lib("a", "a", 'workspace = "../root"'),
  };
  expect(load(files, { cwd: "a" }).workspace.root).toBe("/w/root");
});

test("keys and dependencies are inherited", () => {
  const crate = firstCrate(
    {
      "Cargo.toml": `[workspace]
      members = ["a"]
      package = { version = "2.1.0-rc.1", edition = "2024", authors = ["x", "y"], readme = "README.md" }
      dependencies.bee = { package = "b", path = "b", features = ["x"], default-features = false }`,
      "a/Cargo.toml": `[package]
      name = "a"
      version.workspace = true
      edition.workspace = true
      authors.workspace = true
      readme.workspace = true
      [dependencies]
      bee = { workspace = true, features = ["y"] }`,
      "a/src/lib.rs": "",
      ...lib("b", "b", "[features]\ndefault = []\nx = []\ny = []"),
    },
    { cwd: "a" },
  );
  expect(crate.target.edition).toBe(2024);
  expect(sorted(crate.dependencies.get("bee")?.features)).toBe("x y");
  expect(crate.env).toMatchObject({
    CARGO_PKG_VERSION_MINOR: "1",
    CARGO_PKG_VERSION_PRE: "rc.1",
    CARGO_PKG_AUTHORS: "x:y",
    CARGO_PKG_README: "../README.md",
  });
});

test("packageOf takes the innermost member", () => {
  const project = load({ ...lib(".", "top", '[workspace]\nmembers = ["a"]'), ...lib("a", "a") });
  const owners = ["/w/a/src/x.rs", "/w/ab/x.rs", "/w/a/../x.rs", "/x.rs"].map(
    (it) => project.packageOf(it)?.name,
  );
  expect(owners).toEqual(["a", "top", "top", undefined]);
});

test.each(["C:/My Work/[prój]", "//server/share/w"])("a workspace on Windows, at %s", (root) => {
  const files = {
    "Cargo.toml": "[workspace]\nmembers = ['m\\*']",
    ...lib(
      "m/a",
      "a",
      "[[test]]\nname = 't'\npath = 'x\\t.rs'\n[dependencies]\nb.path = '..\\..\\b'\nc = '1'",
    ),
    ...lib("b", "b"),
    ...lib(`${CACHE.replace("/home", "D:/cargo")}/c-1.0.0`, "c"),
  };
  const env = { CARGO_HOME: "d:\\cargo\\.cargo" };
  const project = load(files, { root, env, manifestPath: "m\\a\\Cargo.toml", test: ["t"] });
  const [crate] = project.testCrates(false);
  expect(names(project.workspace.members)).toBe("a b");
  expect(crate?.target.path).toBe(`${root}/m/a/x/t.rs`);
  expect(crate?.dependencies.get("c")?.crate?.package.folder).toMatch(/^D:\/cargo\/.*\/c-1.0.0$/);
  expect(project.packageOf(`${root}/b/src/lib.rs`)?.name).toBe("b");
});
