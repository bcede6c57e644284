// Lays a run out as a Cargo package in a temporary folder, where the real tools and everycase both read it.

import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import type { Run } from "./cases.js";
import { valuesOf, wordsOf } from "./headers.js";

export interface Stage {
  readonly run: Run;
  /** The root of the package or workspace. */
  readonly root: string;
  /** Where cargo is started. */
  readonly cwd: string;
  /** A folder beside the root, for build products. */
  readonly scratch: string;
}

export async function withStage<T>(run: Run, work: (stage: Stage) => Promise<T>): Promise<T> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "everycase-")));
  const root = join(scratch, "case");
  try {
    layOut(run, root);
    return await work({ run, root, scratch, cwd: join(root, ...valuesOf(run.headers, "cwd")) });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** A run of an empty crate, for work on a dependency set alone. */
export function emptyRun(set: string, env: Run["env"] = {}): Run {
  return { label: "", path: "", shape: "file", set, edition: "2021", args: ["--lib"], env, headers: [] };
}

/** Puts a fixed name in place of the temporary folder, which differs from one time to the next. */
export function maskStage(text: string, stage: Stage): string {
  return text.replaceAll(stage.scratch, "");
}

/** Every file and link below the root, by its relative path. Links are not followed. */
export function stagedFiles(root: string, folder = ""): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = folder ? `${folder}/${entry.name}` : entry.name;
      return entry.isDirectory() ? stagedFiles(root, path) : path;
    })
    .sort();
}

function layOut(run: Run, root: string): void {
  if (run.shape === "file") {
    mkdirSync(root);
    writeFileSync(join(root, "lib.rs"), run.path && readFileSync(run.path));
  } else {
    const leftOut = [join(run.path, "target"), join(run.path, ".git")];
    cpSync(run.path, root, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !leftOut.includes(path),
    });
  }
  if (run.shape === "workspace") return;
  writeFileSync(join(root, "Cargo.toml"), manifestOf(run));
  const lockfile = run.set && join(run.set, "Cargo.lock");
  if (lockfile && existsSync(lockfile)) copyFileSync(lockfile, join(root, "Cargo.lock"));
}

function manifestOf({ set, edition, headers }: Run): string {
  const features = wordsOf(headers, "features");
  return stringify({
    ...(set ? parse(readFileSync(join(set, "Cargo.toml"), "utf8")) : {}),
    package: { name: "case", version: "0.0.0", edition },
    lib: { path: "lib.rs" },
    features: { default: features, ...Object.fromEntries(features.map((feature) => [feature, []])) },
    workspace: {},
  });
}
