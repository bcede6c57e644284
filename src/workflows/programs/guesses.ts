// Judges by its words whether something that cannot be followed may run tests.

import { FileError } from "../../base/files/text.js";
import { basename, dirname } from "../../base/paths.js";
import { changeFolder, type Machine } from "../machine.js";
import { isKnown, namesIn, Obscure, type Reach } from "../model.js";
import { type Placed, wholeSpan } from "../placed.js";

export const SCRIPT_NAME = /\.(?:sh|bash|py|ps1|bat|cmd|[cm]?[jt]s|nu|rb|pl|rs)$/;

/** The subcommands of cargo, and of its best-known plugins, that run no test whatever their arguments are. */
export const WITHOUT_TESTS = namesIn(`
  about add audit auditable b bench binstall bloat build c cbuild check check-external-types cinstall clean clippy
  codspeed config cyclonedx d deadlinks deb deny dist doc docs-rs dylint everycase expand fetch fix fmt fuzz
  generate-lockfile generate-rpm geiger help info init install install-update license locate-project login machete
  metadata new outdated package pkgid public-api publish rdme readme release remove report rustc rustdoc search
  semver-checks set-version shear sort spellcheck sweep sync-rdme tree udeps uninstall update upgrade vendor
  verify-project version vet wix zigbuild`);

const TESTING = /(?<![\w./-])(?:cargo|cross|just|make)(?![\w./-])|(?:(?<!--)\b|_|nex)tests?\b/i;
/** In a script, also a call of another script or of what it was handed. */
const CALLING = /\b(?:xtask|eval)\b|\.(?:sh|py|ps1)\b|\$[@*]|\$\{?CARGO\b|\/cargo\s|^[ \t]*\.\/\w/m;

const COMMENT = /^[ \t]*(?:#(?![[!])|\/\/|\/?\*).*/gm;
/** `cargo`, and the word that follows it in a command line or in a list of arguments. */
const CARGO_CALL =
  /(?:(?<![\w.-])(?:cargo|cross)(?:\.exe)?(?![\w./:-])|\bCARGO\b)(?:[\s"'`,()[\]{}&]|\.args?\b|vec!|\+[\w.-]+|--?[\w-]+){0,40}([\w-]*)/g;
const TEST_SUBCOMMAND = /^(?:test|t|nextest|llvm-cov|tarpaulin|insta|miri|hack|careful|mutants|make|xtask)$/;
const TEST_ARGUMENT = /["'`](?:test|nextest|llvm-cov|tarpaulin)(?:["'`]| +-)/;
const RUNNER_CALL =
  /["'`](?:make|just|nox|tox|bazel|xtask|wasm-pack)["'`]\s*[,)\]]|(?:["'`]|^[ \t]*|entry: *)(?:make|just|wasm-pack) +[\w-]*(?:test|check|ci)\b|\bdocker["', ]+(?:run|compose)\b/m;
const OTHER_FILE =
  /[\w./-]{1,200}\.(?:sh|py|ps1|nu|[cm]?[jt]s)\b|(?<=^[ \t]*(?:from|import) )[\w.]+|(?<=["'])\.\.?\/[\w./-]+(?=["'])/gm;
/** Files that one script leads to, beyond which it is given up. */
const MOST_FILES = 100;

export function mayRunTests(program: Placed, reach?: Reach): Obscure {
  const name = isKnown(program.text) ? `\`${program.text}\`` : "this command";
  return new Obscure(wholeSpan(program), `${name} may run tests`, reach);
}

/** The widest guess, for shell commands: any word of cargo, of tests or of another script. */
export function mentionsTests(text: string): boolean {
  return TESTING.test(text) || CALLING.test(text);
}

/** Whether a name or an argument suggests that a program is there to run tests or tasks. */
export function speaksOfTesting(text: string): boolean {
  return /(?<![a-z])(?:x?tasks?|(?:nex|doc)?test(?:s|ing|suite)?|ci|cov(?:erage)?)(?![a-z])/i.test(text);
}

/** Whether a script that is not in the repository surely belongs to something else, as `~/.cargo/env` does. */
export function isOutsideScript(machine: Machine, path: string, written: string): boolean {
  if (/(?:\benv(?:\.sh|\.ps1)?|\bactivate(?:\.\w+)?|\b(?:bash|zsh)rc|\bprofile|os-release)$/i.test(written))
    return true;
  return machine.locate(path) === undefined && !machine.isContainer && !speaksOfTesting(basename(path));
}

interface Use {
  /** Where the program runs. */
  readonly cwd: string;
  /** Where its text is kept. */
  readonly folder?: string;
  readonly args: readonly string[];
}

/**
 * Whether a program in a language that is not followed, such as Python or Rust, may run tests. It may if it calls cargo
 * with a subcommand for tests, if it calls a task runner, or if it names a script of the repository that may.
 */
export function textMayRunTests(
  machine: Machine,
  text: string,
  use: Use,
  seen: Set<string> = new Set(),
): boolean {
  const code = text.replace(COMMENT, "");
  const subcommands = Array.from(code.matchAll(CARGO_CALL), ([, word = ""]) => word).filter(
    (word) => !WITHOUT_TESTS.has(word),
  );
  const [first = ""] = use.args;
  const isAskedToTest =
    TEST_ARGUMENT.test(code) || !isKnown(first) || use.args.some((arg) => TEST_SUBCOMMAND.test(arg));
  if (subcommands.some((word) => isAskedToTest || TEST_SUBCOMMAND.test(word)) || RUNNER_CALL.test(code))
    return true;
  const names = new Set(Array.from(code.matchAll(OTHER_FILE), ([name]) => name));
  const folders = new Set([use.folder ?? use.cwd, use.cwd, machine.pathOf(machine.repository.root)]);
  return [...names]
    .flatMap((name) =>
      SCRIPT_NAME.test(name) ? name : [`${name}.js`, `${name}.ts`, `${name.replace(/(?<=\w)\./g, "/")}.py`],
    )
    .flatMap((name) => Array.from(folders, (folder) => changeFolder(folder, name)))
    .some(
      (path) =>
        !seen.has(path) && machine.kindOf(path) === "file" && fileMayRunTests(machine, path, use, seen),
    );
}

/** The same for a file. One that cannot be read may. */
export function fileMayRunTests(
  machine: Machine,
  path: string,
  use: Use,
  seen: Set<string> = new Set(),
): boolean {
  machine.repository.collector.spend();
  try {
    const text = machine.read(path)?.text;
    if (text === undefined || seen.add(path).size > MOST_FILES) return true;
    return textMayRunTests(machine, text, { ...use, folder: dirname(path) }, seen);
  } catch (error) {
    if (error instanceof FileError) return true;
    throw error;
  }
}
