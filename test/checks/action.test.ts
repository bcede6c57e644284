// Runs the steps of action.yml as a runner would, with the bin from its source in place of a build.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { binArguments, onDisk } from "../support/cli.js";

const action = parse(readFileSync("action.yml", "utf8"));
const [, checkStep, diffStep] = action.runs.steps;

const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
    cwd,
    stdio: "pipe",
  })
    .toString()
    .trim();

function runStep(step, cwd, inputs) {
  const [flag, loader, bin] = binArguments();
  const folder = onDisk(
    `//- dist/everycase.cjs\nimport(${JSON.stringify(pathToFileURL(bin).href)});\n//- summary\n`,
  );
  const inputOf = (written) => {
    const [, name] = /inputs\.([\w-]+)/.exec(written);
    return inputs[name] ?? action.inputs[name].default;
  };
  const env = {
    ...Object.fromEntries(Object.entries(step.env).map(([name, written]) => [name, inputOf(written)])),
    PATH: process.env.PATH,
    NODE_OPTIONS: `${flag}=${loader}`,
    GITHUB_ACTION_PATH: folder,
    GITHUB_STEP_SUMMARY: join(folder, "summary"),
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
}, 60_000);

test("a shallow clone fetches the base, and a removed test is summarised and denied", () => {
  const origin = onDisk("#[test] fn gone() {}");
  git(origin, "init", "-b", "main");
  git(origin, "add", "-A");
  git(origin, "commit", "-m", "before");
  const base = git(origin, "rev-parse", "HEAD");
  writeFileSync(join(origin, "src/lib.rs"), "");
  git(origin, "commit", "-am", "after");
  const clone = join(onDisk("//- Cargo.toml\n[workspace]\nexclude = ['clone']"), "clone");
  git(origin, "clone", "--depth=1", pathToFileURL(origin).href, clone);
  expect(runStep(diffStep, clone, { base, "deny-changes": "removed" })).toMatchObject({
    status: 1,
    summary: expect.stringContaining("| removed | `gone` |"),
  });
}, 60_000);
