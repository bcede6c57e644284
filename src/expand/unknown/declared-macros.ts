// A project's own macros, as its Cargo metadata declares them.

import { crateName } from "../../base/crate-name.js";
import { EverycaseError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import type { FunctionMacro, Macro } from "../../macros/emulator.js";
import { changesNoTest, makesOneTest } from "../../macros/known/index.js";
import type { MacroRegistry } from "../../macros/registry.js";
import { type SimplePath, spellPath } from "../../syntax/simple-path.js";
import type { Expander } from "../expander.js";
import type { Definition, EmulatedDefinition } from "../names/definition.js";
import { unlockedDependency } from "../names/extern-crates.js";
import { fullName } from "./macro-names.js";

/** By path, with a `!` after that of a function-like macro. */
export type DeclaredMacros = ReadonlyMap<string, EmulatedDefinition>;

const MAKES_NOTHING: FunctionMacro = {
  kind: "function",
  display: "as-written",
  makesNoTests: true,
  expand: () => [],
};

/** Reads the `macros` table of one `metadata.everycase` table. `place` names it in errors. */
export function readDeclaredMacros(
  table: unknown,
  place: (key?: string) => string,
  registry: MacroRegistry,
): DeclaredMacros {
  if (table === undefined) return new Map();
  if (typeof table !== "object" || table === null || Array.isArray(table)) {
    throw new EverycaseError(`${place()}: \`macros\` must be a table`);
  }
  return new Map(
    Object.entries(table).map(([name, value]) => {
      const fail = (cause: string): never => {
        throw new EverycaseError(`${place(name)}: macro \`${name}\`: ${cause}`);
      };
      return [name, declare(name, value, registry, fail)];
    }),
  );
}

/** A declaration stands in only for a macro that we could not apply ourselves. */
export function declaredMacro(
  expander: Expander,
  written: string,
  found: Definition | undefined,
  kind: "attribute" | "function",
): Definition | undefined {
  const { declared } = expander.options;
  if (!declared || (found && found.kind !== "external" && found.kind !== "procedural")) return undefined;
  const suffix = kind === "function" ? "!" : "";
  const definition = declared.get(fullName(written, found) + suffix) ?? declared.get(written + suffix);
  if (!definition) return undefined;
  // One that acts as a known macro follows the project's version of that macro, if the project has it.
  const { externCrates } = expander;
  const own = externCrates.dependency(externCrates.nameOf(definition.crate.name) ?? "");
  return own ? { ...definition, dependency: own.dependency } : definition;
}

/** Whatever a derive is declared to be, it is taken to make no test. */
export function isDeclaredDerive(
  expander: Expander,
  path: SimplePath,
  found: Definition | undefined,
): boolean {
  const { declared } = expander.options;
  return declared !== undefined && (declared.has(spellPath(path)) || declared.has(fullName(path, found)));
}

function declare(
  name: string,
  value: unknown,
  registry: MacroRegistry,
  fail: (cause: string) => never,
): EmulatedDefinition {
  const isCall = name.endsWith("!");
  if (value === "changes-no-test") return ownMacro(name, isCall ? MAKES_NOTHING : changesNoTest);
  if (value === "makes-one-test") {
    return isCall ? fail("only an attribute can make one test") : ownMacro(name, makesOneTest);
  }
  const model =
    typeof value === "object" && value !== null && "acts-as" in value ? value["acts-as"] : undefined;
  if (typeof model !== "string") {
    const suggestion =
      typeof value === "string" ? didYouMean(value, ["makes-one-test", "changes-no-test"]) : "";
    return fail(`expected "makes-one-test", "changes-no-test" or { acts-as = "crate::macro" }${suggestion}`);
  }
  const known = knownMacros(registry, isCall ? "function" : "attribute");
  const definition = known.get(model.replace(/!$/, ""));
  if (!definition)
    return fail(`\`${model}\` is no known macro of its kind${didYouMean(model, known.keys())}`);
  // Its real tokens are its own, so `expand` must not show those of the model.
  return {
    ...definition,
    isStandIn: true,
    macro: { ...definition.macro, display: definition.macro.display ?? "names-only" },
  };
}

function knownMacros(registry: MacroRegistry, kind: Macro["kind"]): ReadonlyMap<string, EmulatedDefinition> {
  const known = new Map<string, EmulatedDefinition>();
  for (const crate of registry.crates) {
    const dependency = unlockedDependency(crate.name);
    for (const [path, macro] of Object.entries(crate.macros)) {
      const definition = { kind: "emulated", path: path.split("::"), macro, crate, dependency } as const;
      if (macro.kind === kind) known.set(`${crateName(crate.name)}::${path}`, definition);
    }
  }
  return known;
}

function ownMacro(name: string, macro: Macro): EmulatedDefinition {
  const path = name.replace(/!$/, "").split("::");
  const packageName = path[0] as string;
  const crate = { name: packageName, checked: [], makesNames: false, macros: {} };
  return { kind: "emulated", path, macro, crate, dependency: unlockedDependency(packageName) };
}
