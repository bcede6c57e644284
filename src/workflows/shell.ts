// Follows a script without running it: its variables, its folder and its loops, down to the programs that it starts.

import { LIMITS } from "../base/limits.js";
import { resolve } from "../base/paths.js";
import { bounded } from "./expression.js";
import { isKnown, Obscure, type Placed, type Setting, UNKNOWN, type Variables, wholeSpan } from "./model.js";
import {
  type Dialect,
  type Part,
  parseScript,
  type SimpleCommand,
  type Statement,
  textOfParts,
} from "./shell-syntax.js";

export interface Invocation extends Setting {
  /** The program, and then its arguments. */
  readonly words: readonly Placed[];
}

export interface ScriptEffects {
  readonly invocations: readonly Invocation[];
  /** What it writes to `$GITHUB_ENV`, for the steps after it. */
  readonly exports: Variables;
}

interface State {
  cwd: string;
  readonly variables: Map<string, string>;
  readonly exports: Map<string, string>;
}

const OPENERS = ["if", "case", "for", "while", "until"];
const CLOSERS = ["fi", "esac", "done"];
const PREFIXES = ["if", "while", "until", "then", "do", "else", "elif", "{", "!", "time"];
const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=(.*)$/s;
/** Scripts add to these on purpose without setting them first. Any other variable may come from the runner. */
const EMPTY_IF_UNSET = /^RUST(?:DOC)?FLAGS$/;

export function followScript(script: Placed, dialect: Dialect, setting: Setting): ScriptEffects {
  // `$env:A = "b"` becomes `A="b"`, with every offset kept.
  const text =
    dialect === "sh"
      ? script.text
      : script.text.replace(/\$env:(\w+) *= */g, (whole, name: string) => `${name}=`.padStart(whole.length));
  const shell = new Shell(script, setting, dialect);
  try {
    shell.run(parseScript(text, dialect));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Obscure(wholeSpan(script), `this script cannot be followed: ${error.message}`);
  }
  // There are many ways to write to the file, and `echo` is the only one that is followed.
  const named = text.includes("GITHUB_ENV") ? (text.match(/\b[A-Z][A-Z\d_]*(?==|<<)/g) ?? []) : [];
  const exports = new Map([...named.map((name) => [name, UNKNOWN] as const), ...shell.state.exports]);
  return { invocations: shell.invocations, exports };
}

export function changeFolder(cwd: string, path: string): string {
  return isKnown(cwd + path) ? resolve(cwd, path.replaceAll("\\", "/")) : UNKNOWN;
}

class Shell {
  readonly invocations: Invocation[] = [];
  state: State;
  /** The state at the start of each open subshell, and of each open block that may or may not run. */
  readonly #subshells: State[] = [];
  readonly #blocks: State[] = [];
  readonly #pushedFolders: string[] = [];
  #followsCondition = false;
  #steps = 0;

  constructor(
    private readonly script: Placed,
    private readonly setting: Setting,
    private readonly dialect: Dialect,
  ) {
    this.state = { cwd: setting.cwd, variables: new Map(setting.env), exports: new Map() };
  }

