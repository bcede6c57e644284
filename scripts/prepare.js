// Builds the package when npm installs it from a checkout or from git.
//
// For a git URL, npm runs `npm install` in a temporary clone and then packs that. Under `--global` it passes
// the flag on, so the inner install fetches no build tools and links the clone into the global folder. The
// package would then be unpacked through that link, and deleted with the clone. Both faults are undone here.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const {
  npm_execpath: npm = "",
  npm_config_global_prefix: prefix = "",
  _PACOTE_NO_PREPARE_: isInnerInstall,
} = process.env;

if (!existsSync("node_modules/esbuild")) {
  const args = ["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [npm, ...args], { stdio: "inherit" });
}
await import("./build.js");

const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/everycase");
const isTemporaryClone = basename(process.cwd()).startsWith("git-clone");
if (
  isTemporaryClone &&
  !isInnerInstall &&
  existsSync(installed) &&
  realpathSync(installed) === realpathSync(".")
) {
  unlinkSync(installed);
  mkdirSync(installed);
}
