import { LIMITS, spellLimit } from "../base/limits.js";
import type { Crate } from "../cargo/model.js";
import { Refusal } from "../tokens/refusal.js";
import type { SourceFile, Span } from "../tokens/span.js";

/** A large project may do more work than a small one: this many tokens for each character of its source. */
const TOKENS_PER_CHARACTER = 10;

/**
 * The work of one request over all its targets. Each target has limits of its own, but a manifest can point a
 * thousand targets at one costly file. A target that is expanded again, say under other features, counts once.
 */
export class Workload {
  /** How often a crate has been refused. */
  refusals = 0;
  #allowed: number = LIMITS.runTokens;
  #total = 0;
  readonly #byTarget = new Map<string, number>();
  /** By the length and the end of the text, since many paths can lead to one file. */
  readonly #firstReaders = new Map<string, string>();

  /** What reading the file costs the crate, in tokens. It is free for the first target that reads it. */
  costOfReading(crate: Crate, { text }: SourceFile): number {
    const key = `${text.length} ${text.slice(-64)}`;
    const first = this.#firstReaders.get(key);
    if (first !== undefined) return first === keyOf(crate) ? 0 : text.length;
    this.#firstReaders.set(key, keyOf(crate));
    this.#allowed += text.length * TOKENS_PER_CHARACTER;
    return 0;
  }

  /** `tokens` is all that one expansion of the crate has cost so far. */
  note(crate: Crate, tokens: number): void {
    const before = this.#byTarget.get(keyOf(crate)) ?? 0;
    if (tokens <= before) return;
    this.#byTarget.set(keyOf(crate), tokens);
    this.#total += tokens - before;
  }

  /** Refuses a crate that has not been started on, once the limit is passed. */
  admit(crate: Crate, site: Span): void {
    if (this.#total <= this.#allowed || this.#byTarget.has(keyOf(crate))) return;
    this.refusals++;
    throw runTooLarge(site);
  }
}

export function runTooLarge(site: Span): Refusal {
  const message = `the targets of this run are together larger than the limit of ${spellLimit("runTokens")} tokens; select fewer at a time`;
  return new Refusal(site, message, "limit");
}

function keyOf({ package: pkg, target }: Crate): string {
  return `${pkg.folder} ${target.kind} ${target.name}`;
}
