// The tests as a tree that is always open. The arrow keys move through it, and choose as they go.

import type { ShownTest } from "./answer.js";
import { element, refill } from "./dom.js";

const MOST_TESTS = 1_000;
const MOVES: Readonly<Record<string, (index: number, count: number) => number>> = {
  ArrowDown: (index) => index + 1,
  ArrowUp: (index) => index - 1,
  Home: () => 0,
  End: (_, count) => count - 1,
  Enter: (index) => index,
  " ": (index) => index,
};

interface Row {
  readonly path: string;
  readonly label: string;
  readonly depth: number;
  readonly test: ShownTest | undefined;
}

export function showTree(
  parent: HTMLElement,
  tests: readonly ShownTest[],
  chosen: string | undefined,
  choose: (path: string) => void,
): void {
  const rows = rowsOf(tests.slice(0, MOST_TESTS));
  const items = rows.map(({ path, label, depth, test }, index) => {
    const item = element(
      "div",
      "",
      element("span", test ? "test" : "", label),
      element("span", "dim", detailsOf(test)),
    );
    const isChosen = path === chosen;
    Object.assign(item, { id: `row-${index}`, tabIndex: isChosen || (!chosen && index === 0) ? 0 : -1 });
    item.setAttribute("role", "treeitem");
    item.setAttribute("aria-level", String(depth + 1));
    item.setAttribute("aria-selected", String(isChosen));
    item.style.setProperty("--depth", String(depth));
    item.onclick = () => choose(path);
    item.onkeydown = (event) => {
      const next = items[MOVES[event.key]?.(index, rows.length) ?? -1];
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.click();
    };
    return item;
  });
  const more =
    tests.length > MOST_TESTS ? [element("div", "dim", `and ${tests.length - MOST_TESTS} more`)] : [];
  refill(parent, [...items, ...more]);
}

function rowsOf(tests: readonly ShownTest[]): Row[] {
  const shown = new Set<string>();
  return tests.flatMap((test) => {
    const segments = test.isDoctest ? [test.name] : test.name.split("::");
    return segments.flatMap((label, depth) => {
      const path = segments.slice(0, depth + 1).join("::");
      const isTest = depth === segments.length - 1;
      if (!isTest && shown.size === shown.add(path).size) return [];
      return { path, label, depth, test: isTest ? test : undefined };
    });
  });
}

function detailsOf(test: ShownTest | undefined): string {
  if (!test) return "";
  const values = test.arguments
    ?.map(({ name, value }) => `${name} = ${value.replace(/\s+/g, " ")}`)
    .join(", ");
  const marks = [
    values,
    test.ignored && "ignored",
    test.shouldPanic && "should panic",
    test.certain === false && "uncertain",
  ];
  return marks.flatMap((mark) => (mark ? ` (${mark})` : [])).join("");
}
