// A project under measurement. The user's folder is only read: cargo and the edits get a copy.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { ListedTest, Listing } from "../src/api/types.js";
import { EverycaseError } from "../src/base/errors.js";
import type { Command } from "./measure.js";
import { scratchFolder } from "./scratch.js";

export interface TestFile {
  readonly path: string;
  readonly text: string;
  /** Its name and length. */
  readonly label: string;
  readonly test: ListedTest;
}

export class Checkout {
  readonly folder: string;
  readonly name: string;
  #copy: string | undefined;
  #listing: Listing | undefined;
  #edits = 0;

  constructor(
    folder: string,
    readonly flags: readonly string[],
    private readonly cli: string,
  ) {
    this.folder = resolve(folder);
    this.name = basename(this.folder);
  }

  everycase(args: readonly string[], cwd: string = this.folder): Command {
    return { args: [process.execPath, this.cli, ...args], cwd };
  }

  /** For work on one target or file, where the flags that select several have no place. */
  get featureFlags(): string[] {
    const { flags } = this;
    const takesNames = (flag: string | undefined): boolean => flag === "--features" || flag === "-F";
    return flags.filter((flag, index) => /^-F|^--.*features/.test(flag) || takesNames(flags[index - 1]));
  }

  get copy(): string {
    if (!this.#copy) {
      this.#copy = join(scratchFolder(), this.name);
      const filter = (path: string): boolean => path !== join(this.folder, "target");
      cpSync(this.folder, this.#copy, { recursive: true, verbatimSymlinks: true, filter });
    }
    return this.#copy;
  }

  /** The first library that the flags select, or else the first target. */
  get library(): Listing["targets"][number] {
    const { targets } = this.#list();
    const library = targets.find(({ kind }) => kind === "lib" || kind === "doc") ?? targets[0];
    if (!library) throw new EverycaseError(`${this.name}: the flags select no target`);
    return library;
  }

  /** Adds one line to the library of the copy. */
  edit(): void {
    appendFileSync(join(this.copy, this.library.file), `\nconst _: u32 = ${++this.#edits};`);
  }

  /** Adds a test to the copy, in the file that has the most tests of the largest target. */
  addTest(): void {
    const [largest] = this.#list().targets.toSorted((left, right) => right.tests.length - left.tests.length);
    const counts = new Map<string, number>();
    for (const { file } of largest?.tests ?? []) counts.set(file, (counts.get(file) ?? 0) + 1);
    const [[file] = []] = [...counts].sort(([, left], [, right]) => right - left);
    if (file === undefined) throw new EverycaseError(`${this.name}: the flags select no test`);
    appendFileSync(join(this.copy, file), `\n#[test]\nfn added_${++this.#edits}() {}\n`);
  }

  /** The file that comes nearest to this length, among those with generated tests if there are any. */
  testFileOf(lines: number): TestFile {
    const tests = this.#list().targets.flatMap((target) => (target.kind === "doc" ? [] : target.tests));
    const generated = tests.filter(({ origin }) => origin.length > 0);
    const byFile = new Map((generated.length > 0 ? generated : tests).map((test) => [test.file, test]));
    const files = [...byFile].map(([name, test]) => {
      const path = join(this.folder, name);
      const text = readFileSync(path, "utf8");
      const length = text.split("\n").length - 1;
      return { path, text, test, label: `${name} (${length} lines)`, distance: Math.abs(length - lines) };
    });
    const [nearest] = files.sort((left, right) => left.distance - right.distance);
    if (!nearest) throw new EverycaseError(`${this.name}: the flags select no test`);
    return nearest;
  }

  /** What a command prints as JSON. */
  answerTo<T>(args: readonly string[]): T {
    const env = { ...process.env, EVERYCASE_CACHE: "off" };
    const options = { cwd: this.folder, env, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
    return JSON.parse(
      execFileSync(process.execPath, [this.cli, ...args, "--message-format", "json"], options),
    );
  }

  #list(): Listing {
    this.#listing ??= this.answerTo<Listing>(["list", ...this.flags]);
    return this.#listing;
  }
}
