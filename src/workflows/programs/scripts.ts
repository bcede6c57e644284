// Scripts, whether started by their path or through an interpreter. Shell scripts are followed. Others are guessed at.

import { FileError } from "../../base/files/text.js";
import { basename, dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { FOREIGN, type Invocation, isKnown, UNKNOWN } from "../model.js";
import { joinPlaced, type Placed, spell, standingFor, textsOf } from "../placed.js";
import { followBash } from "../shell/bash.js";
import { followPowerShell } from "../shell/powershell.js";
import {
  fileMayRunTests,
  isOutsideScript,
  mayRunTests,
  mentionsTests,
  SCRIPT_NAME,
  speaksOfTesting,
  textMayRunTests,
} from "./guesses.js";
import { builtProgramMayRunTests } from "./rust-programs.js";

type Language = "sh" | "powershell" | "other";

/** A program that is named by its path. */
export function followFile(machine: Machine, invocation: Invocation, language?: Language): void {
  const { words, cwd } = invocation;
  const [file, ...args] = words;
  const path = changeFolder(cwd, file.text);
  const script = scriptAt(machine, path, file);
  if (!script) {
    const isScript = language !== undefined || SCRIPT_NAME.test(file.text);
    if (isScript ? !isOutsideScript(machine, path, file.text) : madeProgramMayRunTests(machine, invocation))
      throw mayRunTests(file);
    return;
  }
  const kind = language ?? languageOf(path, script.text);
  if (script.text === FOREIGN) return;
  if (kind === "sh") followBash(machine, script, { ...invocation, path, args });
  else if (kind === "powershell") followPowerShell(machine, script, invocation, dirname(path));
  else if (script.text.startsWith(UNKNOWN) || fileMayRunTests(machine, path, { cwd, args: textsOf(args) }))
    throw mayRunTests(file);
}

function scriptAt(machine: Machine, path: string, written: Placed): Placed | undefined {
  try {
    return machine.read(path);
  } catch (error) {
    throw error instanceof FileError ? mayRunTests(written) : error;
  }
}

function languageOf(path: string, text: string): Language {
  const interpreter = /^#!.*/.exec(text)?.[0];
  if (interpreter)
    return /\b(?:ba|da|z|k)?sh\b/.test(interpreter)
      ? "sh"
      : /pwsh/.test(interpreter)
        ? "powershell"
        : "other";
  if (path.endsWith(".ps1")) return "powershell";
  return /\.(?:ba)?sh$/.test(path) || !SCRIPT_NAME.test(path) ? "sh" : "other";
}

/** A program that the repository does not hold was built or unpacked by an earlier step. */
function madeProgramMayRunTests(machine: Machine, { words, cwd }: Invocation): boolean {
  const [path = "", ...args] = textsOf(words).map((text) => text.replaceAll("\\", "/"));
  const name = basename(path).replace(/\.exe$/, "");
  const hasLibtestFlag = args.some((arg) =>
    /^--(?:no-?capture|test-threads|(?:include-)?ignored|exact)\b/.test(arg),
  );
  if (!isKnown(name) || speaksOfTesting(name) || hasLibtestFlag || /\/deps\/[^/]*$/.test(path)) return true;
  return /(?:^|\/)target\//.test(path) && builtProgramMayRunTests(machine, cwd, name, args);
}

/** `bash FILE`, `bash -c TEXT`, or a script on standard input. */
export function followShellProgram(machine: Machine, invocation: Invocation): void {
  const { words, input } = invocation;
  const texts = textsOf(words);
  const at = texts.findIndex(
    (text, index) => index > 0 && !/^[-+]/.test(text) && !/^[-+]\w*o$/.test(texts[index - 1] ?? ""),
  );
  const hasFlag = (letter: string): boolean =>
    texts.slice(1, at < 0 ? undefined : at).some((text) => /^-\w+$/.test(text) && text.includes(letter));
  const [first, ...args] = at < 0 ? [] : words.slice(at);
  if (hasFlag("n")) return;
  if (first && hasFlag("c"))
    followBash(machine, first, { ...invocation, path: args[0]?.text, args: args.slice(1) });
  else if (first && !hasFlag("s")) followFile(machine, { ...invocation, words: [first, ...args] }, "sh");
  else if (input?.text === FOREIGN) noteInstaller(machine, invocation);
  else if (input) followBash(machine, input, { ...invocation, args: first ? [first, ...args] : [] });
}

/** Of the scripts that are piped from a download, only rustup's changes how tests run. */
function noteInstaller(machine: Machine, invocation: Invocation): void {
  const [program, ...args] = invocation.words;
  if (args.some(({ text }) => text.startsWith("--default-")))
    machine.start({ ...invocation, words: [standingFor(program, "rustup-init"), ...args] });
}

export function followPowerShellProgram(machine: Machine, invocation: Invocation): void {
  const { words } = invocation;
  const inline = words.findIndex(({ text }) => /^(?:-c|-command|\/\/?c)$/i.test(text));
  const [file, ...args] = words.slice(words.findIndex(({ text }) => text.endsWith(".ps1")) >>> 0);
  if (inline > 0 && words[inline + 1])
    followPowerShell(machine, joinPlaced(words.slice(inline + 1), " "), invocation);
  else if (file) followFile(machine, { ...invocation, words: [file, ...args] }, "powershell");
  else if (mentionsTests(spell(words)) || !isKnown(spell(words))) throw mayRunTests(words[0]);
}

/** Python, Node.js and their kind. */
export function followInterpreter(machine: Machine, invocation: Invocation, program: string): void {
  const { words, cwd, input } = invocation;
  const [interpreter, ...rest] = words;
  const isOwnWord = ({ text }: Placed): boolean => /^-./.test(text) || (program === "deno" && text === "run");
  const at = rest.findIndex((word) => !isOwnWord(word));
  const flags = textsOf(at < 0 ? rest : rest.slice(0, at));
  const [first, ...args] = at < 0 ? [] : rest.slice(at);
  const isInline = flags.some((flag) => /^(?:-\w{0,3}[ecp]|--eval|--print|--commands)$/.test(flag));
  if (first && flags.at(-1) === "-m") {
    const stem = first.text.replaceAll(".", "/");
    const own = [`${stem}.py`, `${stem}/__main__.py`].find((name) => machine.kindOf(changeFolder(cwd, name)));
    machine.start({ ...invocation, words: [standingFor(first, own ?? first.text), ...args] });
  } else if (first && first.text !== "-" && !isInline) {
    // A flag's value may stand before the script.
    const [file = first, ...own] = rest.slice(
      Math.max(
        at,
        rest.findIndex(({ text }) => SCRIPT_NAME.test(text)),
      ),
    );
    const isFirst = SCRIPT_NAME.test(first.text) || machine.kindOf(changeFolder(cwd, first.text)) === "file";
    followFile(machine, { ...invocation, words: isFirst ? [first, ...args] : [file, ...own] }, "other");
  } else {
    const code = (isInline ? first : input)?.text ?? "";
    const isHidden = code.startsWith(UNKNOWN) && code !== FOREIGN;
    if (isHidden || textMayRunTests(machine, code, { cwd, args: textsOf(args) }))
      throw mayRunTests(interpreter);
  }
}
