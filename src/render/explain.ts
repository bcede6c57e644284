// The calls of `macro_rules!` macros on one line, and how their rules fared.

import type { CrateExpansion, Node } from "../expand/model.js";
import { Budget } from "../macros/emulator.js";
import type { Attempt } from "../macros/macro-rules/explain.js";
import type { MacroRules } from "../macros/macro-rules/index.js";
import { unlessRefused } from "../print/refused.js";
import { containsSpan, lineOf, type SourceFile } from "../tokens/span.js";
import type { Call } from "./code/calls.js";
import { rewriteItem } from "./code/index.js";
import { isWritten } from "./selection.js";

export interface RulesCall extends Call {
  readonly node: Node;
  readonly rules: MacroRules;
}

/** Those that start on the line, outermost first, or else the innermost that runs through it. */
export function rulesCallsAt(
  expansion: CrateExpansion,
  file: SourceFile,
  line: number,
  rounds: number,
): RulesCall[] {
  const covers = ({ span }: Pick<Call, "span">): boolean =>
    span.file === file && lineOf(span) <= line && line <= file.lineOf(span.end - 1);
  const found = new Map<number, RulesCall>();
  for (const node of expansion.modules.flatMap(({ nodes }) => nodes)) {
    if (!isWritten(node) || node.item.kind === "mod" || !covers(node.item)) continue;
    rewriteItem(expansion, node, node.item.tokens, {
      rounds,
      onRules(call, { rules }) {
        const isOwn = containsSpan(node.item.span, call.span) && !call.path.segments.some(({ mark }) => mark);
        if (isOwn && covers(call) && !found.has(call.span.start))
          found.set(call.span.start, { ...call, node, rules });
      },
    });
  }
  const calls = [...found.values()].sort((left, right) => left.span.start - right.span.start);
  const starting = calls.filter(({ span }) => lineOf(span) === line);
  return starting.length > 0 ? starting : calls.slice(-1);
}

/** None if the macro's definition is malformed. */
export function attemptsOf({ rules, input, span }: RulesCall): Attempt[] {
  return unlessRefused(() => rules.explain(input, new Budget(span, { tokens: 0 }))) ?? [];
}
