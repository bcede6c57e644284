/** The most that rustfmt, with its default settings, puts on one line. */
export const LINE_LIMITS = {
  arguments: 60,
  attribute: 70,
  chain: 60,
  structLiteral: 18,
  structVariant: 35,
  ifElse: 50,
  letElse: 50,
  /** An element of a list that is packed into lines. */
  packedElement: 10,
} as const;
