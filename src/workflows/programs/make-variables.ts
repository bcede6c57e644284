// The variables and functions of GNU make. What cannot be worked out expands to `UNKNOWN`.

import { EverycaseError } from "../../base/errors.js";
import { basename, dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { bounded, isKnown, type Setting, UNKNOWN, type Variables } from "../model.js";
import { joinPlaced, type Placed, slicePlaced, standingFor } from "../placed.js";
import { followBash } from "../shell/bash.js";
import { mayBeSetOutside } from "../shell/state.js";

interface Variable {
  readonly text: string;
  /** It was assigned with `=`, and so is expanded at each use. */
  readonly isDeferred?: boolean;
  /** It comes from the command line, which the Makefile's own assignments do not change. */
  readonly isFixed?: boolean;
}

const MOST_DEPTH = 50;

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const eachWord = (text: string, change: (word: string) => string): string =>
  wordsOf(text).map(change).join(" ");
const filtered = (patterns: string, text: string, keeps: boolean): string =>
  wordsOf(text)
    .filter((word) => wordsOf(patterns).some((pattern) => stemOf(pattern, word) !== undefined) === keeps)
    .join(" ");

/** The functions that need no more than their expanded arguments. */
const TEXT_FUNCTIONS: Readonly<Record<string, (...args: string[]) => string>> = {
  addprefix: (prefix = "", text = "") => eachWord(text, (word) => prefix + word),
  addsuffix: (suffix = "", text = "") => eachWord(text, (word) => word + suffix),
  dir: (text = "") => eachWord(text, (word) => `${dirname(word) || "."}/`),
  filter: (patterns = "", text = "") => filtered(patterns, text, true),
  "filter-out": (patterns = "", text = "") => filtered(patterns, text, false),
  findstring: (part = "", text = "") => (text.includes(part) ? part : ""),
  firstword: (text = "") => wordsOf(text)[0] ?? "",
  lastword: (text = "") => wordsOf(text).at(-1) ?? "",
  notdir: (text = "") => eachWord(text, basename),
  or: (...args) => args.find((arg) => arg.trim() !== "") ?? "",
  patsubst: (pattern = "", replacement = "", text = "") =>
    eachWord(text, (word) => {
      const stem = stemOf(pattern.trim(), word);
      return stem === undefined ? word : replacement.replace("%", () => stem);
    }),
  sort: (text = "") => [...new Set(wordsOf(text))].sort().join(" "),
  strip: (text = "") => wordsOf(text).join(" "),
  subst: (old = "", replacement = "", text = "") =>
    old === "" || text.length * replacement.length > 1e7 ? UNKNOWN : text.split(old).join(replacement),
  word: (position = "", text = "") => wordsOf(text)[Number(position) - 1] ?? "",
};

/** What `%` stands for where the pattern matches the name. */
export function stemOf(pattern: string, name: string): string | undefined {
  const [start = "", end] = pattern.split("%");
  if (end === undefined) return pattern === name ? "" : undefined;
  const fits = name.length >= start.length + end.length && name.startsWith(start) && name.endsWith(end);
  return fits ? name.slice(start.length, name.length - end.length) : undefined;
}

/** The parts of a text between the separators that stand outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("({".includes(character)) - Number(")}".includes(character));
    if (character === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

export class MakeVariables {
  exported: Set<string>;
  exportsAll = false;
  /** Reads the text of `$(eval ..)` as more of the Makefile. */
  evaluate: ((text: Placed) => void) | undefined;
  #values: Map<string, Variable>;
  #depth = 0;

  constructor(
    private readonly machine: Machine,
    private readonly setting: Setting,
  ) {
    this.#values = new Map(Array.from(setting.env, ([name, text]) => [name, { text }]));
    this.exported = new Set(setting.env.keys());
  }

  /** For what holds only in one recipe, one call or one round of a loop. */
  with(values: Readonly<Record<string, string>> = {}): MakeVariables {
    const copy = new MakeVariables(this.machine, { ...this.setting, env: new Map() });
    [copy.#values, copy.#depth] = [new Map(this.#values), this.#depth];
    [copy.exported, copy.exportsAll, copy.evaluate] = [
      new Set(this.exported),
      this.exportsAll,
      this.evaluate,
    ];
    for (const [name, text] of Object.entries(values)) copy.#values.set(name, { text });
    return copy;
  }

  fix(name: string, text: string): void {
    this.#values.set(name, { text, isDeferred: true, isFixed: true });
    this.exported.add(name);
  }

  assign(name: string, operator: string, written: Placed, overrides = false): void {
    const old = this.#values.get(name);
    if ((old?.isFixed && !overrides) || (operator === "?=" && (old || mayBeSetOutside(name, this.#values))))
      return;
    const isDeferred = operator === "+=" ? (old?.isDeferred ?? !old) : operator === "=" || operator === "?=";
    const expanded = isDeferred ? written : this.expand(written);
    const own = operator === "!=" ? this.#shell(expanded) : expanded.text;
    const text = bounded(operator === "+=" && old?.text ? `${old.text} ${own}` : own);
    this.#values.set(name, { text, isDeferred, isFixed: old?.isFixed });
  }

  /** The value without its references expanded. */
  written(name: string): string {
    return this.#values.get(name)?.text ?? (mayBeSetOutside(name, this.#values) ? UNKNOWN : "");
  }

  environment(place: Placed): Variables {
    const names = this.exportsAll ? [...this.#values.keys()].filter((name) => /^\w+$/.test(name)) : [];
    return new Map(
      [...this.exported, ...names].flatMap((name) =>
        this.#values.has(name) ? [[name, this.#valueOf(name, place)]] : [],
      ),
    );
  }

  expand(written: Placed): Placed {
    const { text } = written;
    const parts: Placed[] = [];
    let at = 0;
    for (let start = text.indexOf("$"); start >= 0; start = text.indexOf("$", at)) {
      const end = referenceEnd(text, start);
      const reference = slicePlaced(written, start, end);
      const inside = end - start > 2 ? text.slice(start + 2, end - 1) : text.charAt(start + 1);
      const value = reference.text === "$$" ? "$" : bounded(this.#reference(inside, reference));
      parts.push(slicePlaced(written, at, start), standingFor(reference, value));
      at = end;
    }
    return joinPlaced([...parts, slicePlaced(written, at)]);
  }

  #expandText(text: string, place: Placed): string {
    if (!text.includes("$")) return text;
    if (this.#depth >= MOST_DEPTH) throw new EverycaseError("a variable of the Makefile refers to itself");
    this.machine.repository.collector.spend();
    this.#depth++;
    try {
      return this.expand(standingFor(place, text)).text;
    } finally {
      this.#depth--;
    }
  }

  #valueOf(name: string, place: Placed): string {
    if (!isKnown(name)) return UNKNOWN;
    const text = this.written(name);
    return this.#values.get(name)?.isDeferred ? this.#expandText(text, place) : text;
  }

  #reference(inside: string, place: Placed): string {
    const [, name, rest] = /^([a-z-]+)\s+(.*)$/s.exec(inside) ?? [];
    if (name && rest !== undefined) return this.#function(name, rest, place);
    const expanded = this.#expandText(inside, place);
    const [, variable, old = "", replacement = ""] = /^([^:]*):([^=]*)=(.*)$/s.exec(expanded) ?? [];
    if (variable === undefined) return this.#valueOf(expanded, place);
    const percent = old.includes("%") ? "" : "%";
    return (
      TEXT_FUNCTIONS.patsubst?.(percent + old, percent + replacement, this.#valueOf(variable, place)) ??
      UNKNOWN
    );
  }

  #function(name: string, rest: string, place: Placed): string {
    const expand = (text = ""): string => this.#expandText(text, place);
    const [first = "", ...others] = splitOutsideBrackets(rest, ",");
    switch (name) {
      case "error":
      case "info":
      case "warning":
        return "";
      case "eval":
        this.evaluate?.(standingFor(place, expand(rest)));
        return "";
      case "shell":
        return this.#shell(standingFor(place, expand(rest)));
      case "if": {
        const condition = expand(first).trim();
        if (!isKnown(condition)) return UNKNOWN;
        return expand(condition === "" ? others.slice(1).join(",") : others[0]);
      }
      case "foreach":
        return eachWord(expand(others[0]), (word) =>
          this.with({ [first.trim()]: word }).#expandText(others.slice(1).join(","), place),
        );
      case "call":
        return this.with(Object.fromEntries(others.map((arg, index) => [index + 1, expand(arg)]))).#valueOf(
          expand(first).trim(),
          place,
        );
      case "abspath":
      case "realpath":
        return eachWord(expand(rest), (path) => changeFolder(this.setting.cwd, path));
      case "wildcard":
        return eachWord(
          expand(rest),
          (glob) => this.machine.glob(this.setting.cwd, glob).join(" ") || UNKNOWN,
        );
      default: {
        const args = [first, ...others].map((arg) => expand(arg));
        return (
          (Object.hasOwn(TEXT_FUNCTIONS, name) && args.every(isKnown)
            ? TEXT_FUNCTIONS[name]?.(...args)
            : undefined) ?? UNKNOWN
        );
      }
    }
  }

  #shell(command: Placed): string {
    return followBash(this.machine, command, this.setting).trim().replaceAll("\n", " ");
  }
}

/** Where `$x`, `$(..)` or `${..}` ends. */
function referenceEnd(text: string, start: number): number {
  const opener = text.charAt(start + 1);
  if (opener !== "(" && opener !== "{") return Math.min(text.length, start + 2);
  const closer = opener === "(" ? ")" : "}";
  let [at, depth] = [start + 2, 1];
  for (; at < text.length && depth > 0; at++)
    depth += Number(text[at] === opener) - Number(text[at] === closer);
  return at;
}
