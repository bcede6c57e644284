import type { Parameter } from "../../syntax/function.js";
import { isAscii } from "../../tokens/characters.js";
import { isKeyword } from "../../tokens/keywords.js";
import { ident, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { lineOf, type Span } from "../../tokens/span.js";
import type { Ident } from "../../tokens/token.js";
import { type CaseArgument, CaseSpan, positionalArguments } from "../case-span.js";
import type { Release } from "./release.js";
import type { Argument, Table } from "./table.js";

/** Names the cases of one function, in order. */
export class CaseNames {
  /** Where each name was first given. */
  readonly #given = new Map<string, Span>();

  constructor(
    private readonly release: Release,
    private readonly parameters: readonly Parameter[],
  ) {}

  next(table: Table, row: readonly Argument[], site: Site): Ident {
    const { span } = table.attribute;
    const blamed = table.comment?.span ?? span;
    const words = nameFrom(describe(table, row), blamed);
    const number = `test_case_${this.#given.size + 1}`;
    const text = this.release.numbersCases ? `${number}_${words.replace(/^_/, "")}` : words;
    const name = ident(site, text, caseSpans(table, row, this.parameters));
    if (isKeyword(name.text, name.edition)) {
      throw new Refusal(
        blamed,
        `this case would be named \`${name.text}\`, which is reserved; change its comment`,
      );
    }
    const earlier = this.#given.get(name.text);
    if (earlier) {
      const other = earlier === span ? "another in this matrix" : `the one on line ${lineOf(earlier)}`;
      throw new Refusal(span, `a case here and ${other} would both be named \`${name.text}\``);
    }
    this.#given.set(name.text, span);
    return name;
  }
}

/** A plain case stands for its attribute. A row of a matrix also stands for one value of each list. */
function caseSpans(
  { kind, attribute }: Table,
  row: readonly Argument[],
  parameters: readonly Parameter[],
): Span[] {
  const all = (): CaseArgument[] =>
    positionalArguments(
      parameters,
      row.map(({ tokens }) => tokens),
    );
  if (kind === "case") return [new CaseSpan(attribute.span, all)];
  return [
    attribute.span,
    ...row.map(({ span }, index) => new CaseSpan(span, () => all().slice(index, index + 1))),
  ];
}

function describe({ kind, comment, expectation }: Table, row: readonly Argument[]): string {
  if (comment && kind === "case") return comment.text;
  const parts = [...(comment ? [comment.text] : []), ...row.map((value) => value.text), "expects"];
  return (expectation ? [...parts, expectation.words] : parts).join(" ");
}

function nameFrom(description: string, span: Span): string {
  if (description === "") return "_empty";
  const words = isAscii(description)
    ? description.toLowerCase().replace(/[^a-z\d]+/g, "_")
    : unicodeWords(description, span);
  return /^[a-z_]/.test(words) ? words : `_${words}`;
}

/** Only ASCII is put in lower case. */
function unicodeWords(description: string, span: Span): string {
  const words = description
    .replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())
    .replace(/[^\p{Alphabetic}\p{N}]+/gu, "_");
  const [stray] = /\P{XID_Continue}/u.exec(words) ?? [];
  if (!stray) return words;
  throw new Refusal(span, `test-case would keep \`${stray}\` in the name, and an identifier cannot hold it`);
}
