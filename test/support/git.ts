import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { onDisk } from "./cli.js";

const SETTINGS = [
  "user.name=test",
  "user.email=test@example.com",
  "protocol.file.allow=always",
  "maintenance.auto=false",
];

export function git(cwd, ...args) {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, ...args], { cwd, stdio: "pipe", encoding: "utf8" }).trim();
}

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** Writes the files, commits all that has changed, and returns the commit. */
export function commit(cwd, files = {}) {
  write(cwd, files);
  git(cwd, "add", "-A");
  git(cwd, "commit", "--allow-empty", "-m", "state");
  return git(cwd, "rev-parse", "HEAD");
}

/** A repository whose first commit on `main` holds a fixture, or exactly the files of an object. */
export function repository(content) {
  const isFixture = typeof content === "string";
  const cwd = isFixture ? onDisk(content) : emptyFolder();
  git(cwd, "init", "-b", "main");
  git(cwd, "config", "uploadpack.allowFilter", "true");
  commit(cwd, isFixture ? {} : content);
  return cwd;
}

export function clone(origin, ...flags) {
  const folder = emptyFolder();
  git(folder, "clone", ...flags, pathToFileURL(origin).href, ".");
  return folder;
}

function emptyFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everycase-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}
