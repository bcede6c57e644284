// Walks the steps of one job, also through the repository's own actions.

import { join } from "../base/paths.js";
import { followAction } from "./actions.js";
import { fillIn, fillInValue, holds, type OpenFields, textOfValue, type Value } from "./expression.js";
import { changeFolder, type Machine } from "./machine.js";
import { isKnown, Obscure, type Setting, UNKNOWN, type Variables } from "./model.js";
import { fileMayRunTests, mayRunTests, mentionsTests, textMayRunTests } from "./programs/guesses.js";
import { followBash } from "./shell/bash.js";
import { followPowerShell } from "./shell/powershell.js";
import type { Yaml } from "./yaml.js";

/** What the steps of a job, or of a composite action, have in common. */
interface Scope {
  readonly contexts: OpenFields;
  readonly defaults: readonly Yaml[];
  /** What the steps that called the action set. */
  readonly env: Variables;
  /** Whether they all surely run. */
  readonly isCertain: boolean;
  readonly depth: number;
}

/** GitHub's own limit on workflows, and on actions, that call one another. */
export const MOST_NESTED = 10;
/** Steps that only wait for others, or stop them. */
const WAITING = ["wait", "wait-all", "cancel"];

export class Steps {
  constructor(
    private readonly machine: Machine,
    private readonly read: (path: string) => Yaml | undefined,
  ) {}

  /** Gives the contexts as the last step leaves them. */
  followAll(owner: Yaml, outer: Scope): OpenFields {
    const results = new Map<string, Value>();
    const scope = { ...outer, contexts: new Map<string, Value>([...outer.contexts, ["steps", results]]) };
    for (const step of owner.at("steps").items()) this.#follow(step, scope, results);
    return this.#contexts(scope, scope.env);
  }

