// Follows `just RECIPE ARGUMENTS` through the recipes of a justfile.

import { ancestors, dirname, join } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { type Invocation, isKnown, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, placedMatches, replacePlaced, standingFor, textsOf } from "../placed.js";
import { followBash } from "../shell/bash.js";
import { followPowerShell } from "../shell/powershell.js";
import { mayBeSetOutside } from "../shell/state.js";
import { mayRunTests, textMayRunTests } from "./guesses.js";
import { evaluateJust, JustExpressions, type JustScope, tokensOf } from "./just-expression.js";
import { Justfile, type Recipe } from "./justfile.js";

const FILE_NAMES = ["justfile", "Justfile", ".justfile", "JUSTFILE"];
const RUNS_NOTHING =
  /^(?:-[lns]|--(?:list|dry-run|show|summary|evaluate|variables|dump|fmt|groups|completions))$/;
const SYSTEMS = ["linux", "macos", "windows", "unix", "openbsd", "freebsd"];

export function followJust(machine: Machine, invocation: Invocation): void {
  const [program, ...rest] = invocation.words;
  const overrides = new Map<string, string>();
  const next = (): string => rest.shift()?.text ?? UNKNOWN;
  const folders = isKnown(invocation.cwd) ? ancestors(invocation.cwd) : [];
  let path = folders
    .flatMap((folder) => FILE_NAMES.map((name) => join(folder, name)))
    .find((each) => machine.kindOf(each));
  let folder: string | undefined;
  while (/^-|^[\w-]+=/.test(rest[0]?.text ?? "")) {
    const [flag = "", own] = next().split(/=(.*)/s);
    if (RUNS_NOTHING.test(flag)) return;
    if (flag === "-f" || flag === "--justfile") path = changeFolder(invocation.cwd, own ?? next());
    else if (flag === "-d" || flag === "--working-directory")
      folder = changeFolder(invocation.cwd, own ?? next());
    else if (flag === "--set") overrides.set(next(), next());
    else if (!flag.startsWith("-")) overrides.set(flag, own ?? "");
    else if (/^--(?:color|shell|shell-arg|dotenv-\w+)$/.test(flag) && own === undefined) next();
  }
  const run =
    path && machine.kindOf(path)
      ? new JustRun(machine, new Justfile(machine, path), invocation, overrides, folder)
      : undefined;
  if (!run?.runAll(rest)) throw mayRunTests(program, { folder: machine.locate(invocation.cwd) });
}

class JustRun {
  readonly #done = new Set<string>();
  readonly #values: Map<string, string>;
  readonly #folder: string;

