// The tests in the docs of one item, and what cannot be known about them.

import { LIMITS } from "../../base/limits.js";
import type { Crate } from "../../cargo/model.js";
import { ALWAYS, both, type Predicate } from "../../cfg/predicate.js";
import type { CrateExpansion, Problem } from "../../expand/model.js";
import { faultProblem } from "../../expand/problems.js";
import { Refusal } from "../../tokens/refusal.js";
import { lineOf, type Span } from "../../tokens/span.js";
import { spell } from "../../tokens/token.js";
import type { FoundTest } from "../model.js";
import { type DocLine, joinDocs } from "./doc-text.js";
import type { Documented } from "./documented.js";
import { baseOf, type Fragment, lineSpan } from "./fragments.js";
import { type BlockFlags, readInfoString } from "./info-string.js";
import { codeBlocksOf, nestsTooDeep } from "./markdown.js";
import { producersOf } from "./provenance.js";

export interface Doctests {
  readonly tests: FoundTest[];
  readonly problems: Problem[];
}

interface Example extends BlockFlags {
  /** Its first line in the joined docs, from 0. */
  readonly line: number;
  readonly start: DocLine;
}

export function doctestsOf(
  documented: Documented,
  expansion: CrateExpansion,
  workspaceRoot: string,
): Doctests {
  const { scope, fragments, node } = documented;
  const lines = joinDocs(fragments);
  const deep = lines.find(({ text }) => nestsTooDeep(text));
  const deepPlace = deep && fragments[deep.piece]?.placeOf(deep.offset);
  if (deepPlace) return { tests: [], problems: [tooDeep(documented, deepPlace)] };
  const examples = examplesIn(lines, expansion.crate);
  const problems = doubtsAbout(documented, examples);
  const [first, last] = [fragments[0], fragments.at(-1)];
  if (!first || !last || examples.length === 0) return { tests: [], problems };

  const base = baseOf(first, last);
  const item = scope.path.length > 0 ? `${scope.path.join("::")} ` : "";
  const origin = producersOf(node).flatMap(({ step }) => step?.name ?? []);
  const conditions = conditionsOf(fragments, scope.condition, expansion);
  const tests = examples.map(({ line, start, ignored, shouldPanic }): FoundTest => {
    const number = lineOf(base) + line;
    return {
      name: `${fileName(base, workspaceRoot)} - ${item}(line ${number})`,
      kind: "test",
      ignored,
      shouldPanic,
      site: fragments[start.piece]?.placeOf(start.offset) ?? base,
      reported: lineSpan(base.file, number),
      cases: [],
      origin: origin.toReversed(),
      condition: conditions[start.piece] ?? scope.condition,
      node,
    };
  });
  return { tests, problems };
}

function examplesIn(lines: readonly DocLine[], { triple, rustVersion, env }: Crate): Example[] {
  const compiler = {
    triple,
    knowsErrorCodes: rustVersion.channel === "nightly" || env.RUSTC_BOOTSTRAP === "1",
  };
  return codeBlocksOf(lines.map(({ text }) => text)).flatMap(({ line, info }) => {
    const flags = readInfoString(info, compiler);
    const start = lines[line];
    return flags && start ? { ignored: flags.ignored, shouldPanic: flags.shouldPanic, line, start } : [];
  });
}

/** For each text, the condition of its examples. A `cfg_attr` on an earlier text decides their lines, and so their names. */
function conditionsOf(
  fragments: readonly Fragment[],
  around: Predicate,
  expansion: CrateExpansion,
): Predicate[] {
  let condition = around;
  return fragments.map(({ attribute }) => {
    condition = both(condition, expansion.conditionOf(attribute) ?? ALWAYS);
    return condition;
  });
}

function tooDeep({ scope, node }: Documented, span: Span): Problem {
  const message = `the Markdown of these docs nests deeper than the limit of ${LIMITS.nesting} columns`;
  return { ...faultProblem(new Refusal(span, message, "limit")), condition: scope.condition, node };
}

/** Unknown text is a gap if it may hold an example, or moves one that follows it. */
function doubtsAbout({ scope, fragments, node }: Documented, examples: readonly Example[]): Problem[] {
  const lastExample = examples.at(-1)?.start.piece ?? -1;
  if (!scope.doubt && fragments.every(({ known }) => known)) return [];
  const common = {
    remedy: "List these doctests with `cargo test --doc -- --list`.",
    condition: scope.condition,
    node,
  };
  const problems: Problem[] = fragments
    .filter(
      ({ known, attribute }, index) =>
        !known && (index < lastExample || suggestsExample(spell(attribute.meta))),
    )
    .map(({ provenance }) => ({
      reason: "unknown-doc",
      message: "the text of this `doc` attribute cannot be known: it takes a build, or a file is missing",
      span: provenance.cause,
      ...common,
    }));
  if (scope.doubt && examples.length > 0)
    problems.push({ reason: "doctest-name", ...scope.doubt, ...common });
  return problems;
}

function suggestsExample(expression: string): boolean {
  return /```|~~~|include|example|readme|embed/i.test(expression);
}

/** cargo passes a path below the workspace root as a relative one, and rustc never tidies it. */
function fileName({ file }: Span, workspaceRoot: string): string {
  const prefix = workspaceRoot.endsWith("/") ? workspaceRoot : `${workspaceRoot}/`;
  return file.path.startsWith(prefix) ? file.path.slice(prefix.length) : file.path;
}
