// `macro_rules!`, as rustc runs it. Item names are not hygienic, so hygiene matters only to printed code.

import { Cursor } from "../../tokens/cursor.js";
import { Marker } from "../../tokens/hygiene.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Group, Tokens } from "../../tokens/token.js";
import type { Budget } from "../emulator.js";
import { type Attempt, attemptsOn } from "./explain.js";
import { type Mismatch, match } from "./matcher.js";
import { type DefinitionOptions, type Piece, parseMatcher, parseTemplate } from "./parser.js";
import { compile, type Program } from "./program.js";
import { transcribe } from "./transcriber.js";

export interface MacroRules {
  /** Throws a `Refusal` if the definition is malformed, if no rule matches, or past a limit. */
  expand(input: Group, budget: Budget): Tokens;
  /** How each rule fared, up to the first that matched. Throws a `Refusal` if the definition is malformed. */
  explain(input: Group, budget: Budget): Attempt[];
}

interface Rule {
  readonly matcher: Group;
  readonly program: Program;
  readonly body: Group;
  template?: readonly Piece[];
}

/** What a call costs of itself, in tokens, so that a macro which only calls itself twice is stopped soon. */
const CALL_COST = 16;

/** Most definitions are never called, so `body` is not read until the first call. */
export function defineMacroRules(body: Group, options: DefinitionOptions): MacroRules {
  let rules: readonly Rule[] | undefined;
  const readRules = (): readonly Rule[] => {
    rules ??= Cursor.inside(body).separated(parseRule, ";");
    return rules;
  };
  const macro: MacroRules = {
    explain: (input, budget) => attemptsOn(readRules(), input, budget),
    expand(input, budget) {
      budget.spend(CALL_COST);
      let furthest: Mismatch = { kind: "mismatch", progress: -1, token: undefined };
      for (const rule of readRules()) {
        const outcome = match(rule.program, input, budget);
        if (outcome.kind === "match") {
          rule.template ??= parseTemplate(rule.body, options);
          return transcribe(rule.template, outcome.bindings, new Marker(macro), budget);
        }
        if (outcome.progress > furthest.progress) furthest = outcome;
      }
      throw noRule(options.name, furthest, input);
    },
  };
  return macro;
}

function parseRule(cursor: Cursor): Rule {
  const matcher = anyGroup(cursor);
  cursor.expect("=>");
  return { matcher, program: compile(parseMatcher(matcher)), body: anyGroup(cursor) };
}

function anyGroup(cursor: Cursor): Group {
  return cursor.peek()?.kind === "group" ? (cursor.next() as Group) : cursor.fail("`(`, `[` or `{`");
}

function noRule(name: string, { token }: Mismatch, input: Group): Refusal {
  if (!token) return new Refusal(input.span, `no rule of \`${name}!\` expected its input to end here`);
  const found =
    token.kind !== "group" ? token.text : token.fragment ? `$_:${token.fragment}` : token.delimiter;
  return new Refusal(token.span, `no rule of \`${name}!\` expected \`${found}\``);
}
