// The flags after `--`, which cargo hands to the test binary.

import { parseArgs } from "node:util";
import { didYouMean, EverycaseError } from "../api/basics.js";
import type { ListOptions } from "../api/types.js";

export interface LibtestFlags
  extends Pick<ListOptions, "filters" | "skip" | "exact" | "ignored" | "excludeShouldPanic"> {
  /** Absent if neither `--format` nor `-q` is given. */
  readonly format: "pretty" | "terse" | "json" | undefined;
  readonly includeIgnored: boolean;
}

const SWITCHES = (
  "list exact ignored include-ignored exclude-should-panic quiet test bench nocapture no-capture show-output " +
  "report-time ensure-time shuffle force-run-in-process fail-fast"
).split(" ");
const VALUED = ["skip", "format", "color", "test-threads", "logfile", "shuffle-seed", "Z"];
const FORMATS = ["pretty", "terse", "json"] as const;

export function parseLibtestFlags(args: readonly string[]): LibtestFlags {
  const options = Object.fromEntries(VALUED.map((name) => [name, { type: "string" as const }]));
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const filters: string[] = [];
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind === "positional") filters.push(token.value);
    if (token.kind !== "option") continue;
    const name = token.name === "q" ? "quiet" : token.name;
    checkFlag(name, token.rawName, token.value, given.has(name));
    given.set(name, [...(given.get(name) ?? []), token.value ?? ""]);
  }
  if (given.has("ignored") && given.has("include-ignored")) {
    throw new EverycaseError("`--ignored` and `--include-ignored` cannot be used together");
  }
  return {
    filters,
    skip: given.get("skip"),
    exact: given.has("exact"),
    ignored: given.has("ignored"),
    includeIgnored: given.has("include-ignored"),
    excludeShouldPanic: given.has("exclude-should-panic"),
    format: formatOf(given.get("format")?.[0]) ?? (given.has("quiet") ? "terse" : undefined),
  };
}

function checkFlag(name: string, written: string, value: string | undefined, isRepeated: boolean): void {
  if (!SWITCHES.includes(name) && !VALUED.includes(name)) {
    const known = [...SWITCHES, ...VALUED].map((flag) => `--${flag}`);
    throw new EverycaseError(`libtest has no flag \`${written}\`${didYouMean(written, known)}`);
  }
  if (VALUED.includes(name) !== (value !== undefined)) {
    throw new EverycaseError(`\`${written}\` ${value === undefined ? "needs a" : "takes no"} value`);
  }
  if (isRepeated && name !== "skip") throw new EverycaseError(`\`${written}\` is given twice`);
}

function formatOf(written: string | undefined): LibtestFlags["format"] {
  const format = FORMATS.find((known) => known === written);
  if (format || written === undefined) return format;
  throw new EverycaseError(`a listing has no format \`${written}\`; there are ${FORMATS.join(", ")}`);
}
