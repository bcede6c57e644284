// Finds what a glob matches. The real macro resolves links afterwards and drops duplicates. Resolving them on
// the way gives the same set, and lets each folder be visited once, so a loop of links ends.

import type { FolderEntry } from "../../../base/files/source.js";
import { basename, dirname, isWithin, join } from "../../../base/paths.js";
import { hasWildcard, wildcardMatcher } from "../../../base/wildcard.js";
import { Refusal } from "../../../tokens/refusal.js";
import type { Span } from "../../../tokens/span.js";
import type { MacroContext } from "../../emulator.js";

/** What looking at one entry of a folder costs of the budget. It ends a glob that starts at the root. */
const ENTRY_COST = 10;

interface Matches {
  /** The deepest folder that the glob spells out. */
  readonly folder: string;
  readonly realPaths: ReadonlySet<string>;
}

/** `pattern` is absolute and normalized. */
export function findMatches(pattern: string, span: Span, context: MacroContext): Matches {
  const components = pattern.split("/");
  const firstWildcard = components.findIndex(hasWildcard);
  const fixed = firstWildcard < 0 ? pattern : components.slice(0, firstWildcard + 1).join("/");
  const rest = components.slice(firstWildcard);
  const steps = rest.filter((component, index) => component !== "**" || rest[index - 1] !== "**");
  const folder = dirname(fixed);
  const start = context.files.realPath(folder);
  const walker = new Walker(span, context);
  let places: ReadonlySet<string> = new Set(start === undefined ? [] : [start]);
  for (const [index, component] of steps.entries()) {
    const isLast = index === steps.length - 1;
    if (component === "**") places = walker.descend(places, !isLast);
    else places = walker.enter(places, component, isLast, steps[index - 1] === "**");
  }
  return { folder, realPaths: places };
}

class Walker {
  /** The links that the latest `**` found to lead back to a folder above them. */
  #loops: string[] = [];

  constructor(
    private readonly span: Span,
    private readonly context: MacroContext,
  ) {}

  /** Every folder below `folders`. A `**` at the end of a glob does not match where it starts. */
  descend(folders: ReadonlySet<string>, withStart: boolean): Set<string> {
    const below = new Set<string>();
    const pending = new Set(folders);
    this.#loops = [];
    for (const folder of pending) {
      for (const { name } of this.#list(folder).filter(({ kind }) => kind === "folder")) {
        const child = this.#realPath(join(folder, name));
        if (isWithin(child, folder)) this.#loops.push(join(folder, name));
        below.add(child);
        pending.add(child);
      }
    }
    return withStart ? pending : below;
  }

  /** What `component` matches inside `folders`. Only folders lead on to a further component. */
  enter(
    folders: ReadonlySet<string>,
    component: string,
    isLast: boolean,
    afterDescent: boolean,
  ): Set<string> {
    const matches = wildcardMatcher(component, (message) => new Refusal(this.span, message));
    const loop = isLast && afterDescent && this.#loops.find((link) => matches(basename(link)));
    if (loop) throw new Refusal(this.span, `the glob matches \`${loop}\`, a link that loops without end`);
    const dots = component.startsWith(".") && !afterDescent ? [".", ".."].filter(matches) : [];
    const found = new Set<string>();
    for (const folder of folders) {
      const entries = this.#list(folder).filter(
        ({ name, kind }) => (isLast || kind === "folder") && matches(name),
      );
      for (const name of [...dots, ...entries.map((entry) => entry.name)]) {
        found.add(this.#realPath(join(folder, name)));
      }
    }
    return found;
  }

  #list(folder: string): readonly FolderEntry[] {
    const { files, budget } = this.context;
    const entries = files.list(folder);
    if (!entries && files.size(folder) === undefined)
      throw new Refusal(this.span, `the glob leads through \`${folder}\`, which cannot be read`);
    budget.spend((entries?.length ?? 0) * ENTRY_COST);
    return entries ?? [];
  }

  #realPath(path: string): string {
    const realPath = this.context.files.realPath(path);
    if (realPath !== undefined) return realPath;
    throw new Refusal(this.span, `the glob matches \`${path}\`, a link that leads nowhere`);
  }
}
