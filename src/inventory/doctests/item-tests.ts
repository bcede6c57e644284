// The tests in the docs of one item, and what cannot be known about them.

import type { Crate } from "../../cargo/model.js";
import { both, type Predicate } from "../../cfg/predicate.js";
import type { CrateExpansion, Problem } from "../../expand/model.js";
import { lineOf, type Span } from "../../tokens/span.js";
import { spell } from "../../tokens/token.js";
import type { FoundTest } from "../model.js";
import { type DocLine, joinDocs } from "./doc-text.js";
import type { Documented } from "./documented.js";
import { baseOf, type Fragment, lineSpan } from "./fragments.js";
import { type BlockFlags, readInfoString } from "./info-string.js";
import { codeBlocksOf } from "./markdown.js";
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
  const examples = examplesIn(fragments, expansion.crate);
  const problems = doubtsAbout(documented, examples);
  const [first, last] = [fragments[0], fragments.at(-1)];
  if (!first || !last || examples.length === 0) return { tests: [], problems };

  const base = baseOf(first, last);
  const item = scope.path.length > 0 ? `${scope.path.join("::")} ` : "";
  const origin = producersOf(node).flatMap(({ step }) => step?.name ?? []);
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
      condition: conditionOf(fragments.slice(0, start.piece + 1), scope.condition, expansion),
      node,
    };
  });
  return { tests, problems };
}

function examplesIn(fragments: readonly Fragment[], { triple, rustVersion, env }: Crate): Example[] {
  const compiler = {
    triple,
    knowsErrorCodes: rustVersion.channel === "nightly" || env.RUSTC_BOOTSTRAP === "1",
  };
  const lines = joinDocs(fragments);
  return codeBlocksOf(lines.map(({ text }) => text)).flatMap(({ line, info }) => {
    const flags = readInfoString(info, compiler);
    const start = lines[line];
    return flags && start ? { ...flags, line, start } : [];
  });
}

/** A `cfg_attr` on any text up to an example decides its line, and so its name. */
function conditionOf(
  fragments: readonly Fragment[],
  around: Predicate,
  expansion: CrateExpansion,
): Predicate {
  return fragments.flatMap(({ attribute }) => expansion.conditionOf(attribute) ?? []).reduce(both, around);
}

/** Unknown text is a gap if it may hold an example, or moves one that follows it. */
function doubtsAbout({ scope, fragments, node }: Documented, examples: readonly Example[]): Problem[] {
  const lastExample = examples.at(-1)?.start.piece ?? -1;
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
