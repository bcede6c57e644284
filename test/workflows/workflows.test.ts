import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { onDisk } from "../support/cli.js";
import { fixture } from "../support/fixture.js";

/** Each test stands for one thing that a command can leave out, and has a file of its own. */
const PROJECT = `
//- Cargo.toml
[package]
name = "top"
version = "0.1.0"
edition = "2021"
[features]
extra = []
[workspace]
members = ["sub"]
//- src/lib.rs
mod plain;
#[cfg(feature = "extra")] mod extra;
#[cfg(windows)] mod windows;
#[cfg(loom)] mod loom;
#[test] #[ignore] fn slow() {}
//- src/plain.rs
#[test] fn works() {}
//- src/extra.rs
#[test] fn works() {}
//- src/windows.rs
#[test] fn works() {}
//- src/loom.rs
#[test] fn works() {}
//- tests/api.rs
#[test] fn calls() {}
//- sub/Cargo.toml
[package]
name = "sub"
version = "0.1.0"
//- sub/src/lib.rs
#[test] fn below() {}
//- .cargo/config.toml
[alias]
full = "test --workspace --all-features"
xtask = "run -p sub --"
//- scripts/greet.sh
echo hello
//- scripts/all.sh
cargo test --workspace
`;
const FILES = {
  plain: "src/plain.rs",
  extra: "src/extra.rs",
  windows: "src/windows.rs",
  loom: "src/loom.rs",
  api: "tests/api.rs",
  sub: "sub/src/lib.rs",
};

const workflow = (job, top = "") =>
  `//- .github/workflows/ci.yml\non: push\n${top}\njobs:\n  test:\n${job.trim().replace(/^/gm, "    ")}\n`;
const steps = (text) => workflow(`runs-on: ubuntu-latest\nsteps:\n${text}`);
const script = (text) => steps(`- run: |\n${text.replace(/^/gm, "    ")}`);
const report = (files, project = PROJECT) => check({ ...fixture(project + files), workspace: true });

/** The tests that the workflows run, or "silent" with the reason for that. */
async function selected(files) {
  const { findings, gaps } = await report(files);
  const lost = findings.filter(({ rule }) => rule === "never-run").map(({ file }) => file);
  if (lost.length === 0 && gaps.length > 0) return `silent: ${gaps[0].message}`;
  return Object.keys(FILES)
    .filter((key) => !lost.includes(FILES[key]))
    .join(" ");
}

