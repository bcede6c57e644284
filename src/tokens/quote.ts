import { isWordPart, startsWord } from "./characters.js";
import { lexText } from "./lexer.js";
import { spellString } from "./literal.js";
import { Refusal } from "./refusal.js";
import type { Edition, Span } from "./span.js";
import type { Delimiter, Group, Ident, Literal, Punct, Token, Tokens } from "./token.js";

/** Where made-up tokens are said to come from. Any token can serve as one. */
export interface Site {
  readonly span: Span;
  readonly edition: Edition;
}

/** What a template takes: tokens at any depth of arrays. `undefined` and `false` give nothing. */
export type Splice = Token | undefined | false | readonly Splice[];

const HOLE = "__quote_hole";
const PLAIN_IDENTIFIER = /^[a-zA-Z_]\w*$/;
const templates = new WeakMap<TemplateStringsArray, Tokens>();

/**
 * Builds token trees from Rust text, which is taken raw: a backslash needs no escape. Spliced tokens keep
 * their spans, and the template's own get the site's.
 *
 *     quote(site)`#[test] fn ${name}() { ${target}(${separated(site, values, ",")}) }`
 */
export function quote(site: Site): (parts: TemplateStringsArray, ...splices: Splice[]) => Tokens {
  return (parts, ...splices) => {
    let template = templates.get(parts);
    if (!template) {
      template = lexText(parts.raw.join(` ${HOLE} `));
      templates.set(parts, template);
    }
    return fill(template, site, splices.reverse());
  };
}

/** A name. Like `proc_macro`, it refuses text that is not one. */
export function ident({ span, edition }: Site, text: string, cases?: readonly Span[]): Ident {
  const name = PLAIN_IDENTIFIER.test(text) ? text : unusualName(text, span);
  return { kind: "ident", text: name, span, edition, generated: true, cases };
}

function unusualName(text: string, span: Span): string {
  const name = text.replace(/^r#/, "");
  if (startsWord(name, 0) && isWordPart(name)) return text.normalize("NFC");
  throw new Refusal(span, `${spellString(text)} is not a valid identifier`);
}

/** A literal from its spelling, such as `100u64`. */
export function literal({ span, edition }: Site, text: string): Literal {
  return { kind: "literal", text, span, edition, generated: true };
}

export function stringLiteral(site: Site, value: string): Literal {
  return literal(site, spellString(value));
}

export function punct({ span, edition }: Site, text: string): Punct {
  return { kind: "punct", text, span, edition, generated: true };
}

export function group({ span, edition }: Site, delimiter: Delimiter, tokens: Tokens): Group {
  return { kind: "group", delimiter, tokens, span, edition, generated: true, fragment: undefined };
}

export function separated(site: Site, elements: readonly Splice[], separator: string): Tokens {
  const tokens: Token[] = [];
  for (let index = 0; index < elements.length; index++) {
    if (index > 0) tokens.push(punct(site, separator));
    flatten(elements[index], tokens);
  }
  return tokens;
}

export function flatten(splice: Splice, into: Token[] = []): Tokens {
  if (!splice) return into;
  if (Array.isArray(splice)) for (let index = 0; index < splice.length; index++) flatten(splice[index], into);
  else into.push(splice as Token);
  return into;
}

function fill(template: Tokens, site: Site, pending: Splice[]): Tokens {
  const { span, edition } = site;
  const tokens: Token[] = [];
  for (let index = 0; index < template.length; index++) {
    const token = template[index] as Token;
    if (token.kind === "group") tokens.push(group(site, token.delimiter, fill(token.tokens, site, pending)));
    else if (token.text === HOLE) flatten(pending.pop(), tokens);
    else tokens.push({ kind: token.kind, text: token.text, span, edition, generated: true });
  }
  return tokens;
}
