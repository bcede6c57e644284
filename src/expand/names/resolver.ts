// Finds what a path means, as rustc does. Only the modules and dependencies that lie on its way are expanded.

import { crateName } from "../../base/crate-name.js";
import {
  ALWAYS,
  both,
  conjuncts,
  evaluate,
  type Predicate,
  spellPredicate,
  type Truth,
} from "../../cfg/predicate.js";
import { hasOnlyHarmlessMacros } from "../../macros/source/harmless.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Ident, nameOf } from "../../tokens/token.js";
import { type Binding, type ImportBinding, ModuleState, type NodeState } from "../tree.js";
import { preludeMacro, standardMember } from "./builtins.js";
import type { CrateNames } from "./crate-names.js";
import type { Definition, EmulatedDefinition, External, Namespace } from "./definition.js";
import type { TextScope } from "./text-scope.js";
import { isVisible } from "./visibility.js";

/** Where a path is written. */
export interface Viewpoint {
  readonly module: ModuleState;
  readonly scope: TextScope;
}

export interface LookupOptions {
  /** Reads the source of no dependency. A name in one is then only guessed at, unless it is emulated. */
  readonly shallow?: boolean;
  /** The condition at the place of use. */
  readonly site?: Predicate;
  /** The `option`s of earlier choices, which this lookup passes over. */
  readonly excluded?: ReadonlySet<object>;
}

/** A definition or an import that the lookup took, although it is under an undecided `cfg` and may have rivals. */
export interface Choice {
  readonly option: object;
  readonly condition: Predicate;
}

/** One lookup. An `external` result is a guess, so any certain result wins over it. */
export class Resolver {
  /** The undecided `cfg`s of the imports that the result came through. */
  condition: Predicate = ALWAYS;
  /** The choices that the result rests on. */
  readonly choices: Choice[] = [];
  /** Whether the name could have come from something that was not read, or from an import that leads nowhere. */
  mayHaveMissed = false;
  /** Whether an import on the way is off under the flags, and not under the `cfg`s of the place of use. */
  private isOffBranch = false;
  /** Imports can be circular. These are being followed now. */
  readonly #following: { binding: ImportBinding; namespace: Namespace }[] = [];
  /** Imports that name no module, such as a glob of an enum, and those whose module depends on a choice. */
  readonly #followed = new Map<
    ImportBinding,
    { module: Definition | undefined; choices: readonly Choice[] }
  >();
  /** Whether a known crate is answered for without reading its source. */
  private usesEmulators = true;
  private readonly excluded: ReadonlySet<object> | undefined;
  private shallow: boolean;
  private readonly site: Predicate;

  /** `asker` is the crate that is being expanded. The path may lead into others. */
  constructor(
    private readonly asker: CrateNames,
    { shallow = false, site = ALWAYS, excluded }: LookupOptions = {},
  ) {
    this.shallow = shallow;
    this.site = site;
    this.excluded = excluded;
  }

  path(from: Viewpoint, path: SimplePath, namespace: Namespace, isImport = false): Definition | undefined {
    const { segments } = path;
    const kindAt = (index: number): Namespace => (index === segments.length - 1 ? namespace : "module");
    let found = this.#firstSegment(from, path, kindAt(0), isImport);
    for (let index = 1; found && index < segments.length; index++) {
      found = this.member(found, nameOf(segments[index] as Ident), kindAt(index));
    }
    return found;
  }

  member(owner: Definition, name: string, namespace: Namespace): Definition | undefined {
    if (owner.kind === "standard") return standardMember(owner.path, name, namespace);
    if (owner.kind === "external")
      return this.#emulated(owner, name, namespace) ?? this.#inSource(owner, name, namespace);
    if (owner.kind !== "module") return undefined;
    if (name === "super") return moduleDefinition(owner.module.parent?.named);
    return this.#inModule(owner.module, name, namespace, undefined, new Set());
  }

