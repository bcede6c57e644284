// A committed lockfile names no registry: a placeholder stands where cargo wrote the default one.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "./cache.js";
import { type Run, readHeaders } from "./cases.js";
import { valuesOf } from "./headers.js";
import { emptyRun, type Stage, withStage } from "./stage.js";
import { cargoOrThrow } from "./toolchain.js";

const PLACEHOLDER = "registry+default";

/** Brings the lockfile of a dependency set or a workspace in line with its manifest and its `pin` headers. */
export function updateLockfile(folder: string, run: Run): Promise<void> {
  return withStage(run, async (stage) => {
    const cargo = (...args: string[]): Promise<string> => cargoOrThrow(args, { cwd: stage.root });
    await withRegistry(stage, async () => {
      await cargo("update", "--workspace");
      for (const pin of valuesOf(readHeaders(join(folder, "Cargo.toml")), "pin")) {
        const [name = "", version = ""] = pin.split(/ +/);
        const isLocked = readLockfile(stage.root).includes(`name = "${name}"\nversion = "${version}"`);
        if (!isLocked) await cargo("update", name, "--precise", version);
      }
    });
    const text = readLockfile(stage.root);
    if (text !== readLockfile(folder)) writeFileSync(join(folder, "Cargo.lock"), text);
  });
}

/** Gives cargo a lockfile that it can use for the time of `work`, and puts the placeholder back afterwards. */
export async function withRegistry<T>(stage: Stage, work: () => Promise<T>): Promise<T> {
  const registry = await defaultRegistry();
  replaceInLockfile(stage.root, PLACEHOLDER, registry);
  try {
    return await work();
  } finally {
    replaceInLockfile(stage.root, registry, PLACEHOLDER);
  }
}

/** The text of a folder's lockfile, which is empty if there is none. */
export function readLockfile(folder: string): string {
  const path = join(folder, "Cargo.lock");
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

function replaceInLockfile(folder: string, from: string, to: string): void {
  const text = readLockfile(folder);
  if (text.includes(from)) writeFileSync(join(folder, "Cargo.lock"), text.replaceAll(from, to));
}

/** Cargo says what source a plain dependency has without looking it up. */
function defaultRegistry(): Promise<string> {
  return cached("default registry", () =>
    withStage(emptyRun(""), async ({ root }) => {
      writeFileSync(join(root, "Cargo.toml"), '[dependencies]\nrstest = "*"\n', { flag: "a" });
      const metadata = await cargoOrThrow(["metadata", "--no-deps", "--format-version=1"], { cwd: root });
      return JSON.parse(metadata).packages[0].dependencies[0].source;
    }),
  );
}
