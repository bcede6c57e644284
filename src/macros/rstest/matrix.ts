// The tree of tests. The cases are its first level and each list adds one, so that
// `#[case(1)] fn f(#[values(7, 8)] v, #[case] c)` has the levels [case_1] and [v_1_7, v_2_8].

import { LIMITS } from "../../base/limits.js";
import type { Attribute } from "../../syntax/attribute.js";
import { isWordPart } from "../../tokens/characters.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import type { Ident } from "../../tokens/token.js";
import { CaseSpan } from "../case-span.js";
import { checkCaseCount } from "../emulator.js";
import { type Case, caseArguments, caseValues } from "./cases.js";
import type { Release } from "./release.js";
import { type CaseSource, type ListSource, type Source, writtenName } from "./sources.js";
import type { ListValue, Value } from "./values.js";

export type Level = readonly Branch[];

/** One case or one value: a test on the last level, and a module on any other. */
export interface Branch {
  readonly name: string;
  readonly span: Span;
  readonly sources: readonly Source[];
  /** One for each of the sources. */
  readonly values: readonly Value[];
  readonly case?: {
    readonly label: Ident | undefined;
    /** From 0. */
    readonly position: number;
    readonly attributes: readonly Attribute[];
  };
}

const TEXT_LENGTH = 64;

export function levelsOf(cases: readonly Case[], sources: readonly Source[], release: Release): Level[] {
  const { context } = release;
  const caseSources = sources.filter((source) => source.kind === "case");
  const lists = sources.filter((source) => source.kind === "list");
  if (caseSources[0] && cases.length === 0) {
    throw new Refusal(
      caseSources[0].target.span,
      "this argument takes its value from cases, but there are none",
    );
  }
  const tooDeep = lists[LIMITS.nesting];
  if (tooDeep)
    throw new Refusal(tooDeep.span, `a function may have at most ${LIMITS.nesting} lists`, "limit");

  // An empty list leaves no tests, but the modules above it are still made, so each level is counted.
  let count = Math.max(cases.length, 1);
  checkCaseCount(count, context.site.span);
  for (const { values, span } of lists) {
    count *= values.length;
    checkCaseCount(count, context.site.span);
    if (values.length === 0) context.remark({ kind: "empty-values", span });
  }
  context.budget.addCases(count, context.site.span);
  context.budget.spend(cases.length * caseSources.length);
  return [
    ...(cases.length > 0 ? [caseLevel(cases, caseSources)] : []),
    ...lists.map((list) => listLevel(list, release)),
  ];
}

function caseLevel(cases: readonly Case[], sources: readonly CaseSource[]): Level {
  return cases.map((one, position) => {
    const { label, attributes } = one;
    const span = new CaseSpan(one.span, () => caseArguments(one, sources));
    if (label) refuseRaw(label);
    const name = `case_${ordinal(position, cases.length)}${label ? `_${label.text}` : ""}`;
    return { name, span, sources, values: caseValues(one, sources), case: { label, position, attributes } };
  });
}

function listLevel(source: ListSource, release: Release): Level {
  const { target, values } = source;
  const sources = [source];
  if (values.length > 0) refuseRaw(target.name);
  const suffix = ({ text }: ListValue): string => (release.has("valuesInNames") ? `_${namePart(text)}` : "");
  return values.map((value, position) => ({
    name: `${target.name.text}_${ordinal(position, values.length)}${suffix(value)}`,
    span: new CaseSpan(value.span, () => [
      { name: writtenName(target), value: value.file === undefined ? value.tokens : { file: value.file } },
    ]),
    sources,
    values: [value],
    case: undefined,
  }));
}

function ordinal(position: number, count: number): string {
  return String(position + 1).padStart(String(count).length, "0");
}

function namePart(text: string): string {
  const kept = text
    .replace(/["']/g, "__")
    .replace(/[:(){}[\],.*+/\-%^!&|]/g, "_")
    .replace(/\W/gu, (character) => (isWordPart(character) ? character : ""));
  return [...kept.slice(0, 2 * TEXT_LENGTH)].slice(0, TEXT_LENGTH).join("");
}

function refuseRaw({ text, span }: Ident): void {
  if (text.startsWith("r#"))
    throw new Refusal(span, `rstest panics when it puts \`${text}\` into a test's name`);
}
