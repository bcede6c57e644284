import { join } from "node:path";
import { cached } from "../../base/lazy.js";
import type { Variables } from "./processes.js";
import { load, save } from "./saved-files.js";
import { digestOf, type Inputs, type Stamp, Stamps } from "./stamps.js";

export interface Kept<T> {
  readonly value: T;
  readonly inputs: Inputs;
}

/** The results of one cargo command, each kept with a stamp of what it was made from. Make one for each look. */
export class Shelf {
  readonly #kept = new Map<string, Kept<unknown> | undefined>();
  readonly #began = Date.now();
  #stamps: Stamps;

  constructor(
    readonly folder: string,
    private readonly env: Variables,
    private readonly root: string,
  ) {
    this.#stamps = new Stamps(env, root);
  }

  /** The result of this name, if it is current. */
  get<T>(name: string): Kept<T> | undefined {
    return cached(this.#kept, name, () => {
      const saved = load<{ value: T; stamp?: Stamp }>(this.#pathOf(name));
      if (!saved?.stamp || !this.#stamps.holds(saved.stamp)) return undefined;
      return { value: saved.value, inputs: saved.stamp };
    }) as Kept<T> | undefined;
  }

  put<T>(name: string, value: T, inputs: Inputs): Kept<T> {
    const stamp = this.#stamps.take(inputs, this.#began);
    const kept = { value, inputs: { ...stamp, isVolatile: stamp.digest === "" } };
    this.#kept.set(name, kept);
    save(this.#pathOf(name), { stamp, value });
    return kept;
  }

  /** Call it after cargo has run, since that changes files which results rest on. */
  lookAgain(): void {
    this.#stamps = new Stamps(this.env, this.root);
  }

  #pathOf(name: string): string {
    return join(this.folder, `${digestOf(name)}.json`);
  }
}
