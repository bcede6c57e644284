// Reads a call of cargo: through its aliases and the tools that wrap `cargo test`, down to the subcommand.

import { loadConfig, splitFlags } from "../cargo/config.js";
import { FLAGS, takesValue } from "./flags.js";
import { changeFolder, type Machine } from "./machine.js";
import { type Invocation, isKnown, namesIn, Obscure, UNKNOWN } from "./model.js";
import { type Placed, spell, standingFor, textsOf, wholeSpan } from "./placed.js";
import { mayRunTests, speaksOfTesting, WITHOUT_TESTS } from "./programs/guesses.js";
import { cargoRunMayRunTests } from "./programs/rust-programs.js";
import { addTestCommand } from "./test-command.js";

/** They pass a subcommand on to cargo. */
const WRAPPERS = namesIn("careful hack insta llvm-cov minimal-versions miri nextest no-dev-deps valgrind");
/** Plugins that run tests, or any command, in ways that are not followed. */
const RUNNERS = namesIn(
  "all-features bazel cmd fc feature-combinations make matrix mutants rail rr script tarpaulin watch x",
);
const HOUSEKEEPING = namesIn(
  "accept list pending-snapshots reject report review self setup show-config show-env",
);
const MOST_ALIASES = 16;

export function followCargo(machine: Machine, invocation: Invocation): void {
  const { words, cwd } = invocation;
  const toolchain = /^\+(.*)/s.exec(words[1]?.text ?? "")?.[1];
  const written = words.slice(toolchain === undefined ? 1 : 2);
  const wrappers: string[] = [];
  let args = written;
  let alias: string | undefined;
  const add = (rest: readonly Placed[], isArchive = false): void =>
    addTestCommand(machine, invocation, { wrappers, args: rest, toolchain, isArchive });
  for (let aliases = 0; aliases < MOST_ALIASES; ) {
    const index = subcommandIndex(args, wrappers);
    const word = args[index];
    const wrapper = wrappers.at(-1);
    if (!word) {
      if (wrapper === "llvm-cov" && !/--version/.test(spell(args))) add(args);
      return;
    }
    const { text: name } = word;
    const rest = args.toSpliced(index, 1);
    const isRun = name === "run" || name === "r";
    if (wrapper && HOUSEKEEPING.has(name)) return;
    const isCoveredNextest = wrapper === "llvm-cov" && name.startsWith("nextest");
    if (isCoveredNextest) wrappers.push("nextest");
    if (name === "test" || isCoveredNextest || (wrapper === "nextest" && (isRun || name === "archive"))) {
      add(rest, name.endsWith("archive"));
      return;
    }
    const expansion = aliasOf(machine, invocation, name) ?? (name === "t" ? ["test"] : undefined);
    if (expansion) {
      args = args.toSpliced(index, 1, ...expansion.map((text) => standingFor(word, text)));
      alias ??= name;
      aliases++;
    } else if (WRAPPERS.has(name)) {
      wrappers.push(name);
      args = rest;
    } else if (
      isRun ? cargoRunMayRunTests(machine, cwd, textsOf(rest), alias) : pluginMayRunTests(name, textsOf(rest))
    ) {
      if (!isKnown(name))
        throw new Obscure(wholeSpan(word), "this argument is known only once the job runs", {
          folder: machine.locate(cwd),
        });
      // The repository's own program may go to any folder.
      const folder = isRun || name === "xtask" ? undefined : machine.locate(cwd);
      throw mayRunTests(standingFor(word, `cargo ${alias ?? wrappers[0] ?? name}`), { folder });
    } else return;
  }
  throw mayRunTests(standingFor(words[0], `cargo ${alias}`));
}

/** `wasm-pack test [FOLDER]` is `cargo test` for WebAssembly. */
export function followWasmPack(machine: Machine, invocation: Invocation): void {
  const [program, ...words] = invocation.words;
  const at = words.findIndex(({ text }) => text === "test" || !isKnown(text));
  if (at < 0 || textsOf(words.slice(0, at)).some((text) => /^(?:build|pack|publish)$/.test(text))) return;
  if (words[at]?.text !== "test") throw mayRunTests(program);
  const rest = words.slice(at + 1);
  const tables = [FLAGS.cargo, FLAGS["wasm-pack"]];
  const folder = rest.find(
    ({ text }, index) =>
      !takesValue(rest[index - 1]?.text ?? "", tables) &&
      machine.kindOf(changeFolder(invocation.cwd, `${text}/Cargo.toml`)),
  );
  // The first `--` only ends wasm-pack's own flags.
  const own = rest.find(({ text }) => text === "--");
  const args = [
    standingFor(program, "--target=wasm32-unknown-unknown"),
    ...rest.filter((word) => word !== folder && word !== own),
  ];
  const cwd = changeFolder(invocation.cwd, folder?.text ?? ".");
  addTestCommand(machine, { ...invocation, cwd }, { wrappers: ["wasm-pack"], args });
}

/** A plugin is not from the repository, so it runs no test unless its name or its arguments say so. */
function pluginMayRunTests(name: string, args: readonly string[]): boolean {
  if (WITHOUT_TESTS.has(name)) return false;
  const isAsked = args.some((arg) => /^(?:t|test|nextest|exec)$|\bcargo +(?:\S+ +)?(?:nex)?test\b/.test(arg));
  return isAsked || !isKnown(name + (args[0] ?? "")) || RUNNERS.has(name) || speaksOfTesting(name);
}

/** Flags may come first. After `llvm-cov`, which needs no subcommand, a word that is none is a filter. */
function subcommandIndex(args: readonly Placed[], wrappers: readonly string[]): number {
  const tables = [FLAGS.cargo, FLAGS.hack, FLAGS.nextest, FLAGS["llvm-cov"], "C="];
  const index = args.findIndex(
    ({ text }, at) => !text.startsWith("-") && !takesValue(args[at - 1]?.text ?? "", tables),
  );
  if (wrappers.at(-1) !== "llvm-cov") return index;
  const isSubcommand = /^(?:test|run|nextest|nextest-archive|clean|report|show-env)$/.test(
    args[index]?.text ?? "",
  );
  return isSubcommand && !textsOf(args.slice(0, index)).includes("--") ? index : -1;
}

function aliasOf(machine: Machine, invocation: Invocation, name: string): readonly string[] | undefined {
  const fromVariable = invocation.env.get(`CARGO_ALIAS_${name.toUpperCase().replaceAll("-", "_")}`);
  const located = machine.locate(invocation.cwd) ?? UNKNOWN;
  // An unknown folder is most likely one of the repository's.
  const cwd = isKnown(located) ? located : machine.repository.root;
  const alias =
    fromVariable ?? loadConfig({ files: machine.repository.files, cwd, env: {} }, []).value(["alias"], name);
  if (typeof alias === "string") return splitFlags(alias);
  return Array.isArray(alias) ? alias.map(String) : undefined;
}
