// Follows a bash or sh script without running it, down to the programs that it starts.
// The syntax tree comes from unbash.

import {
  type Assignment,
  type Case,
  type Command,
  type CompoundList,
  type For,
  type If,
  type ParsedScript,
  type Pipeline,
  parse,
  type Redirection,
  type Statement,
  type While,
} from "unbash";
import { cached } from "../../base/lazy.js";
import { changeFolder, type Machine } from "../machine.js";
import { type Invocation, isKnown, namesIn, Obscure, type Setting, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, slicePlaced, standingFor, textsOf, wholeSpan } from "../placed.js";
import { isOutsideScript, mentionsTests } from "../programs/guesses.js";
import { changeState, variablesFilledBy } from "./builtins.js";
import { anyHolds, negated, truthOfArguments, truthOfExpression } from "./conditions.js";
import { ControlFlow, type Status, truthOfStatus } from "./control-flow.js";
import { matchesPattern } from "./patterns.js";
import { State } from "./state.js";
import { contentOf, outputOfProgram } from "./utilities.js";
import { fieldsOf, patternOf, type Surroundings, valueOfWord } from "./words.js";

export interface ScriptCall extends Setting {
  /** `$0`: the script's own path, if it is a file. */
  readonly path?: string;
  readonly args?: readonly Placed[];
}

const DECLARERS = namesIn("declare export local readonly typeset");
/** They are run to ask a question, so failure is as likely as success. */
const QUESTIONS = namesIn("cmp command diff egrep getopts git grep hash pgrep read rg type which");
/** Rounds of a `while` loop whose condition is known. */
const MOST_ROUNDS = 64;

const trees = new WeakMap<object, Map<string, ParsedScript>>();

/** Starts the script's programs on the machine, and gives what it prints. */
export function followBash(machine: Machine, script: Placed, call: ScriptCall): string {
  const state = new State(call);
  state.args = call.args ?? [];
  for (const name of ["0", "BASH_SOURCE"]) state.set(name, [call.path ?? UNKNOWN]);
  const flow = new ControlFlow(state);
  const shell = new Shell(machine, flow, script, call.isCertain);
  return flow.capture(() => shell.follow(script)).output;
}

class Shell implements Surroundings {
  /** For each running function, the outer values of its local variables. */
  readonly #locals: Map<string, readonly string[] | undefined>[] = [];
  #input: Placed | undefined;

  constructor(
    readonly machine: Machine,
    private readonly flow: ControlFlow,
    public source: Placed,
    private readonly isCertain: boolean,
  ) {}

  get state(): State {
    return this.flow.state;
  }

  follow(source: Placed): Status {
    const { repository } = this.machine;
    const known = cached(trees, repository, () => new Map<string, ParsedScript>());
    return this.#within(source, () => this.#script(cached(known, source.text, () => parse(source.text))));
  }

  outputOf(script: ParsedScript | undefined): string {
    if (!script) return UNKNOWN;
    // In backticks with escapes, positions refer to a text of the parser's own.
    const source = script.source === undefined ? this.source : standingFor(this.source, script.source);
    return this.flow.capture(() => this.flow.subshell(() => this.#within(source, () => this.#script(script))))
      .output;
  }

  forgetAssigned(expression: string): void {
    for (const [name] of expression.matchAll(
      /\b[A-Za-z_]\w*(?= *(?:\+\+|--|[-+*/]?=(?!=)))|(?<=\+\+|--)\w+/g,
    ))
      this.state.set(name, [UNKNOWN]);
  }

  #within(source: Placed, work: () => Status): Status {
    const outer = this.source;
    this.source = source;
    try {
      return this.machine.repository.collector.call(work);
    } finally {
      this.source = outer;
    }
  }

  #script(script: ParsedScript): Status {
    const [error] = script.errors ?? [];
    // The parser goes on after an error, but may have lost commands.
    if (error && mentionsTests(this.source.text.slice(script.pos, script.end))) {
      const at = Math.max(0, Math.min(error.pos, this.source.text.length - 1));
      const message = `this script cannot be followed: ${error.message}`;
      this.machine.repository.collector.addObscure(
        new Obscure(this.source.spanOf(at, at + 1), message, this.machine.reach()),
      );
      return undefined;
    }
    return this.#list(script);
  }

