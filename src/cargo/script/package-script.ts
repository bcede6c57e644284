// What one package's build script gives its crates: read from its text, or under `--build` taken from a real run.

import { unlessUserError } from "../../base/errors.js";
import { cached, lazy } from "../../base/lazy.js";
import { isFailure, type ScriptOutput } from "../../build/questions.js";
import type { Built } from "../../build/store.js";
import { BUILT_IN_CFG, type CrateCfgs, covers, type Doubt, spellOption } from "../../cfg/crate-cfgs.js";
import { anyOf, type CfgOption, evaluate, NEVER, type Predicate, substitute } from "../../cfg/predicate.js";
import { parseCfgOption } from "../cfg-text.js";
import type { BuildScript, Crate, Environment, Explanation, Package } from "../model.js";
import type { Side } from "../resolver.js";
import { aliasLookup, aliasOptionAsCfg, type ScriptInput } from "./alias-meaning.js";
import { ALIAS_LIBRARY } from "./libraries.js";
import type { ScriptReading } from "./reading.js";

interface ScriptSources {
  readonly package: Package;
  readonly side: Side;
  readonly built: Built | undefined;
  reading(): ScriptReading;
  crate(): Crate;
}

export class PackageScript implements BuildScript {
  /** What an earlier pass or an earlier run has had built. Looking at it builds nothing. */
  readonly #output = lazy((): ScriptOutput | undefined => {
    const { built, package: pkg, side } = this.sources;
    const answer = built?.knownScript(pkg, side);
    return answer && !isFailure(answer) ? answer : undefined;
  });

  readonly #definitions = new Map<string, Predicate | undefined>();

  constructor(private readonly sources: ScriptSources) {}

  get crate(): Crate {
    return this.sources.crate();
  }

  cfgs(input: ScriptInput): Pick<CrateCfgs, "set" | "doubts"> {
    const output = this.#output();
    if (!output) return this.#cfgsByReading(input);
    const options = output.cfgs.flatMap(
      (text) => unlessUserError(() => parseCfgOption(text, "rustc-cfg")) ?? [],
    );
    return { set: options.map(({ name, value }) => spellOption(name, value)), doubts: [] };
  }

  #cfgsByReading(input: ScriptInput): Pick<CrateCfgs, "set" | "doubts"> {
    const { doubts, aliases, aliasVersion } = this.sources.reading();
    if (aliases.length === 0) return { set: [], doubts };
    const lookup = aliasLookup(input, ALIAS_LIBRARY.guessesDebugAssertions.test(aliasVersion));
    const [set, open]: [string[], Doubt[]] = [[], []];
    for (const { name, condition, isReached } of aliases) {
      const truth = condition && evaluate(condition, lookup);
      if (truth && isReached) set.push(name);
      else if (truth !== false) open.push({ start: name, isOpen: false });
    }
    return { set, doubts: [...doubts, ...open] };
  }

  maySetCfg(name: string, value?: string): boolean {
    const { doubts, aliases } = this.sources.reading();
    const option = spellOption(name, value);
    return (
      aliases.some((alias) => alias.name === option) || doubts.some((doubt) => covers(doubt, name, option))
    );
  }

  definitionOf(name: string): Predicate | undefined {
    return cached(this.#definitions, name, () => {
      const { doubts, aliases } = this.sources.reading();
      const own = aliases.filter((alias) => alias.name === name);
      const conditions = own.flatMap(({ condition, isReached }) => (isReached && condition) || []);
      const hasOtherSource = BUILT_IN_CFG.test(name) || doubts.some((doubt) => covers(doubt, name, name));
      if (own.length === 0 || conditions.length < own.length || hasOtherSource) return undefined;
      // The script does not see the cfgs that it sets itself.
      const isOwn = ({ name, value }: CfgOption): boolean => value === undefined && this.maySetCfg(name);
      return substitute(anyOf(conditions), (option) =>
        isOwn(option) ? NEVER : aliasOptionAsCfg(option, this.sources.package),
      );
    });
  }

  whyUnknown(name: string, remedy: string): Explanation {
    const refusal = this.sources.reading().aliases.find((alias) => alias.name === name)?.refusal;
    if (refusal !== undefined) {
      const cause = `\`${ALIAS_LIBRARY.macro}!\` refuses its input at ${refusal}`;
      return { cause, remedy: "Mend the build script: it does not compile as it is." };
    }
    return (
      this.ask() ?? {
        cause: "the build script may set it",
        remedy: `use --build to run the script, or ${remedy}`,
        closedByBuild: true,
      }
    );
  }

  variables(): Environment {
    const output = this.#output();
    return output ? { OUT_DIR: output.outDir, ...output.env } : {};
  }

  maySetVariable(name: string): boolean {
    return !this.#output() && (name === "OUT_DIR" || this.sources.reading().maySetVariable(name));
  }

  ask(): Explanation | undefined {
    const { built, package: pkg, side } = this.sources;
    if (!built || this.#output()) return undefined;
    const answer = built.script(pkg, side);
    const subject = `the build script of \`${pkg.name}\``;
    if (answer && isFailure(answer)) {
      const remedy = "Mend the build script or what it needs; `cargo check` shows all of its output.";
      return { reason: "build-failed", cause: `${subject} ${answer.failure}`, remedy };
    }
    return { reason: "build-pending", cause: `${subject} has not run yet`, remedy: "Wait for the build." };
  }
}
