// What a shell remembers from one command to the next.

import type { Function as FunctionNode } from "unbash";
import { bounded, isKnown, type Setting, UNKNOWN, type Variables } from "../model.js";
import { type Placed, spell, standingFor } from "../placed.js";

/** Scripts add to these on purpose without setting them first. */
const EMPTY_IF_UNSET = /^RUST(?:DOC)?FLAGS$/;
/** The runner, its image or the shell sets these, though no workflow shows it. */
const SET_OUTSIDE =
  /^(?:(?:GITHUB|RUNNER|ACTIONS|BASH|ANDROID|JAVA|RUSTUP|PROCESSOR)_\w+|Image\w+|CARGO_HOME|PATH|USER\w*|SHELL|E?UID|RANDOM|HOST\w+|MSYSTEM|TE?MP\w*|OPT\w+|PIPESTATUS|REPLY)$/;

/** Whether a variable that no step has set may have a value all the same. */
export function mayBeSetOutside(name: string, variables: { has(name: string): boolean }): boolean {
  return SET_OUTSIDE.test(name) || variables.has(UNKNOWN);
}

export class State {
  cwd: string;
  /** A plain variable has one element, and one that was unset has none. */
  variables: Map<string, readonly string[]>;
  exported: Set<string>;
  /** `set -a`. */
  exportsAll = false;
  /** `$1` and so on. */
  args: readonly Placed[] = [];
  pushedFolders: readonly string[] = [];
  functions = new Map<string, { readonly node: FunctionNode; readonly source: Placed }>();

  constructor({ cwd, env }: Pick<Setting, "cwd" | "env">) {
    this.cwd = cwd;
    this.variables = new Map(Array.from(env, ([name, value]) => [name, [value]]));
    this.exported = new Set(env.keys());
  }

  copy(): State {
    return Object.assign(new State({ cwd: this.cwd, env: new Map() }), this, {
      variables: new Map(this.variables),
      exported: new Set(this.exported),
      functions: new Map(this.functions),
    });
  }

  /** Keeps only what also holds in `other`, the end of another way through the script. */
  merge(other: State): void {
    if (this.cwd !== other.cwd) this.cwd = UNKNOWN;
    if (this.pushedFolders.join() !== other.pushedFolders.join()) this.pushedFolders = [];
    const [anyArgument] = [...this.args, ...other.args];
    if (anyArgument && spell(this.args) !== spell(other.args))
      this.args = [standingFor(anyArgument, UNKNOWN)];
    for (const name of new Set([...this.variables.keys(), ...other.variables.keys()])) {
      const [own, theirs] = [this.variables.get(name), other.variables.get(name)];
      if (own !== theirs) this.variables.set(name, shared(own ?? [UNKNOWN], theirs ?? [UNKNOWN]));
    }
    for (const name of other.exported) this.exported.add(name);
    for (const [name, definition] of other.functions) this.functions.set(name, definition);
  }

  /**
   * A script that uses a variable which nothing has set expects it from somewhere, so it is unknown. One that has a
   * fallback, as in `${NAME:-text}`, does not.
   */
  get(name: string, hasFallback = false): readonly string[] {
    if (name === "PWD") return [this.cwd];
    const isUnset = (hasFallback || EMPTY_IF_UNSET.test(name)) && !mayBeSetOutside(name, this.variables);
    return this.variables.get(name) ?? (isUnset ? [] : [UNKNOWN]);
  }

  set(name: string, values: readonly string[]): void {
    if (!isKnown(name)) return;
    const whole = values.join(" ");
    this.variables.set(name, bounded(whole) === whole ? values : [UNKNOWN]);
    if (this.exportsAll) this.exported.add(name);
  }

  /** What a program that starts now gets. */
  environment(): Variables {
    const env = new Map<string, string>();
    for (const name of this.exported) {
      const value = this.variables.get(name)?.[0];
      if (value !== undefined) env.set(name, value);
    }
    return env;
  }
}

/** The elements with which both start, and an unknown one for the rest. */
function shared(left: readonly string[], right: readonly string[]): readonly string[] {
  let count = 0;
  while (count < left.length && left[count] === right[count]) count++;
  return count === left.length && count === right.length ? left : [...left.slice(0, count), UNKNOWN];
}
