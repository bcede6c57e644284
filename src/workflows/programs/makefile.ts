// Reads a Makefile from top to bottom, as make does: assignments, conditionals, includes and rules.

import type { Truth } from "../../cfg/predicate.js";
import { changeFolder, type Machine } from "../machine.js";
import { isKnown, UNKNOWN } from "../model.js";
import {
  joinPlaced,
  type Placed,
  placedMatches,
  replacePlaced,
  slicePlaced,
  standingFor,
} from "../placed.js";
import { anyHolds, negated } from "../shell/conditions.js";
import { type MakeVariables, splitOutsideBrackets } from "./make-variables.js";

export interface MakeRule {
  /** Names, or patterns with `%`. */
  readonly targets: readonly string[];
  /** In `a b: %.x: %.y`, the pattern that gives the stem. */
  readonly pattern?: string;
  readonly prerequisites: readonly string[];
  readonly recipe: Placed[];
  /** `target: NAME = value`. */
  readonly assignment?: Placed;
}

const LINE = /(?:[^\n\\]|\\[\s\S])+/g;
const ASSIGNMENT = /^((?:(?:export|override|private)\s+)*)([^\s:=+?!]+)\s*(:{1,3}=|[+?!]?=)\s*/;

export class Makefile {
  readonly rules: MakeRule[] = [];
  /** Some of it could not be read, so a target may have a rule that is not among `rules`. */
  isPartial = false;
  /** For each open conditional, whether its current branch holds, and whether an earlier one did. */
  readonly #conditions: { holds: Truth; wasTaken: Truth }[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly cwd: string,
    readonly variables: MakeVariables,
  ) {
    variables.evaluate = (text) => this.#read(text);
  }

  /** Gives false if there is no such file. */
  include(name: string): boolean {
    const file = this.machine.read(changeFolder(this.cwd, name));
    if (!file) return false;
    this.variables.assign("MAKEFILE_LIST", "+=", standingFor(file, name));
    this.#read(file);
    return true;
  }

  #read(file: Placed): void {
    const lines = placedMatches(file, LINE);
    let rule: MakeRule | undefined;
    this.machine.repository.collector.call(() => {
      for (let index = 0; index < lines.length; index++) {
        const written = lines[index] as Placed;
        if (written.text.startsWith("\t") && rule) {
          if (this.#holds() !== false) rule.recipe.push(slicePlaced(written, 1));
          continue;
        }
        const line = replacePlaced(written, /^\s+|(?<!\\)#.*|(?<![ \t])[ \t]*\\\n\s*/gs, ([text]) =>
          text.includes("\\\n") && !text.startsWith("#") ? " " : "",
        );
        if (line.text.trim() === "" || this.#conditional(line)) continue;
        const [, modifiers = "", name, operator = "="] =
          /^((?:(?:export|override)\s+)*)define\s+([^\s:=+?]+)\s*(\S+)?/.exec(line.text) ?? [];
        if (name) {
          const start = index + 1;
          do index++;
          while (index < lines.length && !/^\s*endef\b/.test(lines[index]?.text ?? ""));
          const head = standingFor(line, `${modifiers}${name} ${operator} `);
          if (this.#holds() !== false)
            this.assign(
              joinPlaced([head, joinPlaced([...lines.slice(start, index), standingFor(line, "")], "\n")]),
            );
        } else if (this.#holds() !== false) rule = this.#statement(line);
      }
    });
  }

  #holds(): Truth {
    return negated(anyHolds(this.#conditions.map(({ holds }) => negated(holds))));
  }

  /** Gives false if the line is no part of a conditional. */
  #conditional(line: Placed): boolean {
    const [whole, isElse, keyword, rest = ""] =
      /^(else\b\s*)?(?:(ifn?eq|ifn?def|endif)\b\s*(.*))?/s.exec(line.text) ?? [];
    if (!whole) return false;
    const earlier = isElse || keyword === "endif" ? this.#conditions.pop() : undefined;
    if (keyword === "endif") return true;
    const own = keyword && this.#holds() !== false ? this.#test(keyword, rest.trim(), line) : true;
    const wasTaken = earlier ? earlier.wasTaken : false;
    this.#conditions.push({
      holds: negated(anyHolds([wasTaken, negated(own)])),
      wasTaken: anyHolds([wasTaken, own]),
    });
    return true;
  }

  #test(keyword: string, operands: string, line: Placed): Truth {
    const expand = (text = ""): string => this.variables.expand(standingFor(line, text)).text.trim();
    const sides = operands.startsWith("(")
      ? splitOutsideBrackets(operands.slice(1, -1), ",")
      : Array.from(operands.matchAll(/"([^"]*)"|'([^']*)'/g), (match) => match[1] ?? match[2]);
    const isDefinition = keyword.endsWith("def");
    const [left, right] = isDefinition
      ? [this.variables.written(expand(operands)), ""]
      : [expand(sides[0]), expand(sides[1])];
    return isKnown(left + right)
      ? (left === right) === (keyword === "ifeq" || keyword === "ifndef")
      : undefined;
  }

  /** Gives false if the line is no assignment. */
  assign(line: Placed, variables: MakeVariables = this.variables): boolean {
    const [head, modifiers = "", written = "", operator = ""] = ASSIGNMENT.exec(line.text) ?? [];
    if (!head) return false;
    const name = variables.expand(standingFor(line, written)).text;
    const value = this.#holds() ? slicePlaced(line, head.length) : standingFor(line, UNKNOWN);
    variables.assign(name, operator, value, modifiers.includes("override"));
    if (modifiers.includes("export")) variables.exported.add(name);
    return true;
  }

  /** Gives the rule that the line starts, if it does. */
  #statement(line: Placed): MakeRule | undefined {
    const { variables } = this;
    if (this.assign(line)) return undefined;
    const wordsOf = (text = ""): string[] =>
      variables.expand(standingFor(line, text)).text.split(/\s+/).filter(Boolean);
    const [, directive, operands] =
      /^([-s]?include|export|unexport|vpath|undefine)(?:\s+(.*)|$)/s.exec(line.text) ?? [];
    if (directive?.endsWith("include")) {
      for (const name of wordsOf(operands))
        if (!this.include(name)) this.isPartial ||= directive === "include";
    } else if (directive === "export") {
      variables.exportsAll ||= wordsOf(operands).length === 0;
      for (const name of wordsOf(operands)) variables.exported.add(name);
    }
    if (directive) return undefined;
    const [targets = "", ...afterColon] = splitOutsideBrackets(line.text, ":");
    if (afterColon.length === 0) {
      this.isPartial ||= wordsOf(line.text).length > 0;
      return undefined;
    }
    const rest = slicePlaced(
      line,
      targets.length + (/^::?\s*/.exec(line.text.slice(targets.length))?.[0].length ?? 0),
    );
    const [needs = "", ...inline] = splitOutsideBrackets(rest.text, ";");
    const [prerequisites, pattern] = splitOutsideBrackets(needs, ":").reverse();
    const rule: MakeRule = ASSIGNMENT.test(rest.text)
      ? { targets: wordsOf(targets), prerequisites: [], recipe: [], assignment: rest }
      : {
          targets: wordsOf(targets),
          pattern: wordsOf(pattern)[0],
          prerequisites: wordsOf(prerequisites).filter((word) => word !== "|"),
          recipe: inline.length > 0 ? [slicePlaced(rest, needs.length + 1)] : [],
        };
    this.isPartial ||= !rule.targets.every(isKnown);
    this.rules.push(rule);
    return rule;
  }
}
