// Reads what `cargo test -- --list` writes, and gives each line to its target.

import { crateName } from "../../base/crate-name.js";
import type { OwnTarget, RealTarget, TargetIdentity } from "./model.js";

/** A target before it has listed anything. */
type Started = Omit<RealTarget, "tests" | "output">;

/** The parts that we read of cargo's `compiler-artifact` message. */
interface Artifact {
  readonly package_id: string;
  readonly target: { readonly kind: readonly string[]; readonly name: string };
  readonly executable: string | null;
  readonly fresh: boolean;
}

const PROGRESS = /^ +(?:Updating|Locking|Downloading|Downloaded|Blocking|Compiling|Finished) /;
const TARGET_FAILED = /error: (?:doctest|test) failed/;

export class Transcript {
  readonly targets: RealTarget[] = [];
  /** By file name, which holds a hash and so differs between packages. */
  readonly #executables = new Map<string, Started>();
  /** The packages that have a lib of each name. */
  readonly #libs = new Map<string, Set<string>>();
  readonly #buildOutput: string[] = [];

  constructor(private readonly onProgress: (line: string) => void) {}

  read(line: string): void {
    const started = this.#startedBy(line);
    const current = this.targets.at(-1);
    const [, name, kind] = /^(.+): (test|bench|benchmark)$/s.exec(line) ?? [];
    if (started) this.targets.push({ ...started, tests: [], output: [] });
    else if (!current) this.#readBuild(line);
    else if (name === undefined) current.output.push(line);
    else current.tests.push({ name, kind: kind === "test" ? kind : "benchmark" });
  }

  /** Cargo's words, once it has failed. A target with its own harness may refuse `--list`; that is no failure. */
  failure(known: readonly OwnTarget[]): string | undefined {
    const failed = this.targets.filter(({ output }) => output.some((line) => TARGET_FAILED.test(line)));
    const unexcused = failed.filter((real) => !known.some((it) => !it.harness && isSameTarget(it, real)));
    if (failed.length > 0 && unexcused.length === 0) return undefined;
    const speakers = unexcused.length > 0 ? unexcused : this.targets.slice(-1);
    const lines = speakers.length > 0 ? speakers.flatMap(({ output }) => output) : this.#buildOutput;
    return lines.join("\n").trim();
  }

  /** A header need not start its line, since a target with its own harness may leave one open. */
  #startedBy(line: string): Started | undefined {
    if (line.includes("     Running ") && line.endsWith(")"))
      return this.#executables.get(fileName(line.slice(0, -1)));
    const name = / {3}Doc-tests (\S+)$/.exec(line)?.[1];
    const packages = [...(this.#libs.get(name ?? "") ?? [])];
    if (name === undefined || packages.length === 0) return undefined;
    // This header names no package, so among several the comparison has to go by the order.
    return { package: packages.length === 1 ? packages.join() : "", kind: "doc", name };
  }

  #readBuild(line: string): void {
    if (PROGRESS.test(line)) this.onProgress(line);
    else if (!line.startsWith('{"reason":')) this.#buildOutput.push(line);
    else if (line.startsWith('{"reason":"compiler-artifact"')) this.#readArtifact(JSON.parse(line));
  }

  #readArtifact({ package_id: id, target, executable, fresh }: Artifact): void {
    if (target.kind.includes("custom-build")) return;
    const kind =
      (["bin", "test", "bench", "example"] as const).find((it) => target.kind.includes(it)) ?? "lib";
    const name = kind === "lib" ? crateName(target.name) : target.name;
    if (kind === "lib")
      this.#libs.set(name, (this.#libs.get(name) ?? new Set<string>()).add(packageName(id)));
    if (!executable) return;
    const reused = fresh ? executable : undefined;
    this.#executables.set(fileName(executable), { package: packageName(id), kind, name, reused });
  }
}

export function isSameTarget(ours: TargetIdentity, real: TargetIdentity): boolean {
  return ours.kind === real.kind && ours.name === real.name && [ours.package, ""].includes(real.package);
}

function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

/** From `URL#name@1.0.0`, from `URL/name#1.0.0`, or from the `name 1.0.0 (URL)` of cargo before 1.77. */
function packageName(id: string): string {
  if (id.includes(" ")) return id.slice(0, id.indexOf(" "));
  const [url = "", fragment = ""] = id.split("#");
  return decodeURIComponent(
    fragment.includes("@") ? fragment.slice(0, fragment.indexOf("@")) : fileName(url),
  );
}
