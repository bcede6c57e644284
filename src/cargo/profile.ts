// The two settings of a profile that can reach a cfg.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import type { Config } from "./config.js";
import type { Package } from "./model.js";
import type { CargoOptions } from "./options.js";
import type { Table } from "./toml.js";

export interface Codegen {
  readonly debugAssertions: boolean;
  readonly optimized: boolean;
}

const BUILT_IN_PARENTS = new Map([
  ["dev", undefined],
  ["release", undefined],
  ["test", "dev"],
  ["bench", "release"],
]);

export class Profile {
  /** The chosen profile, then those that it inherits from. */
  readonly #chain: string[] = [];

  /** `written` is the `[profile]` table of the root manifest. */
  constructor(
    private readonly written: Table,
    private readonly config: Config,
    { profile, release }: CargoOptions,
  ) {
    if (release && profile !== undefined) {
      throw new EverycaseError(`--release conflicts with --profile ${profile}`);
    }
    let name: string | undefined = profile ?? (release ? "release" : "test");
    for (; name !== undefined; name = this.#parentOf(name)) {
      if (this.#chain.includes(name))
        throw written.error(`the profile \`${name}\` inherits from itself`, name);
      this.#chain.push(name);
    }
  }

  /** The folder below `target` that holds what is built. */
  get folderName(): string {
    const name = this.#chain[0] ?? "dev";
    if (name === "dev" || name === "test") return "debug";
    return name === "bench" ? "release" : name;
  }

  /** Whether it descends from `dev`, and not from `release`. */
  get isDebug(): boolean {
    return this.#chain.at(-1) === "dev";
  }

  codegenOf(pkg: Package, isMember: boolean): Codegen {
    const specs = this.#chain
      .flatMap((name) => this.#tables([name, "package"]).flatMap((table) => table.keys()))
      .filter((spec) => {
        const [name, version] = spec.split(/[@:]/);
        return name === pkg.name && (version === undefined || `${pkg.version}.`.startsWith(`${version}.`));
      });
    const scopes = [...[...specs, ...(isMember ? [] : ["*"])].map((spec) => ["package", spec]), []];
    const setting = (key: string): unknown =>
      scopes
        .flatMap((scope) => this.#chain.map((name) => this.#value([name, ...scope], key)))
        .find((value) => value !== undefined);
    return {
      debugAssertions: String(setting("debug-assertions") ?? this.isDebug) === "true",
      optimized: String(setting("opt-level") ?? (this.isDebug ? 0 : 3)) !== "0",
    };
  }

  #parentOf(name: string): string | undefined {
    const parent = this.#value([name], "inherits");
    if (typeof parent === "string") return parent;
    if (BUILT_IN_PARENTS.has(name)) return BUILT_IN_PARENTS.get(name);
    const defined = this.#tables([]).flatMap((table) => table.keys());
    if (defined.includes(name)) throw this.written.error(`the profile \`${name}\` needs \`inherits\``, name);
    const hint = didYouMean(name, [...BUILT_IN_PARENTS.keys(), ...defined]);
    throw new EverycaseError(`the profile \`${name}\` is not defined${hint}`);
  }

  #value(path: readonly string[], key: string): unknown {
    return this.config.value(["profile", ...path], key) ?? this.written.at(path).value(key);
  }

  #tables(path: readonly string[]): Table[] {
    return [this.written.at(path), ...this.config.layers("profile", ...path).map(({ table }) => table)];
  }
}
