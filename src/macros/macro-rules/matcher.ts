// Follows every way through a matcher at once, a token at a time and with no look-ahead, as rustc does.

import { LIMITS, spellLimit } from "../../base/limits.js";
import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, isGroup, type Token } from "../../tokens/token.js";
import type { Budget } from "../emulator.js";
import { type Bindings, bindingsOf, type Log } from "./bindings.js";
import { capture } from "./fragments.js";
import { inputOf } from "./input.js";
import { sameToken } from "./parser.js";
import type { Capture, Program, Step } from "./program.js";
import { RopeReader } from "./rope.js";
import { takeRun } from "./run.js";

export interface Match {
  readonly kind: "match";
  readonly bindings: Bindings;
  /** Whether every capture is one token of the input, so that writing them out would give the input again. */
  readonly verbatim: boolean;
}

export interface Mismatch {
  readonly kind: "mismatch";
  readonly progress: number;
  /** Absent if the input, or a group in it, ended too early. */
  readonly token: Token | undefined;
  /** What the rule could have taken there, if the match was asked to note that. */
  readonly expected?: readonly Step[];
}

/** One way through the matcher. */
interface Thread {
  place: number;
  readonly log: Log;
}

interface Level {
  readonly reader: RopeReader;
  readonly cursor: Cursor;
}

/** Steps are charged in batches, so that only a long match counts against the budget. */
const STEPS_PER_CHARGE = 256;

/** Throws a `Refusal` where rustc tries no further rule: on an ambiguity, or in a fragment that has begun. */
export function match(
  program: Program,
  input: Group,
  budget: Budget,
  notesExpected = false,
): Match | Mismatch {
  return new Matcher(program, budget, notesExpected ? [] : undefined).run(input);
}

class Matcher {
  #verbatim = true;
  #steps = 0;

  constructor(
    private readonly program: Program,
    private readonly budget: Budget,
    /** The steps that turned the latest token down. */
    private readonly rejecting: Step[] | undefined,
  ) {}

  run(input: Group): Match | Mismatch {
    const levels = [levelOf(input)];
    let threads: Thread[] = [{ place: 0, log: undefined }];
    for (let progress = 0; ; progress++) {
      const level = levels[levels.length - 1] as Level;
      if (threads.length === 1 && !this.rejecting) threads[0] = this.#skipRun(threads[0] as Thread, level);
      const token = level.cursor.peek();
      const accepting = this.#accepting(threads, token);
      const first = accepting[0];
      if (!first) return { kind: "mismatch", progress, token, expected: this.rejecting };
      if (!token && levels.length === 1) {
        if (accepting.length > 1)
          throw new Refusal(input.span, "the input matches this rule in more than one way");
        return { kind: "match", bindings: bindingsOf(first.log), verbatim: this.#verbatim };
      }
      if (accepting.length > 1) this.#checkFork(accepting, level.cursor);
      const step = this.#stepOf(first);
      if (token && step.kind === "capture") {
        threads = [this.#capture(first, step, level.cursor, token)];
        continue;
      }
      for (const thread of accepting) thread.place++;
      threads = accepting;
      if (!token) levels.pop();
      else if (level.cursor.next().kind === "group") levels.push(levelOf(token as Group));
    }
  }

  /** Moves the threads on, through repetitions, to each step that can take `token`. It uses up `pending`. */
  #accepting(pending: Thread[], token: Token | undefined): Thread[] {
    const accepting: Thread[] = [];
    this.rejecting?.splice(0);
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      if (++this.#steps % STEPS_PER_CHARGE === 0) this.budget.spend(STEPS_PER_CHARGE / 4);
      const step = this.#stepOf(thread);
      if (step.kind === "enter") {
        const log: Log = { previous: thread.log, step, value: undefined };
        if (step.repetition.operator !== "+") pending.push({ place: step.exit, log });
        pending.push({ place: thread.place + 1, log });
      } else if (step.kind === "round") {
        pending.push({ place: step.exit, log: thread.log });
        if (step.again !== undefined) pending.push({ place: step.again, log: thread.log });
      } else if (step.kind === "jump") pending.push({ place: step.to, log: thread.log });
      else if (!accepts(step, token)) this.rejecting?.push(step);
      else if (accepting.push(thread) > LIMITS.partialMatches) break;
    }
    return accepting;
  }

  /** Several threads may go on over a plain token, but a fragment is parsed for one alone. */
  #checkFork(threads: readonly Thread[], cursor: Cursor): void {
    const step = threads.map((thread) => this.#stepOf(thread)).find((it) => it.kind === "capture");
    if (step) {
      const message = `this token could begin \`$${step.name}\` or match in another way`;
      throw new Refusal(cursor.span, `ambiguous macro input: ${message}`);
    }
    // `$($(a)+)+` doubles its ways with each token.
    if (threads.length > LIMITS.partialMatches) {
      throw new Refusal(
        cursor.span,
        `the rule matches this far in more than ${spellLimit("partialMatches")} ways`,
        "limit",
      );
    }
  }

  #capture({ place, log }: Thread, step: Capture, cursor: Cursor, first: Token): Thread {
    const value = capture(cursor, step.fragment, first);
    this.#verbatim &&= value === first;
    return { place: place + 1, log: { previous: log, step, value } };
  }

  /** Passes over a whole repetition at once, where `takeRun` can. */
  #skipRun(thread: Thread, { reader, cursor }: Level): Thread {
    const step = this.#stepOf(thread);
    const run = step.kind === "enter" && takeRun(step, reader, cursor, this.budget);
    return run ? { place: step.exit, log: { previous: thread.log, step, value: run } } : thread;
  }

  #stepOf(thread: Thread): Step {
    return this.program[thread.place] as Step;
  }
}

function levelOf(group: Group): Level {
  const reader = new RopeReader(inputOf(group));
  return { reader, cursor: new Cursor(reader, group.span) };
}

function accepts(step: Step, token: Token | undefined): boolean {
  if (!token) return step.kind === "close";
  if (step.kind === "token") return sameToken(step.token, token);
  if (step.kind === "open") return isGroup(token, step.delimiter);
  return step.kind === "capture" && step.fragment.begins(token);
}
