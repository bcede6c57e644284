import { messageOf } from "../base/errors.js";
import { FileError } from "../base/files/text.js";
import { ALWAYS, type Predicate, spellPredicate } from "../cfg/predicate.js";
import type { SyntaxFault } from "../syntax/item.js";
import { Refusal } from "../tokens/refusal.js";
import { SourceFile, type Span } from "../tokens/span.js";
import type { Problem } from "./model.js";

const REMEDIES: Readonly<Record<Refusal["reason"] | SyntaxFault["reason"], string>> = {
  "macro-error": "Correct it: the crate does not compile as it is.",
  "syntax-error": "Correct it: tests near a syntax error may be missing.",
  limit: "Make it smaller, or list this target with cargo.",
};

export function faultProblem({ span, message, reason }: SyntaxFault | Refusal): Problem {
  return { reason, message, remedy: REMEDIES[reason], span };
}

/** Turns whatever was thrown while one item was expanded into a problem of that item. */
export function thrownProblem(error: unknown, site: Span, macro?: string): Problem {
  if (error instanceof Refusal) {
    return faultProblem(macro ? { ...error, message: `\`${macro}\`: ${error.message}` } : error);
  }
  if (error instanceof FileError) {
    // The text cannot be had, so blank lines stand in for it and let the span name the line.
    const file = new SourceFile(error.path, "\n".repeat(error.line - 1));
    const span = { file, start: error.line - 1, end: error.line - 1 };
    const remedy = "Mend the file: its tests are missing until then.";
    return { reason: "unreadable-file", message: `the file ${error.problem}`, remedy, span };
  }
  if (error instanceof RangeError) {
    return faultProblem(new Refusal(site, "the code is nested too deeply or is too large", "limit"));
  }
  const cause = messageOf(error);
  const message = `everycase failed on ${macro ? `\`${macro}\`` : "this item"}: ${cause}`;
  return { reason: "internal-error", message, remedy: "Please report this, with the item.", span: site };
}

/** A fault in tokens that come from another file's macro is the user's to see at the call. */
export function blamedSpan({ span, node }: Problem): Span {
  const call = node && node.written !== node ? node.written.item.span : span;
  return call.file === span.file || node?.item.kind === "mod" ? span : call;
}

export function missingFile(span: Span, message: string): Problem {
  return { reason: "missing-file", message, remedy: "Create the file, or correct the name.", span };
}

/** Marks a gap that `--build` would close. `what` is what it would run. */
export function withBuildRemedy<P extends { readonly remedy: string }>(
  gap: P,
  what: string,
): P & { readonly closedByBuild: true } {
  const rest = gap.remedy.replace(/^./, (letter) => letter.toLowerCase());
  return { ...gap, remedy: `Pass \`--build\` to build and run ${what}. Or ${rest}`, closedByBuild: true };
}

/** Problems in the order in which they arose. One that a macro has copied to many cases is kept once. */
export class Problems {
  readonly all: Problem[] = [];
  readonly #indexes = new Map<string, number>();

  /** Of the problems with one `key`, only the first is kept. It holds under the conditions of them all. */
  add(problem: Problem, key: string = placeOf(problem)): void {
    const index = this.#indexes.get(key) ?? this.all.length;
    this.#indexes.set(key, index);
    const first = this.all[index];
    if (!first) this.all.push(problem);
    else if (first.condition !== problem.condition)
      this.all[index] = { ...first, condition: either(first.condition, problem.condition) };
  }
}

/** A fault that is repeated under ever new conditions is said to hold under the first few. */
const MOST_CONDITIONS = 16;

function either(left: Predicate = ALWAYS, right: Predicate = ALWAYS): Predicate {
  if (left === ALWAYS || right === ALWAYS) return ALWAYS;
  const operands = left.kind === "any" ? left.operands : [left];
  if (
    operands.length >= MOST_CONDITIONS ||
    [left, ...operands].map(spellPredicate).includes(spellPredicate(right))
  )
    return left;
  return { kind: "any", operands: [...operands, right] };
}

function placeOf({ span, message }: Problem): string {
  return `${span.file.path}:${span.start}:${message}`;
}

/** Whether the problem is one at which rustc would stop, and not only one that everycase cannot see past. */
export function isCompileError({ reason }: Problem): boolean {
  return ["macro-error", "syntax-error", "missing-file", "unreadable-file"].includes(reason);
}