describe("a script selects", () => {
  test.each([
    ["cargo test", "plain api"],
    ["cargo +nightly --locked t -vv -j $(nproc) --workspace", "plain api sub"],
    ["cargo full", "plain extra api sub"],
    ["cargo test --lib -Fextra", "plain extra"],
    ["cargo test \\\n  --test api # --lib", "api"],
    ["cargo test -- --skip plain", "api"],
    ["cargo test --workspace -- --exact calls below", "api sub"],
    ["cargo test -- --ignored", ""],
    ["cargo test --workspace --no-run\ncargo test --workspace -- --list\ncargo test --lib", "plain"],
    ["cargo test --target x86_64-pc-windows-gnu", "plain windows api"],
    ["cargo test --manifest-path=sub/Cargo.toml", "sub"],
    ["cd sub && cargo test 2>&1 | tee log", "sub"],
    ["(cd sub; cargo build)\ncargo test", "plain api"],
    ["pushd sub\npopd\ncargo test", "plain api"],
    ['cd "$GITHUB_WORKSPACE/sub"\ncargo test', "sub"],
    ['RUSTFLAGS="$RUSTFLAGS --cfg loom" cargo test --lib', "plain loom"],
    ['RUSTFLAGS="--cfg loom" cargo build\ncargo test --lib', "plain"],
    ["export RUSTFLAGS='--cfg loom'\ncargo test --lib", "plain loom"],
    ['FLAGS="--lib --features extra"; NONE=\ncargo test $FLAGS $NONE', "plain extra"],
    ["for p in top sub; do\n  if true; then cargo test --lib -p $p; fi\ndone", "plain sub"],
    ["if [ -d sub ]; then\n  cd sub\n  cargo test\nfi", "sub"],
    ["echo cargo test --workspace\ncat <<EOF\ncargo test --workspace\nEOF\ncargo test --lib", "plain"],
    ["out=$(cargo test --lib)", "plain"],
    ["sudo -E env RUSTFLAGS=--cfg=loom timeout 5m cargo test --lib", "plain loom"],
    ["rustup run stable cargo test --lib", "plain"],
    ["./scripts/greet.sh\ncargo clippy --tests\ncargo run\ncargo test --lib", "plain"],
    ["cargo hack test --each-feature --optional-deps a,b --lib", "plain extra"],
    ["cross test --lib", "plain"],
    ["cargo test --lib --target custom.json", "plain windows"],
    ['list+=("$X")\nif (($X > 1)); then perl -e s/a/b/ Cargo.toml; fi\ncargo test --lib', "plain"],
    ["cargo hack --feature-powerset --depth 2 test --workspace", "plain extra api sub"],
    ["cargo hack check --each-feature\ncargo miri setup\ncargo miri test --lib", "plain"],
    ["cargo llvm-cov --all-features --lcov --output-path $OUT\ncargo llvm-cov report", "plain extra api"],
    ["cargo llvm-cov nextest --workspace -E 'package(sub)'", "sub"],
    ["cargo insta test --test-runner nextest --lib", "plain"],
    ["cargo nextest run --workspace --partition hash:1/2 plain below", "plain sub"],
    ["cargo nextest run --workspace -E 'not kind(lib)' -E 'test(below)'", "api sub"],
    ["cargo nextest run --run-ignored only", ""],
    ["bash scripts/all.sh", "plain api sub"],
    ["dirname -- scripts/all.sh\ncargo test --lib", "plain"],
    ['args=(--lib -p sub)\ncargo test "${args[@]}"', "sub"],
    ["[ -n x ] && A=--workspace\ncargo test $A", "plain api sub"],
    ["A=--lib\ncase x in a) A=--workspace ;; esac\ncargo test $A", "plain"],
    ["if true; then cd sub; fi\ncargo test", "sub"],
    ['if [ "$RUNNER_OS" = Windows ]; then cargo full; else cargo test --lib; fi', "plain"],
    ["RUSTFLAGS=$(cat flags) cargo test --lib", "plain loom"],
    ["cargo +stable-x86_64-pc-windows-gnu test --lib", "plain windows"],
    ["shfmt -d .\ngh pr comment --body tested\ncargo test --lib", "plain"],
    [
      "cargo nextest archive -p sub --archive-file a.tar.zst\ncargo nextest run --archive-file a.tar.zst",
      "sub",
    ],
  ])("%j: %s", async (text, expected) => expect(await selected(script(text))).toBe(expected));
});

