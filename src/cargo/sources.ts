// The sources of a lockfile: `registry+URL`, `sparse+URL` and `git+URL?REFERENCE#COMMIT`.

import { resolve } from "../base/paths.js";
import type { Config } from "./config.js";

export function canonicalUrl(url: string): string {
  return url.toLowerCase().replace(/(?:\.git)?\/?$/, "");
}

/** A git source is known by its address and its reference. Old lockfiles leave `branch=master` out. */
export function isGitSource(source: string, url: string, reference: string): boolean {
  const [, address, query = ""] = /^git\+([^?#]*)(?:\?([^#]*))?/.exec(source) ?? [];
  if (address === undefined || canonicalUrl(address) !== canonicalUrl(url)) return false;
  const [decoded = ""] = Array.from(new URLSearchParams(query), ([kind, name]) => `${kind}=${name}`);
  return query === reference || decoded === reference || (query === "" && reference === "branch=master");
}

/** The folder that `replace-with` finally puts in the place of a locked source. Without one, of the default registry. */
export function vendorFolderOf(config: Config, source: string | undefined): string | undefined {
  const names = [...new Set(config.layers("source").flatMap(({ table }) => table.keys()))];
  const setting = (name: string, key: string): string | undefined => {
    const value = config.value(["source", name], key);
    return typeof value === "string" ? value : undefined;
  };
  const registry = canonicalUrl(source?.replace(/^(?:registry|sparse)\+/, "") ?? "");
  const isSameIndex = (index: string | undefined): boolean =>
    index !== undefined && canonicalUrl(index.replace(/^sparse\+/, "")) === registry;
  const isItsSource = (name: string): boolean => {
    const [git, index] = [setting(name, "git"), setting(name, "registry")];
    const kind = ["branch", "tag", "rev"].find((each) => setting(name, each));
    if (git) return isGitSource(source ?? "", git, kind ? `${kind}=${setting(name, kind)}` : "");
    return isSameIndex(index);
  };
  // Cargo takes a package from another registry than the default only if the configuration names that registry.
  const isOtherRegistry = config
    .layers("registries")
    .some(({ table }) => table.keys().some((key) => isSameIndex(table.table(key).string("index"))));
  const isDefault = source === undefined || !(source.startsWith("git+") || isOtherRegistry);
  let name = names.find(isItsSource) ?? (isDefault ? "crates-io" : undefined);
  // The bound ends a circle, which cargo refuses.
  for (let step = 0; name !== undefined && step <= names.length; step++) {
    const layer = config.holder(["source", name], "directory");
    if (layer) return resolve(layer.base, layer.table.requiredString("directory"));
    name = setting(name, "replace-with");
  }
  return undefined;
}
