// Follows `make GOAL` through the rules of a Makefile. Every target counts as out of date.

import { changeFolder, type Machine } from "../machine.js";
import { type Invocation, isKnown, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, placedMatches, replacePlaced, standingFor, textsOf } from "../placed.js";
import { followBash } from "../shell/bash.js";
import { mayRunTests, speaksOfTesting } from "./guesses.js";
import { MakeVariables, stemOf } from "./make-variables.js";
import { Makefile, type MakeRule } from "./makefile.js";

const DEFAULT_FILES = ["GNUmakefile", "makefile", "Makefile"];
/** As in make's own `MAKEFLAGS`, the assignments of the command line are handed down to each `$(MAKE)`. */
const HANDED_DOWN = "make's command line";

export function followMake(machine: Machine, invocation: Invocation): void {
  const [program] = invocation.words;
  const { cwd, files, goals, assignments, isDryRun } = commandLineOf(invocation);
  if (isDryRun) return;
  const unclear = (): Error => mayRunTests(program, { folder: machine.locate(cwd) });
  const setting = {
    ...invocation,
    cwd,
    env: new Map(invocation.env).set(HANDED_DOWN, JSON.stringify(assignments)),
  };
  const variables = new MakeVariables(machine, setting).with({
    MAKE: "make",
    CURDIR: cwd,
    MAKECMDGOALS: goals.join(" "),
    RM: "rm",
    CC: "cc",
    CXX: "c++",
    AR: "ar",
  });
  for (const [name, value] of assignments) variables.fix(name, value);
  const makefile = new Makefile(machine, cwd, variables);
  if (
    !(files.length > 0
      ? files.every((name) => makefile.include(name))
      : DEFAULT_FILES.some((name) => makefile.include(name)))
  ) {
    // A folder that the repository lacks holds some other project, which a step has downloaded.
    const isElsewhere = isKnown(machine.locate(cwd) ?? "") && !machine.kindOf(cwd) && !machine.isContainer;
    if (isElsewhere && !speaksOfTesting(goals.join(" "))) return;
    throw unclear();
  }
  const defaultGoal =
    variables.written(".DEFAULT_GOAL").trim() ||
    makefile.rules
      .flatMap(({ targets, assignment }) => (assignment ? [] : targets))
      .find((name) => !/^\.|%/.test(name));
  const run = new MakeRun(machine, makefile, setting);
  for (const goal of goals.length > 0 ? goals : [defaultGoal ?? UNKNOWN]) run.make(goal, variables, true);
  if (run.isUnclear) throw unclear();
}

interface CommandLine {
  readonly cwd: string;
  readonly files: readonly string[];
  readonly goals: readonly string[];
  readonly assignments: readonly (readonly [string, string])[];
  readonly isDryRun: boolean;
}

function commandLineOf({ words, cwd, env }: Invocation): CommandLine {
  const assignments: [string, string][] = JSON.parse(env.get(HANDED_DOWN) ?? "[]");
  const line = { cwd, files: [] as string[], goals: [] as string[], assignments, isDryRun: false };
  const rest = textsOf(words.slice(1));
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, own] = /^(-[Cf]|--directory|--file|--makefile)=?(.*)$/s.exec(word) ?? [];
    const [, name, value = ""] = /^(\w+):?=(.*)$/s.exec(word) ?? [];
    if (flag === "-C" || flag === "--directory")
      line.cwd = changeFolder(line.cwd, own || (rest.shift() ?? UNKNOWN));
    else if (flag) line.files.push(own || (rest.shift() ?? UNKNOWN));
    else if (name) assignments.push([name, value]);
    else if (/^(?:-n|--dry-run|--just-print)$/.test(word)) line.isDryRun = true;
    else if (/^(?:-j|--jobs)$/.test(word) && /^[\d\uffff]/.test(rest[0] ?? "")) rest.shift();
    else if (!word.startsWith("-")) line.goals.push(word);
  }
  return line;
}

class MakeRun {
  /** A target was asked for whose rule is not known. */
  isUnclear = false;
  readonly #made = new Set<string>();
  readonly #isOneShell: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly makefile: Makefile,
    private readonly setting: Invocation,
  ) {
    const has = (name: string): boolean => makefile.rules.some(({ targets }) => targets.includes(name));
    this.#isOneShell = has(".ONESHELL");
    makefile.variables.exportsAll ||= has(".EXPORT_ALL_VARIABLES");
  }

  /** A target's own variables also hold for its prerequisites. */
  make(target: string, outer: MakeVariables, isGoal = false): void {
    const { machine, makefile } = this;
    if (this.#made.size === this.#made.add(target).size) return;
    machine.repository.collector.spend();
    if (!isKnown(target)) {
      this.isUnclear ||= makefile.isPartial || this.#anyTargetMayRunTests(outer);
      return;
    }
    const matching = makefile.rules.filter(({ targets }) =>
      targets.some((name) => stemOf(name, target) !== undefined),
    );
    const variables = outer.with();
    for (const { assignment } of matching) if (assignment) makefile.assign(assignment, variables);
    const rules = rulesFor(target, matching);
    if (rules.length === 0 && !machine.kindOf(changeFolder(this.setting.cwd, target)))
      this.isUnclear ||= isGoal || makefile.isPartial;
    const stemIn = ({ pattern, targets }: MakeRule): string =>
      [pattern ?? [], targets].flat().flatMap((name) => stemOf(name, target) ?? [])[0] ?? "";
    const needs = rules.flatMap((rule) => rule.prerequisites.map((name) => name.replace("%", stemIn(rule))));
    machine.repository.collector.call(() => {
      for (const name of needs) this.make(name, variables);
    });
    for (const rule of rules)
      this.#runRecipe(
        rule.recipe,
        variables.with({ "@": target, "*": stemIn(rule), "<": needs[0] ?? "", "^": needs.join(" ") }),
      );
  }

  #anyTargetMayRunTests(variables: MakeVariables): boolean {
    const other = new MakeRun(this.machine, this.makefile, this.setting);
    other.#made.add(UNKNOWN);
    return this.machine.repository.collector.mayFindTests(this.setting.span, () => {
      for (const { recipe } of this.makefile.rules)
        other.#runRecipe(recipe, variables.with({ "@": UNKNOWN, "*": UNKNOWN }));
    });
  }

  /** Each line has a shell of its own. A variable may expand to several lines. */
  #runRecipe(recipe: readonly Placed[], variables: MakeVariables): void {
    const lines = recipe
      .flatMap((line) => placedMatches(variables.expand(line), /(?:[^\n\\]|\\[\s\S])+/g))
      .map((line) => replacePlaced(line, /^[\s@+-]+|(?<=\\\n)\t/g, () => ""));
    for (const script of this.#isOneShell && lines.length > 0 ? [joinPlaced(lines, "\n")] : lines)
      followBash(this.machine, script, {
        ...this.setting,
        env: variables.environment(standingFor(script, "")),
      });
  }
}

/** The rules that name the target. If none of them has a recipe, also the closest pattern rule. */
function rulesFor(target: string, matching: readonly MakeRule[]): MakeRule[] {
  const rules = matching.filter(({ assignment }) => !assignment);
  const named = rules.filter(({ targets }) => targets.includes(target));
  if (named.some(({ recipe }) => recipe.length > 0)) return named;
  const stemLength = ({ targets }: MakeRule): number =>
    Math.min(...targets.map((name) => stemOf(name, target)?.length ?? target.length));
  const patterns = rules
    .filter((rule) => !named.includes(rule))
    .sort((left, right) => stemLength(left) - stemLength(right));
  return [...named, ...patterns.slice(0, 1)];
}
