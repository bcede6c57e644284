// Decides what a program does about tests: it runs some, it starts other programs, it may do either, or it runs none.

import { basename } from "../../base/paths.js";
import { followCargo, followWasmPack } from "../cargo-command.js";
import { changeFolder, type Machine } from "../machine.js";
import { FOREIGN, type Invocation, isKnown, namesIn, Obscure, UNKNOWN } from "../model.js";
import { type Placed, spell, standingFor, textsOf, wholeSpan } from "../placed.js";
import { followContainer } from "./containers.js";
import { mayRunTests, SCRIPT_NAME, speaksOfTesting, textMayRunTests } from "./guesses.js";
import { followJust } from "./just.js";
import { followMake } from "./make.js";
import { followPackageManager, followScriptGroup } from "./package-scripts.js";
import { followFile, followInterpreter, followPowerShellProgram, followShellProgram } from "./scripts.js";

type Follower = (machine: Machine, invocation: Invocation, program: string) => void;

/** They may have `cargo` or a script among their arguments, but start no other program. */
const HARMLESS = namesIn(`
  7z apk apt apt-get awk basename brew cat chmod choco chown cmp cp cut diff dirname dnf dos2unix du echo egrep everycase file gh git grep
  gzip head install jq ln ls mkdir mv pacman pgrep pip pip3 pkg pkill printf readlink realpath rg rm rustc rustfmt sed shellcheck shfmt sort
  stat tail tar tee touch tr type unzip wc where which winget write-error write-host write-output yum zip`);
/** They start the rest of their command line. */
const WRAPPERS = `
  bunx builtin call catchsegv chrt command corepack cross-env dbus-launch dbus-run-session doas env exec ionice nice nohup npx
  pnpx retry setsid start start-process stdbuf strace sudo taskset time timeout unbuffer uvx valgrind xvfb-run`;
/** What they run is written in files that are not read. */
const TASK_RUNNERS = `
  act ansible-playbook ant bazel bazelisk buck buck2 cmake ctest dagger devbox devenv doit earthly gradle gradlew guix
  hatch helm invoke invoke-expression iex kubectl mage makers mask meson mise moon mvn ninja nix nix-build
  nix-shell nox nx pants parallel pixi please qemu-system-x86_64 rake rust-script scons ssh su task tox
  vagrant wsl x.py xtask`;

const FOLLOWERS: ReadonlyMap<string, Follower> = new Map(
  Object.entries<Follower>({
    "cargo cross": followCargo,
    "wasm-pack": followWasmPack,
    "rustup rustup-init": followRustup,
    "ash bash dash ksh sh zsh": followShellProgram,
    "cmd powershell pwsh": followPowerShellProgram,
    "deno fish node nu perl py python ruby ts-node tsx zx": followInterpreter,
    "gmake make mingw32-make": followMake,
    just: followJust,
    "bun npm pnpm yarn": followPackageManager,
    "concurrently lerna npm-run-all run-p run-s turbo": followScriptGroup,
    "buildah docker docker-compose nerdctl podman podman-compose": followContainer,
    "curl wget": noteDownload,
    "find xargs": followRepeater,
    "conda mamba micromamba pdm pipenv pipx poetry uv": followRunSubcommand,
    "lefthook pre-commit prek": followHooks,
    [WRAPPERS]: (machine, invocation) => followWrapper(machine, invocation, 1),
    [TASK_RUNNERS]: refuseTaskRunner,
  }).flatMap(([names, follower]) => Array.from(namesIn(names), (name) => [name, follower] as const)),
);

/** Throws `Obscure` if the program may run tests in a way that is not followed. */
export function launch(machine: Machine, invocation: Invocation): void {
  const { words } = invocation;
  const [first, ...args] = words;
  if (machine.repository.declarations.replaceCommand(machine, invocation) || first.text === FOREIGN) return;
  if (args.length === 1 && /^(?:--version|--help|-V)$/.test(args[0]?.text ?? "")) return;
  const program = programName(first.text);
  const isFile = /[\\/]/.test(first.text) || SCRIPT_NAME.test(first.text);
  const follower = FOLLOWERS.get(program);
  const isOwn = isFile && machine.kindOf(changeFolder(invocation.cwd, first.text)) !== undefined;
  if (follower && !isOwn) follower(machine, invocation, program);
  else if (/^cargo-(?:nextest|hack|llvm-cov|insta|miri|careful)$/.test(program))
    followCargo(machine, invocation);
  else if (isFile || !isKnown(program)) followFile(machine, invocation);
  else if (!HARMLESS.has(program)) followStranger(machine, invocation);
}

