// A generated name lists the spans of the cases that it stands for. Those spans also say which arguments each
// case gives, so the arguments follow a test through stacked macros and generated modules with no further code.

import type { Parameter } from "../syntax/function.js";
import type { SourceFile, Span } from "../tokens/span.js";
import type { Tokens } from "../tokens/token.js";

export interface CaseArgument {
  /** The parameter's name, or its pattern if it binds no single name. */
  readonly name: string | Tokens;
  /** The tokens that the user wrote, the text of a value that was worked out, or a file by its absolute path. */
  readonly value: Tokens | string | { readonly file: string };
}

export class CaseSpan implements Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;

  /** `readArguments` is called only when some output shows the arguments. */
  constructor(
    { file, start, end }: Span,
    readonly readArguments: () => readonly CaseArgument[],
  ) {
    this.file = file;
    this.start = start;
    this.end = end;
  }
}

/** Pairs values with the parameters at their positions. A parameter without a value is left out. */
export function positionalArguments(
  parameters: readonly Parameter[],
  values: readonly (CaseArgument["value"] | undefined)[],
): CaseArgument[] {
  return parameters.flatMap(({ name, pattern }, index) => {
    const value = values[index];
    return value === undefined ? [] : { name: name?.text ?? pattern, value };
  });
}
