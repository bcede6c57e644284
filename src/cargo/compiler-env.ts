// The variables that `env!` sees when cargo runs the compiler.

import { crateName } from "../base/crate-name.js";
import type { FileSource } from "../base/files/source.js";
import { dirname, join, relative, resolve } from "../base/paths.js";
import type { Config } from "./config.js";
import type { Environment, Target } from "./model.js";
import type { ManifestPackage } from "./package.js";

/** Where cargo puts what it builds. */
export interface OutputFolders {
  readonly binaries: string;
  readonly temporary: string;
  readonly executableSuffix: string;
}

const TEXT_FIELDS = ["description", "homepage", "repository", "license", "rust-version"];

/**
 * `own` with `lookUp` behind it. Only the names in `own` can be enumerated, so nothing ever depends on a variable
 * that it did not ask for. A name in `own` whose value is `undefined` is absent, whatever `lookUp` would say.
 */
export function layeredEnv(own: Environment, lookUp: (name: string) => string | undefined): Environment {
  const find = (name: string | symbol): string | undefined => {
    if (typeof name !== "string") return undefined;
    const value = Object.hasOwn(own, name) ? own[name] : lookUp(name);
    return typeof value === "string" ? value : undefined;
  };
  return new Proxy(own, {
    get: (_, name) => find(name),
    has: (_, name) => find(name) !== undefined,
    getOwnPropertyDescriptor(_, name) {
      const value = find(name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
  });
}

/** Those variables of the `[env]` table that take effect. */
export function configuredVariables(config: Config): Environment {
  const env: Record<string, string> = {};
  for (const { table, base } of config.layers("env")) {
    for (const name of table.keys()) {
      const details = table.holdsTable(name) ? table.table(name) : undefined;
      const value = details ? details.requiredString("value") : table.requiredString(name);
      if (config.env[name] !== undefined && !details?.boolean("force")) continue;
      env[name] = details?.boolean("relative") ? join(base, value) : value;
    }
  }
  return env;
}

export function packageEnv(files: FileSource, pkg: ManifestPackage): Environment {
  const [, major, minor, patch, pre = ""] = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(pkg.version) ?? [];
  const fields = TEXT_FIELDS.map((key) => [
    `CARGO_PKG_${crateName(key).toUpperCase()}`,
    pkg.holderOf(key).string(key) ?? "",
  ]);
  return {
    ...Object.fromEntries(fields),
    CARGO: "cargo",
    CARGO_MANIFEST_DIR: pkg.folder,
    CARGO_MANIFEST_PATH: pkg.manifestPath,
    CARGO_PKG_NAME: pkg.name,
    CARGO_PKG_VERSION: pkg.version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
    CARGO_PKG_AUTHORS: pkg.holderOf("authors").strings("authors")?.join(":") ?? "",
    CARGO_PKG_LICENSE_FILE: pathField(pkg, "license-file") ?? "",
    CARGO_PKG_README: readmeOf(files, pkg) ?? "",
  };
}

export function targetEnv(pkg: ManifestPackage, target: Target, output: OutputFolders): Environment {
  const env: Record<string, string> = { CARGO_CRATE_NAME: crateName(target.name) };
  if (target.kind === "test" || target.kind === "bench") {
    env.CARGO_TARGET_TMPDIR = output.temporary;
    for (const { name } of pkg.targets.filter(({ kind }) => kind === "bin")) {
      env[`CARGO_BIN_EXE_${name}`] = join(output.binaries, name + output.executableSuffix);
    }
  } else if (target.crateTypes.includes("bin")) env.CARGO_BIN_NAME = target.name;
  return env;
}

function readmeOf(files: FileSource, pkg: ManifestPackage): string | undefined {
  const written = pkg.holderOf("readme").value("readme");
  if (typeof written === "boolean") return written ? "README.md" : undefined;
  return (
    pathField(pkg, "readme") ??
    ["README.md", "README.txt", "README"].find((name) => files.size(join(pkg.folder, name)) !== undefined)
  );
}

/** An inherited path is written from the workspace root, and cargo rewrites it to start at the package. */
function pathField(pkg: ManifestPackage, key: string): string | undefined {
  const holder = pkg.holderOf(key);
  const path = holder.string(key);
  if (path === undefined || holder.keyPath[0] !== "workspace") return path;
  return relative(pkg.folder, resolve(dirname(holder.document.path), path));
}
