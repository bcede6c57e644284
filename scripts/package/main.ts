// Packs the package, and tries it as users meet it.
// Usage: npm run package:check -- [--tarball PATH] [installs] [browser] [pre-commit] [runtimes | 20.0 | 22 | windows | ..]

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { checkBrowser } from "./check-browser.js";
import { checkInstalls } from "./check-installs.js";
import { checkPreCommit } from "./check-pre-commit.js";
import { checkRuntimes } from "./check-runtimes.js";
import { OTHER_RUNTIMES } from "./runtimes.js";

const PARTS = ["installs", "browser", "pre-commit", "runtimes", ...Object.keys(OTHER_RUNTIMES)];

const { values, positionals } = parseArgs({
  options: { tarball: { type: "string" } },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown !== undefined)
  throw new Error(`there is no part \`${unknown}\`; choose from ${PARTS.join(", ")}`);
const wants = (part: string): boolean => positionals.length === 0 || positionals.includes(part);
const runtimes = positionals.filter((part) => part in OTHER_RUNTIMES);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "everycase-package-")));
try {
  const tarball = values.tarball ? resolve(values.tarball) : pack();
  if (wants("installs")) checkInstalls(tarball, scratch);
  if (wants("browser")) await checkBrowser(tarball, scratch);
  if (wants("pre-commit")) checkPreCommit(scratch);
  if (wants("runtimes") || runtimes.length > 0) await checkRuntimes(tarball, scratch, runtimes);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function pack(): string {
  execFileSync("npm", ["pack", "--pack-destination", scratch], { stdio: "pipe", encoding: "utf8" });
  return join(scratch, readdirSync(scratch)[0] as string);
}
