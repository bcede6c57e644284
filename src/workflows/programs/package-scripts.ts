// The scripts of package.json, as npm, pnpm, yarn and bun run them.

import { cached } from "../../base/lazy.js";
import { ancestors, join } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { type Invocation, isKnown, namesIn, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, standingFor, textsOf } from "../placed.js";
import { foldersHolding } from "../repository-files.js";
import { followBash } from "../shell/bash.js";
import { readYaml, type Yaml } from "../yaml.js";
import { mayRunTests, speaksOfTesting } from "./guesses.js";

const INSTALLING = ["preinstall", "install", "postinstall", "prepare"];
const PACKING = ["prepack", "prepare", "postpack"];
/** The scripts that a manager's own commands run. */
const LIFE_CYCLES: ReadonlyMap<string, readonly string[]> = new Map([
  ...["", "i", "install", "ci"].map((name) => [name, INSTALLING] as const),
  ["pack", PACKING],
  ["publish", ["prepublishOnly", ...PACKING, "publish", "postpublish"]],
]);
const WITHOUT_SCRIPTS = namesIn(`
  add audit bin cache config dedupe dist-tag env fetch info init link list login ls outdated prune remove root set
  setup store uninstall up update version view whoami why`);
const FOLDER_FLAG = /^(?:--prefix|--dir|--cwd|-C)(?:=(.*))?$/;
const MANY_FLAG = /^(?:-r|--recursive|-ws|--workspaces|--workspace|--filter|-F|-w)(?:=|$)/;

const manifests = new WeakMap<object, Map<string, Yaml | undefined>>();

/** `run-s`, `concurrently` and the like run scripts that they pick by a pattern. */
export function followScriptGroup(machine: Machine, invocation: Invocation): void {
  if (someScriptMayRunTests(machine, invocation) || /\bcargo\b/.test(textsOf(invocation.words).join(" ")))
    throw mayRunTests(invocation.words[0]);
}

export function followPackageManager(machine: Machine, invocation: Invocation, program: string): void {
  const [manager, ...rest] = invocation.words;
  const operands: Placed[] = [];
  let { cwd } = invocation;
  let isMany = false;
  for (let word = rest.shift(); word; word = rest.shift()) {
    const folder = FOLDER_FLAG.exec(word.text);
    // npm reads its own flags up to `--`. The others hand all that follows the script's name to the script.
    const isNamed = operands.length > Number(/^run(?:-script)?$/.test(operands[0]?.text ?? ""));
    if (word.text === "--") operands.push(...rest.splice(0));
    else if (!word.text.startsWith("-") || (isNamed && program !== "npm")) operands.push(word);
    else if (folder) cwd = changeFolder(cwd, folder[1] ?? rest.shift()?.text ?? UNKNOWN);
    else if (MANY_FLAG.test(word.text)) {
      isMany = true;
      if (/^(?:--workspace|--filter|-F)$/.test(word.text) || (word.text === "-w" && program === "npm"))
        rest.shift();
    }
  }
  const [command = "", second] = textsOf(operands);
  const isRun = /^run(?:-script)?$/.test(command);
  const name = isRun ? (second ?? "") : command === "t" ? "test" : command;
  const args = operands.slice(isRun ? 2 : 1);
  const call = { ...invocation, cwd };
  const startProgram = ([first, ...others]: readonly Placed[]): void => {
    if (first) machine.start({ ...call, words: [first, ...others] });
  };
  if (!isRun && WITHOUT_SCRIPTS.has(command)) return;
  if (/^(?:exec|dlx|x)$/.test(command)) {
    startProgram(args);
    return;
  }
  const lifeCycle = isRun ? undefined : LIFE_CYCLES.get(command);
  if (lifeCycle && textsOf(invocation.words).some((text) => /^(?:-g|--global|--ignore-scripts)$/.test(text)))
    return;
  const runIn = (folder: string): void => {
    for (const each of lifeCycle ?? [`pre${name}`, name, `post${name}`])
      runScript(machine, { ...call, cwd: folder }, each, each === name && !lifeCycle ? args : []);
  };
  const folder = isKnown(cwd)
    ? ancestors(cwd).find((each) => machine.kindOf(join(each, "package.json")))
    : undefined;
  if (isMany || /^workspaces?$/.test(command) || !isKnown(name + cwd)) {
    if (someScriptMayRunTests(machine, call, isMany && isKnown(name) ? (lifeCycle ?? [name]) : lifeCycle))
      throw mayRunTests(manager);
  } else if (folder !== undefined && (lifeCycle || scriptsIn(machine, folder)?.at(name).value !== undefined))
    runIn(folder);
  else if (lifeCycle || textsOf(invocation.words).includes("--if-present")) return;
  else if (program !== "npm" && folder !== undefined && !speaksOfTesting(name))
    startProgram(operands.slice(Number(isRun)));
  else if (program !== "npm" || isRun || /^(?:test|start)$/.test(name)) throw mayRunTests(manager);
}

function scriptsIn(machine: Machine, folder: string): Yaml | undefined {
  const path = machine.locate(join(folder, "package.json")) ?? UNKNOWN;
  const known = cached(manifests, machine.repository, () => new Map<string, Yaml | undefined>());
  // JSON is YAML, and the YAML reader knows where each string stands.
  return isKnown(path)
    ? cached(known, path, () => readYaml(machine.repository.files, path))?.at("scripts")
    : undefined;
}

function runScript(machine: Machine, call: Invocation, name: string, args: readonly Placed[]): void {
  const written = scriptsIn(machine, call.cwd)?.at(name);
  if (typeof written?.value !== "string") return;
  const script = written.placed();
  const line = args.length > 0 ? joinPlaced([script, standingFor(args[0] as Placed, ' "$@"')]) : script;
  followBash(machine, line, { ...call, args });
}

/** For a command whose packages are not known. Without names, every script counts. */
function someScriptMayRunTests(machine: Machine, call: Invocation, names?: readonly string[]): boolean {
  const { files, root, collector } = machine.repository;
  const folders = foldersHolding(files, root, "package.json").map((folder) => machine.pathOf(folder));
  // A script that calls the scripts of all packages would find itself again.
  const marker = `searching ${names?.join() ?? "*"}`;
  if (call.env.has(marker)) return false;
  const env = new Map(call.env).set(marker, "");
  return collector.mayFindTests(call.span, () => {
    for (const cwd of folders)
      for (const [name] of scriptsIn(machine, cwd)?.entries() ?? [])
        if (!names || names.includes(name)) runScript(machine, { ...call, cwd, env }, name, []);
  });
}
