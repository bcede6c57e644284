import type { Span } from "../tokens/span.js";

export interface Rendered {
  readonly code: string;
  /** The places where the code shows less than the real expansion. */
  readonly notes: readonly Note[];
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface RenderOptions {
  /** Leaves generated code without layout. */
  readonly ugly?: boolean;
}