function programName(path: string): string {
  return basename(path.replaceAll("\\", "/"))
    .toLowerCase()
    .replace(/\.exe$|(?<=^(?:npm|npx|pnpm|yarn))\.cmd$|(?<=^python)[\d.]+$|(?<=.)@[^@]*$/, "");
}

/** A program that is not from the repository runs no Rust test, unless it is handed a command that does. */
function followStranger(machine: Machine, invocation: Invocation): void {
  const { words, cwd } = invocation;
  const isCommand = ({ text }: Placed, index: number): boolean => {
    const isOwnScript = SCRIPT_NAME.test(text) && machine.kindOf(changeFolder(cwd, text)) === "file";
    if (words[index - 1]?.text === "--" || words[index - 1]?.text === "run")
      return FOLLOWERS.has(text) || isOwnScript;
    const isRunner =
      /^(?:cargo|cross|make|just|bash|sh)$/.test(text) && /^[^-]/.test(words[index + 1]?.text ?? "-");
    return isRunner || (isOwnScript && text.startsWith("./"));
  };
  const start = words.findIndex((word, index) => index > 0 && isCommand(word, index));
  const inner = wordsFrom(invocation, start);
  if (start > 0 && inner) machine.start(inner);
  else if (
    words.some(({ text }) =>
      /\b(?:cargo|cross|make|just) +(?:\S+ +){0,3}?(?:test|nextest|xtask)\b/.test(text),
    )
  )
    throw mayRunTests(words[0]);
}

function wordsFrom(invocation: Invocation, start: number): Invocation | undefined {
  const [first, ...args] = invocation.words.slice(start);
  return first && { ...invocation, words: [first, ...args] };
}

