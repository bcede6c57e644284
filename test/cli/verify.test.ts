import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { onDisk } from "../support/cli.js";
import { inProcess } from "../support/in-process.js";
import { stubCargo } from "../support/stub-cargo.js";

afterEach(() => vi.unstubAllEnvs());

const built = (id, kind, name, executable = null) =>
  `${JSON.stringify({ reason: "compiler-artifact", package_id: id, target: { kind: [kind], name }, executable })}\n`;
const running = (executable) => ({
  err: `     Running unittests src/lib.rs (target/debug/deps/${executable})\n`,
});
const doctests = (name) => ({ err: `   Doc-tests ${name}\n` });

const DEMO = "path+file:///p#demo@0.1.0";
const LIB = [built(DEMO, "lib", "demo", "/p/target/debug/deps/demo-1"), running("demo-1")];

/** `writes` is what the stub writes, in order: strings to standard output and `{ err }` to standard error. */
async function verify(project, writes, { args = [], status = 0 } = {}) {
  const cargo = stubCargo(`const { writeSync } = require("node:fs");
    if (args[0] === "--version") writeSync(1, "cargo 1.95.0\\n");
    else {
      for (const it of ${JSON.stringify(writes)}) writeSync(it.err ? 2 : 1, it.err ?? it);
      process.exit(${status});
    }`);
  vi.stubEnv("PATH", cargo.PATH);
  const manifest = join(onDisk(project), "Cargo.toml");
  return { ...(await inProcess(["verify", "--manifest-path", manifest, ...args])), calls: cargo.calls() };
}

test("a match is one line, and cargo's progress is shown", async () => {
  const writes = [{ err: "   Compiling demo\nwarning: unused\n" }, ...LIB, "a: test\n", doctests("demo")];
  expect(await verify("#[test] fn a() {}", writes)).toMatchObject({
    status: 0,
    stdout: "everycase matches cargo: 1 test in 2 targets\n",
    stderr: "   Compiling demo\n",
  });
});

test("cargo gets its own flags, each with its value, and not ours", async () => {
  const args = ["a b;$(c)", "--lib", "--locked", "-j", "1", "--cfg", "x", "--", "--skip=--bench", "d"];
  const [, call] = (await verify("fn f() {}", LIB, { args })).calls;
  expect(call.slice(call.indexOf("--lib"))).toEqual([
    "--lib",
    "--locked",
    "--jobs=1",
    "a b;$(c)",
    "--",
    "--list",
    "--skip=--bench",
    "d",
  ]);
});

test("a difference gives a report with versions, flags and places", async () => {
  const args = ["--lib", "--cfg", "x"];
  const { stdout, status } = await verify("\n\n#[test] fn ours() {}", [...LIB, "their\x1bs: test"], { args });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^everycase differs from cargo: 1 missing and 1 extra, of 1 test in 1 target\n/);
  expect(stdout).toMatch(
    /cargo 1.95.0, .*\n- platform: \S+\n- commit: .*\n- command: `cargo test .* --lib -- --list`/,
  );
  expect(stdout).toContain(`- for everycase only: \`--cfg=x\`

### demo: lib demo (src/lib.rs, no gap)

\`\`\`diff
- missing: their\\u{1b}s
+ extra: ours, at src/lib.rs:2:12
\`\`\`

A difference in a target without gaps is a bug`);
});

test("targets of the same name are told apart, empty ones too", async () => {
  const member = (name, doc) => `//- ${name}/Cargo.toml
[package]\nname = "${name}"\n[lib]\nname = "same"\ntest = false
//- ${name}/src/lib.rs\n${doc}\n//- ${name}/tests/it.rs\n#[test] fn ${name}() {}\n`;
  const project = `//- Cargo.toml\n[workspace]\nmembers = ["a", "b"]\n${member("a", "")}${member("b", "//! ```\n//! ```")}`;
  const [a, b] = ["path+file:///p/a#0.0.0", "b 0.0.0 (path+file:///p/b)"];
  const writes = [
    built(b, "lib", "same") + built(a, "lib", "same"),
    built(b, "test", "it", "C:\\p\\it-2.exe") + built(a, "test", "it", "/p/it-1"),
    ...[running("it-1"), "0 tests, 0 benchmarks\n", running("it-2.exe"), "b: test\r\n"],
    ...[doctests("same"), doctests("same"), "b/src/lib.rs - (line 1): test\n"],
  ];
  const { matches, targets } = JSON.parse((await verify(project, writes, { args: ["-T", "json"] })).stdout);
  expect(matches).toBe(false);
  expect(targets.map((it) => [it.package, it.kind, it.tests, it.missing.length, it.extra.length])).toEqual([
    ["a", "test", 0, 0, 1],
    ["b", "test", 1, 0, 0],
    ["a", "doc", 0, 0, 0],
    ["b", "doc", 1, 0, 0],
  ]);
});

