// Builds the package when npm installs it from a checkout or from git.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

// `npm install --global` of a git URL passes "global" on to the install in its clone, which then gets no build tools.
if (!existsSync("node_modules/esbuild")) {
  const args = ["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [process.env.npm_execpath ?? "", ...args], { stdio: "inherit" });
}
await import("./build.js");
