// Modules and nodes while they are being expanded. `model.ts` has the view that later stages get.

import { ALWAYS, both, type Predicate } from "../cfg/predicate.js";
import type { Budget, Remark } from "../macros/emulator.js";
import type { Attribute } from "../syntax/attribute.js";
import type { Item } from "../syntax/item.js";
import type { Import } from "../syntax/use-tree.js";
import type { SourceFile } from "../tokens/span.js";
import type { Folders, ModuleLocation } from "./items/module-files.js";
import type { Configured, Module, Node, Problem, Registration, Step } from "./model.js";
import type { CrateNames } from "./names/crate-names.js";
import type { Definition, Namespace } from "./names/definition.js";
import type { TextScope } from "./names/text-scope.js";

/** What an item takes over from the place where it appears. */
export interface Surroundings {
  readonly module: ModuleState;
  readonly producer: NodeState | undefined;
  /** Absent for items that are themselves written in a file. */
  readonly written: NodeState | undefined;
  readonly condition: Predicate;
  readonly folders: Folders;
  /** How many macro expansions enclose it. */
  readonly depth: number;
  readonly unknownAbove: UnknownAttribute | undefined;
}

/** An attribute that was passed over. All that stands below it is only its input, and may come out changed. */
export interface UnknownAttribute {
  readonly node: NodeState;
  /** Whether `gap` has been reported. If not, it is once a test or an error turns up below the attribute. */
  isGap: boolean;
  gap(): Problem;
}

export interface StepState extends Step {
  readonly output: NodeState[];
  readonly remarks: Remark[];
}

export class NodeState implements Node {
  readonly module: ModuleState;
  readonly producer: NodeState | undefined;
  readonly written: NodeState;
  readonly folders: Folders;
  readonly depth: number;
  condition: Predicate;
  registrations: readonly Registration[] = NONE;
  step: StepState | undefined = undefined;
  derived: readonly Step[] = NONE;
  skippedMacro: Node["skippedMacro"];
  unknown: readonly Attribute[] = NONE;
  /** The nearest one on this item or around it. */
  unknownAbove: UnknownAttribute | undefined;
  /** For a copy that follows one meaning of a macro's name: that meaning. */
  private chosenMeaning: Definition | undefined = undefined;
  failed = false;
  child: ModuleState | undefined = undefined;
  /** The hole that it has left in the textual scope, if it may define macros. */
  hole: TextScope | undefined = undefined;
  /** The index of the first attribute that has not been applied yet. */
  nextAttribute = 0;
  /** On a written node: a limit was passed, so nothing more that it leads to is expanded. */
  isAbandoned = false;
  /** On a written node: what it and all that it leads to may still produce. */
  budget: Budget | undefined = undefined;

  constructor(
    readonly item: Item,
    public own: Configured,
    readonly scope: TextScope,
    surroundings: Surroundings,
  ) {
    this.module = surroundings.module;
    this.producer = surroundings.producer;
    this.written = surroundings.written ?? this;
    this.folders = surroundings.folders;
    this.depth = surroundings.depth;
    this.unknownAbove = surroundings.unknownAbove;
    this.condition = both(surroundings.condition, own.condition);
  }

  get isUnderUnknown(): boolean {
    return this.unknownAbove !== undefined;
  }

  /** The same item at the same stage, with its next macro taken to be `meaning`. */
  copyFor(meaning: Definition): NodeState {
    const { module, producer, folders, depth, condition, unknownAbove } = this;
    const written = this.written === this ? undefined : this.written;
    const copy = new NodeState(this.item, this.own, this.scope, {
      module,
      producer,
      written,
      folders,
      depth,
      condition,
      unknownAbove,
    });
    copy.unknown = this.unknown;
    copy.nextAttribute = this.nextAttribute;
    copy.chosenMeaning = meaning;
    return copy;
  }

  takeChosenMeaning(): Definition | undefined {
    const meaning = this.chosenMeaning;
    this.chosenMeaning = undefined;
    return meaning;
  }

  /** Makes this the form that the item takes where `condition` holds. */
  assume(condition: Predicate): void {
    const { own } = this;
    this.own = {
      ...own,
      assumed: both(own.assumed ?? ALWAYS, condition),
      condition: both(own.condition, condition),
    };
    this.condition = both(this.condition, condition);
  }

  /** What the items that its macro makes take over from it. */
  surroundingsOfOutput(condition: Predicate = ALWAYS): Surroundings {
    const { module, written, folders, unknownAbove } = this;
    const depth = this.depth + 1;
    return {
      module,
      producer: this,
      written,
      folders,
      depth,
      unknownAbove,
      condition: both(this.condition, condition),
    };
  }
}

/** A name in a module: an item's own, or one that a `use` brings in. */
export type Binding =
  | { readonly node: NodeState; readonly namespace: Namespace; readonly definition: Definition }
  | ImportBinding;

export interface ImportBinding {
  readonly node: NodeState;
  readonly import: Import;
  /** The module that it names, once that has been found. */
  module?: Definition;
}

export class ModuleState implements Module {
  readonly nodes: NodeState[] = [];
  readonly children: ModuleState[] = [];
  readonly bindings = new Map<string, Binding[]>();
  readonly globs: ImportBinding[] = [];
  /** `use` items whose trees have not been read, since most modules are never asked for a name. */
  readonly unreadImports: NodeState[] = [];
  /** What bare attribute names have been found to mean here. */
  readonly attributeCache = new Map<string, Definition>();
  readonly deriveCache = new Map<string, Definition | undefined>();
  /** Whether a call or an `include!` was passed over, which may have defined any name. */
  hasUnknownItems = false;
  file: SourceFile | undefined = undefined;
  inner: Configured = { attributes: [], cfgs: [], condition: ALWAYS };
  isOpened = false;
  /** Its items with macros, from when it is read until they are expanded. */
  waiting: readonly NodeState[] | undefined = undefined;
  /** The textual scope after its last item. */
  endScope: TextScope;

  constructor(
    /** The crate that it is in. */
    readonly owner: CrateNames,
    readonly node: NodeState | undefined,
    readonly path: readonly string[],
    public condition: Predicate,
    readonly scope: TextScope,
    /** Absent for the inside of a function, an impl or a trait, which is no module to `self` and `super`. */
    readonly location: ModuleLocation | undefined,
  ) {
    this.endScope = scope;
  }

  get parent(): ModuleState | undefined {
    return this.node?.module;
  }

  /** The module that `self` means here. */
  get named(): ModuleState {
    return this.location || !this.parent ? this : this.parent.named;
  }

  bind(name: string, binding: Binding): void {
    const others = this.bindings.get(name);
    if (others) others.push(binding);
    else this.bindings.set(name, [binding]);
  }

  encloses(other: ModuleState | undefined): boolean {
    return other !== undefined && (other === this || this.encloses(other.parent));
  }
}

const NONE: readonly never[] = [];
