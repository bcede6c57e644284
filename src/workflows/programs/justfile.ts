// Reads a justfile into its recipes, variables and settings, with nothing evaluated yet.

import { dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { type Placed, slicePlaced } from "../placed.js";
import { JUST_TOKEN, tokensOf } from "./just-expression.js";

export interface Recipe {
  readonly name: string;
  /** What stands in the `[..]` lines above it, as tokens. */
  readonly attributes: readonly string[];
  readonly parameters: readonly Parameter[];
  /** Each as the recipe's name and the tokens of its arguments. */
  readonly dependencies: readonly (readonly string[])[];
  readonly body: Placed[];
}

interface Parameter {
  readonly name: string;
  readonly isExported: boolean;
  /** It takes all the arguments that are left. */
  readonly isVariadic: boolean;
  readonly fallback?: readonly string[];
}

export class Justfile {
  readonly recipes: Recipe[] = [];
  readonly variables = new Map<
    string,
    { readonly tokens: readonly string[]; readonly isExported: boolean }
  >();
  readonly settings = new Map<string, readonly string[]>();
  readonly aliases = new Map<string, string>();
  /** The files in which each `mod` may be found. */
  readonly modules = new Map<string, readonly string[]>();
  readonly #imported = new Set<string>();

  constructor(
    private readonly machine: Machine,
    readonly path: string,
  ) {
    this.#read(path);
  }

  #read(path: string): void {
    const file = this.#imported.has(path) ? undefined : this.machine.read(path);
    if (!file) return;
    this.#imported.add(path);
    const { text } = file;
    let attributes: string[] = [];
    let recipe: Recipe | undefined;
    for (let at = 0; at < text.length; ) {
      const isBody = /\s/.test(text.charAt(at));
      const end = isBody ? lineEnd(text, at) : itemEnd(text, at);
      const line = slicePlaced(file, at, end);
      at = end + 1;
      if (isBody) {
        if (line.text.trim() !== "") recipe?.body.push(line);
        continue;
      }
      const tokens = tokensOf(line.text).filter((token) => token !== "\\");
      if (tokens[0] === "[") attributes.push(...tokens);
      else if (tokens.length > 0) {
        recipe = this.#item(tokens, attributes, dirname(path));
        attributes = [];
      }
    }
  }

  #item(tokens: readonly string[], attributes: readonly string[], folder: string): Recipe | undefined {
    const [first = "", second = "", third = "", ...rest] = tokens.filter(
      (token, index) => index !== 1 || token !== "?",
    );
    const inFolder = (token: string): string => changeFolder(folder, token.slice(1, -1));
    if (second === ":=") this.variables.set(first, { tokens: tokens.slice(2), isExported: false });
    else if (first === "export" && third === ":=")
      this.variables.set(second, { tokens: rest, isExported: true });
    else if (first === "alias" && third === ":=") this.aliases.set(second, rest[0] ?? "");
    else if (tokens.includes(":")) {
      const recipe = recipeOf(tokens.slice(Number(first === "@")), attributes);
      this.recipes.push(recipe);
      return recipe;
    } else if (first === "set") this.settings.set(second, third ? rest : ["true"]);
    else if (first === "import") this.#read(inFolder(second));
    else if (first === "mod") {
      const stem = third ? inFolder(third) : changeFolder(folder, second);
      this.modules.set(
        second,
        ["", ".just", "/mod.just", "/justfile", "/.justfile"].map((ending) => stem + ending),
      );
    }
    return undefined;
  }
}

function recipeOf([name = "", ...rest]: readonly string[], attributes: readonly string[]): Recipe {
  const parameters: Parameter[] = [];
  while (rest.length > 0 && rest[0] !== ":") {
    const isVariadic = /^[*+]$/.test(rest[0] ?? "") && Boolean(rest.shift());
    const isExported = rest[0] === "$" && Boolean(rest.shift());
    const own = rest.shift() ?? "";
    const fallback = rest[0] === "=" && rest.shift() ? takeValue(rest) : undefined;
    parameters.push({ name: own, isVariadic, isExported, fallback });
  }
  rest.shift();
  const dependencies: string[][] = [];
  while (rest.length > 0) {
    const tokens = rest[0] === "(" ? takeValue(rest).slice(1, -1) : rest.splice(0, 1);
    if (tokens[0] !== "&&") dependencies.push(tokens);
  }
  return { name, attributes, parameters, dependencies, body: [] };
}

/** Removes and gives a string, a name, a call or a bracketed expression. */
function takeValue(tokens: string[]): string[] {
  let end = /^\w/.test(tokens[0] ?? "") && tokens[1] === "(" ? 1 : 0;
  let depth = 0;
  do depth += Number(tokens[end] === "(") - Number(tokens[end] === ")");
  while (++end < tokens.length && depth > 0);
  return tokens.splice(0, end);
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** An item goes on past the end of a line inside brackets or a string, and after a backslash. */
function itemEnd(text: string, start: number): number {
  const token = new RegExp(JUST_TOKEN);
  token.lastIndex = start;
  let [end, depth, last] = [lineEnd(text, start), 0, ""];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match.index > end && depth <= 0 && last !== "\\") break;
    last = match[0];
    depth += Number(/^[([{]$/.test(last)) - Number(/^[)\]}]$/.test(last));
    if (token.lastIndex > end) end = lineEnd(text, token.lastIndex);
  }
  return end;
}
