// The flags with which `cargo test` would build a test that exists only under some condition.

import { cached } from "../base/lazy.js";
import { BUILT_IN_CFG, cfgLookup, spellOption } from "../cfg/crate-cfgs.js";
import {
  ALWAYS,
  both,
  type CfgOption,
  type CfgSet,
  evaluate,
  joined,
  NEVER,
  not,
  optionsOf,
  type Predicate,
  spellPredicate,
  substitute,
} from "../cfg/predicate.js";
import { cheapestAssignment } from "../cfg/satisfiable.js";
import { simplify } from "../cfg/simplify.js";
import { axiomsOf, requiredCondition } from "./axioms.js";
import type { BuildFlags, Crate, Environment, Package } from "./model.js";
import { Platform } from "./platform.js";
import { TRIPLES } from "./triples.js";

export interface Recipe {
  /** In place of any other flags for features, the profile and the platform, with the package tested alone. */
  readonly options: BuildFlags;
  /** The same as words of a command line. */
  readonly arguments: readonly string[];
  /** `RUSTFLAGS` and `RUSTDOCFLAGS`, where the condition needs them. */
  readonly env: Environment;
  /** What no flag can bring about, such as "if the build script sets `has_avx`". */
  readonly caveat?: string;
}

export interface NoRecipe {
  /** Why no flags build it. */
  readonly impossible: string;
}

/** Tried before the others, so that `windows` is answered with the usual Windows. */
const COMMON_TRIPLES = [
  "x86_64-unknown-linux-gnu",
  "x86_64-pc-windows-msvc",
  "aarch64-apple-darwin",
  "aarch64-unknown-linux-gnu",
  "i686-unknown-linux-gnu",
  "x86_64-unknown-linux-musl",
  "x86_64-unknown-freebsd",
  "wasm32-unknown-unknown",
  "wasm32-wasip1",
];

/** How reluctant we are to suggest each thing. */
const COST = { feature: 1, noDefaultFeatures: 2, release: 3, script: 8, compilerFlag: 10 };
/** Feature resolutions are tried for so many triples, and for each so many sets of features. */
const MOST_TRIES = 6;

const recipes = new WeakMap<Package, Map<string, Recipe | NoRecipe>>();
const platforms = new Map<string, Platform>();

/** The plainest flags under which the crate's target is built and the condition holds in it. */
export function recipeFor(crate: Crate, condition: Predicate): Recipe | NoRecipe {
  const whole = both(requiredCondition(crate), condition);
  const key = [crate.purpose, crate.target.procMacro, crate.triple, spellPredicate(whole)].join(" ");
  const known = cached(recipes, crate.package, () => new Map<string, Recipe | NoRecipe>());
  return cached(known, key, () => findRecipe(crate, simplify(whole, axiomsOf(crate))));
}

/** As one would type it after `cargo test`, but with any variables first. Empty if plain `cargo test` will do. */
export function spellRecipe(recipe: Recipe | NoRecipe): string {
  if ("impossible" in recipe) return `no flags build it: ${recipe.impossible}`;
  const variables = Object.entries(recipe.env).map(([name, value]) => `${name}='${value}'`);
  return [...variables, ...recipe.arguments, ...(recipe.caveat ? [`(${recipe.caveat})`] : [])].join(" ");
}

interface Candidate {
  readonly cost: number;
  readonly recipe: Recipe;
}

function findRecipe(crate: Crate, condition: Predicate): Recipe | NoRecipe {
  if (condition === NEVER) return { impossible: "its condition can never hold" };
  const ownTriple = crate.under({}).triple;
  const fitting = [...new Set([ownTriple, ...COMMON_TRIPLES, ...Object.keys(TRIPLES)])].filter(
    (triple) => evaluate(condition, platformCfg(triple)) !== false,
  );
  if (fitting.length === 0) return { impossible: "no target that rustup ships meets its condition" };
  for (const triple of fitting.slice(0, MOST_TRIES)) {
    const rest = substitute(condition, (option) => {
      const truth = platformCfg(triple)(option.name, option.value);
      return truth === undefined ? option : truth ? ALWAYS : NEVER;
    });
    const target = triple === ownTriple ? undefined : triple;
    const candidates = startingFlags(rest, crate.target.procMacro ? undefined : target).flatMap(
      (flags) => complete(crate, rest, flags) ?? [],
    );
    const recipe = candidates.sort((left, right) => left.cost - right.cost)[0]?.recipe;
    // A procedural macro is compiled for the machine that cargo runs on, whatever `--target` says.
    if (recipe)
      return target && crate.target.procMacro ? withCaveat(recipe, `on a ${target} machine`) : recipe;
  }
  return { impossible: whyNoFlags(crate, condition) };
}

/** Answers for the options that a triple alone decides. */
function platformCfg(triple: string): CfgSet {
  const { cfg } = cached(platforms, triple, () => new Platform(triple));
  return (name, value) => {
    const isDecided = BUILT_IN_CFG.test(name) && /^(?:target_(?!feature)|unix$|windows$)/.test(name);
    return isDecided ? cfg(name, value) : undefined;
  };
}

function startingFlags(condition: Predicate, target: string | undefined): BuildFlags[] {
  const names = optionsOf(condition).map(({ name }) => name);
  const either = (name: string): (true | undefined)[] =>
    names.includes(name) ? [undefined, true] : [undefined];
  return either("debug_assertions").flatMap((release) =>
    either("feature").map((noDefaultFeatures) => ({ target, release, noDefaultFeatures })),
  );
}

