// Installs the committed package outside the checkout, in each way that users do, and runs the main job with
// nothing but Node.js on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const CONSUMER = `
import { check, diff, EverycaseError, expand, formatListing, list, type Listing } from "everycase";
import type { ParserFiles } from "everycase/browser";

const source = "#[rstest::rstest] #[case(1)] fn a(#[case] n: u8) {}";
const listing: Listing = await list({ source });
// @ts-expect-error: the types are real, not \`any\`
listing.nothing;
// @ts-expect-error: and so are those for browsers
const parser: ParserFiles = { nothing: 1 };
const code: string = (await expand({ source })).code;
const { findings } = await check({ source });
const { added } = await diff(listing, { cwd: "none" }).catch((error) => ({ added: error instanceof EverycaseError }));
console.log(formatListing(listing, { terse: true }), code.includes("fn case_1"), findings.length, added);
`;

export function checkInstalls(tarball: string, scratch: string): void {
  const gitUrl = `git+${pathToFileURL(resolve(".")).href}`;
  run("npx", ["publint", "run", "--strict", tarball], ".");
  checkLocalInstall(scratch, "from-pack", tarball);
  checkLocalInstall(scratch, "from-git", gitUrl);
  run("npm", ["install", "--global", "--prefix", join(scratch, "global"), gitUrl], scratch);
  checkBins(scratch, "global", join(scratch, "global/bin"));
}

function checkLocalInstall(scratch: string, name: string, specifier: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", specifier], folder);
  for (const licence of ["LICENSE", "dist/LICENSES.txt", "wasm/LICENSES.txt"]) {
    assert(existsSync(join(folder, "node_modules/everycase", licence)), `${name}: ${licence} is missing`);
  }
  checkBins(scratch, name, join(folder, "node_modules/.bin"));
  writeFileSync(join(folder, "consumer.ts"), CONSUMER);
  run(
    resolve("node_modules/.bin/tsc"),
    ["--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts"],
    folder,
  );
  assert.equal(run(process.execPath, ["consumer.js"], folder), "a::case_1: test\n true 0 true\n");
}

function checkBins(scratch: string, name: string, bins: string): void {
  const [project, path] = [join(scratch, `${name}-project`), join(scratch, `${name}-path`)];
  cpSync("examples/demo", project, { recursive: true });
  mkdirSync(path);
  symlinkSync(process.execPath, join(path, "node"));
  const env = { PATH: path, HOME: path };
  assert.match(
    run(join(bins, "everycase"), ["list", "--strict"], project, env),
    /^tests::reads_2m_120: test$/m,
  );
  assert.match(
    run(join(bins, "cargo-everycase"), ["everycase", "expand", "zero"], project, env),
    /fn zero_in_minutes/,
  );
  console.log(`${name}: both bins work`);
}

function run(
  program: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = process.env,
): string {
  return execFileSync(program, args, { cwd, env, encoding: "utf8" });
}
