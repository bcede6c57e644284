// The events of libtest's `--list --format json`.

import type { TargetTests } from "../analysis/targets.js";
import { isWithin } from "../base/paths.js";
import type { FoundTest } from "../inventory/model.js";
import type { Position } from "../tokens/span.js";

export type LibtestEvent = Readonly<Record<string, string | number | boolean>>;

const NOWHERE: Position = { line: 0, column: 0 };

/** `runsIgnored`: under `--ignored` and `--include-ignored`, libtest marks no test as ignored. */
export function libtestEvents(
  { crate, tests }: TargetTests,
  root: string,
  runsIgnored: boolean,
): LibtestEvent[] {
  const isIgnored = (test: FoundTest): boolean => test.ignored && !runsIgnored;
  const discovered = tests.map((test) => {
    const { path, start, end } =
      crate.purpose === "doctest" ? doctestPlace(test, crate.target.edition) : functionPlace(test);
    return {
      type: test.kind,
      event: "discovered",
      name: test.name,
      ignore: isIgnored(test),
      ignore_message: test.ignoreMessage ?? "",
      // rustc does not tidy a path, so neither may we.
      source_path: isWithin(root, path) ? path.slice(root.length).replace(/^\//, "") : path,
      start_line: start.line,
      start_col: start.column,
      end_line: end.line,
      end_col: end.column,
    };
  });
  const benchmarks = tests.filter(({ kind }) => kind === "benchmark").length;
  const counts = { tests: tests.length - benchmarks, benchmarks, total: tests.length };
  return [
    { type: "suite", event: "discovery" },
    ...discovered,
    { type: "suite", event: "completed", ...counts, ignored: tests.filter(isIgnored).length },
  ];
}

interface Reported {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
}

function functionPlace({ reported: { file, start, end } }: FoundTest): Reported {
  return { path: file.path, start: file.positionOf(start), end: file.positionOf(end) };
}

/** rustdoc gives a place only to the doctests that it merges, which it does from edition 2024 on. */
function doctestPlace({ name, reported }: FoundTest, edition: number): Reported {
  if (edition < 2024) return { path: "", start: NOWHERE, end: NOWHERE };
  const line = Number(/\(line (\d+)\)$/.exec(name)?.[1] ?? 0);
  return { path: reported.file.path, start: { line, column: 0 }, end: NOWHERE };
}
