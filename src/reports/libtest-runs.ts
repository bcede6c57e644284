// Puts the lines of cargo and libtest together into suites.
//
// A block reaches from `running 5 tests` to the `test result` that counts 5 tests. A test may print what
// looks like a block, so one that starts inside another is dropped if the outer one ends. If the outer one
// never ends, it was cut short, and the inner one is the next binary.

import type { LibtestLine } from "./libtest-lines.js";
import { type Binary, MOST_TESTS_HELD, type ReportFormat, type ReportSink, record } from "./model.js";

interface Block {
  readonly kind: "block";
  readonly format: ReportFormat;
  readonly line: number;
  /** Absent if the block has no first line. */
  readonly announced: number | undefined;
  readonly tests: Map<string, boolean>;
  /** Results that came while another test was open: its output, unless the count needs them. */
  readonly doubtful: Map<string, boolean>;
  /** It started in the output of a test, with no word of cargo's before it. */
  readonly isEcho: boolean;
  results: number;
  openTest?: string;
  isInOutput?: boolean;
  /** Cargo has spoken since it started. */
  isInterrupted?: boolean;
  summary?: Extract<LibtestLine, { kind: "summary" }>;
}

type Header = {
  readonly kind: "header";
  readonly binary: Binary;
  readonly line: number;
  /** It came before the end of the block above it. */ readonly isEarly?: boolean;
};
type Entry = Block | Header | { readonly kind: "command" };

const MOST_ENTRIES_HELD = 5_000;
const MOST_OPEN_BLOCKS = 50;

export class LibtestRuns {
  #entries: Entry[] = [];
  #open: Block[] = [];
  #testsHeld = 0;
  #commands = 0;

  constructor(private readonly sink: ReportSink) {}

