// Expands one crate, module by module, and only when a module is asked for.
//
// A macro can be called above the place that makes it available, so items cannot just be expanded in order.
// Two devices deal with that: holes and retries. Take this crate root:
//
//     case!(a);                // 1
//     define_case!();          // 2: makes `macro_rules! case { .. }` and `pub(crate) use case;`
//     mod b { case!(b); }      // 3
//
// Opening the root first declares all three items. Each of the two calls may define macros, so each leaves
// a *hole* in the list of `macro_rules!` definitions that the items after it see. Then the calls run.
//
// Call 1 finds no `case`, and is put aside. Call 2 runs, and its hole is filled with the definition of `case`.
// When nothing else is left to run, call 1 is *retried*, and now finds `case` through the new import.
// Module `b` is opened later. Its call walks back through the list, and finds `case` where the hole was.
// A hole that is still open on such a walk, as that of a `#[macro_use] mod` is, has its module expanded first.
//
// Only when a whole round of retries resolves nothing more does a macro count as unknown.

import { RecordingFiles } from "../base/files/recording.js";
import { cached } from "../base/lazy.js";
import { ReadLog, recordingVariables } from "../base/reads.js";
import type { Crate, Environment } from "../cargo/model.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import {
  ALWAYS,
  type CfgSet,
  evaluate,
  type Predicate,
  spellPredicate,
  type Truth,
} from "../cfg/predicate.js";
import { Budget } from "../macros/emulator.js";
import type { Item, ItemList } from "../syntax/item.js";
import type { SourceFile, Span } from "../tokens/span.js";
import { applyAttributes } from "./apply/attributes.js";
import { applyCall } from "./apply/calls.js";
import { CompilerPaths } from "./items/compiler-paths.js";
import { Configurer } from "./items/configure.js";
import { declareFinal, declareImports, declareItems } from "./items/declare.js";
import { openExporters } from "./items/exported-macros.js";
import { leadsTo, rootLocation } from "./items/module-files.js";
import { readModule, siteOf } from "./items/modules.js";
import { RepeatedFiles } from "./items/repeated-files.js";
import type { Assumption, Problem } from "./model.js";
import type { CrateNames } from "./names/crate-names.js";
import type { Definition } from "./names/definition.js";
import { ExternCrates, everyEmulatedPackage } from "./names/extern-crates.js";
import type { Meaning } from "./names/meanings.js";
import { TextScope } from "./names/text-scope.js";
import { Problems, thrownProblem } from "./problems.js";
import type { Session } from "./session.js";
import {
  ModuleState,
  type NodeState,
  type StepState,
  type Surroundings,
  type UnknownAttribute,
} from "./tree.js";
import type { DeclaredMacros } from "./unknown/declared-macros.js";

export interface ExpanderOptions {
  /** Treats every `cfg` as undecided, so that all branches are expanded, each under its condition. */
  readonly allBranches?: boolean;
  /** The crate is a file outside any package, and may use every emulated crate. */
  readonly standalone?: boolean;
  readonly declared?: DeclaredMacros;
  /**
   * A normalized path. Only the modules on the likely way to that file are expanded, which is quick in a
   * large crate. If the file is not among the result's `files`, a `#[path]` elsewhere may still lead to it.
   */
  readonly focus?: string;
  /**
   * A stretch of the `focus` file. A written function that lies elsewhere is left without its test macro, and so
   * has no tests. That makes an answer about one function cost the same in a file of any length.
   */
  readonly around?: { readonly start: number; readonly end: number };
  /** Also applies the macros that change no test: their own `macro_rules!`, and under `--build` the real ones. */
  readonly allMacros?: boolean;
  /** Takes `cfg(test)` to be off, as in a normal build. */
  readonly withoutTestCfg?: boolean;
}

/** What a macro made, under one condition. */
export interface Output {
  readonly items: readonly Item[];
  readonly surroundings: Surroundings;
}

const MOST_NESTED_OPENINGS = 64;
const COMPILE_ERRORS: ReadonlySet<string> = new Set(["macro-error", "missing-file"]);

