// The function that runs one case, and the pieces that it shares with the rest of the expansion.

import { asyncKeyword } from "../../syntax/function.js";
import { ident, literal, quote, type Site, stringLiteral } from "../../tokens/quote.js";
import type { Ident, Literal, Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { cratePath } from "./crate-path.js";
import type { Table } from "./table.js";

/** Code for one table in one release. What is the same for each case is built once. */
export class CaseWriter {
  readonly library: Tokens;
  /** The variables that take a case apart. */
  readonly pattern: Tokens;
  /** The call of the user's function. */
  readonly call: Tokens;

  constructor(
    readonly table: Table,
    readonly context: MacroContext,
  ) {
    const rust = quote(context.site);
    const list = (elements: readonly Tokens[]): Tokens =>
      elements.flatMap((element) => (elements.length > 1 ? rust`${element},` : element));
    const variables = list(table.columns.map(({ variable }) => [variable]));
    this.library = cratePath(context);
    this.pattern = table.columns.length > 1 ? rust`(${variables})` : variables;
    this.call = rust`${table.fn.name}(${list(table.columns.map(({ argument }) => argument))})`;
  }

  /** `case_07`: the index is padded so that the names sort. */
  nameOf(index: number): Ident {
    const { fn, count } = this.table;
    const digits = String(index).padStart(String(count - 1).length, "0");
    return ident(fn.name, `case_${digits}`, this.table.spansOf(index));
  }

  /** The expression that takes one case out of the iterable. */
  pick(index: Literal): Tokens {
    const rust = quote(this.context.site);
    const module = this.context.since("0.2.0") && rust`::_private`;
    return rust`${this.library} ${module}::case(${this.table.cases.tokens}, ${index})`;
  }

  /** The function of one case, without attributes. The name of a nightly test already shows its values. */
  caseFunction(index: number, isNightly: boolean): Tokens {
    const { fn } = this.table;
    const rust = quote(this.context.site);
    const number = usize(this.context.site, index);
    const isGuarded = this.context.since("0.2.0");
    const binding = isNightly
      ? rust`let ${this.pattern} = ${this.pick(number)};`
      : rust`let __case = ${this.pick(number)}; ${!isGuarded && this.#print(number)} let ${this.pattern} = __case;`;
    const async = asyncKeyword(fn);
    return rust`
      ${async} fn ${this.nameOf(index)}() ${fn.output} {
        ${binding}
        ${isGuarded && this.#guard(number)}
        ${this.call} ${async && rust`.await`} ${fn.output.length === 0 && rust`;`}
      }`;
  }

  #print(index: Literal): Tokens {
    return quote(this.context.site)`
      println!("Testing case #{}: {}", ${index}, ${this.library}::ArgNames::print_with_args(__ARG_NAMES, &__case));`;
  }

  #guard(index: Literal): Tokens {
    const { site } = this.context;
    const { fn, columns } = this.table;
    const pairs = columns.map(
      ({ label, variable }) => quote(site)`${stringLiteral(site, label)} = ${variable},`,
    );
    return quote(site)`let __guard = ${this.library}::__describe_test_case!(${fn.name}, ${index}, ${pairs});`;
  }
}

export function usize(site: Site, value: number): Literal {
  return literal(site, `${value}usize`);
}
