// Short descriptions of how two sequences differ.

const SHOWN_LINES = 12;
const CONTEXT_TOKENS = 25;

/** Nothing if the lines are equal. Else `what`, then `-` for each line only expected and `+` for each only found. */
export function lineDifference(
  what: string,
  expected: readonly string[],
  found: readonly string[],
): string[] {
  const first = firstDifference(expected, found);
  if (first === undefined) return [];
  const changes = [...shown("-", without(expected, found)), ...shown("+", without(found, expected))];
  const order = `  the order differs: expected \`${expected[first]}\`, found \`${found[first]}\``;
  return [`${what}:`, ...(changes.length > 0 ? changes : [order])];
}

/** Nothing if the tokens are equal. Else the first place where they part, with what leads up to it. */
export function tokenDifference(expected: readonly string[], found: readonly string[]): string[] {
  const first = firstDifference(expected, found);
  if (first === undefined) return [];
  const from = (tokens: readonly string[]): string => tokens.slice(first, first + CONTEXT_TOKENS).join(" ");
  const nearest = expected.lastIndexOf("fn", first);
  return [
    `the expanded tokens differ${nearest < 0 ? "" : `, at or after \`fn ${expected[nearest + 1]}\``}:`,
    `  both:      … ${expected.slice(Math.max(0, first - CONTEXT_TOKENS), first).join(" ")}`,
    `  real:      ${from(expected)} …`,
    `  everycase: ${from(found)} …`,
  ];
}

function firstDifference(left: readonly string[], right: readonly string[]): number | undefined {
  const index = left.findIndex((item, at) => item !== right[at]);
  if (index >= 0) return index;
  return left.length === right.length ? undefined : left.length;
}

/** Takes each of `removed` away once, so that a doubled test shows. */
function without(lines: readonly string[], removed: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of removed) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count <= 0;
  });
}

function shown(sign: string, lines: readonly string[]): string[] {
  const rest = lines.length > SHOWN_LINES ? [`and ${lines.length - SHOWN_LINES} more`] : [];
  return [...lines.slice(0, SHOWN_LINES), ...rest].map((line) => `  ${sign} ${line}`);
}
