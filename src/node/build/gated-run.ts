// What one run of cargo through the gate has left: cargo's messages, and the gate's records.

import { dirname } from "node:path";
import { cached } from "../../base/lazy.js";
import type { BuildWatcher } from "../../build/builder.js";
import type { Failure } from "../../build/questions.js";
import type { PackageKey } from "./dependency-tree.js";
import { readRecords, type UnitRecord } from "./gate.js";
import type { Ending } from "./processes.js";
import { entriesOf, statOf } from "./stamps.js";
import { endingFailure, failureOf } from "./words.js";

export interface ScriptMessage {
  readonly reason: "build-script-executed";
  readonly cfgs: readonly string[];
  readonly env: readonly (readonly [string, string])[];
  readonly out_dir: string;
}

type CargoMessage =
  | ScriptMessage
  | {
      readonly reason: "compiler-artifact";
      readonly target: { readonly name: string; readonly kind: readonly string[] };
      readonly filenames: readonly string[];
      readonly fresh: boolean;
    }
  | {
      readonly reason: "compiler-message";
      readonly manifest_path: string;
      readonly message: { readonly level: string; readonly rendered: string };
    };

export class GatedRun {
  ending: Ending | undefined;
  messageCount = 0;
  /** By `OUT_DIR`. A script that was left out is here too, with nothing to say. */
  readonly scripts = new Map<string, ScriptMessage>();
  /** The files of the units that exist, whether this run built them or an earlier one. */
  readonly artifacts: string[] = [];
  /** The compiler's first error in each package, by its folder. */
  readonly #errors = new Map<string, string>();
  readonly #records = new Map<PackageKey, UnitRecord[]>();

  constructor(
    readonly id: string,
    private readonly recordFolder: string,
    private readonly watcher: BuildWatcher,
  ) {}

  read(line: string): void {
    const message = parseMessage(line);
    if (message) this.messageCount++;
    if (message?.reason === "build-script-executed") this.scripts.set(message.out_dir, message);
    if (message?.reason === "compiler-message" && message.message.level.startsWith("error"))
      cached(this.#errors, dirname(message.manifest_path), () => message.message.rendered);
    if (message?.reason !== "compiler-artifact") return;
    const { filenames, fresh, target } = message;
    this.artifacts.push(...filenames);
    if (!fresh && filenames.length > 0 && !target.kind.includes("custom-build"))
      this.watcher.onProgress?.({ kind: "step", message: `Built ${target.name}` });
  }

  /** Of this run and of earlier ones. */
  recordsOf(key: PackageKey): readonly UnitRecord[] {
    return cached(this.#records, key, () => readRecords(this.recordFolder, key));
  }

  currentRecordsOf(key: PackageKey): UnitRecord[] {
    return this.recordsOf(key).filter(({ run }) => run === this.id);
  }

  get packages(): PackageKey[] {
    return entriesOf(this.recordFolder).map(({ name }) => name);
  }

  /** The first unit of these packages that failed, since the others may only follow from it. */
  firstFailure(keys: Iterable<PackageKey>, counts: (record: UnitRecord) => boolean): UnitRecord | undefined {
    const records = [...keys].flatMap((key) => this.currentRecordsOf(key));
    const timeOf = ({ path }: UnitRecord): number => statOf(path)?.mtimeMs ?? 0;
    const failed = records.filter((record) => record.outcome === "failed" && counts(record));
    return failed.sort((left, right) => timeOf(left) - timeOf(right))[0];
  }

  /** What the compiler or the script said, after `what`. */
  quote(record: UnitRecord, what: string): Failure {
    if (record.role === "script") {
      const [how = "", ...said] = record.words.split("\n");
      return failureOf(what + how, said.join("\n"));
    }
    const error = this.#errors.get(record.env.CARGO_MANIFEST_DIR ?? "");
    return failureOf(`${what}does not compile`, error ?? (record.words || this.ending?.stderr));
  }

  /** Why something cannot be had that depends on this failed unit. */
  blame(record: UnitRecord): Failure {
    const name = `\`${record.env.CARGO_PKG_NAME}\``;
    const subject = record.role === "compile" ? name : `the build script of ${name}`;
    return this.quote(record, `cannot be built, because ${subject} `);
  }

  /** Why cargo never came to a unit. */
  absence(): Failure {
    if (this.ending && !this.ending.isSuccess)
      return endingFailure(this.ending, "cannot be built, because cargo ");
    return { failure: "is not built under these features and for this platform" };
  }
}

/** A macro may print anything among cargo's lines. */
function parseMessage(line: string): CargoMessage | undefined {
  try {
    return line.startsWith('{"reason":') ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}
