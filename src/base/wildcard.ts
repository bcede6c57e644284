// One component of a glob, by the rules of the `glob` crate: `*`, `?`, `[a-c]` and `[!a]`, with no escapes
// and no braces.

type Element = "*" | ((character: string) => boolean);

const ELEMENT = /\*+|\[(?:!.|[^!])[^\]]*\]|./gsu;

export function hasWildcard(component: string): boolean {
  return /[*?[]/.test(component);
}

/** For a malformed pattern, it throws what `fault` makes of a message. */
export function wildcardMatcher(
  component: string,
  fault: (message: string) => unknown,
): (name: string) => boolean {
  const elements = Array.from(component.matchAll(ELEMENT), ([text]): Element => {
    if (text.startsWith("**")) throw fault("`**` must be a whole component of the glob");
    if (text === "[") throw fault("a `[` in the glob is not closed");
    if (text.startsWith("[")) return characterSet(text.slice(1, -1));
    return text === "*" ? text : (character) => text === "?" || character === text;
  });
  return (name) => matches(elements, [...name]);
}

function characterSet(content: string): Element {
  const negated = content.startsWith("!");
  const ranges = [...content.slice(Number(negated)).matchAll(/(.)(?:-(.))?/gsu)];
  return (character) =>
    ranges.some(([, low = "", high = low]) => isBetween(character, low, high)) !== negated;
}

export function isBetween(character: string, low: string, high: string): boolean {
  const code = (text: string): number => text.codePointAt(0) ?? 0;
  return code(low) <= code(character) && code(character) <= code(high);
}

/** Only the latest `*` ever needs to take more, so there is no deep backtracking. */
function matches(elements: readonly Element[], name: readonly string[]): boolean {
  let [next, at] = [0, 0];
  let retry: [next: number, at: number] | undefined;
  while (at < name.length) {
    const element = elements[next];
    if (element === "*") retry = [++next, at];
    else if (element?.(name[at] as string)) [next, at] = [next + 1, at + 1];
    else if (retry) [next, at] = [retry[0], ++retry[1]];
    else return false;
  }
  return elements.slice(next).every((element) => element === "*");
}
