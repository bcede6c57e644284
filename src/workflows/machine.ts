// The machine of one job, as the steps so far have left it: its files, its variables and its toolchain.
// Paths here are those of the machine, where the repository may be checked out in any folder.

import type { FileSource } from "../base/files/source.js";
import { readText, withoutByteOrderMark } from "../base/files/text.js";
import { cached } from "../base/lazy.js";
import { isAbsolute, isWithin, join, relative, resolve } from "../base/paths.js";
import { hasWildcard } from "../base/wildcard.js";
import { SourceFile } from "../tokens/span.js";
import type { Collector } from "./collector.js";
import type { Declarations } from "./declarations.js";
import { bounded, type Invocation, isKnown, type Reach, UNKNOWN, type Variables } from "./model.js";
import { joinPlaced, type Placed, placedFile, replacePlaced, standingFor } from "./placed.js";
import { type Runner, tripleOfToolchain } from "./runner.js";
import { matchesPattern } from "./shell/patterns.js";

/** What all jobs of a repository share. */
export interface Repository {
  readonly files: FileSource;
  readonly root: string;
  readonly collector: Collector;
  readonly declarations: Declarations;
  /** Follows a program. It is passed in because programs start scripts, and scripts start programs. */
  readonly launch: (machine: Machine, invocation: Invocation) => void;
}

/** Made-up folders and files, which lie outside every repository. */
export const HOME = "/~home";
export const TEMPORARY = "/~temporary";
const ENV_FILE = "/~github/env";
const OUTPUT_FILE = "/~github/output";

const OS_TYPES: Readonly<Record<string, string>> = { Linux: "linux-gnu", macOS: "darwin", Windows: "msys" };
const texts = new WeakMap<Repository, Map<string, Placed | undefined>>();

export function changeFolder(cwd: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  if (!isKnown(path)) return UNKNOWN;
  return isKnown(cwd) || isAbsolute(path) ? resolve(cwd, path) : UNKNOWN;
}

export class Machine {
  /** The variables of the job, with those that steps have added. */
  readonly env = new Map<string, string>();
  /** What the current step has written to `$GITHUB_OUTPUT`. */
  outputs = new Map<string, string>();
  /** The job sets up an emulator or a virtual machine, and so may run the tests of another system. */
  mayEmulate = false;
  /** In a container, a file outside the workspace may be a copy of one of the repository's. */
  isContainer = false;
  #toolchain = "";
  #defaultHost = "";
  /** Each folder that has been checked out, and whether it holds this repository. */
  readonly #checkouts = new Map<string, boolean>();
  readonly #written = new Map<string, Placed>();

  constructor(
    readonly repository: Repository,
    readonly runner: Runner,
  ) {}

  /** The variables that the runner itself sets. */
  get builtInVariables(): Variables {
    return new Map(
      Object.entries({
        CI: "true",
        GITHUB_ACTIONS: "true",
        GITHUB_ENV: ENV_FILE,
        GITHUB_OUTPUT: OUTPUT_FILE,
        GITHUB_WORKSPACE: this.repository.root,
        HOME,
        OS: this.runner.os === "Windows" ? "Windows_NT" : isKnown(this.runner.os) ? "" : UNKNOWN,
        OSTYPE: OS_TYPES[this.runner.os] ?? UNKNOWN,
        RUNNER_OS: this.runner.os,
        RUNNER_TEMP: TEMPORARY,
      }),
    );
  }

