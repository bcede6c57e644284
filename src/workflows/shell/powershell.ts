// Follows as much of PowerShell, and of cmd, as test steps use: commands, variables, `cd` and redirections.
// No condition is decided. Whatever a `{ }` block changes is unknown after it.

import { changeFolder, type Machine } from "../machine.js";
import { isKnown, namesIn, type Setting, UNKNOWN } from "../model.js";
import {
  joinPlaced,
  type Placed,
  replacePlaced,
  slicePlaced,
  spell,
  standingFor,
  wholeSpan,
} from "../placed.js";
import { changeState } from "./builtins.js";
import { State } from "./state.js";

const BLANK = /[^\S\n]+|`\n|<#.*?#>|#[^\n]*/sy;
const SEPARATOR = /&&|\|\||[;|\n]|[@$]?[({]|[)}]/y;
/** `*` stands for all streams. */
const REDIRECTION = /[*\d]?>>?(?:&\d)?/y;
const WORD = /@'\n.*?\n'@|@"\n.*?\n"@|(?:'[^']*'|"(?:`.|[^"`])*"|\$\{[^}]*\}|`[^\n]|[^\s;|(){}>`&])+|./sy;
const IN_WORD = /'[^']*'|"(?:`.|[^"`])*"|`.|\$\{[^}]*\}|\$[\w:]+(?:[.[].*)?/gs;
const IN_QUOTES = /`.|\$\(.*\)|\$\{[^}]*\}|\$(?:env:)?\w+/gis;
/** Takes the place of `( .. )` among the words of a statement. It reads as a variable that has no known value. */
const GROUP = "$:";
const KEYWORDS = namesIn("catch do else elseif finally for foreach function if param switch try while");
const BUILTINS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cd: "cd",
    "set-location": "cd",
    pushd: "pushd",
    "push-location": "pushd",
    popd: "popd",
    "pop-location": "popd",
  }),
);

interface Statement {
  readonly words: Placed[];
  /** The file of a redirection. */
  file?: Placed;
  /** The statement before it, if that one is piped into it. */
  readonly piped?: Statement;
}

/** `folder` is that of the script's file, if it has one. */
export function followPowerShell(
  machine: Machine,
  script: Placed,
  setting: Setting,
  folder: string = UNKNOWN,
): void {
  const shell = new PowerShell(machine, setting);
  shell.state.set("$psscriptroot", [folder]);
  machine.repository.collector.call(() => shell.follow(script));
}

class PowerShell {
  state: State;
  /** For each open `{`, the state before it. */
  readonly #blocks: State[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly setting: Setting,
  ) {
    this.state = new State(setting);
  }

  follow(script: Placed): void {
    let at = 0;
    const eat = (pattern: RegExp): Placed | undefined => {
      pattern.lastIndex = at;
      const length = pattern.exec(script.text)?.[0].length;
      at += length ?? 0;
      return length ? slicePlaced(script, at - length, at) : undefined;
    };
    /** The statements that an open `(` has interrupted. */
    const outer: Statement[] = [];
    let statement: Statement = { words: [] };
    while (at < script.text.length) {
      if (eat(BLANK)) continue;
      const separator = script.text.startsWith("${", at) ? undefined : eat(SEPARATOR);
      const redirection = separator ? undefined : eat(REDIRECTION);
      if (separator?.text.endsWith("(")) {
        statement.words.push(standingFor(separator, GROUP));
        outer.push(statement);
        statement = { words: [] };
      } else if (separator) {
        this.#run(statement);
        if (separator.text.endsWith("{")) this.#open(statement);
        if (separator.text === "}") this.state.merge(this.#blocks.pop() ?? this.state);
        statement = (separator.text === ")" && outer.pop()) || {
          words: [],
          piped: separator.text === "|" ? statement : undefined,
        };
      } else if (!redirection) statement.words.push(eat(WORD) as Placed);
      else if (!redirection.text.includes("&")) {
        eat(BLANK);
        statement.file = eat(WORD);
      }
    }
    for (const open of [statement, ...outer.reverse()]) this.#run(open);
  }

  #open({ words }: Statement): void {
    this.#blocks.push(this.state.copy());
    // A function's body is met once, here, but runs wherever it is called.
    if (words[0]?.text.toLowerCase() === "function") this.state.cwd = UNKNOWN;
  }

  #run(statement: Statement): void {
    this.machine.repository.collector.spend();
    const [first, ...rest] = statement.words;
    if (!first || KEYWORDS.has(first.text.toLowerCase())) return;
    const whole = joinPlaced(statement.words, " ");
    const [head, variable, plus] = /^(\$[\w:]+|set "?\w+(?==)) ?(\+?)= ?/i.exec(whole.text) ?? [];
    if (head && variable) {
      this.#assign(
        variable.replace(/^set "?/i, "$env:"),
        plus === "+",
        slicePlaced(whole, head.length),
        head.startsWith("$"),
      );
      return;
    }
    this.#writeOutput(statement);
    // Anything else that starts like a value is an expression. Only `&` and `.` make a command of it.
    const isCalled = first.text === "&" || first.text === ".";
    if (!isCalled && /^[$'"[@\d!-]/.test(first.text)) return;
    const [program, ...args] = (isCalled ? rest : statement.words).map((word) => this.#expand(word));
    if (!program) return;
    const builtin = BUILTINS.get(program.text.toLowerCase());
    if (builtin) changeState(this.state, builtin, args);
    else
      this.machine.start({
        cwd: this.state.cwd,
        env: this.state.environment(),
        isCertain: this.#isCertain(),
        words: [program, ...args],
        span: wholeSpan(whole),
      });
  }

  #isCertain(): boolean {
    return this.setting.isCertain && this.#blocks.length === 0;
  }

  /** In cmd, all that follows `=` is the value. In PowerShell it is a string, or a command that prints the value. */
  #assign(variable: string, appends: boolean, written: Placed, isPowerShell: boolean): void {
    const name = nameOf(variable);
    const isString = /^(?:'[^']*'|"(?:`.|[^"`])*"|\$[\w:]+|\d+)$/s.test(written.text);
    if (isPowerShell && !isString && written.text !== UNKNOWN)
      this.machine.repository.collector.call(() => this.follow(written));
    const value = isPowerShell
      ? isString
        ? this.#expand(written).text
        : UNKNOWN
      : written.text.replace(/"$/, "");
    this.state.set(name, [(appends ? (this.state.get(name, true)[0] ?? "") : "") + value]);
    if (!name.startsWith("$")) this.state.exported.add(name);
  }

  /** `echo "A=b" >> $env:GITHUB_ENV`, and the same through `Out-File` or `Add-Content`. */
  #writeOutput({ words, file, piped }: Statement): void {
    const target = file ?? words.find(({ text }) => /^"?\$\{?env:GITHUB_(?:ENV|OUTPUT)\b/i.test(text));
    if (!target) return;
    const printed = (piped?.words ?? words).filter(
      (word) => word !== target && !/^(?:echo|write-output|add-content|-\w+)$/i.test(word.text),
    );
    const text = spell(printed.map((word) => this.#expand(word)));
    const path = changeFolder(this.state.cwd, this.#expand(target).text);
    const content = standingFor(target, `${/^[\w-]+=/.test(text) ? text : UNKNOWN}\n`);
    this.machine.write(path, content, { appends: true, isCertain: this.#isCertain() });
  }

  #expand(word: Placed): Placed {
    if (/^@[\w'"]/.test(word.text)) return standingFor(word, UNKNOWN);
    if (/^(?:'[^']*'|"[^"`$]*")$/.test(word.text)) return slicePlaced(word, 1, word.text.length - 1);
    const meaningOf = (text: string): string => {
      if (text.startsWith("`")) return text.slice(1);
      if (text.startsWith("'")) return text.slice(1, -1);
      if (text.startsWith('"')) return text.slice(1, -1).replace(IN_QUOTES, meaningOf);
      const name = nameOf(text.replace(/^\$\{(.*)\}$/s, "$$$1"));
      if (name === "$pwd") return this.state.cwd;
      return /^\$?\w+$/.test(name) && isKnown(name) ? this.state.get(name).join(" ") : UNKNOWN;
    };
    return replacePlaced(word, IN_WORD, ([text]) => meaningOf(text));
  }
}

/** `$env:NAME` is kept as `NAME`, and a variable of the script as `$name`. */
function nameOf(variable: string): string {
  return /^\$env:/i.test(variable) ? variable.slice("$env:".length) : variable.toLowerCase();
}
