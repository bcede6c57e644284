// What one package's build script gives its crates: read from its text, or under `--build` taken from a real run.

import { lazy } from "../base/lazy.js";
import { isFailure, type ScriptOutput } from "../build/questions.js";
import type { Built } from "../build/store.js";
import { type CrateCfgs, spellOption } from "../cfg/crate-cfgs.js";
import type { ScriptReading } from "./build-script.js";
import { parseCfgOption } from "./cfg-text.js";
import { unlessRefused } from "./downloads.js";
import type { BuildScript, Crate, Environment, Explanation, Package } from "./model.js";
import type { Side } from "./resolver.js";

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

  constructor(private readonly sources: ScriptSources) {}

  get crate(): Crate {
    return this.sources.crate();
  }

  cfgs(): Pick<CrateCfgs, "set" | "doubts"> {
    const output = this.#output();
    if (!output) return { set: [], doubts: this.sources.reading().doubts };
    const options = output.cfgs.flatMap(
      (text) => unlessRefused(() => parseCfgOption(text, "rustc-cfg")) ?? [],
    );
    return { set: options.map(({ name, value }) => spellOption(name, value)), doubts: [] };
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