  /** The macro in the crate's own source that an emulator stands for. */
  behindEmulator({ dependency, path, macro }: EmulatedDefinition): Definition | undefined {
    this.usesEmulators = false;
    return this.#inSource(
      { kind: "external", dependency, path: path.slice(0, -1) },
      path.at(-1) as string,
      macro.kind,
    );
  }

  /** Like `path`, but it reads the source of known crates too, where that is on disk. */
  realMacro(from: Viewpoint, path: SimplePath, namespace: Namespace): Definition | undefined {
    const known = this.path(from, path, namespace);
    const mayHaveSource = known
      ? known.kind === "emulated" || known.kind === "harmless-derive"
      : namespace === "derive";
    if (!mayHaveSource) return known;
    this.usesEmulators = false;
    const real = known?.kind === "emulated" ? this.behindEmulator(known) : this.path(from, path, namespace);
    return real && real.kind !== "external" ? real : known;
  }

  #isHarmless({ dependency }: External, namespace: Namespace): boolean {
    return namespace === "derive" && this.usesEmulators && hasOnlyHarmlessMacros(dependency.packageName);
  }

  #emulated(owner: External, name: string, namespace: Namespace): Definition | undefined {
    return this.usesEmulators ? this.asker.externCrates.emulatedMember(owner, name, namespace) : undefined;
  }

  #inSource(owner: External, name: string, namespace: Namespace): Definition | undefined {
    const { packageName } = owner.dependency;
    if (this.#isHarmless(owner, namespace))
      return { kind: "harmless-derive", name: [crateName(packageName), ...owner.path, name].join("::") };
    const guess: External = { ...owner, path: [...owner.path, name] };
    // A module is only a step on the way. Staying outside keeps an emulated macro further on within reach.
    if (this.shallow || namespace === "module") return guess;
    const source = this.#enter(owner);
    if (!source) return guess;
    const found = this.member(source, name, namespace);
    if (found || namespace !== "function" || source.kind !== "module" || source.module.parent) return found;
    // An exported macro can be made by another macro, or lie in a file that the search by text missed.
    source.module.owner.expandAllModules();
    return this.member(source, name, namespace);
  }

  #enter({ dependency, path }: External): Definition | undefined {
    const { crate } = dependency;
    let found = moduleDefinition(crate && this.asker.dependencyRoot(crate));
    for (const name of path) found &&= this.member(found, name, "module");
    return found;
  }

  #firstSegment(
    from: Viewpoint,
    path: SimplePath,
    namespace: Namespace,
    isImport: boolean,
  ): Definition | undefined {
    const first = path.segments[0];
    const { root, externCrates } = from.module.owner;
    if (!first || first.text === "crate") return moduleDefinition(root);
    if (first.home instanceof ModuleState) return moduleDefinition(first.home);
    if (first.text === "self") return moduleDefinition(from.module.named);
    if (first.text === "super") return moduleDefinition(from.module.named.parent?.named);
    const name = nameOf(first);
    if (first.edition === 2015 && (isImport || path.global)) {
      return (
        this.#named(root, name, namespace) ?? externCrates.find(name) ?? this.#inScope(root, name, namespace)
      );
    }
    if (path.global) return externCrates.find(name);
    if (namespace === "module") return this.#moduleInScope(from.module, name);
    if (namespace === "constant") return this.#inScope(from.module, name, namespace);
    return this.#macroInScope(from, first, namespace);
  }

  #moduleInScope(module: ModuleState, name: string): Definition | undefined {
    const crate = module.owner.externCrates.find(name);
    if (!crate) return this.#inScope(module, name, "module");
    // A glob may not hide a crate.
    const own = this.#named(module.named, name, "module");
    if (own?.kind !== "external" || own.path.length === 0 || this.asker.externCrates.holdsEmulatedMacros(own))
      return own ?? crate;
    // `use other::serde` hides the crate only if it names a module, which `use rstest::rstest` does not.
    const isFromItself = crate.kind === "external" && crate.dependency === own.dependency;
    return isFromItself || this.shallow || !this.#enter(own) ? crate : own;
  }

  #macroInScope({ module, scope }: Viewpoint, word: Ident, namespace: Namespace): Definition | undefined {
    const name = nameOf(word);
    const textual = namespace === "function" ? this.#textual(scope, name) : undefined;
    if (textual) return textual;
    const builtin = preludeMacro(name, namespace);
    if (builtin) return this.#overPrelude(module, word, namespace) ?? builtin;
    const own = this.#inScope(module, name, namespace);
    return own && own.kind !== "external" ? own : (this.#macroUse(module, name, namespace) ?? own);
  }

  #textual(scope: TextScope, name: string): Definition | undefined {
    for (const definition of scope.definitionsOf(name)) {
      if (this.excluded?.has(definition)) continue;
      if (definition.home === this.asker.root) this.#noteChoice(definition, definition.condition);
      return definition;
    }
    return undefined;
  }

  /** What hides a macro of the standard prelude here, if anything does. */
  #overPrelude(module: ModuleState, word: Ident, namespace: Namespace): Definition | undefined {
    const own = this.#named(module.named, nameOf(word), namespace);
    const rival = own ?? (namespace === "attribute" ? this.#globbedAttribute(module, word) : undefined);
    // With all branches, an import that is meant for another configuration must not take over every `#[test]`.
    const isForAnother = word.text === "test" && this.isOffBranch && this.choices.length === 0;
    if (!rival || isForAnother) return this.#macroUse(module, nameOf(word), namespace);
    if (own) return own;
    const advice = "import it by name in this module";
    throw new Refusal(
      word.span,
      `\`${word.text}\` is ambiguous: a glob import cannot hide the built-in one; ${advice}`,
    );
  }

  #globbedAttribute(module: ModuleState, word: Ident): Definition | undefined {
    const wasShallow = this.shallow;
    this.shallow = true;
    const rival = this.#inScope(module, nameOf(word), "attribute");
    this.shallow = wasShallow;
    return rival?.kind === "emulated" ? rival : undefined;
  }

  #macroUse(module: ModuleState, name: string, namespace: Namespace): Definition | undefined {
    for (const { definition, names } of module.owner.externCrates.macroUse) {
      if (names && !names.includes(name)) continue;
      const found = this.#visibleMember(definition, name, namespace, module, new Set());
      if (found && found.kind !== "external") return found;
    }
    return undefined;
  }

  /** A name of this module, or of the blocks between here and it. */
  #inScope(module: ModuleState, name: string, namespace: Namespace): Definition | undefined {
    const found = this.#inModule(module, name, namespace, undefined, new Set());
    return (
      found ?? (module.location || !module.parent ? undefined : this.#inScope(module.parent, name, namespace))
    );
  }

  /** With an `importer`, only what a glob in that module can see. */
  #inModule(
    module: ModuleState,
    name: string,
    namespace: Namespace,
    importer: ModuleState | undefined,
    visited: Set<ModuleState>,
  ): Definition | undefined {
    if (visited.size === visited.add(module).size) return undefined;
    let guess = this.#named(module, name, namespace, importer);
    if (guess && (guess.kind !== "external" || namespace === "module")) return guess;
    // Following a named import may have run macros that added imports here.
    module.owner.expandNamesOf(module);
    this.mayHaveMissed ||= module.hasUnknownItems;
    for (const glob of module.globs) {
      if (!isVisible(glob, importer) || this.excluded?.has(glob)) continue;
      const earlierChoices = this.choices.length;
      const owner = this.#follow(glob, "module");
      const found = owner && this.#visibleMember(owner, name, namespace, module, visited);
      if (found && found.kind !== "external") {
        const { condition } = glob.node;
        if (module.owner === this.asker && condition !== module.condition) this.#noteChoice(glob, condition);
        return found;
      }
      this.choices.length = earlierChoices;
      guess ??= found;
    }
    return guess;
  }

  /** What a glob of `owner` offers. Unlike `member`, it does not guess that a name exists. */
  #visibleMember(
    owner: Definition,
    name: string,
    namespace: Namespace,
    importer: ModuleState,
    visited: Set<ModuleState>,
  ): Definition | undefined {
    if (owner.kind === "module") return this.#inModule(owner.module, name, namespace, importer, visited);
    if (owner.kind === "standard")
      return namespace === "module" ? undefined : this.member(owner, name, namespace);
    if (owner.kind !== "external") return undefined;
    const emulated = this.#emulated(owner, name, namespace);
    const isHarmless = this.#isHarmless(owner, namespace);
    if (emulated || isHarmless || this.shallow) return emulated;
    const source = this.#enter(owner);
    this.mayHaveMissed ||= !source || source.kind === "external";
    const isStuck = source?.kind === "external" && source.dependency === owner.dependency;
    return source && !isStuck ? this.#visibleMember(source, name, namespace, importer, visited) : undefined;
  }

  /** A name that the module defines or imports by name. Globs do not count. */
  #named(
    module: ModuleState,
    name: string,
    namespace: Namespace,
    importer?: ModuleState,
  ): Definition | undefined {
    module.owner.expandNamesOf(module);
    module.owner.askedNames.add(name);
    if (namespace === "function" && !module.parent) module.owner.expandExportersOf(name);
    let guess: Definition | undefined;
    const bindings = module.bindings.get(name) ?? [];
    for (const binding of this.#likeliestFirst(bindings)) {
      if (!isVisible(binding, importer) || this.excluded?.has(binding)) continue;
      const earlierChoices = this.choices.length;
      const found = this.#meaningOf(binding, namespace);
      if (found && (found.kind !== "external" || found.path.length === 0)) {
        const { condition } = binding.node;
        const hasRivals = bindings.some(({ node }) => node.condition !== condition);
        if (hasRivals && module.owner === this.asker) this.#noteChoice(binding, condition);
        this.#noteCondition(binding.node);
        return found;
      }
      this.choices.length = earlierChoices;
      this.mayHaveMissed ||= namespace !== "module" && "import" in binding;
      guess ??= found;
    }
    return guess;
  }

  #noteChoice(option: object, condition: Predicate): void {
    if (this.asker.truthOf(condition) === undefined) this.choices.push({ option, condition });
  }

  /** Where several `cfg` branches bind a name, the one that goes with the place of use comes first. */
  #likeliestFirst(bindings: readonly Binding[]): readonly Binding[] {
    if (bindings.length < 2) return bindings;
    const rank = ({ node }: Binding): number => (this.#goesWithSite(node) ? 0 : isOn(node) ? 1 : 2);
    return bindings.toSorted((left, right) => rank(left) - rank(right));
  }

  #goesWithSite({ own }: NodeState): boolean {
    const given = conjuncts(this.site).map(spellPredicate);
    return conjuncts(own.condition).every((part) => given.includes(spellPredicate(part)));
  }

  #noteCondition(node: NodeState): void {
    if (node.module.owner.truthOf(node.condition) === true) return;
    this.condition = both(this.condition, node.condition);
    this.isOffBranch ||= !this.#goesWithSite(node) && isOn(node) === false;
  }

  #meaningOf(binding: Binding, namespace: Namespace): Definition | undefined {
    if (!("import" in binding)) return binding.namespace === namespace ? binding.definition : undefined;
    return binding.import.moduleOnly && namespace !== "module" ? undefined : this.#follow(binding, namespace);
  }

  #follow(binding: ImportBinding, namespace: Namespace): Definition | undefined {
    if (this.#following.some((other) => other.binding === binding && other.namespace === namespace))
      return undefined;
    // Without this, a module with many globs would try them in every order to find where each one starts.
    if (namespace !== "module") return this.#resolveImport(binding, namespace);
    if (binding.module) return binding.module;
    const known = this.#followed.get(binding);
    if (known) {
      this.choices.push(...known.choices);
      return known.module;
    }
    const earlierChoices = this.choices.length;
    const module = this.#resolveImport(binding, namespace);
    const choices = [...new Set(this.choices.slice(earlierChoices))];
    if (module && choices.length === 0 && !this.excluded) binding.module = module;
    else this.#followed.set(binding, { module, choices });
    return module;
  }

  #resolveImport(binding: ImportBinding, namespace: Namespace): Definition | undefined {
    this.#following.push({ binding, namespace });
    try {
      return this.path(binding.node, binding.import.path, namespace, true);
    } finally {
      this.#following.pop();
    }
  }
}

function isOn({ own, module }: NodeState): Truth {
  return evaluate(own.condition, module.owner.cfg);
}

function moduleDefinition(module: ModuleState | undefined): Definition | undefined {
  return module && { kind: "module", module };
}
