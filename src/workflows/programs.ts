// Tells the programs that run tests from those that cannot, and from those that may.

import type { FileSource } from "../base/files/source.js";
import { FileError, readText } from "../base/files/text.js";
import { basename } from "../base/paths.js";
import { readCargoCommand } from "./cargo-command.js";
import { isKnown, Obscure, type Placed, type TestCommand, wholeSpan } from "./model.js";
import { changeFolder, type Invocation } from "./shell.js";

const names = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** They may have `test` or `cargo` among their arguments, but start no other program. */
const HARMLESS = names(`
  : [ [[ 7z apk apt apt-get awk brew cat chmod choco chown cp curl cut diff dnf du echo everycase exit file gh git grep gzip
  head jq ln ls mkdir mv pacman pip pip3 printf pytest rm rustc rustfmt sed set shellcheck sort tail tar tee test
  touch tr type unzip wc wget which yum zip`);
/** They start the rest of their command line as it stands. */
const WRAPPERS = names(`
  command dbus-launch dbus-run-session env exec nice nohup retry rustup sudo taskset timeout valgrind xvfb-run`);
/** What they run is written somewhere else. */
const TASK_RUNNERS = names(`
  bazel bazelisk buck2 cargo-make ctest dagger devenv earthly eval gmake invoke just make makers mask mise moon nix
  nix-build nix-shell nox pixi rake task tox xtask`);
const INTERPRETERS = names(". bash nu node perl powershell pwsh python python3 ruby sh source zsh");
const SCRIPT = /\.(?:sh|bash|py|ps1|bat|cmd|[cm]?js|ts|nu|rb|pl|rs)$/;
const TESTING = /(?<![\w./-])(?:cargo|cross|just|make)(?![\w./-])|(?:(?<!--)\b|_|nex)tests?\b/i;
/** In a script, also a call of another script or of what it was handed. */
const CALLING = /\b(?:xtask|eval)\b|\.(?:sh|py|ps1)\b|\$[@*]|\$\{?CARGO\b|\/cargo\s|^[ \t]*\.\/\w/m;

/** The test commands that a program amounts to. Throws `Obscure` if it may run tests in a way that is not followed. */
export function testCommandsOf(files: FileSource, invocation: Invocation): TestCommand[] {
  const { words, cwd } = invocation;
  const [first] = words;
  if (!first) return [];
  const script = scriptOf(words);
  const program = script ?? programName(first.text);
  if (program === "cargo" || program === "cross") return readCargoCommand(files, invocation);
  const wrapped = WRAPPERS.has(program) ? unwrapped(invocation) : undefined;
  if (wrapped) return testCommandsOf(files, wrapped);
  if (HARMLESS.has(program) || program === "rustup" || words[1]?.text === "--version") return [];
  const mayTest =
    !isKnown(program) ||
    TASK_RUNNERS.has(program) ||
    words.some(({ text }) => mentionsTests(text) && text !== script) ||
    (script !== undefined && scriptMayTest(files, changeFolder(cwd, script)));
  if (!mayTest) return [];
  throw new Obscure(
    wholeSpan(first),
    `${isKnown(program) ? `\`${program}\`` : "this command"} may run tests`,
  );
}

/** The file that a command runs, if it may be one of the repository's. `./test` is not the shell's `test`. */
function scriptOf([first, ...args]: readonly Placed[]): string | undefined {
  const path = first?.text ?? "";
  if (SCRIPT.test(path) || (/^[\w.].*[\\/]/.test(path) && !/(?:^|[\\/])target[\\/]/.test(path))) return path;
  const isInline = args.some(({ text }) => /^-(?:[ecm]|Command)$/.test(text));
  if (!INTERPRETERS.has(programName(path))) return undefined;
  return args.find(({ text }) => (isInline ? !isKnown(text) : !text.startsWith("-")))?.text;
}

export function mentionsTests(text: string): boolean {
  return TESTING.test(text) || CALLING.test(text);
}

function programName(path: string): string {
  return basename(path.replaceAll("\\", "/")).replace(/\.exe$/, "");
}

/** A wrapper's own flags differ, so what it starts is found by its name. */
function unwrapped(invocation: Invocation): Invocation | undefined {
  const { words } = invocation;
  const isProgram = (text: string): boolean =>
    SCRIPT.test(text) ||
    text.startsWith("./") ||
    /^(?:cargo|cross)$/.test(programName(text)) ||
    [HARMLESS, TASK_RUNNERS, INTERPRETERS].some((set) => set.has(text));
  const start = words.findIndex(({ text }, index) => index > 0 && !text.includes("=") && isProgram(text));
  if (start < 0 || (words[0]?.text === "rustup" && words[1]?.text !== "run")) return undefined;
  const env = new Map(invocation.env);
  for (const { text } of words.slice(1, start)) {
    const [, name, value = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
    if (name) env.set(name, value);
  }
  return { ...invocation, env, words: words.slice(start) };
}

function scriptMayTest(files: FileSource, path: string): boolean {
  try {
    const text = isKnown(path) ? readText(files, path) : undefined;
    return text === undefined || mentionsTests(text.replace(/^[ \t]*#.*/gm, ""));
  } catch (error) {
    if (error instanceof FileError) return true;
    throw error;
  }
}
