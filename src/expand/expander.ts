// Expands one crate, module by module, and only when a module is asked for.

import { RecordingFiles } from "../base/files/recording.js";
import type { Crate } from "../cargo/model.js";
import { ALWAYS, evaluate, type Predicate, type Truth } from "../cfg/predicate.js";
import type { Item, ItemList } from "../syntax/item.js";
import type { SourceFile, Span } from "../tokens/span.js";
import { applyAttributes } from "./apply/attributes.js";
import { applyCall } from "./apply/calls.js";
import { Configurer } from "./items/configure.js";
import { declareFinal, declareItems } from "./items/declare.js";
import { leadsTo, rootLocation } from "./items/module-files.js";
import { readModule, siteOf } from "./items/modules.js";
import { Repeats } from "./items/repeated-files.js";
import type { Assumption, Problem } from "./model.js";
import { ExternCrates, everyEmulatedPackage } from "./names/extern-crates.js";
import { TextScope } from "./names/text-scope.js";
import { Problems, thrownProblem } from "./problems.js";
import type { Session } from "./session.js";
import { ModuleState, type NodeState, type StepState, type Surroundings } from "./tree.js";
import type { DeclaredMacros } from "./unknown/declared-macros.js";

export interface ExpanderOptions {
  /** Treats every `cfg` as undecided, so that all branches are expanded, each under its condition. */
  readonly allBranches?: boolean;
  /** The crate is a file outside any package, and may use every emulated crate. */
  readonly standalone?: boolean;
  readonly declared?: DeclaredMacros;
}

/** What a macro made, under one condition. */
export interface Output {
  readonly items: readonly Item[];
  readonly surroundings: Surroundings;
}

const MOST_NESTED_OPENINGS = 64;

export class Expander {
  readonly root: ModuleState;
  readonly files: RecordingFiles;
  readonly crates: ExternCrates;
  readonly configurer = new Configurer((predicate) => this.truthOf(predicate));
  readonly problems = new Problems();
  readonly assumptions: Assumption[] = [];
  readonly parsed = new Set<SourceFile>();
  /** The macro names for which the files have been searched. */
  readonly searchedExports = new Set<string>();
  /** What the crate's macros have produced so far. */
  readonly spent = { tokens: 0 };
  readonly #repeats = new Repeats();
  /** Nodes whose macro was not found. A later expansion may still bring it into scope. */
  #unresolved: NodeState[] = [];
  /** The nodes that wait for their turn in the innermost `#run`, last first. */
  #stack: NodeState[] = [];
  #openDepth = 0;
  #lastAsked: Predicate = ALWAYS;
  #lastTruth: Truth = true;

  constructor(
    readonly session: Session,
    readonly crate: Crate,
    readonly options: ExpanderOptions,
  ) {
    this.files = new RecordingFiles(session.files);
    const dependencies = options.allBranches ? crate.declaredDependencies : crate.dependencies;
    this.crates = new ExternCrates(options.standalone ? everyEmulatedPackage(crate.features) : dependencies);
    this.root = new ModuleState(
      this,
      undefined,
      [],
      ALWAYS,
      new TextScope(),
      rootLocation(crate.target.path),
    );
  }

  truthOf(predicate: Predicate): Truth {
    if (predicate === ALWAYS) return true;
    if (this.options.allBranches) return undefined;
    // The items of a module share one condition, and are asked about in a row.
    if (predicate !== this.#lastAsked) {
      this.#lastTruth = evaluate(predicate, this.crate.cfg);
      this.#lastAsked = predicate;
    }
    return this.#lastTruth;
  }

  source(path: string): SourceFile | undefined {
    return this.session.source(this.files.note(path));
  }

  /** `site` is the `mod` item or the `include!` that asks for the file. */
  parse(file: SourceFile, site: Span): ItemList {
    this.#repeats.count(file, this.session.files, site);
    this.parsed.add(file);
    return this.session.parse(file, this.crate.target.edition);
  }

  report(problem: Problem, node?: NodeState): void {
    this.problems.add({ condition: node?.condition, node, ...problem });
  }

  dependencyRoot(crate: Crate): ModuleState {
    const expander = this.session.dependencies.get(crate) ?? new Expander(this.session, crate, {});
    this.session.dependencies.set(crate, expander);
    return expander.root;
  }

  /** Reads a module and expands its items, but not those of the modules in it. */
  open(module: ModuleState): void {
    this.#read(module);
    this.#expand(module);
  }

  /**
   * Opens a module for a look-up. Where modules use each other, each one's macros open the next, without end.
   * So at some depth the macros wait, and the module shows its written names, as those on the way to it do.
   */
  openForNames(module: ModuleState): void {
    this.#read(module);
    if (!this.isDeep) this.#expand(module);
  }

