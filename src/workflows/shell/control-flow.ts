// Keeps track of the ways through a script when a condition cannot be decided.
//
// Both branches are then followed, each on its own copy of the state, and afterwards only what they agree on is known.
// A branch that ends in `break`, `continue`, `return` or `exit` waits until the end of its loop, function or script,
// and joins the others there.

import type { Truth } from "../../cfg/predicate.js";
import { bounded, UNKNOWN } from "../model.js";
import type { State } from "./state.js";

/** Whether a command succeeds. An ordinary program is `likely` to: `make && cd out` changes the folder. */
export type Status = Truth | "likely";

export type Jump = "break" | "continue" | "return" | "exit";

export function truthOfStatus(status: Status): Truth {
  return status === "likely" ? undefined : status;
}

export class ControlFlow {
  /** False from a jump up to the place where it lands. */
  isLive = true;
  /** What the commands have printed so far. */
  #output = "";
  #openChoices = 0;
  #jumps: { readonly kind: Jump; readonly state: State; readonly status: Status }[] = [];

  constructor(public state: State) {}

  /** Whether every way through the script comes here. */
  get isCertain(): boolean {
    return this.#openChoices === 0 && this.#jumps.length === 0;
  }

  print(text: string): void {
    this.#output = bounded(this.#output + (this.#jumps.length > 0 ? doubted(text) : text));
  }

  /** Runs the work with its output held back. */
  capture(work: () => Status): { status: Status; output: string } {
    const before = this.#output;
    this.#output = "";
    try {
      return { status: work(), output: this.#output };
    } finally {
      this.#output = before;
    }
  }

  choose(condition: Truth, yes: () => Status, no: () => Status): Status {
    if (!this.isLive) return undefined;
    if (condition !== undefined) return condition ? yes() : no();
    const start = this.state;
    const follow = (branch: () => Status, state: State): { status: Status; output: string; end?: State } => {
      [this.state, this.isLive] = [state, true];
      this.#openChoices++;
      try {
        return { ...this.capture(branch), end: this.isLive ? this.state : undefined };
      } finally {
        this.#openChoices--;
      }
    };
    const [first, second] = [follow(yes, start.copy()), follow(no, start)];
    this.#continueWith([first.end, second.end].flatMap((end) => end ?? []));
    this.print(first.output === second.output ? first.output : doubted(first.output + second.output));
    return first.status === second.status ? first.status : undefined;
  }

  jump(kind: Jump, status: Status): void {
    this.#jumps.push({ kind, state: this.state.copy(), status });
    this.isLive = false;
  }

  /** Runs the work, and lets the jumps of one kind land at its end. */
  landing(kind: Jump, work: () => Status): Status {
    const earlier = this.#jumps.length;
    const status = work();
    const own = this.#jumps.splice(earlier);
    this.#jumps.push(...own.filter((jump) => jump.kind !== kind));
    const ends = [
      ...(this.isLive ? [{ state: this.state, status }] : []),
      ...own.filter((jump) => jump.kind === kind),
    ];
    this.#continueWith(ends.map(({ state }) => state));
    return ends.every((end) => end.status === ends[0]?.status) ? ends[0]?.status : undefined;
  }

  /** Runs the work so that none of its changes and jumps outlast it. */
  subshell(work: () => Status): Status {
    const [state, jumps] = [this.state, this.#jumps];
    [this.state, this.#jumps] = [state.copy(), []];
    this.#openChoices += jumps.length;
    try {
      return this.landing("exit", work);
    } finally {
      [this.state, this.#jumps, this.isLive] = [state, jumps, true];
      this.#openChoices -= jumps.length;
    }
  }

  #continueWith([first, ...others]: readonly State[]): void {
    this.isLive = first !== undefined;
    this.state = first ?? this.state;
    for (const other of others) this.state.merge(other);
  }
}

/** Lines that may not be printed. Each keeps its start, so that `NAME=value` still tells which variable is unknown. */
function doubted(text: string): string {
  return text.replace(/[^\n]+/g, (line) => (line.endsWith(UNKNOWN) ? line : line + UNKNOWN));
}