describe("a workflow selects", () => {
  const matrix = (rows, run) =>
    workflow(
      `strategy:\n  matrix: ${rows}\nruns-on: \${{ matrix.os || 'ubuntu-latest' }}\nsteps:\n- run: ${run}`,
    );
  test.each([
    ["by runner", matrix("{os: [macos-latest, windows-2022]}", "cargo test --lib"), "plain windows"],
    [
      "less what is excluded",
      matrix(
        "{os: [ubuntu-latest, windows-latest], f: ['', extra], exclude: [{os: windows-latest}]}",
        'cargo test --lib -F "${{ matrix.f }}"',
      ),
      "plain extra",
    ],
    [
      "with what is included",
      matrix(
        "{os: [ubuntu-latest], include: [{os: ubuntu-latest, a: --lib}, {os: windows-latest, a: -p sub}]}",
        "cargo test ${{ matrix.a }}",
      ),
      "plain sub",
    ],
    [
      "on any platform, if the runner is not known",
      matrix("{os: [self-hosted]}", "cargo test --lib"),
      "plain windows",
    ],
    [
      "by `if`",
      matrix(
        "{os: [ubuntu-latest, windows-latest]}",
        "cargo test --lib\n  if: runner.os != 'windows'\n- run: cargo full\n  if: ${{ false }}\n- run: cargo test -p sub\n  if: github.ref == 'x'",
      ),
      "plain sub",
    ],
    [
      "with the innermost variable",
      workflow(
        "runs-on: ubuntu-latest\nenv: {A: --lib}\nsteps:\n- run: cargo test $A ${{ env.B }}\n  env: {B: -Fextra}",
        "env: {A: --doc, B: --doc, RUSTFLAGS: --cfg loom}",
      ),
      "plain extra loom",
    ],
    ["with $GITHUB_ENV", steps('- run: echo "A=-p sub" >> "$GITHUB_ENV"\n- run: cargo test $A'), "sub"],
    [
      "in the default folder",
      workflow(
        "runs-on: ubuntu-latest\nsteps:\n- run: cargo test",
        "defaults: {run: {working-directory: sub}}",
      ),
      "sub",
    ],
    [
      "in a checkout below the workspace",
      steps(
        "- uses: actions/checkout@v4\n  with: {path: code}\n- run: cargo test\n  working-directory: code/sub",
      ),
      "sub",
    ],
    [
      "in PowerShell",
      workflow(
        'runs-on: windows-latest\nsteps:\n- run: |\n    $env:RUSTFLAGS = "--cfg loom"\n    cd .\\sub\\..\n    cargo test `\n      --lib',
      ),
      "plain windows loom",
    ],
    [
      "through actions-rs",
      steps("- uses: actions-rs/cargo@v1\n  with: {command: test, args: -p sub}"),
      "sub",
    ],
    [
      "through its own action",
      `${steps("- uses: ./ci\n  with: {package: sub}")}//- ci/action.yml
inputs: {package: {}, flags: {default: --lib}}
runs: {using: composite, steps: [{run: "cargo test -p \${{ inputs.package }} \${{ inputs.flags }}", shell: bash}]}`,
      "sub",
    ],
    [
      "through its own reusable workflow",
      `${workflow("uses: ./.github/workflows/t.yml\nwith: {os: windows-latest}")}//- .github/workflows/t.yml
on: {workflow_call: {inputs: {os: {}, all: {default: false}}}}
jobs: {t: {runs-on: "\${{ inputs.os }}", steps: [{run: "cargo test \${{ inputs.all && '--workspace' || '--lib' }}"}]}}`,
      "plain windows",
    ],
    [
      "through make",
      `${script("make ci")}//- Makefile\nFLAGS ?= --lib\nci: unit\nunit:\n\t@$(CARGO) cargo test $(FLAGS)\nall:\n\tcargo full\n`.replace(
        "$(CARGO) ",
        "",
      ),
      "plain",
    ],
    [
      "through make, with a variable",
      `${script("make t P=sub")}//- Makefile\nP = top\nt:\n\tcargo test -p $(P)\n`,
      "sub",
    ],
    [
      "through just",
      `${script("just t sub")}//- justfile\nt package="top":\n  cargo test -p {{package}}\n`,
      "sub",
    ],
    [
      "through npm",
      `${script("npm run t -- -Fextra")}//- package.json\n{"scripts": {"t": "cargo test --lib"}}`,
      "plain extra",
    ],
    [
      "in a `parallel` group",
      steps("- parallel:\n  - run: cargo test --lib\n  - run: cargo test -p sub"),
      "plain sub",
    ],
    [
      "through `$/`",
      `${steps("- uses: $/ci")}//- ci/action.yml\nruns: {using: composite, steps: [{run: cargo test -p sub, shell: bash}]}`,
      "sub",
    ],
    [
      "with PowerShell's redirections",
      workflow("runs-on: windows-latest\nsteps:\n- run: cargo test --lib *>&1 | Tee-Object log"),
      "plain windows",
    ],
    [
      "by nextest's profile",
      `${script("cargo nextest run -P ci")}//- .config/nextest.toml\n[profile.ci]\ndefault-filter = "not test(plain)"`,
      "api",
    ],
  ])("%s", async (_, files, expected) => expect(await selected(files)).toBe(expected));
});