  startCommand(): void {
    if (this.#open.length === 0) this.#flush();
    else this.#push({ kind: "command" });
  }

  announce(binary: Binary, line: number): void {
    // A custom harness may print results with no first or last line.
    if (this.#open.at(-1)?.announced === undefined) this.#open.pop();
    this.#push({ kind: "header", binary, line });
  }

  read(said: LibtestLine, format: ReportFormat, line: number): void {
    const block = this.#open.at(-1);
    if (said.kind === "start") this.#start(said.count, format, line);
    else if (said.kind === "summary") this.#close(said);
    else if (said.kind === "test") {
      if (block || !said.isOpen) this.#addTest(block ?? this.#start(undefined, format, line), said);
    } else if (said.kind === "output") {
      if (block && (block.results >= (block.announced ?? 0) || block.openTest === undefined))
        block.isInOutput = true;
    } else if (block?.openTest !== undefined) {
      block.tests.set(block.openTest, said.hasRun);
      block.openTest = undefined;
    }
  }

  end(): void {
    const last = this.#entries.at(-1);
    const hasBlocks = this.#entries.some(({ kind }) => kind === "block");
    if (last?.kind === "header" && this.#open.length === 0 && hasBlocks) {
      const message = "the log ends before the results of this binary";
      this.sink.flaw({ kind: "truncated", line: last.line, message, silentBinary: last.binary });
    }
    this.#flush();
  }

  /** Hands on all that is held. Blocks that are still open count as cut short. */
  #flush(): void {
    let command: (Block | Header)[] = [];
    for (const entry of [...this.#entries, { kind: "command" } as const]) {
      if (entry.kind !== "command") command.push(entry);
      else {
        this.#emit(command);
        command = [];
      }
    }
    [this.#entries, this.#open, this.#testsHeld] = [[], [], 0];
  }

  #start(announced: number | undefined, format: ReportFormat, line: number): Block {
    if (this.#open.at(-1)?.announced === undefined) this.#open.pop();
    if (this.#open.length >= MOST_OPEN_BLOCKS) this.#flush();
    const outer = this.#open.at(-1);
    const isInTest = outer?.isInOutput || outer?.openTest !== undefined;
    const isEcho = isInTest && !outer?.isInterrupted;
    const block: Block = {
      isEcho,
      kind: "block",
      format,
      line,
      announced,
      tests: new Map(),
      doubtful: new Map(),
      results: 0,
    };
    this.#push(block);
    this.#open.push(block);
    return block;
  }

  #addTest(block: Block, { name, hasRun, isOpen }: Extract<LibtestLine, { kind: "test" }>): void {
    if (block.isInOutput) return;
    const isDoubtful = block.openTest !== undefined;
    const tests = isDoubtful ? block.doubtful : block.tests;
    this.#testsHeld += tests.has(name) ? 0 : 1;
    record(tests, name, hasRun);
    if (!isDoubtful) block.results++;
    if (isOpen && !isDoubtful) block.openTest = name;
    if (this.#testsHeld > 2 * MOST_TESTS_HELD) this.#spill(block);
  }

  /** Hands on a part of a block that is too large to hold. */
  #spill(block: Block): void {
    const header = this.#entries.findLast((entry) => entry.kind === "header");
    const { format, line, tests, doubtful } = block;
    const binaries = header ? [header.binary] : [];
    this.sink.suite({ format, line, binaries, tests: new Map([...doubtful, ...tests]) });
    tests.clear();
    doubtful.clear();
    this.#entries = this.#entries.filter((entry) => entry !== block);
    this.#flush();
    [this.#entries, this.#open] = [header ? [header, block] : [block], [block]];
  }

  #close(summary: NonNullable<Block["summary"]>): void {
    const depth = this.#open.findLastIndex(({ announced = summary.count }) => announced === summary.count);
    if (depth < 0) return;
    const [block, ...unended] = this.#open.splice(depth) as [Block, ...Block[]];
    block.summary = summary;
    for (const { tests } of unended) for (const [name, hasRun] of tests) record(block.doubtful, name, hasRun);
    const inside = this.#entries.splice(this.#entries.lastIndexOf(block) + 1);
    // With no block of its own, a header in here is the next binary's, which overtook this one's output.
    if (inside.some(({ kind }) => kind === "block")) return;
    for (const entry of inside)
      this.#entries.push(entry.kind === "header" ? { ...entry, isEarly: true } : entry);
  }

  #push(entry: Entry): void {
    const isFull = this.#entries.length > MOST_ENTRIES_HELD || this.#testsHeld > MOST_TESTS_HELD;
    const isBetweenBinaries = entry.kind === "header" && this.#open.length === 0;
    if ((isFull && isBetweenBinaries) || this.#entries.length > 2 * MOST_ENTRIES_HELD) this.#flush();
    if (entry.kind !== "block") for (const block of this.#open) block.isInterrupted = true;
    this.#entries.push(entry);
  }

  #emit(entries: readonly (Block | Header)[]): void {
    const command = ++this.#commands;
    for (const [block, binaries] of withBinaries(entries)) {
      const { format, line, tests, summary, announced = summary?.count } = block;
      if (block.results < (announced ?? Number.POSITIVE_INFINITY)) {
        for (const [name, hasRun] of block.doubtful) record(tests, name, hasRun);
        block.results += block.doubtful.size;
      }
      // The log may end in the middle of the word `ignored`.
      if (!summary && block.openTest !== undefined) tests.delete(block.openTest);
      const hasStart = block.announced !== undefined;
      const unnamed = summary && hasStart ? Math.max(0, summary.count - block.results) : 0;
      const isCutShort = hasStart ? !summary : binaries.length === 0;
      const total = summary && summary.count + summary.filteredOut;
      this.sink.suite({ format, line, binaries, tests, total, announced, unnamed, isCutShort, command });
      if (isCutShort) {
        const message = hasStart
          ? `the run that starts here has no end: it shows ${tests.size} of ${announced} results`
          : "the start of this run is missing";
        this.sink.flaw({ kind: "truncated", line, message });
      } else if (unnamed > 0) {
        const message = `the run that starts here does not name ${unnamed} of its ${announced} tests`;
        this.sink.flaw({ kind: "unnamed", line, message });
      }
    }
  }
}

/**
 * Cargo's headers go to standard error and libtest's lines to standard output, and a CI service may store the
 * two out of order. Then any block of the command may belong to any of its headers.
 */
function withBinaries(entries: readonly (Block | Header)[]): [Block, readonly Binary[]][] {
  const pairs: [Block, readonly Binary[]][] = [];
  const all: Binary[] = [];
  let current: Binary | undefined;
  let afterLibrary: string | undefined;
  let isInOrder = true;
  for (const entry of entries) {
    if (entry.kind === "header") {
      const { binary } = entry;
      current = binary.kind === "executable" ? { ...binary, afterLibrary } : binary;
      all.push(current);
      if (binary.kind === "executable" && binary.root?.endsWith("lib.rs")) afterLibrary = binary.crate;
      isInOrder &&= !entry.isEarly;
    } else if (!entry.isEcho) {
      isInOrder &&= current !== undefined;
      pairs.push([entry, current ? [current] : []]);
      // rustdoc may print several blocks.
      if (current?.kind !== "doctests") current = undefined;
    }
  }
  return isInOrder ? pairs : pairs.map(([block]) => [block, all]);
}