  /** A container on this machine. Nothing that it changes lasts. */
  container(): Machine {
    const container = new Machine(this.repository, this.runner);
    container.isContainer = true;
    for (const [folder, isOurs] of this.#checkouts) container.#checkouts.set(folder, isOurs);
    return container;
  }

  /** The most that an unclear command on this machine could run. */
  reach(): Reach {
    return isKnown(this.runner.os) && !this.mayEmulate ? { os: this.runner.os } : {};
  }

  start(invocation: Invocation): void {
    this.repository.collector.attempt(
      () => invocation.span,
      () => this.repository.launch(this, invocation),
      () => this.reach(),
    );
  }

  /** The triple that the given toolchain builds for, or else the one that the steps have chosen. */
  tripleOf(toolchain: string | undefined): string | undefined {
    const host = tripleOfToolchain(this.runner.triple, `stable-${this.#defaultHost}`);
    return tripleOfToolchain(host, toolchain || this.#toolchain);
  }

  chooseToolchain(name: string, isCertain: boolean): void {
    if (isCertain) this.#toolchain = name;
    else if (this.tripleOf(name) !== this.tripleOf(undefined)) this.#toolchain = `stable-${UNKNOWN}`;
  }

  chooseDefaultHost(host: string, isCertain: boolean): void {
    this.#defaultHost = isCertain ? host : UNKNOWN;
  }

  export(name: string, value: string, isCertain: boolean): void {
    this.env.set(name, isCertain || this.env.get(name) === value ? value : UNKNOWN);
  }

  checkOut(folder: string, isOurs: boolean): void {
    this.#checkouts.set(changeFolder(this.repository.root, folder), isOurs);
  }

  /** Where a path of the machine lies in the repository: `undefined` if outside, `UNKNOWN` if that cannot be told. */
  locate(path: string): string | undefined {
    const { root } = this.repository;
    if (!isKnown(path) || this.#checkouts.has(UNKNOWN)) return UNKNOWN;
    const checkouts = this.#checkouts.size > 0 ? [...this.#checkouts] : [[root, true] as const];
    const [innermost] = checkouts
      .filter(([folder]) => isWithin(folder, path))
      .sort(([left], [right]) => right.length - left.length);
    if (!innermost) return undefined;
    // Another repository's scripts may well run our tests, as those of a shared integration suite do.
    return innermost[1] ? join(root, relative(innermost[0], path)) : UNKNOWN;
  }

  /** The path of the machine for one of the repository. */
  pathOf(inRepository: string): string {
    const { root } = this.repository;
    const [folder = root] = [...this.#checkouts].find(([, isOurs]) => isOurs) ?? [];
    return changeFolder(folder, relative(root, inRepository) || ".");
  }

  /** What the repository has there. A step may make whatever is absent. */
  kindOf(path: string): "file" | "folder" | undefined {
    const { files } = this.repository;
    const located = this.locate(path);
    if (located === undefined || !isKnown(located) || files.realPath(located) === undefined) return undefined;
    return files.size(located) === undefined ? "folder" : "file";
  }

  /** A file that a step wrote, or else the repository's. Throws `FileError`. */
  read(path: string): Placed | undefined {
    const written = this.#written.get(path);
    const located = this.locate(path);
    if (written || located === undefined || !isKnown(located)) return written;
    return cached(
      cached(texts, this.repository, () => new Map()),
      located,
      () => {
        const text = readText(this.repository.files, located);
        if (text === undefined) return undefined;
        const file = placedFile(new SourceFile(located, text));
        const isPlain = !text.includes("\r") && withoutByteOrderMark(text) === text;
        return isPlain ? file : replacePlaced(file, /^\ufeff|\r(?=\n)/g, () => "");
      },
    );
  }

  write(
    path: string,
    content: Placed,
    { appends, isCertain }: { appends: boolean; isCertain: boolean },
  ): void {
    if (path === ENV_FILE)
      for (const [name, value] of assignmentsIn(content.text)) this.export(name, value, isCertain);
    else if (path === OUTPUT_FILE)
      for (const [name, value] of assignmentsIn(content.text))
        this.outputs.set(name, isCertain ? value : UNKNOWN);
    else if (/\.cargo\/config(?:\.toml)?$/.test(path) && /--cfg|--check-cfg/.test(content.text))
      this.export("CARGO_BUILD_RUSTFLAGS", UNKNOWN, true);
    else if (isKnown(path) && !path.startsWith("/dev/")) {
      const before = appends ? this.#written.get(path) : undefined;
      // Of a file of the repository that a step adds to, the repository's part is what is followed.
      if (appends && !before && this.kindOf(path)) return;
      const whole = before ? joinPlaced([before, content]) : content;
      this.#written.set(
        path,
        isKnown(bounded(whole.text)) || !before ? whole : standingFor(content, UNKNOWN),
      );
    }
  }

  /** The repository's paths that match a glob, spelled as the shell would spell them. */
  glob(cwd: string, pattern: string): string[] {
    let found = [isAbsolute(pattern) ? "/" : ""];
    for (const component of pattern.split("/").filter(Boolean)) {
      found = found.flatMap((folder) => {
        this.repository.collector.spend();
        if (!hasWildcard(component)) return join(folder, component);
        const located = this.locate(changeFolder(cwd, folder || ".")) ?? UNKNOWN;
        return ((isKnown(located) && this.repository.files.list(located)) || [])
          .map(({ name }) => name)
          .filter(
            (name) => name.startsWith(".") === component.startsWith(".") && matchesPattern(component, name),
          )
          .sort()
          .map((name) => join(folder, name));
      });
    }
    const wantsFolder = pattern.endsWith("/");
    return found.flatMap((path) => {
      const kind = this.kindOf(changeFolder(cwd, path));
      return kind === "folder" || (kind && !wantsFolder) ? path + (wantsFolder ? "/" : "") : [];
    });
  }
}

/** The lines of `$GITHUB_ENV` or `$GITHUB_OUTPUT`: `NAME=value`, or `NAME<<END` and the lines up to `END`. */
function* assignmentsIn(text: string): Generator<[string, string]> {
  const lines = text.split("\n");
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    const [, name = UNKNOWN, operator, value = UNKNOWN] = /^([\w.-]+)(=|<<)(.*)$/.exec(line) ?? [];
    if (operator !== "<<") {
      if (operator || !isKnown(line)) yield [name, value];
      continue;
    }
    const end = lines.indexOf(value, index + 1);
    yield [name, end < 0 || !isKnown(value) ? UNKNOWN : lines.slice(index + 1, end).join("\n")];
    index = end < 0 ? lines.length : end;
  }
}
