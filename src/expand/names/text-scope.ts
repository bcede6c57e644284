import type { RulesDefinition } from "./definition.js";

/**
 * The `macro_rules!` definitions in sight at one place: a list that runs backwards through the source.
 * A macro call or a module may define more, so it leaves a hole, which is filled once it has been expanded.
 */
export class TextScope {
  #parent: TextScope | undefined;
  /** Set while this is a hole: makes its owner fill it, if that can be done now. */
  #demand: (() => void) | undefined;

  constructor(
    parent?: TextScope,
    private readonly definition?: RulesDefinition,
  ) {
    this.#parent = parent;
  }

  define(definition: RulesDefinition): TextScope {
    return new TextScope(this, definition);
  }

  hole(demand: () => void): TextScope {
    const hole = new TextScope(this);
    hole.#demand = demand;
    return hole;
  }

  /** `scope` is the scope after the hole's item, and so leads back to the one before it. */
  fill(scope: TextScope | undefined = this.#parent): void {
    this.#parent = scope;
    this.#demand = undefined;
  }

  /** The definitions of a name, latest first. */
  *definitionsOf(name: string): Generator<RulesDefinition> {
    for (let scope: TextScope | undefined = this; scope; scope = scope.#next()) {
      scope.#demand?.();
      if (scope.definition?.name === name) yield scope.definition;
    }
  }

  /** Unlinks filled holes on the way, or a file of many calls would take quadratic time. */
  #next(): TextScope | undefined {
    let next = this.#parent;
    while (next && !next.definition && !next.#demand) next = next.#parent;
    this.#parent = next;
    return next;
  }
}