export class Expander implements CrateNames {
  readonly root: ModuleState;
  /** Records what this crate itself reads. */
  readonly files: RecordingFiles;
  /** That record, with those of the dependencies and the searches that the crate has used. */
  readonly reads = new ReadLog();
  readonly cfg: CfgSet;
  readonly externCrates: ExternCrates;
  readonly paths: CompilerPaths;
  readonly configurer = new Configurer((predicate) => this.truthOf(predicate));
  readonly problems = new Problems();
  readonly assumptions: Assumption[] = [];
  readonly parsed = new Set<SourceFile>();
  readonly askedNames = new Set<string>();
  /** What the crate's macros have produced so far. */
  readonly spent = { tokens: 0 };
  /** Whether an `include!` of a generated file was passed over. The file may define macros. */
  hasSkippedInclude = false;
  /** What the files that another target has read already cost, in tokens. */
  #rereadCost = 0;
  /** The macro names for which the files have been searched. */
  readonly #searchedExports = new Set<string>();
  #env: Environment | undefined;
  readonly #repeatedFiles = new RepeatedFiles();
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
    this.paths = new CompilerPaths(crate);
    this.reads.include(this.files.log);
    const cfg = recordingCfg(crate, this.files.log);
    this.cfg = options.withoutTestCfg ? (name, value) => name !== "test" && cfg(name, value) : cfg;
    const { registry } = session;
    const dependencies = options.allBranches ? crate.declaredDependencies : crate.dependencies;
    this.externCrates = new ExternCrates(
      options.standalone ? everyEmulatedPackage(registry, crate.features) : dependencies,
      registry,
    );
    this.root = new ModuleState(
      this,
      undefined,
      [],
      ALWAYS,
      new TextScope(),
      rootLocation(crate.target.path),
    );
  }

  /** The compiler's environment. */
  get env(): Environment {
    this.#env ??= recordingVariables(this.crate.env, this.files.log);
    return this.#env;
  }

  truthOf(predicate: Predicate): Truth {
    if (predicate === ALWAYS) return true;
    if (this.options.allBranches) return undefined;
    // The items of a module share one condition, and are asked about in a row.
    if (predicate !== this.#lastAsked) {
      this.#lastTruth = evaluate(predicate, this.cfg);
      this.#lastAsked = predicate;
    }
    return this.#lastTruth;
  }

  source(path: string): SourceFile | undefined {
    return this.session.source(this.files.note(path));
  }

  /** Like `source`, for a file that holds one of the crate's modules. */
  moduleSource(path: string): SourceFile | undefined {
    this.files.log.noteModule(path);
    return this.session.source(path);
  }

  /** `site` is the `mod` item or the `include!` that asks for the file. */
  parse(file: SourceFile, site: Span): ItemList {
    this.#repeatedFiles.count(file, this.session.files, site);
    this.#rereadCost += this.session.workload.costOfReading(this.crate, file);
    this.parsed.add(file);
    return this.session.parse(file, this.crate.target.edition);
  }

  /** What stands under an unknown attribute is that macro's input, so an error in it may not be one. */
  report(problem: Problem, node?: NodeState, unknownAbove = node?.unknownAbove): void {
    if (unknownAbove && COMPILE_ERRORS.has(problem.reason)) {
      this.reportUnknown(unknownAbove);
      return;
    }
    const placed = { condition: node?.condition, node, ...problem };
    this.problems.add(placed);
    // Under `--build`, the build script may show that the place is not compiled at all.
    const isListed = !this.options.allBranches && this.crate.purpose !== "dependency";
    if (isListed && placed.condition && this.truthOf(placed.condition) === undefined)
      this.crate.script?.ask();
  }

  /** Makes a gap of an attribute that was taken to be harmless. */
  reportUnknown(attribute: UnknownAttribute): void {
    if (!attribute.isGap) this.report(attribute.gap(), attribute.node);
    attribute.isGap = true;
  }

  /** Lets the node follow the first of its macro's meanings, which is returned, and a copy each of the others. */
  fork(node: NodeState, meanings: readonly Meaning[]): Definition {
    const [first, ...others] = meanings as [Meaning, ...Meaning[]];
    for (const { definition, condition } of others) {
      this.budgetOf(node).keepItems(1);
      const copy = node.copyFor(definition);
      copy.assume(condition);
      node.module.nodes.push(copy);
      node.producer?.step?.output.push(copy);
      this.#stack.push(copy);
    }
    if (others.length > 0) node.assume(first.condition);
    return first.definition;
  }

  /** What the macros that one written item leads to may still produce. */
  budgetOf({ written }: NodeState): Budget {
    written.budget ??= new Budget(written.item.span, this.spent);
    return written.budget;
  }

  dependencyRoot(crate: Crate): ModuleState {
    const dependency = this.session.dependency(crate);
    this.reads.include(dependency.reads);
    return dependency.root;
  }

  expandNamesOf(module: ModuleState): void {
    this.#openUnlessDeep(module);
    if (module.unreadImports.length > 0) declareImports(this, module);
  }

  expandExportersOf(name: string): void {
    if (this.#searchedExports.has(name)) return;
    this.#searchedExports.add(name);
    openExporters(this, name);
  }

  expandAllModules(): void {
    this.openBelow(this.root);
  }

  /** Reads a module and expands its items, but not those of the modules in it. */
  open(module: ModuleState): void {
    this.#read(module);
    this.#expand(module);
  }

  /**
   * Where modules use each other, the macros of each one open the next, and the stack could run out.
   * So after 64 nested openings a module shows only its written names, and its macros run later.
   */
  #openUnlessDeep(module: ModuleState): void {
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
      const contents = readModule(this, module);
      if (contents) this.#declare(contents.list.items, contents.surroundings);
    } catch (error) {
      this.report(thrownProblem(error, siteOf(this, module)), module.node);
    }
  }

  #declare(items: readonly Item[], surroundings: Surroundings): void {
    const { module } = surroundings;
    const { waiting, scope } = declareItems(this, items, surroundings, module.scope);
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
      this.session.workload.note(this.crate, this.spent.tokens + this.#rereadCost);
    }
  }

  /** Opens `top` and the modules below it that `wanted` leads through. Returns them, parents first. */
  openBelow(top: ModuleState, wanted: (module: ModuleState) => boolean = () => true): ModuleState[] {
    const modules = [top];
    for (const module of modules) {
      this.#openUnlessDeep(module);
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
      const declared = declareItems(this, items, surroundings, scope);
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
    if (!applyAttributes(this, node, isLastTry)) return false;
    if (node.step || node.failed) return true;
    if (node.item.kind === "macro-call" && !applyCall(this, node, node.item, isLastTry)) return false;
    if (node.step) return true;
    const scope = declareFinal(this, node);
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

/** The crate's cfgs. Each one that is asked about is noted. */
function recordingCfg(crate: Crate, log: ReadLog): CfgSet {
  const answers = new Map<string, Map<string | undefined, Truth>>();
  return (name, value) =>
    cached(
      cached(answers, name, () => new Map<string | undefined, Truth>()),
      value,
      () => {
        const holds = cfgLookup(crate.cfgs)(name, value);
        const subject = `${crate.package.name} ${crate.package.version} ${crate.purpose}`;
        log.noteCfg(`${subject}: ${spellPredicate({ kind: "option", name, value })}`, holds);
        return holds;
      },
    );
}
