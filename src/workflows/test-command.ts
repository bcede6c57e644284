// What the arguments of `cargo test`, `cargo nextest run` and their wrappers select.
// A command with an unclear word is widened until it selects all that it could.

import { isAbsolute } from "../base/paths.js";
import { FLAGS, Flags, type UnclearWord } from "./flags.js";
import { changeFolder, type Machine } from "./machine.js";
import { type Invocation, isKnown, Obscure, type TestCommand, UNKNOWN } from "./model.js";
import { type Placed, spell, wholeSpan } from "./placed.js";

export interface TestCall {
  /** Such as `hack` and `nextest`, outermost first. */
  readonly wrappers: readonly string[];
  /** All words but the subcommands. */
  readonly args: readonly Placed[];
  /** After `+`. */
  readonly toolchain?: string;
  /** `nextest archive`, which only builds the tests. */
  readonly isArchive?: boolean;
}

/** A side of a command that an unclear word leaves open. */
type Aspect = "packages" | "features" | "targets" | "platform" | "cfgs" | "filters";

/** The `cfg`s that wrappers set. */
const WRAPPER_CFGS: Readonly<Record<string, readonly string[]>> = {
  careful: ["careful"],
  "llvm-cov": ["coverage", "coverage_nightly"],
  miri: ["miri"],
};
const TARGET_FLAGS = "lib bins bin tests test examples example benches bench all-targets doc".split(" ");
/** What the unknown value of a flag leaves open. The value of any other flag is about filters. */
const OPENED_BY: Readonly<Record<string, readonly Aspect[]>> = {
  package: ["packages", "features"],
  exclude: [],
  features: ["features"],
  bin: [],
  test: [],
  example: [],
  bench: [],
  profile: ["cfgs", "filters"],
  "cargo-profile": ["cfgs"],
  config: ["cfgs", "platform"],
};

export function addTestCommand(machine: Machine, invocation: Invocation, call: TestCall): void {
  const { collector } = machine.repository;
  const { wrappers } = call;
  // The value of cargo-hack's `--optional-deps` may be left out.
  const args = call.args.filter(
    ({ text }, index) => text.startsWith("-") || call.args[index - 1]?.text !== "--optional-deps",
  );
  const split = args.findIndex(({ text }) => text === "--");
  const tables = Object.entries(FLAGS).flatMap(([tool, table]) =>
    tool === "cargo" || wrappers.includes(tool) ? table : [],
  );
  const flags = new Flags(split < 0 ? args : args.slice(0, split), tables);
  const libtest = new Flags(split < 0 ? [] : args.slice(split + 1), [FLAGS.libtest]);
  if (flags.has("no-run", "help") || libtest.has("list", "bench")) return;
  const isNextest =
    wrappers.includes("nextest") ||
    (wrappers.includes("insta") && /--test-runner[= ]nextest/.test(spell(args)));
  const command: TestCommand = {
    span: invocation.span,
    cwd: machine.locate(invocation.cwd) ?? UNKNOWN,
    env: invocation.env,
    triple: machine.tripleOf(call.toolchain ?? invocation.env.get("RUSTUP_TOOLCHAIN")),
    options: cargoOptions(flags, wrappers, (path) => inRepository(machine, invocation.cwd, path)),
    variesFeatures: wrappers.includes("hack"),
    filters: [...flags.positionals, ...libtest.positionals],
    hasOwnFilter: !isNextest && !wrappers.includes("insta") && flags.positionals.length > 0,
    libtest: {
      skip: libtest.all("skip"),
      exact: libtest.has("exact"),
      ignored: libtest.has("ignored") || /only/.test(flags.last("run-ignored") ?? ""),
      includeIgnored: libtest.has("include-ignored") || flags.last("run-ignored") === "all",
      excludeShouldPanic: libtest.has("exclude-should-panic"),
    },
    nextest: isNextest ? nextestPart(flags, wrappers, invocation) : undefined,
  };
  const [unclear] = [...flags.unclear, ...libtest.unclear];
  if (flags.unclear.some(({ flag }) => flag === "manifest-path"))
    throw unclearError(unclear as UnclearWord, {});
  const open = new Set<Aspect>([
    ...flags.unclear.flatMap(aspectsOf),
    ...(libtest.unclear.length > 0 ? (["filters"] as const) : []),
  ]);
  const targets = flags.has("target") ? flags.all("target") : [undefined];
  const commands = targets
    .flatMap((target) =>
      withDoctests({ ...command, options: { ...command.options, target } }, flags, wrappers),
    )
    .flatMap((each) => widened(each, open));
  const archive = flags.last("archive-file") ?? flags.last("nextest-archive-file");
  const doubt = unclear && unclearError(unclear, { commands });
  if (archive !== undefined)
    collector.found.archives.push({ file: archive, isMade: call.isArchive === true, commands, doubt });
  else if (doubt) collector.addObscure(doubt);
  else collector.found.commands.push(...commands);
}

function unclearError({ word }: UnclearWord, reach: Obscure["reach"]): Obscure {
  const message = isKnown(word.text)
    ? `the flag \`${word.text.replace(/=.*/s, "")}\` is not understood`
    : "this argument is known only once the job runs";
  return new Obscure(wholeSpan(word), message, reach);
}