  /** Whether so many modules are being opened inside one another that the stack needs sparing. */
  get isDeep(): boolean {
    return this.#openDepth >= MOST_NESTED_OPENINGS;
  }

  /** Gives a module its items. */
  populate(items: readonly Item[], surroundings: Surroundings): void {
    this.#declare(items, surroundings);
    this.#expand(surroundings.module);
  }

  #read(module: ModuleState): void {
    if (module.isOpened) return;
    module.isOpened = true;
    try {
      const contents = readModule(module);
      if (contents) this.#declare(contents.list.items, contents.surroundings);
    } catch (error) {
      this.report(thrownProblem(error, siteOf(module)), module.node);
    }
  }

  #declare(items: readonly Item[], surroundings: Surroundings): void {
    const { module } = surroundings;
    const { waiting, scope } = declareItems(items, surroundings, module.scope);
    module.endScope = scope;
    module.waiting = waiting;
  }

  #expand(module: ModuleState): void {
    const { waiting } = module;
    if (!waiting) return;
    module.waiting = undefined;
    const earlier = this.#openDepth === 0 ? this.#unresolved.length : undefined;
    this.#openDepth++;
    try {
      this.#run(waiting, false);
      if (earlier !== undefined) this.#retry(earlier);
    } finally {
      this.#openDepth--;
    }
  }

  /** Opens `top` and the modules below it that `wanted` leads through. Returns them, parents first. */
  openBelow(top: ModuleState, wanted: (module: ModuleState) => boolean = () => true): ModuleState[] {
    const modules = [top];
    for (const module of modules) {
      this.openForNames(module);
      for (const child of module.children) if (wanted(child)) modules.push(child);
    }
    return modules;
  }

  openTowards(file: string): ModuleState[] {
    return this.openBelow(this.root, ({ location }) => location !== undefined && leadsTo(location, file));
  }

  /** The macro calls that have not been resolved so far. */
  get unresolvedCalls(): readonly NodeState[] {
    return this.#unresolved.filter(({ item }) => item.kind === "macro-call");
  }

  /** Calls `openModules` until nothing more can be resolved, and then treats what is left as unknown. */
  finish(openModules: () => ModuleState[]): ModuleState[] {
    for (;;) {
      const modules = openModules();
      if (this.#unresolved.length === 0) return modules;
      if (!this.#retry(0)) this.#run(this.#unresolved.splice(0), true);
    }
  }

  /** Replaces a node by what its macro made. */
  replace(node: NodeState, step: StepState, outputs: readonly Output[]): void {
    node.step = step;
    const scope = this.emit(node, step, outputs);
    node.hole?.fill(scope);
  }

  /** Adds a macro's output to the module, to be expanded next, and returns the textual scope after it. */
  emit(node: NodeState, step: StepState, outputs: readonly Output[]): TextScope {
    let { scope } = node;
    const next: NodeState[] = [];
    for (const { items, surroundings } of outputs) {
      const declared = declareItems(items, surroundings, scope);
      for (const made of declared.nodes) step.output.push(made);
      for (const made of declared.waiting) next.push(made);
      scope = declared.scope;
    }
    for (const made of next.reverse()) this.#stack.push(made);
    return scope;
  }

  /** Tries the unresolved nodes from index `from` on again, for as long as that helps. */
  #retry(from: number): boolean {
    let hasHelped = false;
    for (;;) {
      const nodes = this.#unresolved.splice(from);
      this.#run(nodes, false);
      const left = new Set(this.#unresolved.slice(from));
      if (nodes.every((node) => left.has(node))) return hasHelped;
      hasHelped = true;
    }
  }

  /** Depth first, but on a stack of its own: macros may recurse deeper than JavaScript can. */
  #run(nodes: readonly NodeState[], isLastTry: boolean): void {
    const outer = this.#stack;
    this.#stack = nodes.toReversed();
    for (let node = this.#stack.pop(); node; node = this.#stack.pop()) {
      try {
        if (node.written.isAbandoned) node.failed = true;
        else if (!this.#apply(node, isLastTry)) this.#unresolved.push(node);
      } catch (error) {
        this.fail(node, thrownProblem(error, node.item.span));
      }
    }
    this.#stack = outer;
  }

  /** False if a macro cannot be found yet. */
  #apply(node: NodeState, isLastTry: boolean): boolean {
    if (!applyAttributes(node, isLastTry)) return false;
    if (node.step || node.failed) return true;
    if (node.item.kind === "macro-call" && !applyCall(node, node.item, isLastTry)) return false;
    if (node.step) return true;
    const scope = declareFinal(node);
    node.hole?.fill(scope);
    return true;
  }

  fail(node: NodeState, problem: Problem): void {
    node.failed = true;
    node.registrations = [];
    node.hole?.fill();
    if (problem.reason === "limit") node.written.isAbandoned = true;
    this.report(problem, node);
  }
}