describe("never-run", () => {
  const ON_LINUX = "plain extra loom api sub";

  test.each([
    ["make test", ON_LINUX, "`make` may run tests"],
    ["just ci", ON_LINUX, "`just` may run tests"],
    ["cargo xtask ci", ON_LINUX, "`cargo xtask` may run tests"],
    ["cargo tarpaulin", ON_LINUX, "`cargo tarpaulin` may run tests"],
    ["./test", ON_LINUX, "`./test` may run tests"],
    ['bash -c "$COMMAND"', ON_LINUX, "this command may run tests"],
    ["./absent.sh", ON_LINUX, "`./absent.sh` may run tests"],
    ["docker run rust cargo test", ON_LINUX, "`docker` may run tests"],
    ["$CARGO test", ON_LINUX, "this command may run tests"],
    ["cargo test ${{ steps.a.outputs.b }}", "plain extra windows api sub", "known only once the job runs"],
    ["cargo test --lib -F $(cat features)", "plain extra", "known only once the job runs"],
    ["cargo test --lib -p $(cat package)", "plain extra sub", "known only once the job runs"],
    ["cargo test -- $(cat filter)", "plain api", "known only once the job runs"],
    ["git clone $URL other && cd other && cargo test gone", "all", "its folder is known only"],
    ["cargo nextest run --archive-file a.tar.zst", "all", "no step makes the archive"],
    ["cargo test -p absent", "all", "no package matches"],
  ])("beside step %#, it is silent for what that may run", async (text, doubted, reason) => {
    const files = script(`cargo test --lib\n${text}`);
    const { gaps, switchedOff } = await report(files);
    expect(await selected(files)).toMatch(doubted === "all" ? /^silent/ : new RegExp(`^${doubted}$`));
    expect(gaps).toMatchObject([{ reason: "unknown-command", message: expect.stringContaining(reason) }]);
    expect(switchedOff).toMatchObject([
      { rule: "never-run", scope: expect.stringContaining("no other step") },
    ]);
  });

  test("it is wholly off if the only script cannot be followed", async () => {
    const files = script(`cargo test --lib\n${"(".repeat(5000)} cargo test`);
    const { gaps, switchedOff } = await report(files);
    const reason = expect.stringContaining("this script cannot be followed");
    expect(await selected(files)).toMatch(/^silent/);
    expect(gaps).toMatchObject([{ reason: "unknown-command", message: reason }]);
    expect(switchedOff).toMatchObject([{ rule: "never-run", reason }]);
    expect(switchedOff[0].scope).toBeUndefined();
  });

  test("is not switched off by a step that could add nothing", async () => {
    const { switchedOff, findings } = await report(script("cargo test\nmake release"), "#[test] fn f() {}\n");
    expect([switchedOff, findings]).toEqual([undefined, []]);
  });

  test.each([
    ["another repository's workflow", workflow("uses: a/b/.github/workflows/c.yml@v1")],
    ["a workflow that calls itself", workflow("uses: ./.github/workflows/ci.yml")],
    ["invalid YAML", "//- .github/workflows/ci.yml\njobs: [\n"],
    ["YAML that holds itself", "//- .github/workflows/ci.yml\njobs: &a {b: *a}\n"],
    ["another CI service", "//- .gitlab-ci.yml\n"],
  ])("is silent beside %s", async (_, files) =>
    expect(await selected(script("cargo test").replace("ci.yml", "plain.yml") + files)).toMatch(/^silent/),
  );

  test.each([
    [
      "an action that is handed a command",
      steps("- uses: a/retry@v1\n  with: {command: cargo test}"),
      ON_LINUX,
    ],
    [
      "a variable that may have been set",
      steps("- run: echo A=--doc >> $GITHUB_ENV\n  if: github.ref\n- run: cargo test $A"),
      "plain extra windows api sub",
    ],
    [
      "a computed matrix",
      workflow(
        "strategy:\n  matrix: ${{ fromJSON(needs.a.outputs.b) }}\nsteps:\n- run: cargo test ${{ matrix.a }}",
      ),
      "plain extra windows api sub",
    ],
  ])("is silent for what %s may run", async (_, files, doubted) =>
    expect(await selected(script("cargo test").replace("ci.yml", "plain.yml") + files)).toBe(doubted),
  );

  test("is silent without a test command", async () =>
    expect(await report(script("cargo build"))).toMatchObject({ findings: [], gaps: [] }));

  test("names what is missing", async () => {
    const { findings } = await report(script("cargo test --lib"));
    expect(findings.map(({ message }) => message.replace(/.* no workflow /, ""))).toEqual([
      "turns on the feature `extra`",
      "builds it with `cfg(loom)`",
      "tests it on a platform with `cfg(windows)`",
      "tests the package `sub`",
      "selects the test target `api`",
    ]);
    expect(findings[0].notes).toMatchObject([{ file: ".github/workflows/ci.yml", line: 8 }]);
  });

  test.each([
    ["cargo nextest run", ["never-run"]],
    ["cargo test --all-targets", ["never-run"]],
    ["cargo nextest run\ncargo test --doc", []],
  ])("knows whether %j runs doctests", async (text, rules) => {
    const { findings } = await report(
      script(text),
      "/// ```\n/// f();\n/// ```\npub fn f() {}\n#[test] fn t() {}\n",
    );
    expect(findings.map(({ rule }) => rule)).toEqual(rules);
  });

  test("does not repeat another rule, and groups the tests of a file", async () => {
    const source =
      "#[test] fn t() {} #[cfg(any())] #[test] fn a() {}\n#[cfg(windows)] mod m { #[test] fn b() {} #[test] fn c() {} }\n";
    const { findings } = await report(
      script("cargo test"),
      `${source}//- examples/e.rs\n#[test] fn d() {}\n`,
    );
    expect(findings.map(({ rule }) => rule)).toEqual([
      "unreachable-test-file",
      "impossible-cfg",
      "never-run",
    ]);
    expect(findings[2].message).toContain("`m::b` and 1 more never run");
  });

  test("counts a test that is ignored only under a condition", async () => {
    const source =
      "#[cfg(windows)] #[cfg_attr(miri, ignore)] #[test] fn a() {}\n#[cfg_attr(unix, ignore)] #[test] fn b() {}\n";
    expect((await report(script("cargo test"), source)).findings).toMatchObject([
      { rule: "never-run", line: 1 },
    ]);
  });

  test("any script gets an answer, with each place inside its file", async () => {
    const pieces =
      "cargo test,gone,$A,${{,}},matrix.a,',\",`,$(,(,),\n, ,\\,;,&&,|,<<,>,=,for,in,do,done,if,fi,case,cd,-E,--,#".split(
        ",",
      );
    const scripts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" });
    const answers = fc.asyncProperty(scripts, fc.constantFrom("", " "), async (parts, gap) => {
      const files = script(parts.join(gap));
      const { findings, gaps } = await report(files, "//\n");
      for (const { line } of [...findings, ...gaps]) expect(line).toBeLessThan(files.split("\n").length);
    });
    await fc.assert(answers, { seed: 1, numRuns: 100 });
  });

  test("counts a file as run if another target has it through a link", async () => {
    const cwd = onDisk(
      `#[test] fn f() {}\n//- tests/api.rs\nmod linked;\n${script("cargo test --test api")}`,
    );
    symlinkSync("../src/lib.rs", join(cwd, "tests/linked.rs"));
    expect((await check({ cwd })).findings.map(({ rule }) => rule)).toEqual(["repeated-test"]);
  });

  test("finds the workflows above the workspace", async () => {
    const files = `//- rust/Cargo.toml\n[package]\nname = "a"\n//- rust/src/lib.rs\n#[cfg(windows)] #[test] fn f() {} #[test] fn t() {}\n`;
    const { findings } = await check({ ...fixture(files + script("cd rust\ncargo test")), cwd: "/p/rust" });
    expect(findings).toMatchObject([
      { file: "src/lib.rs", notes: [{ file: "../.github/workflows/ci.yml" }] },
    ]);
  });
});