  constructor(
    private readonly machine: Machine,
    private readonly justfile: Justfile,
    private readonly invocation: Invocation,
    overrides: ReadonlyMap<string, string> = new Map(),
    folder?: string,
  ) {
    this.#values = new Map(overrides);
    this.#folder =
      folder ?? changeFolder(dirname(justfile.path), this.#setting("working-directory")?.slice(1, -1) ?? ".");
  }

  /** Each recipe takes as many of the words after it as it has parameters. Gives false if one cannot be followed. */
  runAll(words: readonly Placed[]): boolean {
    const { recipes, modules, aliases } = this.justfile;
    const [first, ...rest] = words;
    const fallback = recipes.find(({ attributes }) => attributes.includes("default")) ?? recipes[0];
    const written = first?.text ?? fallback?.name ?? UNKNOWN;
    const [name = "", inner] = (aliases.get(written) ?? written).split(/::(.*)/s);
    const module = modules.get(name)?.find((path) => this.machine.kindOf(path) === "file");
    if (module && first) {
      const run = new JustRun(this.machine, new Justfile(this.machine, module), this.invocation);
      return this.machine.repository.collector.call(() =>
        run.runAll(inner ? [standingFor(first, inner), ...rest] : rest),
      );
    }
    const variants = recipes.filter((recipe) => recipe.name === name && this.#isForSystem(recipe));
    const parameters = variants[0]?.parameters;
    if (!parameters) return false;
    const args = rest.splice(
      0,
      parameters.some(({ isVariadic }) => isVariadic) ? rest.length : parameters.length,
    );
    return variants.every((recipe) => this.#run(recipe, args)) && (rest.length === 0 || this.runAll(rest));
  }

  #isForSystem({ attributes }: Recipe): boolean {
    const { os } = this.machine.runner;
    const named = SYSTEMS.filter((system) => attributes.includes(system));
    return (
      named.length === 0 ||
      !isKnown(os) ||
      named.includes(os.toLowerCase()) ||
      (named.includes("unix") && os !== "Windows")
    );
  }

  #setting(name: string): string | undefined {
    const text = this.justfile.settings.get(name)?.join(" ");
    return text === "false" ? undefined : text;
  }

  #run(recipe: Recipe, args: readonly Placed[]): boolean {
    const { collector } = this.machine.repository;
    const key = JSON.stringify([this.justfile.recipes.indexOf(recipe), textsOf(args)]);
    if (this.#done.size === this.#done.add(key).size) return true;
    collector.spend();
    const bound = new Map<string, string>();
    const scope = this.#scope(bound);
    for (const [index, { name, isVariadic, fallback }] of recipe.parameters.entries()) {
      const given = textsOf(args.slice(index, isVariadic ? undefined : index + 1));
      bound.set(name, given.length === 0 && fallback ? evaluateJust(fallback, scope) : given.join(" "));
    }
    const place = (text: string): Placed => standingFor(this.invocation.words[0], text);
    const areFollowed = recipe.dependencies.map(([name = "", ...tokens]) => {
      const words = [place(name)];
      for (const reader = new JustExpressions(tokens, scope); !reader.isDone; )
        words.push(place(reader.expression()));
      return collector.call(() => this.runAll(words));
    });
    const isPositional =
      this.#setting("positional-arguments") || recipe.attributes.includes("positional-arguments");
    const positional = [...args, ...[...bound.values()].slice(args.length).filter(Boolean).map(place)];
    return this.#runBody(recipe, bound, isPositional ? positional : []) && areFollowed.every(Boolean);
  }

  #runBody(recipe: Recipe, bound: ReadonlyMap<string, string>, args: readonly Placed[]): boolean {
    const { machine } = this;
    const { attributes, body } = recipe;
    const scope = this.#scope(bound);
    const indent = /^\s*/.exec(body[0]?.text ?? "")?.[0] ?? "";
    const lines = body.map((line) =>
      replacePlaced(line, /^\s+|\{\{\{\{|\{\{(.*?)\}\}/g, ([text, source]) =>
        source !== undefined
          ? evaluateJust(tokensOf(source), scope)
          : text === "{{{{"
            ? "{{"
            : text.slice(indent.length),
      ),
    );
    if (lines.length === 0) return true;
    const whole = joinPlaced(lines, "\n");
    const own = attributes.includes("working-directory")
      ? attributes[attributes.indexOf("working-directory") + 2]
      : undefined;
    const cwd = attributes.includes("no-cd")
      ? this.invocation.cwd
      : changeFolder(this.#folder, own?.slice(1, -1) ?? ".");
    const call = { cwd, env: this.#environment(recipe, bound), isCertain: this.invocation.isCertain, args };
    const script = attributes.includes("script")
      ? attributes
          .slice(attributes.indexOf("script") + 1)
          .join(" ")
          .replace(/^[\],].*/, "sh")
      : undefined;
    const interpreter = /^#!.*/.exec(whole.text)?.[0] ?? script;
    const onWindows =
      machine.runner.os === "Windows"
        ? (this.#setting("windows-shell") ?? (this.#setting("windows-powershell") && "pwsh"))
        : undefined;
    const shell = interpreter ?? onWindows ?? this.#setting("shell") ?? "sh";
    const scripts = interpreter
      ? [whole]
      : placedMatches(whole, /(?:[^\n\\]|\\[\s\S])+/g).map((line) =>
          replacePlaced(line, /^[@-]+/g, () => ""),
        );
    if (/pwsh|powershell|\bcmd\b/.test(shell))
      for (const each of scripts) followPowerShell(machine, each, call);
    else if (/\b(?:ba|da|z)?sh\b/.test(shell)) for (const each of scripts) followBash(machine, each, call);
    else return !textMayRunTests(machine, whole.text, { cwd, args: textsOf(args) });
    return true;
  }

  #environment({ parameters }: Recipe, bound: ReadonlyMap<string, string>): Map<string, string> {
    const env = new Map(this.invocation.env);
    const exportsAll = this.#setting("export") !== undefined;
    const dotenv = this.#setting("dotenv-load") && this.machine.read(changeFolder(this.#folder, ".env"));
    for (const [, name = ""] of (dotenv || undefined)?.text.matchAll(/^(?:export )?(\w+)=/gm) ?? [])
      if (!env.has(name)) env.set(name, UNKNOWN);
    for (const [name, { isExported }] of this.justfile.variables)
      if (isExported || exportsAll) env.set(name, this.#variable(name));
    for (const { name, isExported } of parameters)
      if (isExported || exportsAll) env.set(name, bound.get(name) ?? "");
    return env;
  }

  #variable(name: string): string {
    const known = this.#values.get(name);
    const tokens = this.justfile.variables.get(name)?.tokens;
    if (known !== undefined || !tokens) return known ?? UNKNOWN;
    // In case it refers to itself.
    this.#values.set(name, UNKNOWN);
    const value = this.machine.repository.collector.call(() => evaluateJust(tokens, this.#scope(new Map())));
    this.#values.set(name, value);
    return value;
  }

  #scope(bound: ReadonlyMap<string, string>): JustScope {
    const { machine, invocation } = this;
    return {
      variable: (name) => bound.get(name) ?? this.#variable(name),
      call: (name, args) => this.#function(name.replace(/_dir$/, "_directory"), args),
      run: (command) =>
        followBash(machine, standingFor(invocation.words[0], command), {
          ...invocation,
          cwd: this.#folder,
        }).trimEnd(),
    };
  }

  #function(name: string, [first = "", second]: readonly string[]): string {
    const { env, cwd } = this.invocation;
    const { os } = this.machine.runner;
    if (/^env(?:_var(?:_or_default)?)?$/.test(name))
      return env.get(first) ?? (second === undefined || mayBeSetOutside(first, env) ? UNKNOWN : second);
    const values: Readonly<Record<string, string>> = {
      invocation_directory: cwd,
      just_executable: "just",
      justfile: this.justfile.path,
      justfile_directory: dirname(this.justfile.path),
      os: os.toLowerCase(),
      os_family: isKnown(os) ? (os === "Windows" ? "windows" : "unix") : UNKNOWN,
      quote: `'${first.replaceAll("'", "'\\''")}'`,
      source_directory: dirname(this.justfile.path),
      trim: first.trim(),
    };
    return (Object.hasOwn(values, name) ? values[name] : undefined) ?? UNKNOWN;
  }
}
