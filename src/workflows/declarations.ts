// Puts the commands that a project has declared in the place of a step, a command or another CI service.

import type { Declaration } from "./declared.js";
import type { Machine } from "./machine.js";
import { type Fault, type Invocation, Obscure, type Setting } from "./model.js";
import { type Placed, textsOf } from "./placed.js";
import { followBash } from "./shell/bash.js";

export class Declarations {
  /** The longest key first. */
  readonly #steps: readonly Declaration[];
  readonly #used = new Set<Declaration>();
  /** A declared command may start with its own key. */
  #isReplacing = false;

  constructor(all: readonly Declaration[]) {
    this.#steps = all
      .filter(({ kind }) => kind === "steps")
      .sort((left, right) => right.key.length - left.key.length);
  }

  /** By the step's `name`, or its `uses` with or without the version. Gives false if nothing is declared. */
  replaceStep(machine: Machine, names: readonly string[], setting: Setting): boolean {
    const found = this.#steps.find(({ key }) => names.includes(key));
    if (found) this.follow(machine, found, setting);
    return found !== undefined;
  }

  /** By the first words of the command. The words after those are the arguments of the declared commands. */
  replaceCommand(machine: Machine, invocation: Invocation): boolean {
    if (this.#isReplacing) return false;
    const words = invocation.words.filter(({ text }, index) => index !== 1 || !text.startsWith("+"));
    const texts = textsOf(words).map(plainWord);
    for (const declaration of this.#steps) {
      const key = declaration.key.trim().split(/\s+/).map(plainWord);
      if (!key.every((word, index) => word === texts[index])) continue;
      this.follow(machine, declaration, invocation, words.slice(key.length));
      return true;
    }
    return false;
  }

  follow(machine: Machine, declaration: Declaration, setting: Setting, args: readonly Placed[] = []): void {
    const { collector } = machine.repository;
    const call = { ...setting, cwd: machine.pathOf(declaration.folder), args };
    this.#used.add(declaration);
    this.#isReplacing = true;
    try {
      for (const command of declaration.commands) {
        const follow = (): void => void followBash(machine, command, call);
        // A misspelt command must not pass for one that runs no test.
        if (!collector.mayFindTests(declaration.span, follow))
          collector.addObscure(
            new Obscure(declaration.span, `the declared command \`${command.text}\` is no test command`),
          );
        follow();
      }
    } finally {
      this.#isReplacing = false;
    }
  }

  /** The declarations of steps that the workflows do not have. */
  unused(): Fault[] {
    return this.#steps
      .filter((declaration) => !this.#used.has(declaration))
      .map(({ key, span }) => ({
        span,
        message: `no step of the workflows matches \`${key}\`, so its declared commands do not count`,
        help: "write the name of a step, an action or the first words of a command; or remove the entry",
      }));
  }
}

function plainWord(word: string): string {
  return word.replace(/^\.\//, "");
}
