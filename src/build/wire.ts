// How tokens travel to a real macro and back.
//
// Going there they are Rust text, laid out on the lines and columns of the source so that the macro sees true
// positions and spacing. `#[table(1, 2)] fn f() {}` becomes `e!{     (1, 2){fn f() {}}`, and the builder closes
// the call. An attribute has a third group, with the attributes that stood above it.
//
// Coming back, each token is `KIND OFFSET , LENGTH : PAYLOAD` with no spaces, as in `i14,2:fn`. The offset is
// where its span starts in that text, in UTF-8 bytes from the `e`. It is left out for a span that is not the
// input's. The length counts the UTF-16 units of the payload, so a reader can step over a group.

export const CALL_OPENING = "e!{";

/** Text has no invisible brackets, so a fragment that `macro_rules!` captured is written as a call of this name. */
export const SEAL = "__everycase_sealed";

export const WireKind = {
  ident: "i",
  literal: "l",
  punct: "p",
  /** Punctuation that touches the next, such as the first half of `::`. */
  jointPunct: "j",
  /** The input's group at that offset, unchanged and with no attribute in it. It has no payload. */
  sameGroup: "=",
  /** The other groups have their opening bracket as their kind. */
  sealedGroup: "n",
} as const;

export interface WireToken {
  readonly kind: string;
  readonly offset: number | undefined;
  readonly payload: string;
}

/** The tokens of one level. */
export function readWire(text: string): WireToken[] {
  const tokens: WireToken[] = [];
  for (let at = 0; at < text.length; ) {
    const comma = text.indexOf(",", at + 1);
    const colon = text.indexOf(":", comma);
    const end = colon + 1 + Number(text.slice(comma + 1, colon));
    if (comma < 0 || colon < 0 || !(end > colon && end <= text.length))
      throw new Error("the macro's recorded output is damaged");
    const offset = comma > at + 1 ? Number(text.slice(at + 1, comma)) : undefined;
    tokens.push({ kind: text[at] as string, offset, payload: text.slice(colon + 1, end) });
    at = end;
  }
  return tokens;
}
