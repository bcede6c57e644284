// The package around the page's one file. It depends on each known crate that the source names.

import { macros } from "../../src/browser.js";
import type { State } from "./state.js";

export const SOURCE_FILE = "src/lib.rs";

export interface UsedCrate {
  readonly name: string;
  /** The package whose releases decide. */
  readonly versionOf: string;
  readonly checked: readonly string[];
  readonly version: string;
}

/** For the examples whose macros read a folder. */
const OTHER_FILES = {
  "/demo/data/empty.txt": "",
  "/demo/data/hello.txt": "hello",
  "/demo/src/cases/issue_7.rs": "#[test]\nfn stays_fixed() {}\n",
  "/demo/src/cases/issue_12.rs": "#[test]\nfn stays_fixed() {}\n",
};

export function cratesIn({ source, versions }: State): UsedCrate[] {
  const words = new Set(source.match(/\w+(?=\s*(?:::|;))/g));
  return macros().crates.flatMap(({ name, versionOf, checked }) => {
    const version = checked.find((each) => each === versions[name]) ?? checked.at(-1) ?? "1.0.0";
    return words.has(name.replaceAll("-", "_")) ? { name, versionOf, checked, version } : [];
  });
}

export function featuresIn(source: string): string[] {
  const names = [...source.matchAll(/\bfeature\s*=\s*"([a-zA-Z_][\w-]*)"/g)].map(
    ([, name]) => name as string,
  );
  return [...new Set(names)].filter((name) => name !== "default");
}

export function filesOf(state: State): Record<string, string> {
  const crates = cratesIn(state);
  const manifest = [
    '[package]\nname = "demo"\nversion = "0.1.0"\nedition = "2021"',
    `[lib]\nharness = ${!crates.some(({ name }) => name === "datatest-stable")}`,
    "[features]",
    ...featuresIn(state.source).map((name) => `${name} = []`),
    "[dev-dependencies]",
    ...crates.map(({ name }) => `${name} = "*"`),
  ];
  const locked = new Map([
    [
      "demo",
      lockEntry(
        "demo",
        "0.1.0",
        crates.map(({ name }) => name),
      ),
    ],
  ]);
  for (const { name, versionOf, version } of crates) {
    locked.set(versionOf, lockEntry(versionOf, version, []));
    if (name !== versionOf) locked.set(name, lockEntry(name, version, [versionOf]));
  }
  return {
    ...OTHER_FILES,
    "/demo/Cargo.toml": manifest.join("\n"),
    "/demo/Cargo.lock": ["version = 4", ...locked.values()].join("\n"),
    [`/demo/${SOURCE_FILE}`]: state.source,
  };
}

function lockEntry(name: string, version: string, dependencies: readonly string[]): string {
  const source = name === "demo" ? "" : 'source = "registry+playground"\n';
  return `[[package]]\nname = "${name}"\nversion = "${version}"\n${source}dependencies = ${JSON.stringify(dependencies)}`;
}
