// What one source file shows to the rest of its crate. While an edit leaves that the same, no other file's expansion
// can change. In doubt a file gets no boundary, which only costs time.

import { cached } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { normalize } from "../base/paths.js";
import { spellPredicate } from "../cfg/predicate.js";
import type { Attribute } from "../syntax/attribute.js";
import { textOf } from "../tokens/span.js";
import { nameOf } from "../tokens/token.js";
import type { Expander } from "./expander.js";
import type { Module, Node } from "./model.js";
import { mayExportMacros } from "./session.js";
import type { ModuleState, NodeState } from "./tree.js";

const REACHING_ATTRIBUTES: ReadonlySet<string | undefined> = new Set([
  "macro_use",
  "macro_escape",
  "macro_export",
]);
const MAY_HAVE_DOCS = /\/\/\/|\/\*\*|doc/;

/** The normalized path of the file whose items a module holds. */
export function fileOfModule(module: Module): string | undefined {
  if (module.file) return normalize(module.file.path);
  return module.node && fileOfModule(module.node.module);
}

/** A `mod name;` belongs to the file that it brings in, since its docs go on there. */
export function fileOfNode(node: Node): string | undefined {
  return fileOfModule(node.child ?? node.module);
}

/** A text for each file, by its normalized path. `asked` are all the names that the crate looks up in any module. */
export function boundariesOf(
  expander: Expander,
  modules: readonly ModuleState[],
  asked: ReadonlySet<string>,
): Map<string, string> {
  // Both of these depend on all files together.
  if (expander.hasSkippedInclude || expander.spent.tokens > LIMITS.crateTokens / 2) return new Map();
  const byFile = new Map<string, ModuleState[]>();
  for (const module of modules)
    if (module.file) cached(byFile, normalize(module.file.path), () => []).push(module);
  const isForDoctests = expander.crate.purpose === "doctest";
  return new Map(
    [...byFile]
      .filter(([, own]) => own.every(({ node }) => !node?.isUnderUnknown))
      .map(([path, own]) => [
        path,
        JSON.stringify(
          own.map(
            (module) =>
              describeModule(module, {
                asked,
                isForDoctests,
                mayExport: mayExportMacros(module.file?.text ?? ""),
              }).lines,
          ),
        ),
      ]),
  );
}

interface Viewer {
  readonly asked: ReadonlySet<string>;
  /** The search for doctests takes note of every `macro_rules!`. */
  readonly isForDoctests: boolean;
  readonly mayExport: boolean;
}

interface Description {
  readonly lines: readonly unknown[];
  /** Whether it can affect another file even if nothing names it. */
  readonly reachesOut: boolean;
}

const NOTHING: Description = { lines: [], reachesOut: false };

function describeModule(module: ModuleState, viewer: Viewer): Description {
  const { path, inner, condition, hasUnknownItems } = module;
  const shown = module.nodes
    .map((node) => ({ node, ...describeNode(node, viewer) }))
    .filter(({ lines }) => lines.length > 0)
    .sort((left, right) => left.node.written.item.span.start - right.node.written.item.span.start);
  const attributes = inner.attributes.flatMap((each) => (each.comment ? [] : textOf(each.span)));
  return {
    lines: [path, attributes, spellPredicate(condition), hasUnknownItems, ...shown.map(({ lines }) => lines)],
    reachesOut: reaches(inner.attributes) || shown.some(({ reachesOut }) => reachesOut),
  };
}

function describeNode(node: NodeState, viewer: Viewer): Description {
  const { item, child, own } = node;
  const { kind, name } = item;
  // `#[macro_export]` works even inside a function.
  if (viewer.mayExport && kind !== "mod" && mayExportMacros(textOf(node.written.item.span)))
    return { lines: asWritten(node, true), reachesOut: true };
  const isNamed = (): boolean => name !== undefined && viewer.asked.has(nameOf(name));
  if (kind === "use" || kind === "extern-crate") return { lines: asWritten(node, false), reachesOut: false };
  if (kind === "macro-rules")
    return { lines: asWritten(node, true), reachesOut: viewer.isForDoctests || reaches(own.attributes) };
  if (kind === "const" || kind === "static")
    return isNamed() ? { lines: asWritten(node, true), reachesOut: false } : NOTHING;
  if (kind !== "mod" || !child) return NOTHING;
  if (!item.body)
    return { lines: asWritten(node, MAY_HAVE_DOCS.test(textOf(node.written.item.span))), reachesOut: true };
  const inside = describeModule(child, viewer);
  const reachesOut = inside.reachesOut || reaches(own.attributes);
  if (!reachesOut && !isNamed()) return NOTHING;
  const { span } = item;
  const head =
    node.written === node ? span.file.text.slice(span.start, item.body.span.start) : asWritten(node, false);
  return { lines: [head, inside.lines], reachesOut };
}

/** With its place, if a line in it can become part of another file's result. */
function asWritten({ written, condition, item }: NodeState, withPlace: boolean): unknown[] {
  const { span } = written.item;
  const place = withPlace && span.file.positionOf(span.start);
  return [textOf(span), item.name?.text, spellPredicate(condition), place];
}

function reaches(attributes: readonly Attribute[]): boolean {
  return attributes.some(({ name }) => REACHING_ATTRIBUTES.has(name));
}
