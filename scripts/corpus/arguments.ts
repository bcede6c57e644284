// The words that follow `cargo test` in a `run` header.

export interface CommandLine {
  readonly cargo: readonly string[];
  readonly libtest: readonly string[];
}

export function splitCommandLine(args: readonly string[] = ["--lib"]): CommandLine {
  const dashes = args.indexOf("--");
  return dashes < 0
    ? { cargo: args, libtest: [] }
    : { cargo: args.slice(0, dashes), libtest: args.slice(dashes + 1) };
}