/** The flags of wrappers differ, so what one starts is the first word that looks like a program. */
function followWrapper(machine: Machine, invocation: Invocation, from: number): void {
  const texts = textsOf(invocation.words);
  if (texts[0] === "command" && /^-[vV]$/.test(texts[1] ?? "")) return;
  const isOperand = (text: string, index: number): boolean => index >= from && !/^(?:-|\w+=|\d)/.test(text);
  const isFlagValue = (index: number): boolean => /^--?[^-=][^=]*$/.test(texts[index - 1] ?? "");
  const isProgram = (text: string): boolean =>
    FOLLOWERS.has(programName(text)) || HARMLESS.has(text) || SCRIPT_NAME.test(text);
  const isCommand = (text: string, index: number): boolean =>
    isOperand(text, index) &&
    (isProgram(text) || !(isFlagValue(index) || (!isKnown(text) && isProgram(texts[index + 1] ?? ""))));
  const start = [texts.findIndex(isCommand), texts.findIndex(isOperand)].find((index) => index >= 0);
  const inner = start && wordsFrom(invocation, start);
  if (!inner) return;
  const env = new Map(invocation.env);
  let { cwd } = invocation;
  for (const [index, text] of texts.slice(0, start).entries()) {
    const [, name, value = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
    if (name) env.set(name, value);
    if (texts[0] === "env" && texts[index - 1] === "-u") env.delete(text);
    const folder = /^(?:-C|--chdir|--directory|--cwd)$/.test(texts[index - 1] ?? "")
      ? text
      : /^--(?:chdir|directory)=(.*)/.exec(text)?.[1];
    if (folder) cwd = changeFolder(cwd, folder);
  }
  machine.repository.collector.call(() => machine.start({ ...inner, env, cwd }));
}

/** `uv run`, `conda run` and the like. */
function followRunSubcommand(machine: Machine, invocation: Invocation): void {
  const at = textsOf(invocation.words).indexOf("run");
  if (at > 0) followWrapper(machine, invocation, at + 1);
}

/** `xargs` and `find -exec` add arguments that cannot be known. */
function followRepeater(machine: Machine, invocation: Invocation, program: string): void {
  const texts = textsOf(invocation.words);
  const from = program === "xargs" ? 1 : texts.findIndex((text) => /^-exec(?:dir)?$/.test(text)) + 1;
  if (from === 0) return;
  const marker = /(?:^| )-I ?(\S+)/.exec(texts.join(" "))?.[1] ?? "{}";
  const [first, ...rest] = invocation.words;
  const args = rest
    .filter(({ text }) => text !== ";" && text !== "+")
    .map((word) =>
      word.text.includes(marker) ? standingFor(word, word.text.replaceAll(marker, UNKNOWN)) : word,
    );
  const added = texts.some((text) => text.includes(marker)) ? [] : [standingFor(first, UNKNOWN)];
  const cwd = texts.includes("-execdir") ? UNKNOWN : invocation.cwd;
  // Without a program, xargs runs `echo`.
  if (args.some(({ text }) => !/^[-\d]/.test(text)))
    followWrapper(machine, { ...invocation, cwd, words: [first, ...args, ...added], input: undefined }, from);
}

function followRustup(machine: Machine, invocation: Invocation): void {
  const { words, isCertain } = invocation;
  const line = spell(
    words.filter(({ text }) => !/^(?:-v|-q|--verbose|--quiet|--force-non-host|--install)$/.test(text)),
  );
  const toolchain = /^\S+ (?:default|override (?:set|add)) (\S+)|--default-toolchain[= ](\S+)/.exec(line);
  const host = /(?:set |--)default-host[= ](\S+)/.exec(line)?.[1];
  if (host) machine.chooseDefaultHost(host, isCertain);
  if (toolchain) machine.chooseToolchain(toolchain[1] ?? toolchain[2] ?? "", isCertain);
  if (words[1]?.text !== "run") return;
  const at = words.findIndex(({ text }, index) => index > 1 && !text.startsWith("-"));
  const env = new Map(invocation.env).set("RUSTUP_TOOLCHAIN", words[at]?.text ?? "");
  if (at > 0) followWrapper(machine, { ...invocation, env }, at + 1);
}

/** A script that a step has downloaded is not the repository's. */
function noteDownload(machine: Machine, { words, cwd }: Invocation, program: string): void {
  const texts = textsOf(words);
  const output = program === "curl" ? /^(?:-[a-zA-Z]*o|--output)$/ : /^(?:-[a-zA-Z]*O|--output-document)$/;
  const named = texts.filter((_, index) => output.test(texts[index - 1] ?? ""));
  const keepsName =
    program === "wget" || texts.some((text) => /^(?:-[a-zA-Z]*O[a-zA-Z]*|--remote-name)$/.test(text));
  const names =
    named.length > 0 || !keepsName ? named : texts.filter((text) => text.includes("://")).map(basename);
  for (const name of names)
    machine.write(changeFolder(cwd, name), standingFor(words[0], FOREIGN), {
      appends: false,
      isCertain: true,
    });
}

function followHooks(machine: Machine, { words }: Invocation): void {
  if (hooksMayRunTests(machine)) throw mayRunTests(words[0]);
}

/** Whether the repository's git hooks may run tests. */
export function hooksMayRunTests(machine: Machine): boolean {
  const root = machine.pathOf(machine.repository.root);
  return [".pre-commit-config.yaml", "prek.toml", "lefthook.yml", ".lefthook.yml"].some((name) => {
    const text = machine.read(changeFolder(root, name))?.text ?? "";
    return (
      /\bid\W+(?:cargo-)?(?:nex)?test\b/.test(text) || textMayRunTests(machine, text, { cwd: root, args: [] })
    );
  });
}

function refuseTaskRunner(machine: Machine, { words, cwd }: Invocation, program: string): void {
  // Outside the repository, a build tool builds some other project.
  const isElsewhere =
    machine.locate(cwd) === undefined && !machine.isContainer && !speaksOfTesting(spell(words));
  if (isElsewhere && /^(?:cmake|ninja|meson|gradlew?|mvn|scons)$/.test(program)) return;
  const isRemote = /^(?:ssh|vagrant|wsl|qemu|kubectl|ansible)/.test(program);
  throw new Obscure(wholeSpan(words[0]), `\`${program}\` may run tests`, isRemote ? { os: undefined } : {});
}
