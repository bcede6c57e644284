// The builder behind `--build`: the only code that has cargo build and run a part of the project for a listing.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { EverycaseError } from "../../base/errors.js";
import { cached } from "../../base/lazy.js";
import { VERSION } from "../../base/version.js";
import type { Builder, BuildWatcher } from "../../build/builder.js";
import type { Answer, CargoCommand, Question, SourcesOutput } from "../../build/questions.js";
import { BuildFolders, workspaceFolder } from "./folders.js";
import { WORKSPACE_FILE } from "./kept-builds.js";
import { touch, withLock } from "./lock.js";
import { MacroOutputs } from "./macro-outputs.js";
import { Round, SOURCES } from "./round.js";
import { entrySource } from "./rust/entry.js";
import { recallScript } from "./scripts.js";
import { type BuilderOptions, Setup } from "./setup.js";
import { Shelf } from "./shelf.js";
import { digestOf } from "./stamps.js";

export type { BuilderOptions };

/** What is kept for one cargo command, as one look at the disk finds it. */
interface Storage {
  readonly setup: Setup;
  readonly shelf: Shelf;
  readonly outputs: MacroOutputs;
}

/** It touches nothing until it is asked something. */
export function createBuilder(options: BuilderOptions): Builder {
  return new CargoBuilder(options);
}

class CargoBuilder implements Builder {
  readonly #folders: BuildFolders;
  readonly #storages = new Map<string, Storage>();

  constructor(private readonly options: BuilderOptions) {
    this.#folders = new BuildFolders(options.env);
  }

  recall(question: Question): Answer | undefined {
    const { root } = this.#folders;
    if (root === undefined) return undefined;
    const { command } = question;
    return recallFrom(
      cached(this.#storages, JSON.stringify(command), () => this.#open(root, command)),
      question,
    );
  }

  async answer(questions: readonly Question[], watcher: BuildWatcher): Promise<Answer[]> {
    const byCommand = new Map<string, Question[]>();
    for (const question of questions)
      cached(byCommand, JSON.stringify(question.command), () => []).push(question);
    const answers = new Map<Question, Answer>();
    try {
      for (const batch of byCommand.values()) await this.#answerBatch(batch, watcher, answers);
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      if (syscall === undefined) throw error;
      throw new EverycaseError(
        `\`--build\` cannot work in its folder, which EVERYCASE_CACHE can move: ${message}`,
      );
    }
    return questions.map((question) => answers.get(question) as Answer);
  }

  refresh(): void {
    this.#storages.clear();
  }

  dispose(): void {
    this.refresh();
    this.#folders.dispose();
  }

  async #answerBatch(
    questions: readonly Question[],
    watcher: BuildWatcher,
    answers: Map<Question, Answer>,
  ): Promise<void> {
    const { command } = questions[0] as Question;
    const root = this.#folders.prepare();
    const folder = workspaceFolder(root, command.workspaceRoot);
    await withLock(folder, watcher, async () => {
      writeFileSync(join(folder, WORKSPACE_FILE), command.workspaceRoot);
      // Another run may have done the work while this one waited.
      const storage = this.#open(root, command);
      for (const question of questions) {
        const known = recallFrom(storage, question);
        if (known) answers.set(question, known);
      }
      const round = new Round(
        { setup: storage.setup, root, folder, watcher },
        storage.shelf,
        storage.outputs,
      );
      await round.answer(questions.filter((question) => !answers.has(question)));
      for (const [question, answer] of round.answers) answers.set(question, answer);
      this.#storages.set(JSON.stringify(command), storage);
    });
  }

  #open(root: string, command: CargoCommand): Storage {
    const { env } = this.options;
    const setup = new Setup(command, this.options);
    const name = digestOf([VERSION, entrySource([]), setup.identity]).slice(0, 10);
    const folder = workspaceFolder(root, command.workspaceRoot);
    // Its time says when it was last used.
    touch(folder);
    const shelf = new Shelf(join(folder, "kept", name), env, root);
    return { setup, shelf, outputs: new MacroOutputs(shelf, env) };
  }
}

function recallFrom({ shelf, outputs }: Storage, question: Question): Answer | undefined {
  switch (question.kind) {
    case "macro":
      return outputs.recall(question.call);
    case "script":
      return recallScript(shelf, question);
    case "sources":
      return shelf.get<SourcesOutput>(SOURCES)?.value;
    case "harness":
      return undefined;
  }
}
