// Installs the committed package outside the checkout, in each way that users do, and runs the main job with
// nothing but Node.js on the PATH.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const CONSUMER = `
import { check, diff, EverycaseError, expand, formatListing, list, type Listing } from "everycase";

const source = "#[rstest::rstest] #[case(1)] fn a(#[case] n: u8) {}";
const listing: Listing = await list({ source });
// @ts-expect-error: the types are real, not \`any\`
listing.nothing;
const code: string = (await expand({ source })).code;
const { findings } = await check({ source });
const { added } = await diff(listing, { cwd: "none" }).catch((error) => ({ added: error instanceof EverycaseError }));
console.log(formatListing(listing, { terse: true }), code.includes("fn case_1"), findings.length, added);
`;

const LATER_NODE_RELEASES = [22, 26];

const scratch = mkdtempSync(join(tmpdir(), "everycase-package-"));
const gitUrl = `git+${pathToFileURL(resolve(".")).href}`;
try {
  run("npm", ["pack", "--pack-destination", scratch], ".");
  const tarball = join(scratch, readdirSync(scratch)[0] as string);
  run("npx", ["publint", "run", "--strict", tarball], ".");
  checkLocalInstall("from-pack", tarball);
  checkLocalInstall("from-git", gitUrl);
  run("npm", ["install", "--global", "--prefix", join(scratch, "global"), gitUrl], scratch);
  checkBins("global", join(scratch, "global/bin"));
  for (const release of LATER_NODE_RELEASES) checkLaterNode(release, join(scratch, "global/bin/everycase"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function checkLocalInstall(name: string, specifier: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", specifier], folder);
  for (const licence of ["LICENSE", "dist/LICENSES.txt", "wasm/LICENSES.txt"]) {
    assert(existsSync(join(folder, "node_modules/everycase", licence)), `${name}: ${licence} is missing`);
  }
  checkBins(name, join(folder, "node_modules/.bin"));
  writeFileSync(join(folder, "consumer.ts"), CONSUMER);
  run(
    resolve("node_modules/.bin/tsc"),
    ["--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts"],
    folder,
  );
  assert.equal(run(process.execPath, ["consumer.js"], folder), "a::case_1: test\n true 0 true\n");
}

function checkBins(name: string, bins: string): void {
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
  checkLargeWorkspace(join(bins, "everycase"), join(scratch, `${name}-workspace`), env);
  console.log(`${name}: both bins work`);
}

/** Only the bundle starts a second thread, and loads its libraries late: Markdown, versions and regular expressions. */
function checkLargeWorkspace(bin: string, root: string, env: NodeJS.ProcessEnv): void {
  const members = Array.from({ length: 100 }, (_, index) => `p${100 + index}`);
  for (const member of members) {
    mkdirSync(join(root, member, "src"), { recursive: true });
    const manifest = `[package]\nname = "${member}"\n[dev-dependencies]\nrstest = ">=0.20, <0.30"\n`;
    writeFileSync(join(root, member, "Cargo.toml"), manifest);
    const functions = Array.from({ length: 300 }, (_, index) => `fn f${index}(a: u8) {}\n`).join("");
    writeFileSync(
      join(root, member, "src/lib.rs"),
      `//! A\n//!\n//!     b();\n${functions}#[rstest::rstest]\nfn in_${member}() {}\n`,
    );
  }
  writeFileSync(join(root, "Cargo.toml"), '[workspace]\nmembers = ["p*"]\n');
  const expected = [
    ...members.map((member) => `in_${member}`),
    ...members.map((member) => `${member}/src/lib.rs - (line 3)`),
  ];
  assert.equal(
    run(bin, ["list", "--strict", "-q"], root, env),
    expected.map((test) => `${test}: test\n`).join(""),
  );
  assert.match(run(bin, ["list", "-q", "-E", "test(/p1{3}/)"], root, env), /^in_p111: test\n$/);
}

/** Their V8 rejects the saved bytecode, and complains of any flag that it no longer has. */
function checkLaterNode(release: number, bin: string): void {
  const node = run(
    "npm",
    ["exec", "--yes", "--package", `node@${release}`, "--", "node", "-p", "process.execPath"],
    scratch,
  ).trim();
  const args = [bin, "list", "-q"];
  const cwd = join(scratch, "global-workspace");
  const { stdout, stderr } = spawnSync(node, args, { cwd, encoding: "utf8" });
  assert.match(run(node, ["--version"], cwd), new RegExp(`^v${release}\\.`));
  assert.deepEqual({ stdout, stderr }, { stdout: run(process.execPath, args, cwd), stderr: "" });
  console.log(`Node.js ${release}: the same output`);
}

function run(
  program: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = process.env,
): string {
  return execFileSync(program, args, { cwd, env, encoding: "utf8" });
}