  run(statements: readonly Statement[]): void {
    for (let index = 0; index < statements.length; index++) {
      if (++this.#steps > LIMITS.workflowCommands) throw new RangeError("it runs too many commands");
      const statement = statements[index] as Statement;
      if (statement === "(") {
        // A function's body is met once, here, but runs wherever it is called.
        const isFunction = statements[index + 1] === ")" && leadingWords(statements[index + 2])[0] === "{";
        if (isFunction) this.state.cwd = UNKNOWN;
        this.#subshells.push(copy(this.state));
      } else if (statement === ")") this.state = this.#subshells.pop() ?? this.state;
      else if (leadingWords(statement).includes("for")) index = this.#loop(statements, index);
      else this.#command(statement);
    }
  }

  /** Runs the body of `for NAME in WORDS` for each word, and gives the index of its `done`. */
  #loop(statements: readonly Statement[], first: number): number {
    let [last, depth] = [first, 0];
    do
      for (const word of leadingWords(statements[last]))
        depth += Number(OPENERS.includes(word)) - Number(CLOSERS.includes(word));
    while (depth > 0 && ++last < statements.length);
    const words = (statements[first] as SimpleCommand).words
      .flatMap((word) => this.#expand(word))
      .map(({ text }) => text);
    const [name = "", , ...values] = words.slice(words.indexOf("for") + 1);
    for (const value of values.length > 0 ? values : [UNKNOWN]) {
      this.state.variables.set(name, /[*?{]/.test(value) ? UNKNOWN : value);
      this.run(statements.slice(first + 1, last));
    }
    return last;
  }

  #command(command: SimpleCommand): void {
    const { joint } = command;
    const keywords = leadingWords(command);
    const block = keywords.some((word) => CLOSERS.includes(word)) ? this.#blocks.pop() : undefined;
    const isBranch = joint === ";;" || keywords.includes("else") || keywords.includes("elif");
    this.#doubtSince(block ?? (isBranch ? this.#blocks.at(-1) : undefined));
    if (keywords.some((word) => OPENERS.includes(word))) this.#blocks.push(copy(this.state));
    const words = command.words.slice(keywords.filter((word) => PREFIXES.includes(word)).length);
    const isGuarded = joint === "||" || (joint === "&&" && this.#followsCondition);
    const before = isGuarded ? copy(this.state) : undefined;
    if (!keywords.includes("case")) this.#simple({ ...command, words });
    this.#doubtSince(before);
    this.#followsCondition = isGuarded || ["[", "[[", "test", "grep"].includes(textOfParts(words[0]));
  }

  /** Forgets whatever has changed, since the commands that changed it may not have run. */
  #doubtSince(earlier: State | undefined): void {
    if (!earlier) return;
    if (earlier.cwd !== this.state.cwd) this.state.cwd = UNKNOWN;
    for (const key of ["variables", "exports"] as const)
      for (const [name, value] of this.state[key])
        if (earlier[key].get(name) !== value) this.state[key].set(name, UNKNOWN);
  }

  #simple({ words: written, files }: SimpleCommand): void {
    const isDeclaration = ["export", "local", "declare", "readonly"].includes(textOfParts(written[0]));
    const rest = written.slice(Number(isDeclaration));
    const count = rest.findIndex((word) => !ASSIGNMENT.test(textOfParts(word)));
    const isAssignment = isDeclaration || count < 0;
    const env = isAssignment ? this.state.variables : new Map(this.state.variables);
    for (const word of isAssignment ? rest : rest.slice(0, count)) {
      const [, name, plus, value] = ASSIGNMENT.exec(word.map((part) => this.#valueOf(part)).join("")) ?? [];
      if (name) env.set(name, bounded((plus ? this.#variable(name) : "") + value));
    }
    if (isAssignment) return;
    const words = rest.slice(count).flatMap((word) => this.#expand(word));
    const [program = "", ...args] = words.map(({ text }) => text);
    if (program === "echo" && files.flat().some(({ variable }) => variable === "GITHUB_ENV")) {
      const [, name, , value = ""] = ASSIGNMENT.exec(args.join(" ")) ?? [];
      if (name) this.state.exports.set(name, value);
    } else if (program === "unset") for (const name of args) this.state.variables.set(name, "");
    else if (program === "popd") this.state.cwd = this.#pushedFolders.pop() ?? UNKNOWN;
    else if (["cd", "pushd", "Set-Location"].includes(program)) this.#enter(program, args[0] ?? "~");
    else if (words.length > 0) this.invocations.push({ ...this.setting, cwd: this.state.cwd, env, words });
  }

  #enter(program: string, folder: string): void {
    if (program === "pushd") this.#pushedFolders.push(this.state.cwd);
    this.state.cwd = /^[-~]/.test(folder) ? UNKNOWN : changeFolder(this.state.cwd, folder);
  }

  /** One word gives several where a variable outside quotes holds spaces, and none where it is empty. */
  #expand(parts: readonly Part[]): Placed[] {
    let current: Part[] = [];
    const fields = [current];
    for (const part of parts) {
      const value = this.#valueOf(part);
      const isSplit = part.variable !== undefined && !part.isQuoted && this.dialect === "sh";
      for (const [index, text] of (isSplit ? value.split(/\s+/) : [value]).entries()) {
        if (index > 0) {
          current = [];
          fields.push(current);
        }
        if (text !== "" || part.isQuoted) current.push({ ...part, text });
      }
    }
    return fields.filter((field) => field.length > 0).map((field) => this.#placed(field));
  }

  #placed(field: readonly Part[]): Placed {
    const text = field.map((part) => part.text).join("");
    const spanOf: Placed["spanOf"] = (start, end) => {
      const owners = field.flatMap((part) => Array<Part>(part.text.length).fill(part));
      const [first, last] = [owners[start] ?? field[0], owners[end - 1] ?? field.at(-1)] as [Part, Part];
      return this.script.spanOf(first.start, last.end);
    };
    return { text, spanOf };
  }

  #valueOf({ variable, text }: Part): string {
    return variable === undefined ? text : this.#variable(variable) || text;
  }

  #variable(name: string): string {
    if (name === "PWD") return this.state.cwd;
    return this.state.variables.get(name) ?? (EMPTY_IF_UNSET.test(name) ? "" : UNKNOWN);
  }
}

function copy({ cwd, variables, exports }: State): State {
  return { cwd, variables: new Map(variables), exports: new Map(exports) };
}

/** The keywords with which a command starts: `do` and `if` in `do if true`. */
function leadingWords(statement: Statement | undefined): string[] {
  const keywords: string[] = [];
  for (const word of typeof statement === "object" ? statement.words.map(textOfParts) : []) {
    if ([...PREFIXES, ...OPENERS, ...CLOSERS].includes(word)) keywords.push(word);
    if (!PREFIXES.includes(word)) break;
  }
  return keywords;
}
