// The compiler flags that reach a cfg, and where cargo takes them from.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { resolve } from "../base/paths.js";
import { type CfgOption, type CfgSet, evaluate } from "../cfg/predicate.js";
import { parseCfgOption, parsePlatformKey } from "./cfg-text.js";
import { type Config, splitFlags } from "./config.js";

export type FlagKind = "rustflags" | "rustdocflags";

export interface RustcFlags {
  readonly cfgs: readonly CfgOption[];
  /** The last value of each `-C` option. */
  readonly codegen: ReadonlyMap<string, string>;
  /** Each is `+name` or `-name`. */
  readonly targetFeatures: readonly string[];
}

/** Only the first source that is present counts. `cfg` judges `[target.'cfg(..)']`, once it is known. */
export function findFlags(config: Config, kind: FlagKind, triple: string, cfg: CfgSet | undefined): string[] {
  const encoded = config.env[`CARGO_ENCODED_${kind.toUpperCase()}`];
  if (encoded !== undefined) return encoded.split("\x1f").filter(Boolean);
  const plain = config.env[kind.toUpperCase()];
  if (plain !== undefined) return splitFlags(plain);
  const matching = config.layers("target").flatMap(({ table }) =>
    table.keys().filter((key) => {
      const platform = parsePlatformKey(table, key);
      return cfg && typeof platform !== "string" && evaluate(platform, cfg);
    }),
  );
  const keys = [triple, ...new Set(matching.sort())];
  const forTarget = keys.flatMap((key) => config.flags(["target", key], kind));
  return forTarget.length > 0 ? forTarget : config.flags(["build"], kind);
}

/** Replaces each `@path` by the lines of that file, as rustc does. `folder` is where cargo starts the compiler. */
export function readArgumentFiles(files: FileSource, folder: string, words: readonly string[]): string[] {
  return words.flatMap((word) => {
    if (!word.startsWith("@")) return [word];
    const path = resolve(folder, word.slice(1));
    const text = readText(files, path);
    if (text === undefined)
      throw new EverycaseError(`the compiler's flags name \`${word}\`, but ${path} does not exist`);
    return text.split(/\r?\n/);
  });
}

export function parseFlags(words: readonly string[], kind: FlagKind): RustcFlags {
  const cfgs: CfgOption[] = [];
  const codegen = new Map<string, string>();
  const targetFeatures: string[][] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] === "-O" ? "-Copt-level=3" : (words[index] ?? "");
    const flag = /^(?:--cfg(?:=|$)|--codegen(?:=|$)|-C)/.exec(word)?.[0];
    if (flag === undefined) continue;
    const value = word.slice(flag.length) || (words[++index] ?? "");
    if (flag.startsWith("--cfg")) {
      cfgs.push(parseCfgOption(value, kind));
      continue;
    }
    const [written = "", setting = "yes"] = value.split("=");
    const name = written.replaceAll("_", "-");
    if (name === "target-feature") targetFeatures.push(setting.split(","));
    else codegen.set(name, setting);
  }
  return { cfgs, codegen, targetFeatures: targetFeatures.flat() };
}
