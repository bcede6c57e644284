// Answers one batch of questions under one cargo command, starting cargo as seldom as it can.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { cached } from "../../base/lazy.js";
import type {
  Answer,
  Failure,
  MacroCall,
  MacroQuestion,
  PackageId,
  Question,
  ScriptQuestion,
  SourcesOutput,
} from "../../build/questions.js";
import { type Caller, readCaller, recallCaller, unitFor } from "./callers.js";
import { Cargo, type Place } from "./cargo.js";
import { compile, programMentions } from "./compile.js";
import { keyOf } from "./dependency-tree.js";
import { answerHarness } from "./harnesses.js";
import { callMacros } from "./macro-calls.js";
import { buildLibrary, type MacroLibrary, recallLibrary } from "./macro-library.js";
import { groupOf, isRefused, type MacroOutputs } from "./macro-outputs.js";
import { answerScript } from "./scripts.js";
import type { Kept, Shelf } from "./shelf.js";
import { digestOf, entriesOf, joinInputs } from "./stamps.js";

export const SOURCES = "sources";

/** The calls of one crate's macros in one calling crate. */
interface Group {
  readonly questions: readonly MacroQuestion[];
  readonly calls: readonly MacroCall[];
  readonly first: MacroCall;
}

export class Round {
  readonly answers = new Map<Question, Answer>();
  /** By the folder of the package. */
  readonly #libraries = new Map<string, Kept<MacroLibrary> | Failure>();
  readonly #callers = new Map<string, Kept<Caller> | Failure>();
  #cargo: Promise<Cargo | Failure> | undefined;

  constructor(
    private readonly place: Place,
    private readonly shelf: Shelf,
    private readonly outputs: MacroOutputs,
  ) {}

  async answer(questions: readonly Question[]): Promise<void> {
    const groups = groupsOf(questions.filter((question) => question.kind === "macro"));
    await this.#build(
      groups,
      questions.filter((question) => question.kind === "script"),
    );
    await this.#runScriptsFor(groups.filter((group) => this.#readsScript(group)));
    await this.#call(groups);
    // A script's variables or files may be just what a macro that refuses is missing.
    const refused = groups.filter((group) => this.#lacking(group) && this.#isRefused(group));
    await this.#runScriptsFor(refused);
    await this.#call(refused.filter(({ first }) => isKept(this.#callers.get(first.caller.package.folder))));
    for (const question of questions) {
      if (question.kind !== "harness" && question.kind !== "sources") continue;
      const cargo = await this.#openCargo();
      if (question.kind === "sources")
        this.answers.set(question, cargo instanceof Cargo ? sourcesOf(cargo) : cargo);
      else
        this.answers.set(
          question,
          cargo instanceof Cargo ? await answerHarness(cargo, question) : unbuilt(cargo),
        );
    }
  }

