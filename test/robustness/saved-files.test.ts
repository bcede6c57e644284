// Files as editors and operating systems save them.

import { beforeEach, describe, expect, test, vi } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { check, expand, type FileSource, list, type ProjectOptions } from "../../src/index.js";
import { summaryOf } from "./support.js";

const MANIFEST = `[package]
name = "demo"
version = "0.1.0"
edition = "2021"
[dev-dependencies]
rstest = "0.26"
`;
const SOURCE = `/// \`\`\`
/// \`\`\`
pub fn f() {}
#[rstest::rstest]
#[case::größe(1)]
fn cases(#[case] _n: u8) {}`;
const NAMES = ["cases::case_1_größe", "src/lib.rs - f (line 1)"];

function project(
  contents: Record<string, string | Uint8Array>,
  root = "/p",
): ProjectOptions & { files: FileSource } {
  const entries = Object.entries({ "Cargo.toml": MANIFEST, ...contents });
  const files = memoryFiles(
    Object.fromEntries(entries.map(([name, content]) => [`${root}/${name}`, content])),
  );
  return { cwd: root, files, env: { CARGO_HOME: "/nowhere" } };
}

describe.each<[string, (text: string) => string]>([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["decomposed letters", (text) => text.normalize("NFD")],
])("%s", (_, save) => {
  const options = project({
    "Cargo.toml": Buffer.from(save(MANIFEST)),
    "src/lib.rs": Buffer.from(save(SOURCE)),
  });

  test("changes no name and no finding", async () => {
    expect(await summaryOf(options)).toEqual(NAMES);
    expect((await check(options)).findings).toEqual([]);
  });

  test("is kept by `expand`", async () => {
    const { code } = await expand({ ...options, file: "src/lib.rs" });
    const start = save(SOURCE.slice(0, SOURCE.indexOf("#[rstest")));
    expect(code.slice(0, start.length)).toBe(start);
    expect(code).toContain("fn case_1_größe()");
  });
});

test.each([
  ["#!/usr/bin/env run (\n", ["a"]],
  ["\ufeff#!/usr/bin/env run\r\n", ["a"]],
  [`#!${"/* */".repeat(100)} run\n`, ["a"]],
  ["#! /* a /* nested */ comment */\n[cfg(any())]\n", []],
])("%j is a shebang unless it starts an attribute", async (line, names) => {
  expect(await summaryOf(project({ "src/lib.rs": `${line}#[test] fn a() {}` }))).toEqual(names);
});

test("lines that end in CR alone are a gap where rustc refuses them", async () => {
  expect(await summaryOf(project({ "src/lib.rs": "#[test]\rfn a() {}\r/// b\r#[test]\rfn b() {}" }))).toEqual(
    ["a", "src/lib.rs: this doc comment holds a bare CR; end lines with LF or CRLF"],
  );
});

test("a name to expand may be decomposed", async () => {
  const { code } = await expand({
    ...project({ "src/lib.rs": SOURCE }),
    name: "case_1_größe".normalize("NFD"),
  });
  expect(code).toContain("fn case_1_größe()");
});

test.each([
  'package = { name = "demo", version = "0.1.0", edition = "2021" }\ndev-dependencies = { rstest = "0.26" }',
  `package.name = 'demo'\n"package" . 'edition' = """2021"""\ndev_dependencies.rstest.version = '''0.26'''`,
  '[ "dev-dependencies" . "rst\\u0065st" ] # note\nversion="0.26"\n[package]\n\tname="demo"\n\tedition="2021"',
])("the manifest %j", async (manifest) => {
  expect(await summaryOf(project({ "Cargo.toml": manifest, "src/lib.rs": SOURCE }))).toEqual(NAMES);
});

test("paths may hold spaces, other scripts and the signs of a glob", async () => {
  const source = '#[path = "модуль 一.rs"] mod é; #[rstest::rstest] fn f(#[files("d/*")] p: PathBuf) {}';
  const contents = { "src/lib.rs": source, "src/модуль 一.rs": "#[test] fn a() {}", "d/x": "" };
  expect(await summaryOf(project(contents, "/мой проект (1)"))).toEqual(["f::p_1_d_x", "é::a"]);
});

