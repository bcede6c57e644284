import type { Attribute } from "../../syntax/attribute.js";
import { findAttribute } from "../../syntax/attribute.js";
import { type Cursor, parseAll } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Change, Release } from "./release.js";

/** The attributes of a function or an argument, from which the macro takes those that it understands. */
export class AttributeList {
  #remaining: readonly Attribute[];

  constructor(
    attributes: readonly Attribute[],
    private readonly release: Release,
  ) {
    this.#remaining = attributes;
  }

  get remaining(): readonly Attribute[] {
    return this.#remaining;
  }

  takeWhere(wanted: (attribute: Attribute) => boolean): Attribute[] {
    const taken = this.#remaining.filter(wanted);
    if (taken.length === 0) return taken;
    this.#remaining = this.#remaining.filter((attribute) => !wanted(attribute));
    return taken;
  }

  takeAll(name: string): Attribute[] {
    return this.takeWhere((attribute) => attribute.name === name);
  }

  /** Takes an attribute that may be written only once. */
  take(name: string): Attribute | undefined {
    if (!findAttribute(this.#remaining, name)) return undefined;
    const taken = this.takeAll(name);
    if (taken[1]) throw new Refusal(taken[1].span, `\`#[${name}]\` is written more than once here`);
    return taken[0];
  }

  /** The same for one that older releases do not know. */
  takeRecent(name: Change): Attribute | undefined {
    const attribute = this.take(name);
    if (attribute) this.release.require(name, attribute.span, `\`#[${name}]\``);
    return attribute;
  }
}

/** Parses all that is in the attribute's brackets. */
export function parseArguments<T>(attribute: Attribute, parse: (input: Cursor) => T): T {
  const { name, span } = attribute;
  if (!attribute.arguments) throw new Refusal(span, `expected arguments, as in \`#[${name}(..)]\``);
  return parseAll(attribute.arguments.tokens, attribute.arguments.span, parse);
}

/** rstest goes by the last word alone, so it does not know a test attribute under another name. */
export function looksLikeTest(attribute: Attribute): boolean {
  return attribute.path.segments.at(-1)?.text === "test";
}