function aspectsOf({ word, flag }: UnclearWord): readonly Aspect[] {
  if (flag !== undefined) return OPENED_BY[flag] ?? ["filters"];
  // The flags that choose packages and platforms are all in the tables, but an unknown word may be any of them.
  const isFlag = isKnown(word.text);
  return isFlag
    ? ["features", "targets", "filters"]
    : ["packages", "features", "targets", "platform", "filters"];
}

function widened(command: TestCommand, open: ReadonlySet<Aspect>): TestCommand[] {
  let wide = command;
  const widen = (own: Partial<TestCommand>, options: TestCommand["options"] = {}): void => {
    wide = { ...wide, ...own, options: { ...wide.options, ...options } };
  };
  if (open.has("packages")) widen({}, { package: [], exclude: [], workspace: true });
  if (open.has("features")) widen({ variesFeatures: true }, { features: [], allFeatures: true });
  if (open.has("platform")) widen({}, { target: command.options.target ?? UNKNOWN });
  if (open.has("cfgs")) widen({ variesCfgs: true });
  if (open.has("filters")) {
    const nextest = wide.nextest && {
      filtersets: [],
      profile: undefined,
      configFile: undefined,
      ignoresDefaultFilter: true,
    };
    widen({ filters: [], hasOwnFilter: false, libtest: { includeIgnored: true }, nextest });
  }
  if (!open.has("targets") || wide.options.doc) return [wide];
  const { lib, bins, bin, tests, test, examples, example, benches, bench, allTargets, ...others } =
    wide.options;
  const choseTargets = [
    lib,
    bins,
    tests,
    examples,
    benches,
    allTargets,
    ...[bin, test, example, bench].map((names) => names?.length),
  ].some(Boolean);
  // `--doc` cannot stand beside another choice of targets.
  const choices = [{}, { allTargets: true }].slice(Number(choseTargets));
  return choices.map((choice) => ({ ...wide, options: { ...others, ...choice } }));
}

/** A path in an argument, as one of the repository. */
function inRepository(machine: Machine, cwd: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  return (isAbsolute(path) ? machine.locate(changeFolder(cwd, path)) : path) ?? path;
}

function cargoOptions(
  flags: Flags,
  wrappers: readonly string[],
  pathOf: (written: string) => string,
): TestCommand["options"] {
  const isOpen = (flag: string): boolean => flags.unclear.some((unclear) => unclear.flag === flag);
  const manifestPath = flags.last("manifest-path");
  return {
    manifestPath: manifestPath && pathOf(manifestPath),
    package: flags.all("package"),
    workspace: flags.has("workspace", "all") || (wrappers.includes("hack") && flags.has("exclude")),
    exclude: flags.all("exclude"),
    features: flags.has("ignore-unknown-features") ? [] : flags.all("features"),
    allFeatures: flags.has("all-features", "each-feature", "feature-powerset", "ignore-unknown-features"),
    noDefaultFeatures: flags.has("no-default-features"),
    lib: flags.has("lib"),
    bins: flags.has("bins") || isOpen("bin"),
    bin: flags.all("bin"),
    tests: flags.has("tests"),
    test: isOpen("test") ? ["*"] : flags.all("test"),
    examples: flags.has("examples") || isOpen("example"),
    example: flags.all("example"),
    benches: flags.has("benches") || isOpen("bench"),
    bench: flags.all("bench"),
    allTargets: flags.has("all-targets"),
    doc: flags.has("doc"),
    release: flags.has("release"),
    profile: flags.last(wrappers.includes("nextest") ? "cargo-profile" : "profile"),
    config: flags.all("config").map((value) => (value.includes("=") ? value : pathOf(value))),
    cfg: wrappers.flatMap((wrapper) => WRAPPER_CFGS[wrapper] ?? []),
  };
}

function nextestPart(flags: Flags, wrappers: readonly string[], { env }: Invocation): TestCommand["nextest"] {
  const named =
    flags.last(wrappers.includes("insta") ? "nextest-profile" : "profile") ?? env.get("NEXTEST_PROFILE");
  const isProfileKnown = isKnown(named ?? "");
  return {
    filtersets: [...flags.placed("filterset"), ...flags.placed("filter-expr")],
    profile: (isProfileKnown && named) || (wrappers.includes("miri") ? "default-miri" : undefined),
    configFile: flags.last("config-file"),
    ignoresDefaultFilter: flags.has("ignore-default-filter") || !isProfileKnown,
    partition: flags.last("partition"),
  };
}

/** insta follows nextest with a run of the doctests, and llvm-cov leaves them out unless it is asked. */
function withDoctests(command: TestCommand, flags: Flags, wrappers: readonly string[]): TestCommand[] {
  const { options, nextest } = command;
  if (flags.has(...TARGET_FLAGS) || flags.unclear.some(({ flag = "" }) => TARGET_FLAGS.includes(flag)))
    return [command];
  if (nextest && wrappers.includes("insta") && !flags.has("disable-nextest-doctest", "dnd"))
    return [command, { ...command, nextest: undefined }];
  const lacksDoctests =
    wrappers.includes("llvm-cov") && !flags.has("doctests") && !flags.unclear.some(({ flag }) => !flag);
  return [lacksDoctests ? { ...command, options: { ...options, tests: true } } : command];
}
