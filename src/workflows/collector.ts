// Gathers what the walk over the CI files finds, and bounds its work.

import { EverycaseError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import type { Span } from "../tokens/span.js";
import type { ArchiveUse } from "./archives.js";
import { Obscure, type Reach, type TestCommand } from "./model.js";

interface Found {
  readonly commands: TestCommand[];
  readonly archives: ArchiveUse[];
  readonly obscure: Map<string, Obscure>;
}

/** Scripts, functions and recipes that call one another. */
const MOST_CALLS = 40;

/** Ends the whole walk. It is no `EverycaseError`, so that it passes every `attempt` but the outermost. */
class Exhausted extends Error {}

export class Collector {
  found: Found = nothingFound();
  #steps = 0;
  #attempts = 0;
  #calls = 0;

  addObscure(obscure: Obscure): void {
    const { span, reach } = obscure;
    const { obscure: all } = this.found;
    const variant = reach.commands ? all.size : `${reach.os} ${reach.folder}`;
    all.set(`${span.file.path}:${span.start} ${variant}`, obscure);
  }

  /** Counts one step, command or round of a loop. */
  spend(): void {
    if (++this.#steps > LIMITS.workflowCommands) throw new Exhausted("the workflows run too many commands");
  }

  /** What cannot be understood costs only its own step or command. `reach` is the most that it could run. */
  attempt(place: () => Span, work: () => void, reach: () => Reach = () => ({})): void {
    if (this.#attempts === 0 && this.#steps > LIMITS.workflowCommands) return;
    this.#attempts++;
    try {
      this.spend();
      work();
    } catch (error) {
      if (error instanceof Exhausted && this.#attempts === 1) {
        this.addObscure(new Obscure(place(), error.message));
        return;
      }
      if (!(error instanceof EverycaseError)) throw error;
      const own = error instanceof Obscure ? error : new Obscure(place(), error.message);
      this.addObscure(new Obscure(own.span, own.message, { ...reach(), ...own.reach }));
    } finally {
      this.#attempts--;
    }
  }

  /** Follows a call of a script, a function or a recipe. */
  call<T>(work: () => T): T {
    if (this.#calls >= MOST_CALLS)
      throw new EverycaseError("scripts call one another too deeply to be followed");
    this.#calls++;
    try {
      return work();
    } finally {
      this.#calls--;
    }
  }

  /** Whether the work would find a test command or anything unclear. Nothing that it finds is kept. */
  mayFindTests(place: Span, work: () => void): boolean {
    const kept = this.found;
    this.found = nothingFound();
    try {
      this.attempt(() => place, work);
      const { commands, archives, obscure } = this.found;
      return commands.length + archives.length + obscure.size > 0;
    } finally {
      this.found = kept;
    }
  }
}

function nothingFound(): Found {
  return { commands: [], archives: [], obscure: new Map() };
}
