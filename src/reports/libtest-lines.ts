// What one line of libtest's output says, in its plain formats or as JSON.

export type LibtestLine =
  | { readonly kind: "start"; readonly count: number }
  /** `isOpen`: the test has started, and its own output comes before its result. */
  | { readonly kind: "test"; readonly name: string; readonly hasRun: boolean; readonly isOpen?: boolean }
  /** The result of the test that is open. */
  | { readonly kind: "result"; readonly hasRun: boolean }
  /** What follows, up to the summary, is the captured output of tests. */
  | { readonly kind: "output" }
  | { readonly kind: "summary"; readonly count: number; readonly filteredOut: number };

const START = /^\s*running (\d+) tests?(?: \(shuffle seed: \d+\))?$/;
const SUMMARY =
  /test result: \w+\. (\d+) passed; (\d+) failed[^;]*; (\d+) ignored; (\d+) measured(?:; (\d+) filtered out)?/;
const MODE = / - (?:should panic|compile fail|compile)$/;
const IGNORED = /^ignored(?:, .*)?$/;
const RAN = /^(?:ok|FAILED)(?: \(.*\))?(?: <[\d.]+s>)?$|^bench: /;
const FAILED_TERSELY = /^(\S.*) --- FAILED$/;

export function readPlainLine(text: string): LibtestLine | undefined {
  const test = readTestLine(text);
  if (test) return test;
  const count = START.exec(text)?.[1];
  if (count) return { kind: "start", count: Number(count) };
  const counts = SUMMARY.exec(text)?.slice(1);
  if (counts) return summaryOf(counts);
  const trimmed = text.trimStart();
  if (trimmed === "failures:" || trimmed === "successes:") return { kind: "output" };
  if (IGNORED.test(trimmed)) return { kind: "result", hasRun: false };
  const failed = FAILED_TERSELY.exec(trimmed)?.[1];
  if (failed) return { kind: "test", name: failed, hasRun: true };
  // Output without a line end stands before the result.
  return /(?:ok|FAILED)(?: <[\d.]+s>)?$/.test(trimmed) ? { kind: "result", hasRun: true } : undefined;
}

/** `test NAME ... RESULT`. Another thread's output may stand before it, and the test's own in place of the result. */
function readTestLine(text: string): LibtestLine | undefined {
  const dots = text.indexOf(" ...");
  if (dots < 0) return undefined;
  const before = text.slice(0, dots).trim().replace(MODE, "");
  const name = nameAtEnd(before);
  if (!name)
    return text.includes("test ", dots) ? readTestLine(text.slice(text.indexOf("test ", dots))) : undefined;
  const after = text.slice(dots + 4).trim();
  const hasRun = !IGNORED.test(after);
  return { kind: "test", name, hasRun, isOpen: hasRun && !RAN.test(after) };
}

/** Only the names of doctests and of custom harnesses hold spaces. */
function nameAtEnd(text: string): string | undefined {
  if (/\(line \d+\)$/.test(text))
    return text.includes("test ") ? text.slice(text.indexOf("test ") + 5) : undefined;
  const space = text.lastIndexOf(" ");
  if (text.endsWith("test", space)) return text.slice(space + 1);
  return text.startsWith("test ") ? text.slice(5) : undefined;
}

/**
 * Picks the fields out by pattern. libtest's JSON is not always valid, and a line with a test's output may
 * have been shortened.
 */
export function readJsonLine(text: string): LibtestLine | undefined {
  const field = (name: keyof typeof FIELDS): string | undefined => FIELDS[name].exec(text)?.[1];
  const [type, event] = [field("type"), field("event")];
  if (type === "suite" && event === "started") return { kind: "start", count: Number(field("count") ?? 0) };
  if (type === "suite" && (event === "ok" || event === "failed") && text.endsWith("}"))
    return summaryOf(COUNTS.map((pattern) => pattern.exec(text)?.[1]));
  const name = field("name");
  const hasResult =
    type === "bench" || (type === "test" && ["ok", "failed", "ignored"].includes(event ?? ""));
  return hasResult && name ? { kind: "test", name: unescaped(name), hasRun: event !== "ignored" } : undefined;
}

export function jsonIn(text: string): string | undefined {
  const start = text.search(/\{ ?"(?:type|event|name)": ?"/);
  return start < 0 ? undefined : text.slice(start);
}

const FIELDS = {
  type: /"type": ?"(\w+)"/,
  event: /"event": ?"(\w+)"/,
  name: /"name": ?"((?:[^"\\]|\\.)*)"/,
  count: /"test_count": ?(\d+)/,
} as const;
const COUNTS = ["passed", "failed", "ignored", "measured", "filtered_out"].map(
  (name) => new RegExp(`"${name}": ?(\\d+)`),
);

function summaryOf(counts: readonly (string | undefined)[]): LibtestLine {
  const [passed = 0, failed = 0, ignored = 0, measured = 0, filteredOut = 0] = counts.map((count) =>
    Number(count ?? 0),
  );
  return { kind: "summary", count: passed + failed + ignored + measured, filteredOut };
}

function unescaped(name: string): string {
  try {
    return name.includes("\\") ? JSON.parse(`"${name}"`) : name;
  } catch {
    return name;
  }
}
