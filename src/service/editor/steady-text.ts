// While a line is half typed, the macro around it refuses its input and all of its tests vanish. So such a line is
// held at what it was before, and every answer comes from that text. It has the same number of lines as the real one.

import type { Problem } from "../../expand/model.js";

export interface Health {
  readonly tests: number;
  readonly problems: readonly Problem[];
}

export class SteadyText {
  /** What answers are made from. */
  text: string;
  /** The lines that differ from the real text, from 0, and what is wrong with them. */
  held: { readonly lines: readonly number[]; readonly cause: string } | undefined;
  #health: Health | undefined;

  constructor(public real: string) {
    this.text = real;
  }

  /** For a text that is known to be sound. */
  accept(real: string): void {
    [this.real, this.text, this.#health, this.held] = [real, real, undefined, undefined];
  }

  /** `healthOf` analyses the file as if it had that text. */
  follow(real: string, healthOf: (text: string) => Health): void {
    const before = this.#health ?? healthOf(this.text);
    const known = new Set(before.problems.map(({ message }) => message));
    const isWorse = ({ tests, problems }: Health): boolean =>
      tests < before.tests &&
      (problems.length > before.problems.length ||
        problems.some(({ message, reason }) => reason === "syntax-error" || !known.has(message)));
    const health = healthOf(real);
    const candidates = isWorse(health) ? candidatesFor(this.real, this.text, real) : [];
    const cause =
      (health.problems.find(({ message }) => !known.has(message)) ?? health.problems[0])?.message ?? "";
    [this.real, this.text, this.#health, this.held] = [real, real, health, undefined];
    for (const text of candidates) {
      const own = healthOf(text);
      if (isWorse(own)) continue;
      const [mine, theirs] = [text.split("\n"), real.split("\n")];
      const lines = [...theirs.keys()].filter((line) => mine[line] !== theirs[line]);
      [this.text, this.#health, this.held] = [text, own, { lines, cause }];
      return;
    }
  }
}

/** The steady text with the latest edit, if that is elsewhere than the held lines, and then without it. */
function candidatesFor(formerReal: string, formerSteady: string, real: string): string[] {
  const [before, steady, now] = [formerReal, formerSteady, real].map((text) => text.split("\n")) as [
    string[],
    string[],
    string[],
  ];
  const shorter = Math.min(before.length, now.length);
  let head = 0;
  while (head < shorter && before[head] === now[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const [old, fresh] = [steady.slice(head, before.length - tail), now.slice(head, now.length - tail)];
  const withLines = (lines: readonly string[]): string =>
    [...steady.slice(0, head), ...lines, ...steady.slice(before.length - tail)].join("\n");

  const isElsewhere =
    formerSteady !== formerReal && old.every((line, index) => line === before[head + index]);
  const padding = Array<string>(Math.max(fresh.length - old.length, 0)).fill("");
  const kept = [
    [...old, ...padding],
    ...(padding.length > 0 && old.length > 0 ? [[...padding, ...old]] : []),
  ];
  // Lines that were deleted have to share the line that is left.
  const joined = old
    .slice(Math.max(fresh.length - 1, 0))
    .map((line) => line.replace(/\s\/\/.*|^\/\/.*|\r$/, ""))
    .join(" ");
  const held =
    old.length <= fresh.length ? kept : fresh.length > 0 ? [[...old.slice(0, fresh.length - 1), joined]] : [];
  return [...(isElsewhere ? [fresh] : []), ...held].map(withLines);
}
