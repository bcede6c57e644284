// What makes cargo build a package again: the files and variables that rustc reports, and those that a script names.

import { join, resolve } from "node:path";
import type { Cargo } from "./cargo.js";
import type { PackageKey } from "./dependency-tree.js";
import { optionOf, type UnitRecord } from "./gate.js";
import type { GatedRun } from "./gated-run.js";
import { textOf } from "./saved-files.js";
import { type Inputs, joinInputs, statOf } from "./stamps.js";

const WATCH = /^\s*cargo::?rerun-if-(env-)?changed=(.*?)\s*$/gm;

export function inputsOfPackages(cargo: Cargo, gated: GatedRun, keys: Iterable<PackageKey>): Inputs {
  const parts = [...keys].flatMap((key) =>
    gated.recordsOf(key).map((record): Partial<Inputs> => {
      if (record.outcome !== "done") return {};
      const isLocal = cargo.tree.local.has(key);
      if (record.role === "script") return scriptInputs(cargo, record, isLocal);
      const { files, variables } = readDepInfo(
        cargo,
        join(optionOf(record, "--out-dir") ?? "", `${record.unit}.d`),
        record.cwd,
      );
      return { files: isLocal ? files : [], variables };
    }),
  );
  return joinInputs([cargo.inputs, ...parts]);
}

/** Reads the Makefile that rustc writes, in which each source file is a target with nothing after it. */
export function readDepInfo(cargo: Cargo, path: string, cwd: string): Inputs {
  const text = textOf(path);
  const files = Array.from(text.matchAll(/^([^#\n].*):$/gm), ([, file = ""]) =>
    cargo.toReal(resolve(cwd, file.replaceAll("\\ ", " "))),
  );
  const variables = Array.from(text.matchAll(/^# env-dep:([^=\n]+)/gm), ([, name = ""]) => name);
  return { files: files.filter((file) => !file.startsWith(cargo.place.root)), trees: [], variables };
}

function scriptInputs(cargo: Cargo, { words, cwd }: UnitRecord, isLocal: boolean): Partial<Inputs> {
  const folder = cargo.toReal(cwd);
  const watched = [...words.matchAll(WATCH)];
  if (watched.length === 0) return { trees: isLocal ? [folder] : [] };
  const trees = watched.flatMap(([, isVariable, path = ""]) => (isVariable ? [] : resolve(folder, path)));
  const variables = watched.flatMap(([, isVariable, name = ""]) => (isVariable ? name : []));
  return { trees, variables, isVolatile: trees.some((path) => !statOf(path)) };
}
