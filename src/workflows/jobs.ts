// Walks workflows and their jobs, also through the repository's own reusable workflows.

import { cached } from "../base/lazy.js";
import { resolve } from "../base/paths.js";
import { runsOfArchives } from "./archives.js";
import { Collector } from "./collector.js";
import { Declarations } from "./declarations.js";
import { fillInValue, holds, type OpenFields, type Value } from "./expression.js";
import type { WorkflowFiles } from "./index.js";
import { Machine, type Repository, TEMPORARY } from "./machine.js";
import { jobsOfMatrix } from "./matrix.js";
import { type Fault, isKnown, Obscure, type Setting, topOf, UNKNOWN, type Workflows } from "./model.js";
import { mayRunTests } from "./programs/guesses.js";
import { launch } from "./programs/index.js";
import { runnerOf } from "./runner.js";
import { inputsOf, MOST_NESTED, namesOf, Steps, textsOfEntries, variablesOf } from "./steps.js";
import { InvalidYaml, readYaml, type Yaml } from "./yaml.js";

/** What a job needs in order to run the tests of another system than its runner's. */
const EMULATION = /\b(?:wine\w*|miri|cross|qemu|wsl|vagrant|darling|xwin)\b|-vm@|windows-gnu/i;

export function walkWorkflows({
  files,
  repository: root,
  paths,
  others,
  declarations,
}: WorkflowFiles): Workflows {
  const collector = new Collector();
  const repository: Repository = {
    files,
    root,
    collector,
    declarations: new Declarations(declarations),
    launch,
  };
  const walker = new Walker(repository);
  for (const path of paths) walker.start(path);
  const isWalkComplete = walker.faults.length === 0;
  for (const service of declarations.filter(({ kind }) => kind === "services")) {
    const machine = anyMachine(repository);
    collector.attempt(
      () => service.span,
      () => repository.declarations.follow(machine, service, settingOn(machine)),
    );
  }
  const { commands, obscure, archives } = collector.found;
  const archived = runsOfArchives(archives);
  return {
    commands: [...commands, ...archived.commands],
    obscure: [...obscure.values(), ...archived.obscure, ...others],
    faults: isWalkComplete ? repository.declarations.unused() : walker.faults,
  };
}

class Walker {
  readonly faults: Fault[] = [];
  readonly #documents = new Map<string, Yaml | undefined>();

  constructor(private readonly repository: Repository) {}

  start(path: string): void {
    this.repository.collector.attempt(
      () => topOf(path),
      () => {
        const workflow = this.#read(path);
        if (!workflow) return;
        const on = workflow.at("on");
        const events = on.entries().length > 0 ? on.entries().map(([name]) => name) : [on.value].flat();
        if (events.every((event) => event === "workflow_call")) return;
        const isAsked = on.at("workflow_dispatch", "inputs").value !== undefined;
        this.#workflow(workflow, isAsked ? UNKNOWN : {}, 0);
      },
    );
  }

  #workflow(workflow: Yaml, inputs: Value, depth: number): void {
    // A job that is written before one that it needs sees that one's outputs as unknown.
    const needs = new Map<string, Value>();
    const outer: OpenFields = new Map<string, Value>([
      ["inputs", inputs],
      ["needs", needs],
    ]);
    for (const [id, job] of workflow.at("jobs").entries()) {
      const runs = holds(job.at("if").value, outer);
      if (runs === false) continue;
      const { value } = job.at("strategy", "matrix");
      for (const matrix of jobsOfMatrix(value === undefined ? undefined : fillInValue(value, outer))) {
        const contexts = new Map([...outer, ["matrix", matrix]]);
        this.repository.collector.attempt(
          () => job.span(),
          () => {
            const outputs = job.at("uses").value
              ? this.#call(job, contexts, depth)
              : this.#job(workflow, job, contexts);
            if (outputs && runs && value === undefined) needs.set(id, new Map([["outputs", outputs]]));
          },
        );
      }
    }
  }

  #call(job: Yaml, contexts: OpenFields, depth: number): undefined {
    const { repository } = this;
    const machine = anyMachine(repository);
    if (repository.declarations.replaceStep(machine, namesOf(job), settingOn(machine))) return;
    const uses = job.at("uses").placed();
    const isOwn = /^[.$]\//.test(uses.text) && depth < MOST_NESTED;
    const called = isOwn ? this.#read(resolve(repository.root, `.${uses.text.slice(1)}`)) : undefined;
    if (!called) throw mayRunTests(uses);
    this.#workflow(called, inputsOf(called.at("on", "workflow_call", "inputs"), job, contexts), depth + 1);
  }

  /** Gives the job's outputs. */
  #job(workflow: Yaml, job: Yaml, outer: OpenFields): OpenFields {
    if (!Array.isArray(job.at("steps").value)) throw new Obscure(job.span(), "this job has no list of steps");
    const { os, triple } = runnerOf(fillInValue(job.at("runs-on").value ?? null, outer));
    const image = JSON.stringify(fillInValue(job.at("container").value ?? null, outer));
    const machine = new Machine(this.repository, {
      os,
      triple: /alpine|musl|i386/.test(image) || !isKnown(image) ? undefined : triple,
    });
    machine.mayEmulate = EMULATION.test(JSON.stringify([job.at("steps").value, outer.get("matrix"), image]));
    const runner = new Map([
      ["os", os],
      ["temp", TEMPORARY],
    ]);
    const github = new Map([["workspace", this.repository.root]]);
    const contexts = new Map<string, Value>([...outer, ["runner", runner], ["github", github]]);
    for (const owner of [workflow, job.at("container"), job])
      for (const [name, value] of variablesOf(owner, contexts)) machine.env.set(name, value);
    const defaults = [job, workflow].map((each) => each.at("defaults", "run"));
    const steps = new Steps(machine, (path) => this.#read(path));
    const after = steps.followAll(job, { contexts, defaults, env: new Map(), isCertain: true, depth: 0 });
    return textsOfEntries(job.at("outputs").entries(), after);
  }

  #read(path: string): Yaml | undefined {
    try {
      return cached(this.#documents, path, () =>
        isKnown(path) ? readYaml(this.repository.files, path) : undefined,
      );
    } catch (error) {
      if (error instanceof InvalidYaml) {
        const message = `GitHub runs none of this file's steps, since it is ${error.message}`;
        this.faults.push({
          span: error.span,
          message,
          help: "correct the file; a value that holds `: ` or ends in `:` needs quotes",
        });
      }
      throw error;
    }
  }
}

/** For declared commands whose platform is not known. */
function anyMachine(repository: Repository): Machine {
  return new Machine(repository, { os: UNKNOWN, triple: undefined });
}

function settingOn({ repository }: Machine): Setting {
  return { cwd: repository.root, env: new Map(), isCertain: true };
}
