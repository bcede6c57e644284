// From a file, a line or a name to the code that `expand` shows for it.

import { listAllCfgs } from "../analysis/all-cfgs.js";
import type { Analysis } from "../analysis/analysis.js";
import { comesFrom, cratesHolding, fileIn, isFile, ownCrates } from "../analysis/locate.js";
import { unreachedFile } from "../analysis/targets.js";
import { EverycaseError } from "../base/errors.js";
import { didYouMeanPath } from "../base/suggest.js";
import type { Crate } from "../cargo/model.js";
import type { Predicate } from "../cfg/predicate.js";
import type { CrateExpansion, Node, Problem } from "../expand/model.js";
import type { FoundTest, Inventory } from "../inventory/model.js";
import { collectTests, decideTests } from "../inventory/tests.js";
import {
  leadsToTest,
  type Note,
  type Rendered,
  type RenderOptions,
  type RulesCall,
  renderFile,
  renderNodes,
  renderTests,
  rulesCallsAt,
} from "../render/index.js";
import { spellPath } from "../syntax/simple-path.js";
import type { SourceFile } from "../tokens/span.js";
import { containsSpan } from "../tokens/span.js";
import { gateOf } from "./gates.js";
import { descendsFrom, selectLine } from "./lines.js";
import { isGeneratedCase, itemsByPath } from "./names.js";
import { suitesHolding } from "./suites.js";

/** With neither a file nor a name, the whole of each selected target is meant. */
export interface ExpansionRequest extends Omit<RenderOptions, "normalBuild"> {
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
  const { crate } = located.expansion;
  const isOnTheWay = fileIn(analysis.expand(crate, { focus: file }), file) !== undefined;
  const view = viewOf(analysis, crate, options, isOnTheWay ? file : undefined);
  return [
    options.line === undefined
      ? filePart(view, located.file, file)
      : linePart(analysis, view, located.file, options.line),
  ];
}

/** A crate as the request wants it expanded, and the options to render it with. */
interface View {
  readonly expansion: CrateExpansion;
  readonly options: RenderOptions;
}

function viewOf(analysis: Analysis, crate: Crate, request: ExpansionRequest, focus?: string): View {
  const allMacros = request.macros === "all";
  const hasNormalBuild = allMacros && crate.target.kind !== "test" && crate.target.kind !== "bench";
  const normalBuild = hasNormalBuild
    ? analysis.expand(crate, { focus, allMacros, withoutTestCfg: true })
    : undefined;
  return { expansion: analysis.expand(crate, { focus, allMacros }), options: { ...request, normalBuild } };
}

/** The calls of `macro_rules!` macros on a line, those in the input of other calls too. */
export function callsToExplain(analysis: Analysis, path: string, line: number): RulesCall[] {
  const [located] = cratesHolding(analysis, path);
  if (!located) throw unreachedFile(analysis, path);
  const calls = rulesCallsAt(located.expansion, located.file, line, Number.POSITIVE_INFINITY);
  if (calls.length > 0) return calls;
  throw new EverycaseError(
    `${analysis.relative(path)}:${line}: this line has no call of a \`macro_rules!\` macro whose definition is on disk`,
  );
}

function filePart({ expansion, options }: View, file: SourceFile, path: string): Part {
  const problems = inventoryOf(expansion).problems.filter((problem) => comesFrom(problem, path));
  return { ...renderFile(expansion, file, options), problems };
}

/** A file that a `cfg` turns off stays as written, like any other code under a false `cfg`. */
function unreachedPart(analysis: Analysis, path: string, options: ExpansionRequest): Part {
  const file = analysis.session.source(path);
  const [suite] = suitesHolding(() => analysis, path);
  const module = suite?.allBranches?.modules.find((each) => each.file && isFile(each.file, path));
  const need = suite && module && needOf(analysis, suite.crate, module.condition);
  if (need && options.line !== undefined)
    throw new EverycaseError(`${analysis.relative(path)}: this file ${need}`);
  if (!file || options.line !== undefined || ownCrates(analysis, path).length === 0)
    throw unreachedFile(analysis, path);
  const message = "no target reaches this file, so nothing in it is expanded";
  const remedy = need
    ? `It ${need}.`
    : "Add its `mod` item, or turn on the feature or `cfg` that it stands under.";
  const span = { file, start: 0, end: 0 };
  return { code: file.text, notes: [], problems: [{ reason: "unreached-file", message, remedy, span }] };
}