describe("filter-matches-nothing", () => {
  /** The text that each finding points at. */
  async function deadFilters(files, project) {
    const { findings } = await report(files, project);
    const lines = files.split("\n").slice(1);
    return findings
      .filter(({ rule }) => rule === "filter-matches-nothing")
      .map(({ line, column, endColumn }) => lines[line - 1].slice(column - 1, endColumn - 1));
  }

  test.each([
    ["cargo test plain", []],
    ["cargo test slow -- --skip gone", []],
    ["cargo build && cargo test \\\n  -- calls 'gone'", ["gone"]],
    ["cargo test extra", ["extra"]],
    ["cargo test below", ["below"]],
    ["cargo test works -- --exact", ["works"]],
    ["cargo test calls -- --ignored", ["calls"]],
    ["NAME=gone\ncargo test $NAME", ["$NAME"]],
    ["cargo nextest run -E 'test(plain) | test(/^gone/)'", ["test(/^gone/)"]],
    ["cargo nextest run -E 'kind(test) & test(plain)' -E 'not test(gone)'", ["kind(test) & test(plain)"]],
  ])("in %j: %j", async (text, dead) => expect(await deadFilters(script(text))).toEqual(dead));

  test("in a matrix, a filter has to fail in every job", async () => {
    const job = (filter) =>
      workflow(
        `strategy: {matrix: {os: [ubuntu-latest, windows-latest], t: [calls, gone]}}\nruns-on: \${{ matrix.os }}\nsteps:\n- run: "cargo test ${filter}"`,
      );
    expect(await deadFilters(job("windows::"))).toEqual([]);
    expect(await deadFilters(job("${{ matrix.t }}"))).toEqual(["${{ matrix.t }}"]);
  });

  test("a doctest or a gap may be the match", async () => {
    const doctest = "/// ```\n/// f();\n/// ```\npub fn documented() {}\n";
    expect(await deadFilters(script("cargo test -- documented"), doctest)).toEqual([]);
    expect((await report(script("cargo test\ncargo test documented"), doctest)).findings).toMatchObject([
      { rule: "filter-matches-nothing", help: expect.stringContaining("--doc") },
    ]);
    expect(await deadFilters(script("cargo test gone"), "#[cfg(test)] other::make_tests!();\n")).toEqual([]);
    expect(
      await deadFilters(script("cargo test gone"), "//\n//- Cargo.toml\n[lib]\nharness = false\n"),
    ).toEqual([]);
  });

  test("nextest's configuration may mean any test of the workspace", async () => {
    const overrides = [
      "test(extra::)",
      "test(below)",
      "test(gone) & package(top)",
      "package(sub) & test(calls)",
    ];
    const config = overrides.map((filter) => `[[profile.ci.overrides]]\nfilter = "${filter}"\n`).join("");
    expect(await deadFilters(`//- .config/nextest.toml\n${config}`)).toEqual([
      "test(gone)",
      "package(sub) & test(calls)",
    ]);
  });

  test("a comment allows the filters of one step", async () => {
    const files = steps(
      "# everycase: allow(filter-matches-nothing)\n- name: a\n  run: cargo test one\n- run: cargo test two",
    );
    expect(await deadFilters(files)).toEqual(["two"]);
  });
});

describe("a target with `test = false`", () => {
  const project = "#[test] fn f() {}\n//- Cargo.toml\n[lib]\ntest = false\n";

  test.each(["", `${script("cargo test")}//- tests/t.rs\n#[test] fn t() {}\n`])(
    "loses its tests, and the manifest is a note",
    async (files) =>
      expect((await report(files, project)).findings).toMatchObject([
        {
          rule: "unreachable-test-file",
          file: "src/lib.rs",
          line: 1,
          notes: [{ file: "Cargo.toml", line: 6 }],
        },
      ]),
  );

  test.each(["cargo test --lib", "cargo test --all-targets", "make test"])(
    "is in order beside %j",
    async (text) => expect((await report(script(text), project)).findings).toEqual([]),
  );
});
