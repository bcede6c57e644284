// Asks the worker, one state at a time. Only the latest state matters.

import type { State } from "./state.js";
import type { Reply } from "./worker.js";

/** Milliseconds. Work on an outdated state that takes longer than this is given up. */
const PATIENCE = 1_500;

export class Engine {
  #worker: Worker;
  #hasAnswered = false;
  #working: State | undefined;
  #waiting: State | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onReply: (reply: Reply) => void) {
    this.#worker = this.#start();
  }

  ask(state: State): void {
    if (!this.#working) {
      this.#working = state;
      this.#worker.postMessage(state);
      return;
    }
    this.#waiting = state;
    // A worker that is still loading would gain nothing from a new start.
    if (this.#hasAnswered) this.#timer ??= setTimeout(() => this.#restart(), PATIENCE);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#finish(data);
    worker.onerror = () => this.#finish({ error: "The engine could not be started, or ran out of memory." });
    return worker;
  }

  #restart(): void {
    this.#worker.terminate();
    this.#worker = this.#start();
    this.#finish(undefined);
  }

  #finish(reply: Reply | undefined): void {
    const next = this.#waiting;
    clearTimeout(this.#timer);
    [this.#working, this.#waiting, this.#timer] = [undefined, undefined, undefined];
    this.#hasAnswered = reply !== undefined;
    if (next) this.ask(next);
    else if (reply) this.onReply(reply);
  }
}
