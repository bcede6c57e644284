// Invariant: nothing here knows of manifests, of listings or of how anything is printed.

import { normalize } from "../base/paths.js";
import type { Crate } from "../cargo/model.js";
import { textOf } from "../tokens/span.js";
import type { Ident } from "../tokens/token.js";
import { innerMacroAt } from "./apply/all-macros.js";
import { checkNoTestMethod, checkStillCallable } from "./apply/builtin-test.js";
import { evaluateString } from "./apply/strings.js";
import { boundariesOf } from "./boundaries.js";
import { Expander, type ExpanderOptions } from "./expander.js";
import { openInside } from "./items/inner-items.js";
import { siteOf } from "./items/modules.js";
import type { CrateExpansion } from "./model.js";
import { Resolver } from "./names/resolver.js";
import { faultProblem, thrownProblem } from "./problems.js";
import type { Session } from "./session.js";
import { ModuleState, type NodeState } from "./tree.js";
import { runTooLarge } from "./workload.js";

export type ExpansionOptions = ExpanderOptions;

export function expandCrate(session: Session, crate: Crate, options: ExpansionOptions = {}): CrateExpansion {
  const expander = new Expander(session, crate, options);
  const { refusals } = session.workload;
  const modules = expander.finish(() => openModules(expander, options.focus));
  // If a dependency was refused, its macros are missing here.
  if (session.workload.refusals > refusals)
    expander.report(faultProblem(runTooLarge(siteOf(expander, expander.root))));
  if (crate.purpose === "test")
    for (const module of modules) for (const node of module.nodes) checkTests(expander, node);
  const { configurer } = expander;
  return {
    crate,
    modules,
    // Copies, since what `expandInside` meets later is no gap.
    problems: [...expander.problems.all],
    assumptions: [...expander.assumptions],
    files: [...expander.parsed],
    reads: expander.reads,
    uses: () => expander.reads.uses(expander.files.log),
    askedNames: expander.askedNames,
    boundaries: (asked) => boundariesOf(expander, modules, asked),
    dependsOn: (path) => expander.files.dependsOn(path),
    compilerPath: ({ path }, workspaceRoot) => expander.paths.spell(path, workspaceRoot),
    truthOf: (condition) => expander.truthOf(condition),
    configure: (attributes) => configurer.configure(attributes),
    conditionOf: (attribute) => configurer.conditionOf(attribute),
    macroAt: (node, path, kind = "function") =>
      new Resolver(expander, { site: node.condition }).realMacro(node as NodeState, path, kind),
    innerMacroAt: (node, path) => innerMacroAt(expander, node as NodeState, path),
    crateNameOf: (dollarCrate) => crateNameOf(expander, dollarCrate),
    expandInside(node, calls) {
      const block = openInside(expander, node as NodeState, calls);
      return expander.finish(() => expander.openBelow(block));
    },
    evaluateString(place, expression) {
      const from =
        place instanceof ModuleState ? { module: place, scope: place.endScope } : (place as NodeState);
      return evaluateString(expander, from, expression);
    },
  };
}

function openModules(expander: Expander, focus: string | undefined): ModuleState[] {
  if (focus !== undefined) {
    const modules = expander.openTowards(focus);
    const calls = expander.unresolvedCalls;
    if (!calls.some(({ written }) => normalize(written.item.span.file.path) === focus)) return modules;
  }
  const modules = expander.openBelow(expander.root);
  if (expander.unresolvedCalls.length > 0)
    for (const module of modules) openExportingBodies(expander, module);
  return modules;
}

/** `#[macro_export]` works even inside a function. */
function openExportingBodies(expander: Expander, module: ModuleState): void {
  for (const node of module.nodes) {
    const { item } = node;
    const isCode = !node.step && ["fn", "const", "static", "impl", "trait"].includes(item.kind);
    if (!isCode || node.written !== node || !textOf(item.span).includes("macro_export")) continue;
    if (expander.truthOf(node.condition) !== false) openExportingBodies(expander, openInside(expander, node));
  }
}

function checkTests(expander: Expander, node: NodeState): void {
  // Some of a function's cases, picked by where a limit fell, would be of no use.
  if (node.written.isAbandoned && node.written.item.kind === "fn") node.registrations = [];
  try {
    checkStillCallable(node);
    checkNoTestMethod(expander, node);
  } catch (error) {
    expander.fail(node, thrownProblem(error, node.item.span));
  }
}

function crateNameOf(expander: Expander, { home }: Ident): string | undefined {
  if (!(home instanceof ModuleState)) return undefined;
  return home === expander.root ? "crate" : expander.externCrates.nameOfCrate(home.owner.crate);
}
