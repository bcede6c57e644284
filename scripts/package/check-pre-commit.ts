// Installs the committed hook with real pre-commit, and lets it judge a project.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeFiles } from "./workbench.js";

/** It takes all that `npm pack` prints for the name of the tarball, which is why .npmrc silences the build. */
const RELEASE = "4.2.0";

export function checkPreCommit(scratch: string): void {
  const tools = resolve(".cache", `pre-commit-${RELEASE}`);
  if (!existsSync(join(tools, "bin/pre-commit"))) {
    execFileSync("python3", ["-m", "venv", tools]);
    execFileSync(join(tools, "bin/pip"), ["install", "--quiet", `pre-commit==${RELEASE}`]);
  }
  const project = join(scratch, "hooked");
  const rev = execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();
  // Otherwise pre-commit may download a Node.js of its own.
  const hooks = [{ id: "everycase", language_version: "system" }];
  writeFiles(project, {
    ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: resolve("."), rev, hooks }] }),
    "Cargo.toml": '[package]\nname = "demo"\nedition = "2021"\n',
    "src/lib.rs": "#[test]\nfn kept() {}\n",
  });
  execFileSync("git", ["init", "--quiet"], { cwd: project });
  const runHook = (): string => {
    execFileSync("git", ["add", "-A"], { cwd: project });
    const { status, stdout } = spawnSync(join(tools, "bin/pre-commit"), ["run", "--all-files"], {
      cwd: project,
      env: { ...process.env, PRE_COMMIT_HOME: join(scratch, "pre-commit-home") },
      encoding: "utf8",
    });
    return `status ${status}\n${stdout}`;
  };
  assert.match(runHook(), /^status 0\n.*everycase check\.+Passed/s);
  writeFiles(project, { "src/orphan.rs": "#[test]\nfn lost() {}\n" });
  assert.match(runHook(), /^status 1\n.*unreachable-test-file/s);
  console.log(`pre-commit ${RELEASE}: the hook installs, passes and fails`);
}
