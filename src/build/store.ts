// The engine is synchronous and builds are not. A pass therefore takes what is known and leaves its other
// questions here. Its driver has them answered, and runs it again.

import type { Builder, BuildWatcher } from "./builder.js";
import {
  type Answer,
  type CargoCommand,
  type HarnessQuestion,
  isFailure,
  type MacroCall,
  type MacroQuestion,
  type PackageId,
  type Question,
  type ScriptQuestion,
  type SourcesQuestion,
  type TargetId,
} from "./questions.js";

/** The questions that one cargo command can answer. Each method returns `undefined` while its question is pending. */
export interface Built {
  /** Whether the user allows test targets with their own harness to be built and started. */
  readonly runsHarnesses: boolean;
  macro(call: MacroCall): Answer<MacroQuestion> | undefined;
  script(pkg: PackageId, side: ScriptQuestion["side"]): Answer<ScriptQuestion> | undefined;
  /** The same, but it asks nothing: only an answer that is already there comes back. */
  knownScript(pkg: PackageId, side: ScriptQuestion["side"]): Answer<ScriptQuestion> | undefined;
  harness(target: TargetId): Answer<HarnessQuestion> | undefined;
  /** For when the source of a dependency is needed and is not on disk. */
  sources(): Answer<SourcesQuestion> | undefined;
  /** The text to read in place of the project's Cargo.lock, if cargo has had to make one. It asks nothing. */
  lockfile(): string | undefined;
}

export class BuildStore {
  #answers = new Map<string, Answer>();
  #pending = new Map<string, Question>();

  constructor(
    private readonly builder: Builder,
    private readonly options: { readonly harnesses: boolean },
  ) {}

  under(command: CargoCommand): Built {
    const prefix = JSON.stringify(command);
    const ask = <Q extends Question>(key: string, question: Q): Answer<Q> | undefined =>
      this.#ask(`${prefix} ${question.kind} ${key}`, question) as Answer<Q> | undefined;
    const peek = <Q extends Question>(key: string, question: Q): Answer<Q> | undefined =>
      this.#peek(`${prefix} ${question.kind} ${key}`, question) as Answer<Q> | undefined;
    const script = (pkg: PackageId, side: ScriptQuestion["side"]): ScriptQuestion => ({
      kind: "script",
      command,
      package: idOf(pkg),
      side,
    });
    const sources: SourcesQuestion = { kind: "sources", command };
    return {
      runsHarnesses: this.options.harnesses,
      macro: (call) => ask(callKey(call), { kind: "macro", command, call }),
      script: (pkg, side) => ask(`${side} ${pkg.folder}`, script(pkg, side)),
      knownScript: (pkg, side) => peek(`${side} ${pkg.folder}`, script(pkg, side)),
      harness: (target) => ask(targetKey(target), { kind: "harness", command, target: targetIdOf(target) }),
      sources: () => ask("", sources),
      lockfile: () => {
        const answer = peek("", sources);
        return answer && !isFailure(answer) ? answer.lockfile : undefined;
      },
    };
  }

  /** Whether a pass has asked something that has no answer yet. Its result is then provisional. */
  get isPending(): boolean {
    return this.#pending.size > 0;
  }

  /** Has the pending questions answered. Afterwards the project must be loaded again, with files read afresh. */
  async settle(watcher: BuildWatcher = {}): Promise<void> {
    const [batch, known] = [[...this.#pending], this.#answers];
    this.#pending = new Map();
    const answers = await this.builder.answer(
      batch.map(([, question]) => question),
      watcher,
    );
    for (const [index, [key]] of batch.entries()) {
      known.set(key, answers[index] ?? { failure: "gave no answer" });
      this.#pending.delete(key);
    }
  }

  /** Call it when files have changed on disk. Answers that are still current come back through `recall`. */
  refresh(): void {
    this.#answers = new Map();
    this.#pending = new Map();
    this.builder.refresh();
  }

  dispose(): void {
    this.builder.dispose();
  }

  #ask(key: string, question: Question): Answer | undefined {
    if (this.#pending.has(key)) return undefined;
    const answer = this.#peek(key, question);
    if (!answer) this.#pending.set(key, question);
    return answer;
  }

  #peek(key: string, question: Question): Answer | undefined {
    const answer = this.#answers.get(key) ?? this.builder.recall(question);
    if (answer) this.#answers.set(key, answer);
    return answer;
  }
}

/** Callers may pass a whole package, but a question holds plain data only. */
export function idOf({ name, version, folder }: PackageId): PackageId {
  return { name, version, folder };
}

export function targetIdOf({ package: pkg, kind, name }: TargetId): TargetId {
  return { package: idOf(pkg), kind, name };
}

function targetKey({ package: pkg, kind, name }: TargetId): string {
  return `${pkg.folder} ${kind} ${name}`;
}

function callKey({ package: pkg, kind, name, caller, edition, file, line, text }: MacroCall): string {
  return `${pkg.folder} ${kind} ${name} ${targetKey(caller)} ${edition} ${file}:${line} ${text}`;
}