function linePart(analysis: Analysis, { expansion, options }: View, file: SourceFile, line: number): Part {
  const inventory = inventoryOf(expansion);
  const { node, tests } = selectLine(expansion, inventory.tests, file, line);
  // A `mod name;` on that line stands for files that were not on the way to this one.
  if (node?.child && !expansion.modules.includes(node.child)) {
    return linePart(analysis, viewOf(analysis, expansion.crate, options), file, line);
  }
  if (node) {
    const part = nodePart(expansion, inventory, node, options);
    const need =
      expansion.truthOf(node.condition) === false && needOf(analysis, expansion.crate, node.condition);
    if (need)
      return {
        ...part,
        notes: [{ span: node.item.span, message: `this is left as written, since it ${need}` }],
      };
    return options.macros === "all"
      ? part
      : { ...part, notes: [...part.notes, ...plainCallNotes(expansion, file, line)] };
  }
  if (tests.length > 0) return testsPart(expansion, tests, options);
  throw new EverycaseError(`${analysis.relative(file.path)}:${line}: there is no item on this line`);
}

/** Without this, a line that is printed as it was written would look like a failure. */
function plainCallNotes(expansion: CrateExpansion, file: SourceFile, line: number): Note[] {
  if (!file.text.slice(file.lineStart(line), file.lineStart(line + 1)).includes("!")) return [];
  return rulesCallsAt(expansion, file, line, 0)
    .filter(({ node }) => node.item.kind !== "macro-call" || !(node.failed || leadsToTest(expansion, node)))
    .slice(0, 1)
    .map(({ span, path }) => ({
      span,
      message: `\`${spellPath(path)}!\` makes no test, so it is left as written; \`--macros all\` expands it`,
    }));
}

/** Completes "it …". */
function needOf({ project }: Analysis, crate: Crate, condition: Predicate): string | undefined {
  return project && gateOf(crate, condition).detail.replace(/^only/, "exists only");
}

function namedParts(analysis: Analysis, written: string, request: ExpansionRequest): Part[] {
  const name = written.replace(/^(?:crate)?::/, "").normalize("NFC");
  const known: string[] = [];
  const exact: (() => Part)[] = [];
  const partial: (() => Part)[] = [];
  for (const { expansion, options } of selectedViews(analysis, request)) {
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
  for (const { crate, tests } of analysis.project ? listAllCfgs(analysis) : []) {
    const gated = tests.find((test) => `::${test.name}::`.includes(`::${name}::`));
    const need = gated && needOf(analysis, crate, gated.condition);
    if (need) throw new EverycaseError(`\`${written}\` ${need}`);
  }
  throw new EverycaseError(
    `no module, function or test is named \`${written}\`${didYouMeanPath(name, known)}`,
  );
}

function wholeTargets(analysis: Analysis, request: ExpansionRequest): Part[] {
  const views = selectedViews(analysis, request);
  return views.map(({ expansion, options }) => {
    const items = expansion.modules[0]?.nodes.filter(({ producer }) => !producer) ?? [];
    const { code, ...others } = renderNodes(expansion, items, options);
    const header = views.length > 1 ? `// ${analysis.relative(expansion.crate.target.path)}\n\n` : "";
    return { ...others, code: header + code, problems: inventoryOf(expansion).problems };
  });
}

function nodePart(expansion: CrateExpansion, inventory: Inventory, node: Node, options: RenderOptions): Part {
  const problems = inventory.problems.filter(
    (problem) => descendsFrom(problem.node, node) || containsSpan(node.item.span, problem.span),
  );
  return { ...renderNodes(expansion, [node], options), problems };
}

function testsPart(expansion: CrateExpansion, tests: readonly FoundTest[], options: RenderOptions): Part {
  const written = new Set(tests.map(({ node }) => node?.written));
  const problems = expansion.problems.filter(({ node }) => node && written.has(node.written));
  return { ...renderTests(expansion, tests, options), problems };
}

function selectedViews(analysis: Analysis, request: ExpansionRequest): View[] {
  const crates = analysis.testCrates().filter(({ purpose }) => purpose === "test");
  return crates.map((crate) => viewOf(analysis, crate, request));
}

function inventoryOf(expansion: CrateExpansion): Inventory {
  return decideTests(expansion, collectTests(expansion));
}