  #list({ commands }: Pick<CompoundList, "commands">): Status {
    let status: Status = true;
    for (const { command } of commands) if (this.flow.isLive) status = this.#node(command);
    return status;
  }

  #node(node: Statement["command"] | CompoundList): Status {
    this.machine.repository.collector.spend();
    switch (node.type) {
      case "Command":
        return this.#redirected(node.redirects, () => this.#simple(node));
      case "Redirected":
        return this.#redirected(node.redirects, () => this.#node(node.command));
      case "Pipeline":
        return this.#pipeline(node);
      case "AndOr":
        return node.commands.slice(1).reduce<Status>(
          (before, next, index) => {
            const [run, skip] = [
              (): Status => this.#node(next),
              (): Status => node.operators[index] === "||",
            ];
            if (node.operators[index] === "||") return this.flow.choose(truthOfStatus(before), skip, run);
            if (before !== "likely") return this.flow.choose(before, run, skip);
            const status = this.flow.choose(true, run, skip);
            return status === true ? "likely" : status;
          },
          this.#node(node.commands[0] as Pipeline),
        );
      case "If":
        return this.#if([node, ...node.elif], node.else);
      case "Case":
        return this.#case(node, valueOfWord(node.word, this).text, 0);
      case "For":
        return this.#for(node);
      case "While":
        return this.#while(node);
      case "ArithmeticFor":
      case "Select":
        this.forgetAssigned(
          node.type === "Select" ? `${node.name.value}=` : this.source.text.slice(node.pos, node.body.pos),
        );
        return this.flow.landing("break", () => this.#unknownRounds(node.body));
      case "Subshell":
        return this.flow.subshell(() => this.#list(node.body));
      case "Coproc":
        return this.flow.subshell(() => this.#node(node.body));
      case "BraceGroup":
        return this.#list(node.body);
      case "CompoundList":
        return this.#list(node);
      case "Function":
        this.state.functions.set(node.name.value, { node, source: this.source });
        return true;
      case "TestCommand":
        return truthOfExpression(node.expression, this);
      case "ArithmeticCommand":
        this.forgetAssigned(node.body);
        return undefined;
    }
  }

  #pipeline({ commands, prefixes, pos, end }: Pipeline): Status {
    const outer = this.#input;
    let status: Status = true;
    for (const [index, command] of commands.entries()) {
      const run = (): Status =>
        commands.length > 1 ? this.flow.subshell(() => this.#node(command)) : this.#node(command);
      if (index === commands.length - 1) status = run();
      else this.#input = standingFor(slicePlaced(this.source, pos, end), this.flow.capture(run).output);
    }
    this.#input = outer;
    const isNegated = prefixes.filter(({ type }) => type === "Negation").length % 2 === 1;
    return isNegated ? negated(truthOfStatus(status)) : status;
  }

  #if(
    [branch, ...later]: readonly Pick<If, "clause" | "then">[],
    otherwise: CompoundList | undefined,
  ): Status {
    if (!branch) return otherwise ? this.#list(otherwise) : true;
    return this.flow.choose(
      truthOfStatus(this.#list(branch.clause)),
      () => this.#list(branch.then),
      () => this.#if(later, otherwise),
    );
  }

  #case(node: Case, subject: string, index: number): Status {
    const item = node.items[index];
    if (!item) return true;
    const rest = (): Status => this.#case(node, subject, index + 1);
    const body = (at: number): Status => {
      const { body: commands, terminator } = node.items[at] as typeof item;
      const status = this.#list(commands);
      if (terminator === ";&" && node.items[at + 1]) return body(at + 1);
      return terminator === ";;&" ? this.#case(node, subject, at + 1) : status;
    };
    const matches = anyHolds(item.pattern.map((word) => matchesPattern(patternOf(word, this), subject)));
    return this.flow.choose(matches, () => body(index), rest);
  }

  #for({ name, wordlist, body }: For): Status {
    const values = textsOf(wordlist?.flatMap((word) => fieldsOf(word, this)) ?? this.state.args);
    return this.flow.landing("break", () => {
      for (const value of values) {
        if (!this.flow.isLive) break;
        this.state.set(name.value, [value]);
        if (isKnown(value)) this.#round(body);
        else this.#unknownRounds(body);
      }
      return "likely";
    });
  }

  #while({ kind, clause, body }: While): Status {
    return this.flow.landing("break", () => {
      const wasCertain = this.flow.isCertain;
      for (let round = 0; this.flow.isLive; round++) {
        const truth = truthOfStatus(this.#list(clause));
        if (truth === (kind === "until")) break;
        // A loop such as `while true` ends by a `break` under some condition.
        const isEndless =
          round >= MOST_ROUNDS || (round > 0 && (wasCertain !== this.flow.isCertain || isConstant(clause)));
        if (truth === undefined || isEndless) return this.#unknownRounds(body);
        this.#round(body);
      }
      return "likely";
    });
  }

  #round(body: CompoundList): Status {
    return this.flow.landing("continue", () => this.#list(body));
  }

  /** After one round, whatever the body changes is unknown. A second round then stands for all later ones. */
  #unknownRounds(body: CompoundList): Status {
    for (let round = 0; round < 2; round++)
      this.flow.choose(
        undefined,
        () => this.#round(body),
        () => true,
      );
    return "likely";
  }

  #redirected(redirections: readonly Redirection[], work: () => Status): Status {
    if (redirections.length === 0) return work();
    const outer = this.#input;
    let destination: { file: Placed; appends: boolean } | undefined;
    for (const each of redirections) {
      const word = each.type === "HereDoc" ? each.body : each.target;
      if (!word) continue;
      const value = valueOfWord(word, this);
      if (each.type !== "Redirect") this.#input = value;
      else if (each.operator === "<")
        this.#input = standingFor(value, contentOf(this.machine, changeFolder(this.state.cwd, value.text)));
      else if (each.descriptor?.type !== "FileDescriptor" || each.descriptor.value === 1)
        destination = { file: value, appends: each.operator.endsWith(">>") };
    }
    const path = destination && changeFolder(this.state.cwd, destination.file.text);
    const { status, output } = this.flow.capture(work);
    this.#input = outer;
    if (destination && path) this.#write(path, standingFor(destination.file, output), destination.appends);
    else this.flow.print(output);
    return status;
  }

  #write(path: string, content: Placed, appends: boolean): void {
    this.machine.write(path, content, { appends, isCertain: this.isCertain && this.flow.isCertain });
  }

  #simple(node: Command): Status {
    const assignments = node.prefix.filter((each) => each.type === "Assignment");
    if (DECLARERS.has(node.name?.text ?? "")) return this.#declare(node);
    const written = [node.name ?? [], node.args].flat().filter((each) => each.type === "Word");
    const [first, ...rest] = written.flatMap((word) => fieldsOf(word, this));
    if (!first) {
      for (const assignment of assignments) this.#assign(assignment);
      return assignments.some(({ text }) => /\$\(|`/.test(text)) ? "likely" : true;
    }
    // Assignments before a command hold for that command alone.
    const before = assignments.map(
      ({ name }) => [name, this.state.variables.get(name), this.state.exported.has(name)] as const,
    );
    for (const assignment of assignments) {
      this.#assign(assignment);
      this.state.exported.add(assignment.name);
    }
    const status = this.#run(
      [first, ...rest],
      slicePlaced(this.source, node.name?.pos ?? node.pos, written.at(-1)?.end),
    );
    for (const [name, values, wasExported] of before) {
      this.#restore(name, values);
      if (!wasExported) this.state.exported.delete(name);
    }
    return status;
  }

  #restore(name: string, values: readonly string[] | undefined): void {
    if (values) this.state.variables.set(name, values);
    else this.state.variables.delete(name);
  }

  #assign({ name, value, append, index }: Assignment): void {
    const old = append ? this.state.get(name, true) : [];
    if (value.type === "ArrayValue")
      this.state.set(name, [...old, ...textsOf(value.elements.flatMap((word) => fieldsOf(word, this)))]);
    else {
      const { text } = valueOfWord(value, this);
      this.state.set(name, [index ? UNKNOWN : (old[0] ?? "") + text]);
    }
  }

  #declare({ name: command, args }: Command): Status {
    const flags = args.flatMap(({ text }) => (text.startsWith("-") ? text : [])).join("");
    const isExported = command?.text === "export" || flags.includes("x");
    const locals =
      /^(?:export|readonly)$/.test(command?.text ?? "") || flags.includes("g")
        ? undefined
        : this.#locals.at(-1);
    const declare = (name: string): void => {
      if (locals && !locals.has(name)) locals.set(name, this.state.variables.get(name));
      if (isExported) this.state.exported.add(name);
    };
    for (const arg of args) {
      if (arg.type === "Assignment") {
        declare(arg.name);
        this.#assign(arg);
        // Associative arrays, numbers and references to other variables are not followed.
        if (/[Ain]/.test(flags)) this.state.set(arg.name, [UNKNOWN]);
        continue;
      }
      for (const { text } of arg.text.startsWith("-") ? [] : fieldsOf(arg, this)) {
        const [, name = UNKNOWN, value] = /^(\w+)(?:=(.*))?$/s.exec(text) ?? [];
        declare(name);
        if (!isKnown(name)) this.state.variables.set(name, [UNKNOWN]);
        else if (value !== undefined || locals) this.state.set(name, value === undefined ? [] : [value]);
      }
    }
    return true;
  }

  #run(words: Invocation["words"], written: Placed): Status {
    const [{ text: name }, ...rest] = words;
    const args = textsOf(rest);
    const defined = this.state.functions.get(name);
    if (defined)
      return this.#call(rest, () => this.#within(defined.source, () => this.#node(defined.node.body)));
    if (changeState(this.state, name, rest)) return true;
    for (const variable of variablesFilledBy(name, args)) this.state.set(variable, [UNKNOWN]);
    switch (name) {
      case ":":
      case "true":
      case "false":
        return name !== "false";
      case "[":
      case "test":
        return truthOfArguments(name === "[" ? args.slice(0, -1) : args, this);
      case "let":
        this.forgetAssigned(args.join(" "));
        return undefined;
      case "getopts":
        return this.state.args.some(({ text }) => text.startsWith("-") || !isKnown(text)) ? undefined : false;
      case "break":
      case "continue":
      case "return":
      case "exit": {
        const code = /^\d+$/.test(args[0] ?? "") ? args[0] === "0" : undefined;
        // CI is taken to pass. If a failure looks certain, the fault is more likely in what we assumed.
        if (name !== "exit" || code !== false) this.flow.jump(name, code);
        return code;
      }
      case "eval":
        return rest.length === 0 || this.follow(joinPlaced(rest, " "));
      case "trap":
        return !rest[0] || rest[0].text === "-" || this.flow.subshell(() => this.follow(rest[0] as Placed));
      case ".":
      case "source":
        return this.#source(rest, written);
      default:
        return this.#start(words, written);
    }
  }

  #call(args: readonly Placed[], body: () => Status): Status {
    const outer = this.state.args;
    this.state.args = args;
    this.#locals.push(new Map());
    const status = this.flow.landing("return", body);
    for (const [name, values] of this.#locals.pop() ?? []) this.#restore(name, values);
    this.state.args = outer;
    return status;
  }

  #source([file, ...args]: readonly Placed[], written: Placed): Status {
    const { machine, state } = this;
    const path = changeFolder(state.cwd, file?.text ?? UNKNOWN);
    const script = machine.read(path);
    if (!script) {
      const name = file && isKnown(file.text) ? `\`${file.text}\`` : "this script";
      if (!isOutsideScript(machine, path, file?.text ?? UNKNOWN))
        machine.repository.collector.addObscure(
          new Obscure(wholeSpan(written), `${name} may run tests`, machine.reach()),
        );
      return "likely";
    }
    const outer = state.get("BASH_SOURCE");
    state.set("BASH_SOURCE", [path]);
    const run = (): Status => this.follow(script);
    const status = args.length > 0 ? this.#call(args, run) : this.flow.landing("return", run);
    this.state.set("BASH_SOURCE", outer);
    return status;
  }

  #start(words: Invocation["words"], written: Placed): Status {
    const { cwd } = this.state;
    const [name = "", ...args] = textsOf(words);
    const invocation: Invocation = {
      cwd,
      env: this.state.environment(),
      isCertain: this.isCertain && this.flow.isCertain,
      words,
      span: wholeSpan(written),
      input: this.#input,
    };
    this.machine.start(invocation);
    const output = outputOfProgram(this.machine, invocation);
    this.flow.print(output);
    for (const file of name === "tee" ? args.filter((arg) => !arg.startsWith("-")) : [])
      this.#write(
        changeFolder(cwd, file),
        standingFor(written, output),
        args.some((arg) => /^(?:-a|--append)$/.test(arg)),
      );
    return QUESTIONS.has(name) ? undefined : "likely";
  }
}

function isConstant({ commands: [first] }: CompoundList): boolean {
  return first?.command.type === "Command" && /^(?::|true|false)$/.test(first.command.name?.text ?? "");
}
