/** Bounds on what one input may cost. Each is far above real use; passing one is a gap, not a crash. */
export const LIMITS = {
  /** Bytes in one source file or manifest. */
  fileSize: 32 * 1024 * 1024,
  /** Brackets, expressions or modules inside one another. */
  nesting: 512,
  /** Modules in one crate, generated ones included. */
  modules: 500_000,
  /** Macro calls inside one another, whatever `#![recursion_limit]` asks for. */
  macroRecursion: 65_536,
  /** Tokens that one written macro call may produce, its nested calls included. */
  expansionTokens: 10_000_000,
  /** Tests that the macros on one function may generate. */
  casesPerFunction: 100_000,
} as const;
