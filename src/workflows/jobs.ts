// Walks workflows, their jobs and their steps, also through the repository's own actions and reusable workflows.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { LIMITS } from "../base/limits.js";
import { isWithin, join, relative, resolve } from "../base/paths.js";
import type { Span } from "../tokens/span.js";
import { effectsOfAction } from "./actions.js";
import { fillIn, fillInValue, holds, type OpenFields, textOfValue, type Value } from "./expression.js";
import type { WorkflowFiles } from "./index.js";
import { jobsOfMatrix } from "./matrix.js";
import {
  isKnown,
  Obscure,
  type Placed,
  type TestCommand,
  topOf,
  UNKNOWN,
  type Variables,
  type Workflows,
} from "./model.js";
import { mentionsTests, testCommandsOf } from "./programs.js";
import { runnerOf } from "./runner.js";
import { changeFolder, followScript } from "./shell.js";
import { readYaml, type Yaml } from "./yaml.js";

/** One job of a matrix, as its steps have left it so far. */
interface Job {
  readonly os: string;
  triple: string | undefined;
  /** The folder, below the one where steps start, that holds the repository. */
  checkout: string;
  readonly env: Map<string, string>;
}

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
const MOST_CALLS = 10;

export function walkWorkflows({ files, repository, paths, others }: WorkflowFiles): Workflows {
  const walker = new Walker(files, repository);
  for (const path of paths) walker.start(path);
  return { commands: walker.commands, obscure: [...walker.obscure.values(), ...others] };
}

class Walker {
  readonly commands: TestCommand[] = [];
  readonly obscure = new Map<string, Obscure>();
  readonly #documents = new Map<string, Yaml | undefined>();
  #steps = 0;

  constructor(
    private readonly files: FileSource,
    private readonly repository: string,
  ) {}

