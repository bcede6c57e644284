// Writes a commit to a folder outside the project, where cargo can build it. Git is not asked to check it out,
// since that would run the repository's filters.

import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { EverycaseError, messageOf } from "../base/errors.js";
import type { Checkout } from "../base/files/revision.js";
import { ancestors, basename, dirname, isWithin, join, normalize } from "../base/paths.js";
import { withLock } from "./build/lock.js";
import { cacheFolder } from "./cache-folder.js";
import { diskFiles } from "./disk.js";
import type { TreeEntry } from "./git.js";
import { fromNative } from "./paths.js";

export interface CheckoutPlan {
  /** The top of the work tree. */
  readonly root: string;
  /** Two plans with the same key have the same `committed` files. */
  readonly key: string;
  committed(): Iterable<CommittedFile>;
  /** What no commit holds, such as ignored files: from its path in the commit to its path on the disk. */
  readonly local: ReadonlyMap<string, string>;
  readonly cargoHome: string | undefined;
}

export interface CommittedFile extends TreeEntry {
  readonly path: string;
  readonly content: Uint8Array;
}

/** The files above a repository that cargo and rustup look for. */
const READ_FROM_ABOVE = /^(?:Cargo\.toml|Cargo\.lock|rust-toolchain(?:\.toml)?)$/;

/**
 * The checkout lies at the project's own path below a new root, with links to the project's neighbours, so that
 * relative paths out of the repository still lead somewhere. A project always gets the same folder of the cache,
 * and so what was built there is used again.
 */
export async function withCheckout<T>(
  plan: CheckoutPlan,
  env: Readonly<Record<string, string | undefined>>,
  work: (checkout: Checkout) => Promise<T>,
): Promise<T> {
  const cache = cacheFolder(env);
  const folder = onDisk(() => {
    if (cache === undefined) return realFolder(mkdtempSync(`${tmpdir()}/everycase-revision-`));
    return realFolder(`${cache}/revisions/${digestOf(plan.root)}`);
  });
  try {
    return await withLock(join(folder, "lock"), {}, async () => {
      const pathOf = (path: string): string => normalize(`${folder}/root/${path.replace(/^(\w):/, "$1")}`);
      const links: string[] = [];
      try {
        onDisk(() => {
          writeCommit(plan, folder, pathOf);
          for (const [path, source] of [...plan.local, ...neighbours(plan, folder)])
            bring(source, pathOf(path), links);
        });
        return await work({ files: diskFiles, pathOf });
      } finally {
        for (const link of links) rmSync(link, { force: true });
      }
    });
  } finally {
    if (cache === undefined) rmSync(folder, { recursive: true, force: true });
  }
}

function writeCommit(plan: CheckoutPlan, folder: string, pathOf: (path: string) => string): void {
  const keyFile = join(folder, "key");
  const key = digestOf(JSON.stringify([plan.key, [...plan.local]]));
  if (existsSync(keyFile) && readFileSync(keyFile, "utf8") === key) return;
  for (const path of [keyFile, join(folder, "root")]) rmSync(path, { recursive: true, force: true });
  mkdirSync(pathOf(plan.root), { recursive: true });
  const links: CommittedFile[] = [];
  for (const file of plan.committed()) {
    if (!isWithin(plan.root, normalize(file.path))) continue;
    mkdirSync(dirname(pathOf(file.path)), { recursive: true });
    if (file.kind === "link") links.push(file);
    else writeFileSync(pathOf(file.path), file.content, { mode: file.isExecutable ? 0o755 : 0o644 });
  }
  // Last, so that no file is written through a link.
  for (const { path, content } of links) {
    try {
      symlinkSync(new TextDecoder().decode(content), pathOf(path));
    } catch {
      // Windows may not allow links. Git then writes the target as a file's text.
      writeFileSync(pathOf(path), content, { flag: "wx" });
    }
  }
  writeFileSync(keyFile, key);
}

/** What lies beside the repository and beside each folder above it. Cargo must not read one configuration twice. */
function neighbours({ root, cargoHome }: CheckoutPlan, folder: string): [string, string][] {
  return ancestors(root)
    .slice(1)
    .flatMap((outer) =>
      (diskFiles.list(outer) ?? []).flatMap(({ name, kind }): [string, string][] => {
        const path = join(outer, name);
        const isFoundAnyway = path === cargoHome || (name === ".cargo" && isWithin(outer, folder));
        const isWanted = kind === "folder" ? !isWithin(path, root) : READ_FROM_ABOVE.test(name);
        return isWanted && !isFoundAnyway ? [[path, path]] : [];
      }),
    );
}

/** Copies a file, or links to a folder. `links` gains the link. */
function bring(source: string, destination: string, links: string[]): void {
  const isFile = diskFiles.size(source) !== undefined;
  if (isFile && basename(dirname(destination)) === ".cargo")
    mkdirSync(dirname(destination), { recursive: true });
  // An ignored file does not make its folder exist, or a new member would seem old.
  if (!existsSync(dirname(destination)) || !existsSync(source)) return;
  if (isFile) {
    // A file that is written again would be built again.
    const isSame = existsSync(destination) && readFileSync(source).equals(readFileSync(destination));
    if (!isSame) copyFileSync(source, destination);
  } else if (!existsSync(`${source}/CACHEDIR.TAG`) && !existsSync(destination)) {
    rmSync(destination, { force: true });
    symlinkSync(source, destination, "junction");
    links.push(destination);
  }
}

function realFolder(path: string): string {
  mkdirSync(path, { recursive: true });
  return fromNative(realpathSync.native(path));
}

function digestOf(text: string): string {
  return createHash("sha1").update(text).digest("hex").slice(0, 12);
}

function onDisk<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof EverycaseError) throw error;
    throw new EverycaseError(`cannot write the revision to the disk, to build it: ${messageOf(error)}`);
  }
}
