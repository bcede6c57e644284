// A project cannot steer a terminal or a CI log, and cannot have a program run.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runCommandLine } from "../../src/cli/main.js";
import { inert } from "../../src/cli/terminal.js";
import { binArguments, onDisk } from "../support/cli.js";

const COMMANDS = "\x1b[2J\x07\x9b\r::error::a\n ::stop-commands::b\n##[group]c ##vso[task.x]d ##teamcity[e]";
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const HARMFUL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]|^\s*::(?:stop-commands|error::)|##(?:vso|teamcity)?\[/m;

/** The text stands in file names, in messages, in a doctest's name and on lines that findings quote. */
function hostileProject(): string {
  const root = onDisk(`
#[path = r#"${COMMANDS}.rs"#] mod odd;
#[path = r#"missing${COMMANDS}.rs"#] mod missing;
compile_error!(r#"${COMMANDS}"#);
#[test] #[ignore = r#"${COMMANDS}"#] fn ignored() {}
#[rstest::rstest] #[case(r#"${COMMANDS}"#)] fn case(#[case] _s: &str) {}
//- build.rs
fn main() { std::fs::write("ran", "").unwrap(); }
//- .cargo/config.toml
build.rustc = "./program"
build.rustc-wrapper = "./program"
//- Cargo.toml
[dev-dependencies]
rstest = "0.26"
//- before.json
{ "version": 1, "complete": true, "targets": [] }`);
  writeFileSync(join(root, "program"), `#!/bin/sh\ntouch '${root}/ran'`, { mode: 0o755 });
  writeFileSync(join(root, `src/${COMMANDS}.rs`), "/// ```\n/// ```\npub fn f() {}\n#[test] fn t() {}");
  writeFileSync(join(root, `src/stray${COMMANDS}.rs`), "#[test] fn lost() {}");
  return root;
}

async function outputOf(args: readonly string[], cwd: string): Promise<string> {
  let output = "";
  for (const stream of [process.stdout, process.stderr]) {
    vi.spyOn(stream, "on").mockReturnThis();
    vi.spyOn(stream, "write").mockImplementation((chunk) => {
      output += chunk;
      return true;
    });
  }
  vi.spyOn(process, "cwd").mockReturnValue(cwd);
  await runCommandLine(args).finally(() => vi.restoreAllMocks());
  process.exitCode = undefined;
  return output;
}

describe.skipIf(process.platform === "win32")("a hostile project", () => {
  test.each([
    "list --verbose",
    "list --tree",
    ...["json", "oneline", "nextest-json"].map((format) => `list --message-format ${format}`),
    ...["human", "short", "json", "github", "sarif"].map(
      (format) => `check --verbose --message-format ${format}`,
    ),
    ...["human", "json", "markdown"].map((format) => `diff before.json --message-format ${format}`),
    "expand --message-format json",
  ])("is harmless under `%s`", async (line) => {
    const root = hostileProject();
    const output = await outputOf([...line.split(" "), "--color=never"], root);
    expect(output).toContain("stop-commands");
    expect(output).not.toMatch(HARMFUL);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });

  test("is harmless in an error", async () => {
    const root = onDisk(
      `//- Cargo.toml\n[workspace]\nmembers = [${JSON.stringify(COMMANDS.replace(/[[\]]/g, ""))}]`,
    );
    const output = await outputOf(["list"], root);
    expect(output).toContain("stop-commands");
    expect(output).not.toMatch(HARMFUL);
  });

  test("is not taken for a repository, whose configuration git would follow", async () => {
    const root = onDisk("#[test] fn a() {}");
    execFileSync("git", ["init", "--quiet", "--bare", root]);
    writeFileSync(join(root, "config"), "[core]\nrepositoryformatversion = 0\nbare = false\nworktree = .\n");
    expect(await outputOf(["diff", "HEAD"], root)).toContain("is not in a git work tree");
  });
});

test("in CI, `expand` escapes commands on a pipe, and writes a file byte for byte", () => {
  const input = `const A: &str = r#"${COMMANDS}"#;\n`;
  const run = (stdout: number | "pipe") =>
    spawnSync(process.execPath, [...binArguments(), "expand", "-"], {
      input,
      env: { CI: "true" },
      stdio: ["pipe", stdout, "pipe"],
      encoding: "utf8",
    });
  const piped = run("pipe");
  expect(piped.stdout).toContain("stop-commands");
  expect(piped.stdout).not.toMatch(HARMFUL);
  expect(piped.stderr).toContain("redirect the output to a file");

  const path = join(onDisk(""), "out.rs");
  const file = openSync(path, "w");
  onTestFinished(() => closeSync(file));
  expect(run(file).stderr).toBe("");
  expect(readFileSync(path, "utf8")).toBe(input);
});

test.each([
  "error::tests::debug::case_1: test\n",
  "src/my dir/größe.rs - Foo<[T;N]>::bar (line 3): test\n",
  "    ::core::assert!(::std::ops::Not::not(a));\r\n\t::error_chain::bail!();\r\n",
])("%j is left as it is", (line) => expect(inert(line)).toBe(line));

test("a closed pipe ends the command quietly", async () => {
  const child = spawn(process.execPath, [...binArguments(), "list", "--quiet", "-"]);
  child.stdout.destroy();
  child.stdin.end("#[test] fn a() {}");
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});