  start(path: string): void {
    const top = (): Span => topOf(path);
    this.#attempt(top, () => {
      const workflow = this.#read(path);
      if (!workflow) return;
      const on = workflow.at("on");
      const events = on.entries().length > 0 ? on.entries().map(([name]) => name) : [on.value].flat();
      if (events.every((event) => event === "workflow_call")) return;
      const isAsked = on.at("workflow_dispatch", "inputs").value !== undefined;
      this.#workflow(workflow, isAsked ? UNKNOWN : {}, 0);
    });
  }

  #workflow(workflow: Yaml, inputs: Value, depth: number): void {
    const outer: OpenFields = new Map([["inputs", inputs]]);
    for (const [, job] of workflow.at("jobs").entries()) {
      if (holds(job.at("if").value, outer) === false) continue;
      const { value } = job.at("strategy", "matrix");
      for (const matrix of jobsOfMatrix(value === undefined ? undefined : fillInValue(value, outer))) {
        const contexts = new Map([...outer, ["matrix", matrix]]);
        this.#attempt(
          () => job.span(),
          () =>
            job.at("uses").value ? this.#call(job, contexts, depth) : this.#job(workflow, job, contexts),
        );
      }
    }
  }

  #call(job: Yaml, contexts: OpenFields, depth: number): void {
    const uses = job.at("uses");
    const { text } = uses.placed();
    const isOwn = text.startsWith("./") && depth < MOST_CALLS;
    const called = isOwn ? this.#read(resolve(this.repository, text)) : undefined;
    if (!called) throw new Obscure(uses.span(), `\`${text}\` may run tests`);
    this.#workflow(called, inputsOf(called.at("on", "workflow_call", "inputs"), job, contexts), depth + 1);
  }

  #job(workflow: Yaml, written: Yaml, outer: OpenFields): void {
    const { os, triple } = runnerOf(fillInValue(written.at("runs-on").value ?? null, outer));
    const contexts = new Map([...outer, ["runner", new Map([["os", os]])]]);
    const image = JSON.stringify(fillInValue(written.at("container").value ?? null, outer));
    const env = new Map(
      [workflow, written.at("container"), written].flatMap((each) => variablesOf(each, contexts)),
    );
    const job: Job = {
      os,
      triple: /alpine|musl|i386/.test(image) || !isKnown(image) ? undefined : triple,
      checkout: "",
      env,
    };
    const defaults = [written, workflow].map((each) => each.at("defaults", "run"));
    this.#stepsOf(written, job, { contexts, defaults, env: new Map(), isCertain: true, depth: 0 });
  }

  #stepsOf(owner: Yaml, job: Job, scope: Scope): void {
    for (const step of owner.at("steps").items()) {
      this.#attempt(
        () => step.span(),
        () => {
          const within = (env: Variables): OpenFields =>
            new Map<string, Value>([
              ...scope.contexts,
              ["github", new Map([["workspace", this.repository]])],
              ["env", new Map([...job.env, ...env])],
            ]);
          const env = new Map([...scope.env, ...variablesOf(step, within(scope.env))]);
          const contexts = within(env);
          const runs = holds(step.at("if").value, contexts);
          if (runs === false) return;
          const own = { ...scope, env, contexts, isCertain: scope.isCertain && runs === true };
          if (step.at("uses").value === undefined) this.#runStep(step, job, own);
          else this.#actionStep(step, job, own);
        },
      );
    }
  }

  #runStep(step: Yaml, job: Job, scope: Scope): void {
    const setting = (key: string): string => {
      const written = [step, ...scope.defaults].map((each) => each.at(key).value).find(Boolean);
      return textOfValue(fillInValue(written ?? "", scope.contexts));
    };
    const script = fillIn(step.at("run").placed(), scope.contexts);
    const shell = setting("shell") || (job.os === "Windows" ? "pwsh" : "bash");
    if (/sh\b|powershell|msys2/.test(shell) || (shell === "cmd" && !/[%^]/.test(script.text)))
      this.#script(script, /pwsh|powershell|cmd/.test(shell), setting("working-directory"), job, scope);
    else if (mentionsTests(script.text))
      throw new Obscure(step.at("run").span(), "this script may run tests");
  }

  #script(script: Placed, isPowerShell: boolean, folder: string, job: Job, scope: Scope): void {
    const [workspace, triple] = [this.repository, job.triple];
    const env = new Map([["GITHUB_WORKSPACE", workspace], ["RUNNER_OS", job.os], ...job.env, ...scope.env]);
    const setting = { cwd: changeFolder(workspace, folder), env, triple };
    const { invocations, exports } = followScript(script, isPowerShell ? "powershell" : "sh", setting);
    exportTo(job, exports, scope);
    for (const invocation of invocations) {
      this.#attempt(
        () => script.spanOf(0, 1),
        () => {
          const cwd = this.#inRepository(invocation.cwd, job);
          for (const command of testCommandsOf(this.files, { ...invocation, cwd }))
            this.commands.push(command);
        },
      );
    }
  }

  #actionStep(step: Yaml, job: Job, scope: Scope): void {
    const uses = step.at("uses").placed();
    if (uses.text.startsWith("./")) {
      this.#localAction(step, job, scope);
      return;
    }
    const inputs = new Map(
      step
        .at("with")
        .entries()
        .map(([key, value]) => [key, fillIn(value.placed(), scope.contexts)]),
    );
    const { script, exports = [], changesPlatform, checkout } = effectsOfAction(uses, inputs);
    exportTo(job, exports, scope);
    if (changesPlatform) job.triple = undefined;
    job.checkout = checkout ?? job.checkout;
    if (script) this.#script(script, false, inputs.get("working-directory")?.text ?? "", job, scope);
  }

  #localAction(step: Yaml, job: Job, scope: Scope): void {
    const uses = step.at("uses");
    const folder = this.#inRepository(changeFolder(this.repository, uses.placed().text), job);
    const action = this.#read(join(folder, "action.yml")) ?? this.#read(join(folder, "action.yaml"));
    if (action?.at("runs", "using").value !== "composite" || scope.depth >= MOST_CALLS)
      throw new Obscure(uses.span(), `\`${uses.placed().text}\` may run tests`);
    const inputs = Object.entries(inputsOf(action.at("inputs"), step, scope.contexts));
    const contexts = new Map([
      ...scope.contexts,
      ["inputs", Object.fromEntries(inputs.map(([key, value]) => [key, textOfValue(value)]))],
    ]);
    this.#stepsOf(action.at("runs"), job, { ...scope, contexts, defaults: [], depth: scope.depth + 1 });
  }

  /** Where a folder of the runner lies in the repository. */
  #inRepository(folder: string, { checkout }: Job): string {
    const top = changeFolder(this.repository, checkout);
    return isKnown(top + folder) && isWithin(top, folder)
      ? join(this.repository, relative(top, folder))
      : UNKNOWN;
  }

  #read(path: string): Yaml | undefined {
    if (!this.#documents.has(path))
      this.#documents.set(path, isKnown(path) ? readYaml(this.files, path) : undefined);
    return this.#documents.get(path);
  }

  /** What cannot be understood costs only its own step or command. */
  #attempt(place: () => Span, work: () => void): void {
    if (this.#steps > LIMITS.workflowCommands) return;
    try {
      if (++this.#steps > LIMITS.workflowCommands)
        throw new EverycaseError("the workflows run too many commands");
      work();
    } catch (error) {
      if (!(error instanceof EverycaseError)) throw error;
      const obscure = error instanceof Obscure ? error : new Obscure(place(), error.message);
      this.obscure.set(`${obscure.span.file.path}:${obscure.span.start}`, obscure);
    }
  }
}

function variablesOf(owner: Yaml, contexts: OpenFields): [string, string][] {
  const env = owner.at("env");
  // A whole table from an expression may set anything, and this is what would matter.
  if (typeof env.value === "string") return [["RUSTFLAGS", UNKNOWN]];
  return env.entries().map(([name, { value = null }]) => [name, textOfValue(fillInValue(value, contexts))]);
}

function inputsOf(declared: Yaml, caller: Yaml, contexts: OpenFields): Record<string, Value> {
  const defaults = declared.entries().map(([name, input]) => [name, input.at("default")] as const);
  const given = [...defaults, ...caller.at("with").entries()];
  return Object.fromEntries(given.map(([name, { value = null }]) => [name, fillInValue(value, contexts)]));
}

function exportTo({ env }: Job, exports: Iterable<readonly [string, string]>, { isCertain }: Scope): void {
  for (const [name, value] of exports) env.set(name, isCertain ? value : UNKNOWN);
}
