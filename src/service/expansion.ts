// From a file, a line or a name to the code that `expand` shows for it.

import type { Analysis } from "../analysis/analysis.js";
import { comesFrom, cratesHolding, type Located, ownCrates } from "../analysis/locate.js";
import { unreachedFile } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { didYouMeanPath } from "../base/suggest.js";
import type { CrateExpansion, Node, Problem } from "../expand/model.js";
import type { FoundTest, Inventory } from "../inventory/model.js";
import { collectTests, decideTests } from "../inventory/tests.js";
import { type Rendered, type RenderOptions, renderFile, renderNodes, renderTests } from "../render/index.js";
import { containsSpan } from "../tokens/span.js";
import { descendsFrom, selectLine } from "./lines.js";
import { isGeneratedCase, itemsByPath } from "./names.js";

/** With neither a file nor a name, the whole of each selected target is meant. */
export interface ExpansionRequest extends RenderOptions {
  /** Absolute. */
  readonly file?: string;
  readonly line?: number;
  readonly name?: string;
}

export interface Part extends Rendered {
  readonly problems: readonly Problem[];
}

export function expandedParts(analysis: Analysis, options: ExpansionRequest): Part[] {
  const { file } = options;
  if (options.line !== undefined && file === undefined) throw new EverycaseError("a line needs a file");
  if (options.name !== undefined) return namedParts(analysis, options.name, options);
  if (file === undefined) return wholeTargets(analysis, options);
  const [located] = cratesHolding(analysis, file);
  if (!located) return [unreachedPart(analysis, file, options)];
  return [
    options.line === undefined
      ? filePart(located, file, options)
      : linePart(analysis, located, options.line, options),
  ];
}

function filePart({ expansion, file }: Located, path: string, options: ExpansionRequest): Part {
  const problems = inventoryOf(expansion).problems.filter((problem) => comesFrom(problem, path));
  return { ...renderFile(expansion, file, options), problems };
}

/** A file that a `cfg` turns off stays as written, like any other code under a false `cfg`. */
function unreachedPart(analysis: Analysis, path: string, options: ExpansionRequest): Part {
  const file = analysis.session.source(path);
  if (!file || options.line !== undefined || ownCrates(analysis, path).length === 0)
    throw unreachedFile(analysis, path);
  const message = "no target reaches this file, so nothing in it is expanded";
  const remedy = "Add its `mod` item, or turn on the feature or `cfg` that it stands under.";
  const span = { file, start: 0, end: 0 };
  return { code: file.text, notes: [], problems: [{ reason: "unreached-file", message, remedy, span }] };
}

function linePart(
  analysis: Analysis,
  { expansion, file }: Located,
  line: number,
  options: ExpansionRequest,
): Part {
  const inventory = inventoryOf(expansion);
  const { node, tests } = selectLine(expansion, inventory.tests, file, line);
  // A `mod name;` on that line stands for files that were not on the way to this one.
  if (node?.child && !expansion.modules.includes(node.child)) {
    return linePart(analysis, { expansion: analysis.expand(expansion.crate), file }, line, options);
  }
  if (node) return nodePart(expansion, inventory, node, options);
  if (tests.length > 0) return testsPart(expansion, tests, options);
  throw new EverycaseError(`${analysis.relative(file.path)}:${line}: there is no item on this line`);
}

function namedParts(analysis: Analysis, written: string, options: ExpansionRequest): Part[] {
  const name = written.replace(/^(?:crate)?::/, "").normalize("NFC");
  const known: string[] = [];
  const exact: (() => Part)[] = [];
  const partial: (() => Part)[] = [];
  for (const expansion of selectedExpansions(analysis)) {
    const inventory = inventoryOf(expansion);
    const items = itemsByPath(expansion);
    const tests = new Map(inventory.tests.map((test) => [test.name, test]));
    for (const path of new Set([...items.keys(), ...tests.keys()])) {
      known.push(path);
      if (path !== name && !path.endsWith(`::${name}`)) continue;
      const [node, test] = [items.get(path), tests.get(path)];
      (path === name ? exact : partial).push(() =>
        test && isGeneratedCase(test, node)
          ? testsPart(expansion, [test], options)
          : nodePart(expansion, inventory, node as Node, options),
      );
    }
  }
  const matches = exact.length > 0 ? exact : partial;
  if (matches.length > 0) return matches.map((part) => part());
  throw new EverycaseError(
    `no module, function or test is named \`${written}\`${didYouMeanPath(name, known)}`,
  );
}

function wholeTargets(analysis: Analysis, options: ExpansionRequest): Part[] {
  const expansions = selectedExpansions(analysis);
  return expansions.map((expansion) => {
    const items = expansion.modules[0]?.nodes.filter(({ producer }) => !producer) ?? [];
    const { code, notes } = renderNodes(expansion, items, options);
    const header = expansions.length > 1 ? `// ${analysis.relative(expansion.crate.target.path)}\n\n` : "";
    return { code: header + code, notes, problems: inventoryOf(expansion).problems };
  });
}

function nodePart(
  expansion: CrateExpansion,
  inventory: Inventory,
  node: Node,
  options: ExpansionRequest,
): Part {
  const problems = inventory.problems.filter(
    (problem) => descendsFrom(problem.node, node) || containsSpan(node.item.span, problem.span),
  );
  return { ...renderNodes(expansion, [node], options), problems };
}

function testsPart(expansion: CrateExpansion, tests: readonly FoundTest[], options: ExpansionRequest): Part {
  const written = new Set(tests.map(({ node }) => node?.written));
  const problems = expansion.problems.filter(({ node }) => node && written.has(node.written));
  return { ...renderTests(expansion, tests, options), problems };
}

function selectedExpansions(analysis: Analysis): CrateExpansion[] {
  const crates = analysis.testCrates().filter(({ purpose }) => purpose === "test");
  return crates.map((crate) => analysis.expand(crate));
}

function inventoryOf(expansion: CrateExpansion): Inventory {
  return decideTests(expansion, collectTests(expansion));
}
