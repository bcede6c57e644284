// Invariant: a reader knows the formats of test runners, and nothing of the project. It gets a report in
// pieces and hands on what it finds, so its memory does not grow with the size of the report.

/** A file that a CI job kept. */
export interface ReportSource {
  readonly name: string;
  /** Its contents, in pieces of any size. It is called once. */
  chunks(): Iterable<string | Uint8Array>;
}

export type ReportFormat = "junit" | "libtest-json" | "cargo-log" | "nextest-log";

export interface ReportSink {
  suite(suite: Suite): void;
  flaw(flaw: Flaw): void;
}

/** What one test binary did in one run. A very long one may come in several parts. */
export interface Suite {
  readonly format: ReportFormat;
  readonly line: number;
  /** It is one of these binaries. There are none if the report does not say. */
  readonly binaries: readonly Binary[];
  /** By test name, whether the test ran. One that was ignored or skipped did not. */
  readonly tests: ReadonlyMap<string, boolean>;
  /** How many tests the binary holds, with those that a filter left out. */
  readonly total?: number;
  /** How many tests ran or were ignored, by the runner's own count. `tests` has more if some are a test's output. */
  readonly announced?: number;
  /** How many of them the report does not name. */
  readonly unnamed?: number;
  /** The report ends, or the binary died, before the last result. */
  readonly isCutShort?: boolean;
  /** The suites of one command of cargo have the same number, and each is another binary. */
  readonly command?: number;
}

/** A test binary, as far as a report describes it. */
export type Binary =
  /** nextest's binary id, such as `app::bin/tool`. */
  | { readonly kind: "id"; readonly id: string }
  /** From nextest's JSON, where a library and a binary of one name look the same. */
  | {
      readonly kind: "named";
      readonly package: string;
      readonly target: string;
    }
  | { readonly kind: "doctests"; readonly crate: string }
  | {
      readonly kind: "executable";
      /** The file's name without its hash. */
      readonly crate: string;
      /** The crate root, from the package's folder. `cargo test --verbose` does not print it. */
      readonly root?: string;
      /** Whether the file's name ends in `.exe`. */
      readonly isForWindows: boolean;
      /** The library whose tests the same command ran last. Cargo starts each package with its library. */
      readonly afterLibrary?: string;
    };

/** Something that keeps a report from showing all that ran. */
export interface Flaw {
  readonly kind: "truncated" | "stopped" | "unnamed" | "malformed";
  readonly line: number;
  readonly message: string;
  /** It is no flaw if this binary has `harness = false`, and so need not print anything. */
  readonly silentBinary?: Binary;
}

export interface TextReader {
  write(text: string): void;
  end(): void;
}

/** A reader hands on what it holds once that is this many tests. */
export const MOST_TESTS_HELD = 100_000;

/** Notes a test's result. Having run once outweighs having been skipped. */
export function record(tests: Map<string, boolean>, name: string, hasRun: boolean): void {
  if (!tests.has(name)) tests.set(detached(name), hasRun);
  else if (hasRun) tests.set(name, true);
}

/** A copy that does not keep alive the large piece of text that it was cut from. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
