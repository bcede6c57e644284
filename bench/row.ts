import type { Checkout } from "./checkout.js";
import type { Sample } from "./measure.js";

export interface Settings {
  /** The bundled command line. */
  readonly cli: string;
  readonly runs: number;
  /** For each command that compiles what an edit touched. */
  readonly cargoRuns: number;
  readonly cleanRuns: number;
}

export interface Comparison {
  readonly subject: string;
  readonly ours: Sample;
  readonly peer: Sample;
}

export interface Row {
  readonly title: string;
  /** The headings of the two sides. */
  readonly sides: readonly [ours: string, peer: string];
  /** A `speed-up` is the peer's time over ours, and a `share` is ours over the peer's. */
  readonly ratio: "speed-up" | "share";
}

export interface CheckoutRow extends Row {
  /** Absent if the peer is not installed. */
  compare(checkout: Checkout, settings: Settings): Promise<Comparison | undefined>;
}
