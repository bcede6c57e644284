/** Bounds on what one input may cost. Each is far above real use; passing one is a gap, not a crash. */
export const LIMITS = {
  /** Bytes in one source file or manifest. */
  fileSize: 32 * 1024 * 1024,
  /** Tokens that are read from one file. Most function bodies and tables never are. */
  fileTokens: 4_000_000,
  /** Text that one crate reads again, from files that serve several modules or `include!` calls. */
  repeatedSize: 16 * 1024 * 1024,
  /** Brackets, expressions or modules inside one another. */
  nesting: 512,
  /** Macro calls inside one another, whatever `#![recursion_limit]` asks for. */
  macroRecursion: 65_536,
  /** Rounds of a `macro_rules!` repetition that are written one by one. Each takes far more memory than a token. */
  repetitionRounds: 200_000,
  /** Ways in which one `macro_rules!` rule may match the input so far. */
  partialMatches: 10_000,
  /** Tokens that one written macro call may produce, its nested calls included. */
  expansionTokens: 10_000_000,
  /** Tokens that the macros of one crate may produce. Past it, only small expansions are still made. */
  crateTokens: 30_000_000,
  /** Tokens in a small expansion. */
  smallExpansionTokens: 10_000,
  /** Tokens after which a crate gets no small expansions either. */
  crateTokensAtMost: 40_000_000,
  /** Tokens that all the targets of one command may produce, or read again. A large project is allowed more. */
  runTokens: 100_000_000,
  /** Tests that the macros on one function, or in one written macro call, may generate. */
  casesPerFunction: 100_000,
  /** Steps and commands of a repository's workflows, with every matrix and loop unfolded. */
  workflowCommands: 200_000,
  /** Characters in the value of a workflow's variable or expression. */
  workflowValue: 100_000,
} as const;

/** A limit as messages and the docs spell it. */
export function spellLimit(name: keyof typeof LIMITS): string {
  const limit = LIMITS[name];
  return name.endsWith("Size") ? `${limit / 2 ** 20} MiB` : limit.toLocaleString("en");
}