describe.each([
  ["UTF-16", Buffer.from("\ufeff#\n#é", "utf16le"), 1, "the file is UTF-16; save it as UTF-8"],
  [
    "UTF-16 without a mark",
    Buffer.from("#\n#é", "utf16le").swap16(),
    1,
    "the file is UTF-16; save it as UTF-8",
  ],
  [
    "a code page",
    Buffer.from("#\n#é", "latin1"),
    2,
    "the file is not valid UTF-8, perhaps a legacy code page; save it as UTF-8",
  ],
])("%s", (_, bytes, line, message) => {
  test("costs a module its tests, and no other", async () => {
    const options = project({ "src/lib.rs": "mod bad; #[test] fn a() {}", "src/bad.rs": bytes });
    const { targets } = await list({ ...options, lib: true });
    expect(targets).toMatchObject([
      { tests: [{ name: "a" }], gaps: [{ file: "src/bad.rs", line, message }] },
    ]);
    await expect(expand({ ...options, file: "src/bad.rs" })).rejects.toThrow(
      `src/bad.rs:${line}: ${message}`,
    );
  });

  test("is named in a manifest", async () => {
    await expect(list(project({ "Cargo.toml": bytes }))).rejects.toThrow(`/p/Cargo.toml:${line}: ${message}`);
  });
});

test("a file that cannot be read costs only its own tests", async () => {
  const locked = ["src/locked.rs", "src/stray.rs", "tests/locked.rs"];
  const options = project({
    "src/lib.rs": "mod locked; #[test] fn a() {}",
    ...Object.fromEntries(locked.map((name) => [name, "#[test] fn b() {}"])),
  });
  const read = (path: string) => {
    if (locked.includes(path.slice("/p/".length))) throw new Error("permission denied");
    return options.files.read(path);
  };
  const guarded = { ...options, files: { ...options.files, read } };
  expect(await summaryOf(guarded)).toEqual([
    "a",
    "src/locked.rs: the file cannot be read: permission denied",
    "tests/locked.rs: the file cannot be read: permission denied",
  ]);
  const { findings, gaps } = await check(guarded);
  expect([...findings, ...gaps].map(({ file }) => file)).toEqual(expect.arrayContaining(["src/locked.rs"]));
});

test("a folder that cannot be read is a gap where it would lose cases", async () => {
  const source = '#[test] fn a() {} #[rstest::rstest] fn f(#[files("d/**/*.txt")] p: PathBuf) {}';
  const options = project({ "src/lib.rs": source, "d/x.txt": "", "d/locked/y.txt": "" });
  const list = (path: string) => (path.endsWith("locked") ? undefined : options.files.list(path));
  expect(await summaryOf({ ...options, files: { ...options.files, list } })).toEqual([
    "a",
    "src/lib.rs: `rstest`: the glob leads through `/p/d/locked`, which cannot be read",
  ]);
});

describe("on Windows", () => {
  const root = "C:/My Files/p";
  const options = project(
    {
      "Cargo.toml": "[workspace]\nmembers = ['crates\\*']",
      "crates/a/Cargo.toml": `${MANIFEST}b = { path = '..\\b' }\n[lib]\npath = 'code\\root.rs'`,
      "crates/a/code/root.rs": String.raw`
        #[path = "..\\more\\m.rs"] mod m;
        include!("c:\\My Files\\p\\shared.rs");
        #[cfg(test)] b::make!();
        #[rstest::rstest] fn f(#[files("more/*.rs")] p: PathBuf) {}`,
      "crates/a/more/m.rs": "#[test] fn in_module() {}",
      "crates/b/Cargo.toml": '[package]\nname = "b"\nedition = "2021"',
      "crates/b/src/lib.rs": "#[macro_export] macro_rules! make { () => { #[test] fn made() {} } }",
      "shared.rs": "#[test] fn included() {}",
    },
    root,
  );

  beforeEach(() => {
    const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
    return () => platform.mockRestore();
  });

  test.each([root, "c:\\My Files\\p"])("the project is found from %s, and places use `/`", async (cwd) => {
    const { complete, targets } = await list({ ...options, cwd, lib: true });
    expect(targets.flatMap(({ tests }) => tests.map(({ name, file }) => `${name} ${file}`))).toEqual([
      "f::p_1_more_m_rs crates/a/code/root.rs",
      "included shared.rs",
      "m::in_module crates/a/more/m.rs",
      "made crates/a/code/root.rs",
    ]);
    expect(complete).toBe(true);
    expect(
      (await check({ ...options, cwd })).findings.filter(({ severity }) => severity === "error"),
    ).toEqual([]);
  });

  test.each(["crates\\a\\more\\m.rs", "c:\\My Files\\p\\crates\\a\\more\\m.rs"])(
    "a FILE may be %s",
    async (file) => {
      expect(await summaryOf({ ...options, file })).toEqual(["m::in_module"]);
    },
  );
});
