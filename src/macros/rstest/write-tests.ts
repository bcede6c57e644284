// Writes the tests of one function, and the modules around them.

import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import { asyncKeyword, functionTokens, parameterTokens } from "../../syntax/function.js";
import { LazyBlock } from "../../tokens/lazy-block.js";
import { flatten, ident, type Splice, separated } from "../../tokens/quote.js";
import type { Ident, Tokens } from "../../tokens/token.js";
import { plainParameter } from "./arguments.js";
import { looksLikeTest } from "./attributes.js";
import { genericsTokens } from "./generics.js";
import type { Branch } from "./matrix.js";
import type { Test } from "./read-test.js";
import { testBody } from "./test-body.js";

/** About how many tokens a test or a module has, besides its attributes and its body. */
const FRAME_TOKENS = 10;

export function writeTests(test: Test): Tokens {
  const { quote } = test.release;
  const { fn } = test.signature;
  const writer = new TestWriter(test);
  if (test.levels.length === 0) return flatten(writer.test(fn.name, []));
  return quote`
    #[cfg(test)]
    ${functionTokens(fn)}

    #[cfg(test)]
    mod ${fn.name} {
      use super::*;
      ${writer.level([])}
    }`;
}

/** Holds the tokens that all the tests of a function have in common, so that they are made once. */
class TestWriter {
  readonly #keywords: Tokens;
  readonly #signature: Tokens;
  readonly #allowAnyName: Tokens;
  readonly #defaultTestAttribute: Tokens;
  readonly #importAll: Tokens;

  constructor(private readonly plan: Test) {
    const { release, signature, ignored } = plan;
    const { quote, site } = release;
    const lifetimes = signature.generics
      .filter(({ kind }) => kind === "lifetime")
      .map(({ tokens }) => tokens);
    const generics = release.has("lifetimesOnTests") && genericsTokens(lifetimes, release);
    const parameters = ignored.map((argument) => parameterTokens(site, plainParameter(argument)));
    this.#keywords = quote`${asyncKeyword(signature.fn)} fn`;
    this.#signature = quote`${generics} (${separated(site, parameters, ",")}) ${signature.fn.output}`;
    this.#allowAnyName = release.has("valuesInNames") ? quote`#[allow(non_snake_case)]` : [];
    this.#defaultTestAttribute = asyncKeyword(signature.fn) ? quote`#[async_std::test]` : quote`#[test]`;
    this.#importAll = quote`use super::*;`;
  }

  /** All that lies below the branches of `above`. */
  level(above: readonly Branch[]): Splice {
    const { levels, release, signature } = this.plan;
    return levels[above.length]?.map((branch) => {
      const path = above.length > 0 ? [...above, branch] : [branch];
      const cases = path.map(({ span }) => span);
      const name = ident(signature.fn.name, branch.name, cases);
      release.context.budget.spend(FRAME_TOKENS + path.length);
      if (path.length === levels.length) return this.test(name, path);
      return release.quote`${!branch.case && this.#allowAnyName} mod ${name} { ${this.#importAll} ${this.level(path)} }`;
    });
  }

  test(name: Ident, path: readonly Branch[]): Splice {
    const { release, shared } = this.plan;
    const own = path[0]?.case?.attributes;
    const attributes = own?.length ? [...shared, ...own] : shared;
    release.context.budget.spend(attributes.length + this.#signature.length);
    const passedOn = attributes.filter(
      (attribute) => attribute.name !== "trace" && attribute.name !== "timeout",
    );
    const written = [attributeTokens(passedOn), path.some((branch) => !branch.case) && this.#allowAnyName];
    const added = this.#testAttribute(attributes);
    const body = new LazyBlock(release.site, () => testBody(this.plan, path, attributes));
    const head = release.has("testAttributeLast") ? [written, added] : [added, written];
    return [head, this.#keywords, name, this.#signature, body];
  }

  #testAttribute(attributes: readonly Attribute[]): Tokens {
    const { release, testAttribute } = this.plan;
    if (testAttribute) return testAttribute === "written" ? [] : testAttribute.tokens;
    if (!release.has("wholeFunctionAttributes") && attributes.some(looksLikeTest)) return [];
    return this.#defaultTestAttribute;
  }
}