  #openCargo(): Promise<Cargo | Failure> {
    this.#cargo ??= Cargo.open(this.place).then((cargo) => {
      if (!(cargo instanceof Cargo)) return cargo;
      // Downloads may be cleared away, and must then be asked for again.
      const registries = join(this.place.setup.cargoHome ?? "", "registry", "src");
      const downloads = entriesOf(registries).map(({ name }) => join(registries, name));
      this.shelf.put(SOURCES, sourcesOf(cargo), joinInputs([cargo.inputs, { files: downloads }]));
      return cargo;
    });
    return this.#cargo;
  }

  /** Gets every group its library and its caller, from the shelf or from cargo, and answers the scripts. */
  async #build(groups: readonly Group[], scripts: readonly ScriptQuestion[]): Promise<void> {
    const { shelf } = this;
    const macros = new Map<string, PackageId>();
    const callers = new Map<string, PackageId>();
    for (const { first, calls } of groups) {
      const library = recallLibrary(shelf, first.package, calls);
      const caller = recallCaller(shelf, first.caller);
      if (library) this.#libraries.set(first.package.folder, library);
      else macros.set(first.package.folder, first.package);
      if (caller) this.#callers.set(first.caller.package.folder, caller);
      else callers.set(first.caller.package.folder, first.caller.package);
    }
    const callsOf = ({ folder }: PackageId): MacroCall[] =>
      groups.flatMap(({ first, calls }) => (first.package.folder === folder ? calls : []));
    if (macros.size + callers.size + scripts.length === 0) return;
    const cargo = await this.#openCargo();
    if (!(cargo instanceof Cargo)) {
      for (const question of scripts) this.answers.set(question, unbuilt(cargo));
      for (const folder of macros.keys()) this.#libraries.set(folder, unbuilt(cargo));
      for (const folder of callers.keys()) this.#callers.set(folder, unbuilt(cargo));
      return;
    }
    const wanted = {
      macros: [...macros.values()].map(keyOf),
      scripts: [...new Set(scripts.map((it) => keyOf(it.package)))],
    };
    const gated = await compile(cargo, wanted);
    shelf.lookAgain();
    for (const question of scripts) this.answers.set(question, answerScript(cargo, gated, shelf, question));
    for (const [folder, pkg] of callers) this.#callers.set(folder, readCaller(cargo, gated, shelf, pkg));
    await inParallel([...macros.values()], async (pkg) => {
      this.#libraries.set(pkg.folder, await buildLibrary(cargo, gated, shelf, pkg, callsOf(pkg)));
    });
  }

  async #runScriptsFor(groups: readonly Group[]): Promise<void> {
    const packages = new Map(groups.map(({ first: { caller } }) => [caller.package.folder, caller.package]));
    if (packages.size === 0) return;
    const cargo = await this.#openCargo();
    if (!(cargo instanceof Cargo)) {
      for (const folder of packages.keys()) this.#callers.set(folder, unbuilt(cargo));
      return;
    }
    const gated = await compile(cargo, { macros: [], scripts: [...packages.values()].map(keyOf) });
    this.shelf.lookAgain();
    for (const [folder, pkg] of packages)
      this.#callers.set(folder, readCaller(cargo, gated, this.shelf, pkg, true));
  }

  /** Whether the macro may read a variable that the caller's build script sets, going by the names that it holds. */
  #readsScript(group: Group): boolean {
    const names = this.#lacking(group);
    const library = this.#libraries.get(group.first.package.folder);
    if (!names || !isKept(library)) return false;
    // An attribute may be given a name in its arguments. The item under it is ordinary code.
    const argumentsOf = ({ kind, text }: MacroCall): string =>
      kind === "attribute" ? text.slice(0, text.indexOf("}{")) : text;
    const isGiven = group.calls.some((call) => names.some((name) => argumentsOf(call).includes(name)));
    return isGiven || programMentions(library.value.path, names);
  }

  #lacking({ first }: Group): readonly string[] | undefined {
    const caller = this.#callers.get(first.caller.package.folder);
    return isKept(caller) ? caller.value.lacking : undefined;
  }

  #isRefused({ questions }: Group): boolean {
    return questions.some((question) => isRefused(this.answers.get(question) as Answer<MacroQuestion>));
  }

  async #call(groups: readonly Group[]): Promise<void> {
    const { place } = this;
    await inParallel(groups, async ({ questions, calls, first }) => {
      const library = this.#libraries.get(first.package.folder);
      const caller = this.#callers.get(first.caller.package.folder);
      if (!isKept(library) || !isKept(caller)) {
        for (const question of questions)
          this.answers.set(question, (isKept(library) ? caller : library) as Failure);
        return;
      }
      const message = `Running the macros of ${first.package.name} in ${first.caller.name}`;
      place.watcher.onProgress?.({ kind: "step", message });
      const folder = join(place.folder, "calls", digestOf(groupOf(first)).slice(0, 8));
      const unit = unitFor(caller.value, first.caller);
      const answers = await callMacros({ place, library: library.value.path, unit, folder }, calls);
      for (const [index, question] of questions.entries())
        this.answers.set(question, answers[index] as Answer);
      this.outputs.keep(
        calls,
        answers,
        joinInputs([library.inputs, caller.inputs, { trees: caller.value.sources }]),
      );
    });
  }
}

function groupsOf(questions: readonly MacroQuestion[]): Group[] {
  const groups = new Map<string, MacroQuestion[]>();
  for (const question of questions) cached(groups, groupOf(question.call), () => []).push(question);
  return [...groups.values()].map((members) => {
    const calls = members.map(({ call }) => call);
    return { questions: members, calls, first: calls[0] as MacroCall };
  });
}

function sourcesOf({ mirror }: Cargo): SourcesOutput {
  return { lockfile: mirror?.lockfile };
}

function unbuilt({ failure }: Failure): Failure {
  return { failure: `cannot be built, because cargo ${failure}` };
}

function isKept<T>(result: Kept<T> | Failure | undefined): result is Kept<T> {
  return result !== undefined && "value" in result;
}

/** If one fails, the others are still awaited, so that nothing is running once the lock is given up. */
async function inParallel<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  const results = await Promise.allSettled(Array.from({ length: availableParallelism() }, worker));
  for (const result of results) if (result.status === "rejected") throw result.reason;
}
