// Hover on a test attribute, a macro call or a case. Anywhere else there is none, so rust-analyzer's stays alone.

import type { Node } from "../../expand/model.js";
import { argumentsOfTest } from "../../inventory/arguments.js";
import { withArguments } from "../../inventory/labels.js";
import { parentOf } from "../../inventory/lineage.js";
import type { FoundTest } from "../../inventory/model.js";
import { copySource } from "../../print/source-text.js";
import { renderNodes, renderTests } from "../../render/index.js";
import { bodyOf } from "../../syntax/item.js";
import { containsSpan, joinSpans, type Span } from "../../tokens/span.js";
import { type Group, is, isGroup, spanOf, type Token } from "../../tokens/token.js";
import { countOf, type FileTests, headOf, innermost, type Subject } from "./file-tests.js";
import type { HoverPart, HoverText, Position } from "./model.js";
import { offsetAt, rangeOf } from "./positions.js";

const MOST_NAMES = 20;
/** Of more tests than `MOST_NAMES`, only these are printed. */
const SAMPLES = 2;
const MOST_BODY_LINES = 20;
const MOST_CODE_LENGTH = 16_000;

interface Target {
  readonly span: Span;
  readonly tests: readonly FoundTest[];
  /** The item, if all that it makes is meant. */
  readonly whole?: Node;
  readonly subject: Subject;
}

export function hover(fileTests: FileTests, position: Position): HoverText | undefined {
  const target = targetAt(fileTests, offsetAt(fileTests.file, position));
  if (!target) return undefined;
  const code = codeOf(fileTests, target);
  const rule: HoverPart[] = code.length > 0 ? [{ isRule: true }] : [];
  return { parts: [...summaryOf(fileTests, target), ...rule, ...code], range: rangeOf(target.span) };
}

function targetAt({ cases, subjects }: FileTests, offset: number): Target | undefined {
  const found = innermost(cases, headOf, offset);
  if (found) {
    const { tests, subject } = found;
    const isAll = tests.length > 1 && tests.every((test, index) => test === subject.tests[index]);
    const whole = isAll && tests.length === subject.tests.length ? subject.node : undefined;
    return { span: headOf(found), tests, whole, subject };
  }
  const marks = subjects
    .filter(({ node }) => holds(node.written.item.span, offset))
    .flatMap((subject) =>
      marksOf(subject, offset).map((span) => ({ span, tests: subject.tests, whole: subject.node, subject })),
    );
  return innermost(marks, ({ span }) => span, offset);
}

/** The stretches that stand for a whole subject. */
function marksOf(subject: Subject, offset: number): Span[] {
  const { item, written } = subject.node;
  const spans =
    item.kind === "macro-call"
      ? [isInBlock(item.input, offset) ? subject.name : (spanOf(item.tokens) ?? subject.name)]
      : testAttributes(subject, offset);
  return spans.filter((span) => containsSpan(written.item.span, span));
}

/** Braces in a macro's input mostly hold ordinary code. */
function isInBlock(group: Group, offset: number): boolean {
  let token: Token | undefined = group;
  while (token?.kind === "group") {
    token = token.tokens.find(({ span }) => holds(span, offset));
    if (isGroup(token, "{")) return true;
  }
  return false;
}

/** The attributes at the offset, on the item or on its parameters, that had a part in making the tests. */
function testAttributes({ node: { item }, tests }: Subject, offset: number): Span[] {
  const used = new Set<Span>();
  const seen = new Set<Node>();
  for (const test of tests) {
    if (test.registration) used.add(test.registration.attribute.span);
    for (const span of test.cases) used.add(span);
    for (let node = test.node; node && !seen.has(node); node = parentOf(node)) {
      seen.add(node);
      if (node.step?.attribute) used.add(node.step.span);
    }
  }
  const parameters = item.tokens.flatMap((token) => (isGroup(token, "(") ? token.tokens : []));
  const onParameters = parameters.flatMap((token, index) =>
    is(token, "#") ? joinSpans(token.span, (parameters[index + 1] ?? token).span) : [],
  );
  const spans = [...used];
  return [...item.attributes.map(({ span }) => span), ...onParameters].filter(
    (attribute) => holds(attribute, offset) && spans.some((span) => containsSpan(attribute, span)),
  );
}

/** The names with their arguments, and for a single case the function's body. */
function summaryOf({ analysis, gateOf }: FileTests, { tests, subject }: Target): HoverPart[] {
  const remarksOn = ({ ignored, certain }: FoundTest): string =>
    (ignored ? " (ignored)" : "") + (certain === false ? " (an unknown macro may remove or rename it)" : "");
  const needs = [...new Set(tests.flatMap((test) => gateOf(test)?.detail ?? []))].map((text) => `// ${text}`);
  const [only] = tests;
  if (!only || tests.length > 1) {
    const lines = tests
      .slice(0, MOST_NAMES)
      .map((test) => withArguments(test.name, argumentsOfTest(test, analysis.root)) + remarksOn(test));
    if (tests.length > lines.length) lines.push(`… and ${tests.length - lines.length} more`);
    return [countOf(tests), { language: "text", text: [...lines, ...needs].join("\n") }];
  }
  const values = argumentsOfTest(only, analysis.root).map(({ name, value }) => `${name} = ${value}`);
  const body = values.length > 0 && subject.node.item.kind === "fn" ? bodyOf(subject.node.item) : undefined;
  const code = [...values, ...(body ? ["", firstLines(copySource(body.span, ""))] : [])].join("\n");
  return [
    { language: "text", text: [only.name + remarksOn(only), ...needs].join("\n") },
    ...(code === "" ? [] : [{ language: "rust", text: shortened(code) }]),
  ];
}

function firstLines(code: string): string {
  const lines = code.split("\n");
  return lines.length > MOST_BODY_LINES ? [...lines.slice(0, MOST_BODY_LINES), "// …"].join("\n") : code;
}

function codeOf(fileTests: FileTests, { tests: all, whole }: Target): HoverPart[] {
  // Tests that are turned off belong to another expansion than the others.
  const isOff = all.every(fileTests.isGated);
  const expansion = (isOff && fileTests.allBranches) || fileTests.expansion;
  const tests = isOff ? all : all.filter((test) => !fileTests.isGated(test));
  if (tests.every(({ origin }) => origin.length === 0)) return [];
  const isSampled = tests.length > MOST_NAMES;
  const { code, notes } =
    whole && !isSampled && !isOff
      ? renderNodes(expansion, [whole])
      : renderTests(expansion, isSampled ? tests.slice(0, SAMPLES) : tests);
  const remarks = [...new Set(notes.map(({ message }) => `// Note: ${message.replaceAll("\n", " ")}\n`))];
  const text = shortened(remarks.join("") + code.trimEnd());
  return [...(isSampled ? [`The first ${SAMPLES}:`] : []), { language: "rust", text }];
}

function shortened(code: string): string {
  if (code.length <= MOST_CODE_LENGTH) return code;
  const kept = code.slice(0, MOST_CODE_LENGTH).replace(/[\ud800-\udbff]$/, "");
  const lineEnd = kept.lastIndexOf("\n");
  return `${lineEnd > 0 ? kept.slice(0, lineEnd) : kept}\n// … \`everycase expand\` prints the rest`;
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