  #contexts({ contexts }: Scope, env: Variables): OpenFields {
    return new Map<string, Value>([...contexts, ["env", new Map([...this.machine.env, ...env])]]);
  }

  #follow(step: Yaml, outer: Scope, results: Map<string, Value>): void {
    const { machine } = this;
    const work = (): void => {
      const env = new Map([...outer.env, ...variablesOf(step, this.#contexts(outer, outer.env))]);
      const contexts = this.#contexts(outer, env);
      const runs = holds(step.at("if").value, contexts);
      const id = step.at("id").placed().text;
      if (runs === false) {
        results.set(id, new Map([["outputs", {}]]));
        return;
      }
      const scope = { ...outer, env, contexts, isCertain: outer.isCertain && runs === true };
      machine.outputs = new Map();
      for (const inner of step.at("parallel").items()) this.#follow(inner, scope, results);
      const outputs = Array.isArray(step.at("parallel").value) ? new Map() : this.#step(step, scope);
      if (scope.isCertain) results.set(id, new Map([["outputs", outputs]]));
    };
    machine.repository.collector.attempt(
      () => step.span(),
      work,
      () => machine.reach(),
    );
  }

  /** Gives the step's outputs. */
  #step(step: Yaml, scope: Scope): OpenFields {
    const { machine } = this;
    const env = new Map([...machine.builtInVariables, ...machine.env, ...scope.env]);
    const setting = { cwd: machine.repository.root, env, isCertain: scope.isCertain };
    const has = (key: string): boolean => step.at(key).value !== undefined;
    const uses = step.at("uses").placed();
    if (machine.repository.declarations.replaceStep(machine, namesOf(step), setting)) return new Map();
    if (/^[.$]\//.test(uses.text)) return this.#ownAction(step, scope);
    if (has("uses")) {
      const inputs = step.at("with").entries();
      followAction(
        machine,
        uses,
        new Map(inputs.map(([key, value]) => [key, fillIn(value.placed(), scope.contexts)])),
        setting,
      );
    } else if (has("run")) this.#script(step, scope, setting);
    else if (!WAITING.some(has)) throw new Obscure(step.span(), "this kind of step is not understood");
    return machine.outputs;
  }

  #script(step: Yaml, scope: Scope, outer: Setting): void {
    const { machine } = this;
    const option = (key: string): string => {
      const written = [step, ...scope.defaults].map((each) => each.at(key).value).find(Boolean);
      return textOfValue(fillInValue(written ?? "", scope.contexts));
    };
    const script = fillIn(step.at("run").placed(), scope.contexts);
    const setting = { ...outer, cwd: changeFolder(outer.cwd, option("working-directory") || ".") };
    const shell = option("shell") || (machine.runner.os === "Windows" ? "pwsh" : "bash");
    const [program = ""] = shell.replace(/^\S*\/env /, "").split(" ");
    const refuseIf = (mayTest: boolean): void => {
      if (mayTest) throw new Obscure(step.at("run").span(), "this script may run tests", { os: undefined });
    };
    if (/(?:^|[\\/])(?:(?:ba|da|z)?sh|msys2)(?:\.exe)?$/.test(program)) followBash(machine, script, setting);
    else if (/^(?:pwsh|powershell)/.test(program) || (program === "cmd" && !/[%^]/.test(script.text)))
      followPowerShell(machine, script, setting);
    else if (/^(?:python|node|nu|perl|ruby|deno)/.test(program))
      refuseIf(textMayRunTests(machine, script.text, { ...setting, args: [] }));
    // Any other shell may lead into a container or a virtual machine.
    else refuseIf(mentionsTests(script.text) || !isKnown(script.text));
  }

  /** `./` starts at the runner's workspace, and `$/` at the root of the repository, wherever that is checked out. */
  #ownAction(step: Yaml, scope: Scope): OpenFields {
    const { machine } = this;
    const { root } = machine.repository;
    const uses = step.at("uses").placed();
    const start = uses.text.startsWith("$") ? machine.pathOf(root) : root;
    const path = changeFolder(start, `.${uses.text.slice(1)}`);
    const folder = uses.text.startsWith("$")
      ? changeFolder(root, `.${uses.text.slice(1)}`)
      : (machine.locate(path) ?? UNKNOWN);
    const action = this.read(join(folder, "action.yml")) ?? this.read(join(folder, "action.yaml"));
    const using = textOfValue(action?.at("runs", "using").value ?? "");
    if (using.startsWith("node")) {
      const main = changeFolder(path, action?.at("runs", "main").placed().text ?? "");
      if (
        !fileMayRunTests(machine, main, { cwd: root, args: [] }) &&
        !mentionsTests(JSON.stringify(step.at("with").value ?? ""))
      )
        return new Map();
    }
    if (!action || using !== "composite" || scope.depth >= MOST_NESTED) throw mayRunTests(uses);
    const inputs = Object.entries(inputsOf(action.at("inputs"), step, scope.contexts));
    const github = new Map([
      ["workspace", root],
      ["action_path", path],
    ]);
    const contexts = new Map<string, Value>([
      ...scope.contexts,
      ["github", github],
      ["inputs", Object.fromEntries(inputs.map(([key, value]) => [key, textOfValue(value)]))],
    ]);
    const env = new Map(scope.env).set("GITHUB_ACTION_PATH", path);
    const after = this.followAll(action.at("runs"), {
      ...scope,
      contexts,
      env,
      defaults: [],
      depth: scope.depth + 1,
    });
    return textsOfEntries(
      action
        .at("outputs")
        .entries()
        .map(([name, output]) => [name, output.at("value")]),
      after,
    );
  }
}

/** What a declaration may call a step or a job by. */
export function namesOf(step: Yaml): string[] {
  const uses = step.at("uses").placed().text;
  return [step.at("name").placed().text, uses, uses.replace(/@.*/, "")];
}

export function variablesOf(owner: Yaml, contexts: OpenFields): [string, string][] {
  const env = owner.at("env");
  // A whole table from an expression may set anything.
  if (typeof env.value === "string")
    return [
      ["RUSTFLAGS", UNKNOWN],
      [UNKNOWN, UNKNOWN],
    ];
  return [...textsOfEntries(env.entries(), contexts)];
}

export function textsOfEntries(
  entries: readonly (readonly [string, Yaml])[],
  contexts: OpenFields,
): Map<string, string> {
  return new Map(
    entries.map(([name, { value = null }]) => [name, textOfValue(fillInValue(value, contexts))]),
  );
}

export function inputsOf(declared: Yaml, caller: Yaml, contexts: OpenFields): Record<string, Value> {
  const defaults = declared.entries().map(([name, input]) => [name, input.at("default")] as const);
  const given = [...defaults, ...caller.at("with").entries()];
  return Object.fromEntries(given.map(([name, { value = null }]) => [name, fillInValue(value, contexts)]));
}
