import type { Span } from "./span.js";

/**
 * The input would not compile, or passes one of our limits. Parsers and emulators throw it; the expander
 * catches it for each item and turns it into a gap, so the other items are not lost.
 */
export class Refusal {
  constructor(
    /** The offending tokens. */
    readonly span: Span,
    readonly message: string,
    readonly reason: "macro-error" | "limit" = "macro-error",
  ) {}
}
