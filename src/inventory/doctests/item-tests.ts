// The tests in the docs of one item, and what cannot be known about them.

import { cached } from "../../base/lazy.js";
import { LIMITS } from "../../base/limits.js";
import type { Crate } from "../../cargo/model.js";
import { tripleCondition } from "../../cargo/triple-condition.js";
import { ALWAYS, anyOf, both, NEVER, type Predicate } from "../../cfg/predicate.js";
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
import { MOST_VARIANTS, variantsOf } from "./variants.js";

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
  const variants = variantsOf(fragments, scope.condition, expansion);
  if (!variants) {
    const message = `the \`cfg_attr\`s on these docs give more than the limit of ${MOST_VARIANTS} different texts`;
    const span = (fragments[0] as Fragment).attribute.span;
    const remedy = "List these doctests for one configuration at a time.";
    return {
      tests: [],
      problems: [{ reason: "limit", message, remedy, span, condition: scope.condition, node }],
    };
  }
  const found = variants.map(({ fragments, condition }) =>
    doctestsOfText({ scope: { ...scope, condition }, fragments, node }, expansion, workspaceRoot),
  );
  if (found.length === 1) return found[0] as Doctests;
  const problems = new Map(
    found.flatMap((each) => each.problems).map((problem) => [problem.span.start, problem]),
  );
  return {
    tests: mergeVariants(
      found.flatMap(({ tests }) => tests),
      variants.length,
      scope.condition,
    ),
    problems: [...problems.values()].map((problem) => ({ ...problem, condition: scope.condition })),
  };
}

/** Each name once. One that every variant has does not depend on the choice among them. */
function mergeVariants(tests: readonly FoundTest[], variants: number, around: Predicate): FoundTest[] {
  const byName = new Map<string, FoundTest[]>();
  for (const test of tests) cached(byName, test.name, () => []).push(test);
  return [...byName.values()].map((forms) => {
    const ignored = forms.every((form) => form.ignored);
    const whereIgnored = forms.map((form) =>
      both(form.condition, form.ignoredIf ?? (form.ignored ? ALWAYS : NEVER)),
    );
    return {
      ...(forms[0] as FoundTest),
      condition: forms.length === variants ? around : anyOf(forms.map(({ condition }) => condition)),
      ignored,
      ignoredIf: forms.some((form) => form.ignoredIf || form.ignored !== ignored)
        ? anyOf(whereIgnored)
        : undefined,
    };
  });
}

function doctestsOfText(documented: Documented, expansion: CrateExpansion, workspaceRoot: string): Doctests {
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
  const tests = examples.map(({ line, start, ignored, ignoredOn, shouldPanic }): FoundTest => {
    const number = lineOf(base) + line;
    return {
      name: `${expansion.compilerPath(base.file, workspaceRoot)} - ${item}(line ${number})`,
      kind: "test",
      ignored,
      ignoredIf: ignoredOn.length > 0 ? anyOf(ignoredOn.map(tripleCondition)) : undefined,
      shouldPanic,
      site: fragments[start.piece]?.placeOf(start.offset) ?? base,
      reported: lineSpan(base.file, number),
      cases: [],
      origin: origin.toReversed(),
      condition: scope.condition,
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
    return flags && start ? { ...flags, line, start } : [];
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
