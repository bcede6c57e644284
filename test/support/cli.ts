import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { builtPackage } from "./built.js";
import { fixtureFiles } from "./fixture.js";

/** The arguments with which Node.js runs a bin of the built package. */
export function binArguments(bin = "everycase") {
  return [join(builtPackage(), "dist", `${bin}.cjs`)];
}

export function everycase(args, { cwd, input, env, bin } = {}) {
  const cache = join(inject("sharedFolder"), "cache");
  const clean = { PATH: process.env.PATH, CARGO_HOME: "/nowhere", EVERYCASE_CACHE: cache, ...env };
  return spawnSync(process.execPath, [...binArguments(bin), ...args], {
    cwd,
    input,
    env: clean,
    encoding: "utf8",
  });
}

/** Writes a fixture to a folder that lasts until the test ends. */
export function onDisk(text) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everycase-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(fixtureFiles(text))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