/** Adds features and compiler flags to `flags` until the condition holds. */
function complete(crate: Crate, condition: Predicate, flags: BuildFlags): Candidate | undefined {
  const start = lookupIn(crate.under(flags));
  const fixed: CfgSet = (name, value) =>
    name === "debug_assertions"
      ? start(name, value)
      : (name === "feature" && start(name, value)) || undefined;
  const costOf = ({ name, value }: CfgOption, isSet: boolean): number => {
    const truth = start(name, value);
    if (isSet === (truth ?? false)) return 0;
    return truth === undefined ? COST.script : name === "feature" ? COST.feature : COST.compilerFlag;
  };
  let wanted = condition;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const assignment = cheapestAssignment(wanted, { implies: axiomsOf(crate).implies, fixed }, costOf);
    if (!assignment) return undefined;
    const on = assignment.values.flatMap(([option, isSet]) =>
      isSet && option.name === "feature" ? [option] : [],
    );
    const features = withoutImplied(
      crate,
      on.map(({ value }) => value ?? ""),
    );
    const options = { ...flags, features: features.length > 0 ? features : undefined };
    const others = assignment.values.filter(([{ name }]) => name !== "feature");
    const recipe = checkedRecipe(crate, condition, options, others);
    const extra = (flags.release ? COST.release : 0) + (flags.noDefaultFeatures ? COST.noDefaultFeatures : 0);
    if (recipe) return { cost: assignment.cost + extra, recipe };
    // By way of a dependency, these features turn on another that must be off.
    wanted = both(wanted, not(joined("all", on)));
  }
  return undefined;
}

/** The recipe, if the condition really holds once cargo has resolved these options. */
function checkedRecipe(
  crate: Crate,
  condition: Predicate,
  options: BuildFlags,
  others: readonly (readonly [CfgOption, boolean])[],
): Recipe | undefined {
  const given = lookupIn(crate.under(options));
  const chosen = new Map(others.map(([{ name, value }, isSet]) => [spellOption(name, value), isSet]));
  const planned: CfgSet = (name, value) =>
    chosen.get(spellOption(name, value)) ?? given(name, value) ?? false;
  if (!evaluate(condition, planned)) return undefined;
  const doubtful = others.filter(([{ name, value }]) => given(name, value) === undefined);
  const changed = others.filter(([{ name, value }, isSet]) => given(name, value) === !isSet);
  const caveats = [
    ...doubtful.map(
      ([option, isSet]) => `if \`${spellPredicate(option)}\` is ${isSet ? "" : "not "}set by the build`,
    ),
    ...changed.flatMap(([{ name }, isSet]) => (isSet && CAVEATS.get(name)) || []),
  ];
  // The variable replaces the configured flags, so it must repeat those of them that the condition needs.
  const compilerFlags = others
    .filter(([{ name, value }]) => given(name, value) !== undefined)
    .flatMap(([option, isSet]) => compilerFlag(option, isSet))
    .join(" ");
  const needsVariable = changed.some(([option, isSet]) => !isSet || compilerFlag(option, isSet).length > 0);
  const variables = !needsVariable
    ? []
    : ["RUSTFLAGS", ...(crate.purpose === "doctest" ? ["RUSTDOCFLAGS"] : [])];
  const { features, noDefaultFeatures, release, target } = options;
  const recipe = {
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    arguments: [
      ...(noDefaultFeatures ? ["--no-default-features"] : []),
      ...(features ? ["--features", features.join(",")] : []),
      ...(release ? ["--release"] : []),
      ...(target ? ["--target", target] : []),
    ],
    env: Object.fromEntries(variables.map((name) => [name, compilerFlags])),
  };
  return caveats.reduce(withCaveat, recipe);
}

const CAVEATS: ReadonlyMap<string, string> = new Map([
  ["miri", "with `cargo miri test`"],
  ["sanitize", "on a nightly compiler"],
  ["panic", "on a nightly compiler"],
]);

function compilerFlag({ name, value }: CfgOption, isSet: boolean): string[] {
  if (name === "target_feature") return [`-Ctarget-feature=${isSet ? "+" : "-"}${value}`];
  if (name === "panic") return (value === "abort") === isSet ? ["-Cpanic=abort -Zpanic-abort-tests"] : [];
  if (!isSet || name === "miri") return [];
  return [name === "sanitize" ? `-Zsanitizer=${value}` : `--cfg ${spellOption(name, value)}`];
}

function withCaveat(recipe: Recipe, caveat: string): Recipe {
  return { ...recipe, caveat: recipe.caveat ? `${recipe.caveat}, and ${caveat}` : caveat };
}

/** A crate's cfgs, where a feature may also be `dependency/feature`, as in `required-features`. */
export function lookupIn(crate: Crate): CfgSet {
  return (name, value) =>
    name === "feature" && value?.includes("/") ? crate.meets(value) : cfgLookup(crate.cfgs)(name, value);
}

/** Of features that turn each other on, the first stays. */
function withoutImplied(crate: Crate, features: readonly string[]): string[] {
  const { implies } = axiomsOf(crate);
  return features.filter(
    (feature, index) =>
      !features.some(
        (other, at) => at !== index && implies(other, feature) && (at < index || !implies(feature, other)),
      ),
  );
}

function whyNoFlags(crate: Crate, condition: Predicate): string {
  const { features } = crate.under({ noDefaultFeatures: true });
  const forced = optionsOf(condition).find(
    ({ name, value }) => name === "feature" && features.has(value ?? ""),
  );
  return forced
    ? `a dependency of the tests always turns the feature \`${forced.value}\` on`
    : "no choice of features and profile meets its condition";
}
