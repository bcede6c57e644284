// Reads a call of cargo: through its aliases and the tools that wrap `cargo test`, down to what it selects.

import type { FileSource } from "../base/files/source.js";
import { basename } from "../base/paths.js";
import { loadConfig, splitFlags } from "../cargo/config.js";
import type { CargoOptions } from "../cargo/options.js";
import { joinSpans } from "../tokens/span.js";
import { FLAGS, Flags, known } from "./flags.js";
import { isKnown, Obscure, type Placed, type TestCommand, wholeSpan } from "./model.js";
import type { Invocation } from "./shell.js";

const WITHOUT_TESTS: ReadonlySet<string> = new Set(
  `about add audit auditable b bench binstall bloat build c check check-external-types clean clippy codspeed config
   cyclonedx d deadlinks deb deny dist doc docs-rs dylint everycase expand fetch fix fmt fuzz generate-lockfile generate-rpm geiger help info
   init install install-update license locate-project login machete metadata msrv new outdated package pkgid public-api
   publish rdme readme release remove rustc rustdoc search semver-checks set-version shear sort spellcheck sweep
   sync-rdme tree udeps uninstall update upgrade vendor verify-project version vet wix zigbuild`.split(/\s+/),
);
/** They pass a subcommand on, perhaps with a `cfg` of their own. */
const WRAPPERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["careful", ["careful"]],
  ["hack", []],
  ["insta", []],
  ["llvm-cov", ["coverage", "coverage_nightly"]],
  ["minimal-versions", []],
  ["miri", ["miri"]],
  ["nextest", []],
  ["no-dev-deps", []],
  ["valgrind", []],
]);
const HOUSEKEEPING =
  /^(?:setup|report|show-env|show-config|list|archive|self|review|accept|reject|pending-snapshots)$/;
const MOST_ALIASES = 16;

interface Call {
  readonly wrappers: readonly string[];
  /** All words but the subcommands. */
  readonly args: readonly Placed[];
}

/** Throws `Obscure` if it may run tests that cannot be told. */
export function readCargoCommand(files: FileSource, invocation: Invocation): TestCommand[] {
  const call = testCall(files, invocation);
  if (!call) return [];
  const { wrappers } = call;
  // The value of cargo-hack's `--optional-deps` may be left out.
  const args = call.args.filter(
    ({ text }, index) => text.startsWith("-") || call.args[index - 1]?.text !== "--optional-deps",
  );
  const split = args.findIndex(({ text }) => text === "--");
  const runner = wrappers.includes("insta") ? /--test-runner[= ](\S+)/.exec(spell(args))?.[1] : undefined;
  const isNextest = wrappers.includes("nextest") || runner === "nextest";
  const tables = Object.entries(FLAGS).flatMap(([tool, table]) =>
    tool === "cargo" || wrappers.includes(tool) ? table : [],
  );
  const flags = new Flags(split < 0 ? args : args.slice(0, split), tables);
  const libtest = new Flags(split < 0 ? [] : args.slice(split + 1), [FLAGS.libtest]);
  if (flags.has("no-run", "help") || libtest.has("list", "bench")) return [];
  const { words, ...setting } = invocation;
  const command: TestCommand = {
    ...setting,
    span: joinSpans(wholeSpan(words[0] as Placed), wholeSpan(words.at(-1) as Placed)),
    options: cargoOptions(flags, wrappers),
    variesFeatures: wrappers.includes("hack"),
    filters: [...flags.positionals, ...libtest.positionals],
    hasOwnFilter: !isNextest && !wrappers.includes("insta") && flags.positionals.length > 0,
    libtest: {
      skip: libtest.all("skip"),
      exact: libtest.has("exact"),
      ignored: libtest.has("ignored") || /only/.test(flags.last("run-ignored") ?? ""),
      excludeShouldPanic: libtest.has("exclude-should-panic"),
    },
    nextest: isNextest ? nextestPart(flags, wrappers, invocation) : undefined,
  };
  return withDoctests(command, flags, wrappers);
}

/** `undefined` if the subcommand runs no test. */
function testCall(files: FileSource, { words, cwd }: Invocation): Call | undefined {
  const wrappers: string[] = [];
  let args = words.slice(1).filter(({ text }, index) => index > 0 || !text.startsWith("+"));
  for (let aliases = 0; aliases < MOST_ALIASES; ) {
    const index = subcommandIndex(args, wrappers);
    const word = args[index];
    if (!word)
      return wrappers.at(-1) === "llvm-cov" && !/--version/.test(spell(args))
        ? { wrappers, args }
        : undefined;
    const name = known(word).text;
    const rest = args.toSpliced(index, 1);
    const isRun = name === "run" || name === "r";
    if (name === "test" || (isRun && wrappers.at(-1) === "nextest")) return { wrappers, args: rest };
    if (wrappers.length > 0 && HOUSEKEEPING.test(name)) return undefined;
    if (name === "nextest" && wrappers.at(-1) === "llvm-cov")
      return { wrappers: [...wrappers, name], args: rest };
    const alias = aliasOf(files, cwd, name) ?? (name === "t" ? ["test"] : undefined);
    if (alias) {
      args = args.toSpliced(index, 1, ...alias.map((text) => ({ text, spanOf: () => wholeSpan(word) })));
      aliases++;
    } else if (WRAPPERS.has(name)) {
      wrappers.push(name);
      args = rest;
    } else if (
      WITHOUT_TESTS.has(name) ||
      (isRun && aliases === 0 && !/task|test|\bci\b/.test(`${spell(rest)} ${basename(cwd)}`))
    ) {
      return undefined;
    } else break;
  }
  const subcommand = words.slice(1).find(({ text }) => !/^[-+]/.test(text)) ?? (words[0] as Placed);
  throw new Obscure(wholeSpan(subcommand), `\`cargo ${subcommand.text}\` may run tests`);
}

