import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
const PATIENCE_MS = 100_000;

/** The folder of the package as users install it. The first test of a run that asks builds it, and others wait. */
export function builtPackage() {
  const folder = join(inject("sharedFolder"), "package");
  const errorsFile = join(folder, "build-errors");
  // Only the call that makes the folder gets a path back.
  if (mkdirSync(folder, { recursive: true }) !== undefined) {
    writeFileSync(`${errorsFile}.draft`, build(folder));
    renameSync(`${errorsFile}.draft`, errorsFile);
  }
  for (const deadline = Date.now() + PATIENCE_MS; !existsSync(errorsFile) && Date.now() < deadline; )
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  const errors = readFileSync(errorsFile, "utf8");
  if (errors) throw new Error(errors);
  return folder;
}

function build(folder) {
  const { files } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  for (const name of ["package.json", ...files.filter((name) => name !== "dist")])
    cpSync(join(REPOSITORY, name), join(folder, name), { recursive: true });
  const { status, stdout, stderr } = spawnSync(process.execPath, ["scripts/build.js", join(folder, "dist")], {
    cwd: REPOSITORY,
    encoding: "utf8",
  });
  return status === 0 ? "" : `the build failed:\n${stdout}${stderr}`;
}
