// Runs the steps of action.yml as a runner would.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { packageFiles, tests, WORKSPACE } from "./diff/support.js";
import { builtPackage } from "./support/built.js";
import { onDisk } from "./support/cli.js";
import { clone, commit, git, repository } from "./support/git.js";

const action = parse(readFileSync("action.yml", "utf8"));
const [, checkStep, diffStep] = action.runs.steps;

/** `pull` has the commits of a pull request's event. */
function runStep(step, cwd, inputs, pull = {}) {
  const evaluate = (written) =>
    written.replace(/\$\{\{ (.*?) \}\}/g, (_, expression) => {
      const [, side] = /^github\.event\.pull_request\.(\w+)\.sha$/.exec(expression) ?? [];
      if (side) return pull[side] ?? "";
      const [, name] = /^inputs\.([\w-]+)$/.exec(expression);
      return inputs[name] ?? evaluate(action.inputs[name].default);
    });
  const env = {
    ...Object.fromEntries(Object.entries(step.env).map(([name, written]) => [name, evaluate(written)])),
    PATH: process.env.PATH,
    EVERYCASE_CACHE: "off",
    GITHUB_ACTION_PATH: builtPackage(),
    GITHUB_STEP_SUMMARY: join(onDisk("//- summary\n"), "summary"),
  };
  const result = spawnSync("bash", ["-eo", "pipefail", "-c", step.run], { cwd, env, encoding: "utf8" });
  return { ...result, summary: readFileSync(env.GITHUB_STEP_SUMMARY, "utf8") };
}

test("no expression is pasted into a script", () => {
  expect(action.runs.steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
});

test("a warning is annotated, and fails the step if asked; an input is never code", () => {
  const cwd = onDisk("#[ignore] fn f() {}");
  expect(runStep(checkStep, cwd, { "deny-warnings": "true" })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning .*file=src\/lib.rs/),
  });
  expect(runStep(checkStep, cwd, { args: "$(touch made); touch made" }).status).toBe(2);
  expect(existsSync(join(cwd, "made"))).toBe(false);
});

test("with `ran`, a test that no report has is annotated, and the table goes to the summary", () => {
  const cwd = onDisk(`#[test] fn ran() {}
#[cfg(windows)] #[test] fn lost() {}
//- reports/linux.log
     Running unittests src/lib.rs (target/debug/deps/demo-0123456789abcdef)

running 1 test
test ran ... ok

test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s
`);
  expect(runStep(checkStep, cwd, { ran: "reports\n", "deny-warnings": "true" })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/never-run.*line=2/),
    summary: expect.stringMatching(/demo\W+2\W+1\W+1\W+0/),
  });
  expect(runStep(checkStep, cwd, { ran: "nowhere" }).status).toBe(2);
});

test("a test for another platform is compared only with `all-cfgs`", () => {
  const cwd = repository(packageFiles(".", "a", "#[cfg(windows)] #[test] fn drives() {}"));
  commit(cwd, { "src/lib.rs": "" });
  const statusWith = (inputs) =>
    runStep(diffStep, cwd, { base: "HEAD~1", "deny-changes": "removed", ...inputs }).status;
  expect([statusWith({}), statusWith({ "all-cfgs": "true" })]).toEqual([0, 1]);
});

describe("a pull request is charged with its own changes alone", () => {
  /** After the branch left it, `main` gained one test, which the event knows, and then retired another. */
  function pullRequest() {
    const origin = repository({
      "Cargo.toml": WORKSPACE,
      ...packageFiles("crates/a", "a", tests("gone")),
      ...packageFiles("crates/b", "b", tests("retired")),
    });
    git(origin, "checkout", "-b", "topic");
    const head = commit(origin, { "crates/a/src/lib.rs": "" });
    git(origin, "checkout", "main");
    const base = commit(origin, { "crates/b/tests/t.rs": tests("theirs") });
    commit(origin, { "crates/b/src/lib.rs": "" });
    git(origin, "checkout", "-b", "merge");
    git(origin, "merge", "--no-ff", "topic", "-m", "merge\n\nparent 0");
    return { origin, pull: { base, head } };
  }

  const onlyGone = {
    status: 1,
    summary: expect.stringMatching(/^\s*\*\*Tests: 1 removed\*\*.*\| removed \| `gone` \|/s),
  };

  test.each([
    "--branch=merge",
    "--branch=merge --depth=1",
    "--branch=merge --filter=blob:none",
    "--branch=merge --depth=1 --filter=tree:0",
    "--branch=merge --depth=1 --filter=blob:none --sparse",
    "--branch=topic",
    "--branch=topic --depth=1",
    "--branch=topic --depth=1 --filter=blob:none",
  ])("in a clone with %s", (flags) => {
    const { origin, pull } = pullRequest();
    const cwd = clone(origin, ...flags.split(" "));
    expect(runStep(diffStep, cwd, { "deny-changes": "removed" }, pull)).toMatchObject(onlyGone);
  });

  test("unless another base is named", () => {
    const { origin, pull } = pullRequest();
    const summaryFor = (base) =>
      runStep(diffStep, clone(origin, "--branch=topic", "--depth=1"), { base }, pull).summary;
    expect(summaryFor("origin/main")).toContain("2 removed, 1 added");
    expect(summaryFor("origin/main...")).toContain("**Tests: 1 removed**");
  });
});