/** Flags may come first. After `llvm-cov`, which needs no subcommand, a word that is none is a filter. */
function subcommandIndex(args: readonly Placed[], wrappers: readonly string[]): number {
  if (wrappers.at(-1) === "llvm-cov") {
    const name = args[0]?.text ?? "";
    return /^(?:test|run|nextest|clean|report|show-env)$/.test(name) || !isKnown(name) ? 0 : -1;
  }
  const valued = `${FLAGS.cargo} ${FLAGS.hack} ${FLAGS.nextest} C=`
    .split(/\s+/)
    .filter((spec) => spec.includes("="));
  const takesValue = (flag = ""): boolean =>
    flag.startsWith("-") && valued.some((spec) => spec.split(/[|=]/).includes(flag.replace(/^--?/, "")));
  return args.findIndex(({ text }, index) => !text.startsWith("-") && !takesValue(args[index - 1]?.text));
}

function aliasOf(files: FileSource, cwd: string, name: string): readonly string[] | undefined {
  if (!isKnown(cwd)) return undefined;
  const alias = loadConfig({ files, cwd, env: {} }, []).value(["alias"], name);
  if (typeof alias === "string") return splitFlags(alias);
  return Array.isArray(alias) ? alias.map(String) : undefined;
}

function cargoOptions(flags: Flags, wrappers: readonly string[]): CargoOptions {
  return {
    manifestPath: flags.last("manifest-path"),
    package: flags.all("package"),
    workspace: flags.has("workspace", "all") || (wrappers.includes("hack") && flags.has("exclude")),
    exclude: flags.all("exclude"),
    features: flags.has("ignore-unknown-features") ? [] : flags.all("features"),
    allFeatures: flags.has("all-features", "each-feature", "feature-powerset", "ignore-unknown-features"),
    noDefaultFeatures: flags.has("no-default-features"),
    lib: flags.has("lib"),
    bins: flags.has("bins"),
    bin: flags.all("bin"),
    tests: flags.has("tests"),
    test: flags.all("test"),
    examples: flags.has("examples"),
    example: flags.all("example"),
    benches: flags.has("benches"),
    bench: flags.all("bench"),
    allTargets: flags.has("all-targets"),
    doc: flags.has("doc"),
    release: flags.has("release"),
    profile: flags.last(wrappers.includes("nextest") ? "cargo-profile" : "profile"),
    target: onlyTarget(flags),
    config: flags.all("config"),
    cfg: wrappers.flatMap((wrapper) => WRAPPERS.get(wrapper) ?? []),
  };
}

function onlyTarget(flags: Flags): string | undefined {
  const [first, second] = flags.placed("target");
  if (second) throw new Obscure(wholeSpan(second), "a second `--target` is not understood");
  return first?.text;
}

function nextestPart(flags: Flags, wrappers: readonly string[], { env }: Invocation): TestCommand["nextest"] {
  const named =
    flags.last(wrappers.includes("insta") ? "nextest-profile" : "profile") ?? env.get("NEXTEST_PROFILE");
  return {
    filtersets: [...flags.placed("filterset"), ...flags.placed("filter-expr")],
    profile: named || (wrappers.includes("miri") ? "default-miri" : undefined),
    configFile: flags.last("config-file"),
    ignoresDefaultFilter: flags.has("ignore-default-filter"),
  };
}

/** insta follows nextest with a run of the doctests, and llvm-cov leaves them out unless it is asked. */
function withDoctests(command: TestCommand, flags: Flags, wrappers: readonly string[]): TestCommand[] {
  const { options, nextest } = command;
  const choosesTargets = flags.has(
    ..."lib bins bin tests test examples example benches bench all-targets doc".split(" "),
  );
  if (choosesTargets) return [command];
  if (nextest && wrappers.includes("insta") && !flags.has("disable-nextest-doctest", "dnd"))
    return [command, { ...command, nextest: undefined }];
  const lacksDoctests = wrappers.includes("llvm-cov") && !flags.has("doctests");
  return [lacksDoctests ? { ...command, options: { ...options, tests: true } } : command];
}

function spell(words: readonly Placed[]): string {
  return words.map(({ text }) => text).join(" ");
}