test.each([
  [2021, 1],
  [2024, 0],
])("doctests of edition %i in two groups give status %i", async (edition, status) => {
  const project = `//! \`\`\`\n//! \`\`\`\n//! \`\`\`\n//! \`\`\`\n//- Cargo.toml\n[package]\nname = "demo"\nedition = "${edition}"\n`;
  const groups = [3, 1].map((line) => `src/lib.rs - (line ${line}): test\n\n1 test, 0 benchmarks\n`);
  const writes = [...LIB, doctests("demo"), ...groups, "all doctests ran in 1s\n"];
  expect((await verify(project, writes)).status).toBe(status);
});

test("a target with its own harness may write anything and fail", async () => {
  const project =
    '#[test] fn a() {}\n//- tests/own.rs\n//- Cargo.toml\n[[test]]\nname = "own"\nharness = false\n';
  const writes = [
    built(DEMO, "test", "own", "/p/own-1"),
    ...[...LIB, "a: test\n", running("own-1"), "custom: test\n     Running it (fast)\n   Doc-tests none\n"],
    ...[{ err: "error: test failed, to rerun pass `--test own`\n" }, "no line end", doctests("demo")],
  ];
  const { stdout, status } = await verify(project, writes, { status: 101 });
  expect([status, stdout.match(/^###.*/gm)]).toEqual([1, ["### demo: test own (tests/own.rs, 1 gap)"]]);
  expect(stdout).toMatch(
    /- missing: custom\n# gap at tests\/own.rs:1:1: .*Every difference lies in a target with gaps/s,
  );
});

test("a target that only one side has is a difference", async () => {
  const writes = [built(DEMO, "bin", "new", "/p/new-1"), ...LIB, running("new-1")];
  expect((await verify("fn f() {}", writes)).stdout.match(/^!.*/gm)).toEqual([
    "! only cargo has this target",
    "! only everycase has this target",
  ]);
});

test.each([
  [
    "the build",
    [{ err: "   Compiling demo\nerror[E0308]: mismatched types\n" }],
    /:\nerror\[E0308\]: mismatched types$/,
  ],
  ["rustdoc", [...LIB, doctests("demo"), { err: "error: no\nerror: doctest failed\n" }], /:\nerror: no\n/],
])("a failure of %s is told in cargo's words", (_, writes, words) =>
  expect(verify("fn f() {}", writes, { status: 101 })).rejects.toThrow(words),
);

test.each([
  [["--", "--", "--logfile=x"], "would be taken for a flag"],
  [["--", "--format", "json"], "takes only filters"],
  [["src/lib.rs"], "takes no FILE"],
])("%j is not passed on", (args, message) =>
  expect(verify("fn f() {}", [], { args })).rejects.toThrow(message),
);

test("without cargo, the error says so", async () => {
  const folder = onDisk("fn f() {}");
  vi.stubEnv("PATH", folder);
  await expect(inProcess(["verify", "--manifest-path", join(folder, "Cargo.toml")])).rejects.toThrow(
    "needs cargo",
  );
});

test("a binary that cargo reused is built again before a difference is blamed on everycase", async () => {
  const folder = onDisk("#[test] fn a() {} #[test] fn b() {}");
  const executable = join(folder, "demo-1");
  writeFileSync(executable, "");
  const artifact = JSON.parse(built(DEMO, "lib", "demo", executable));
  const cargo = stubCargo(`const { existsSync, writeSync } = require("node:fs");
    const fresh = existsSync(${JSON.stringify(executable)});
    if (args[0] === "test") {
      writeSync(1, JSON.stringify({ ...${JSON.stringify(artifact)}, fresh }) + "\\n");
      writeSync(2, ${JSON.stringify(running("demo-1").err)});
      writeSync(1, fresh ? "a: test\\n" : "a: test\\nb: test\\n");
    }`);
  vi.stubEnv("PATH", cargo.PATH);
  const result = await inProcess(["verify", "--lib", "--manifest-path", join(folder, "Cargo.toml")]);
  expect(result).toMatchObject({ status: 0, stdout: "everycase matches cargo: 2 tests in 1 target\n" });
  expect(result.stderr).toContain("cargo's binary for demo: lib demo was stale");
  expect(existsSync(executable)).toBe(false);
});
