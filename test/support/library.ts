import { expand, list, type TargetListing } from "../../src/index.js";
import { fixture } from "./fixture.js";

/** One library whose only dependencies are these lines of a manifest. Its source starts on line 1. */
export class Library {
  constructor(private readonly dependencies: string) {}

  /** Each test as `name:line`. */
  async tests(source: string): Promise<string[]> {
    const { tests } = await this.#listing(source);
    return tests.map(({ name, line }) => `${name}:${line}`);
  }

  /** Each gap as the word or sign that it points at, and its message. */
  async gaps(source: string): Promise<string[]> {
    const { gaps } = await this.#listing(source);
    const lines = source.split("\n");
    return gaps.map(({ line, column, message }) => {
      const [word] = /\w+|./.exec(lines[line - 1]?.slice(column - 1) ?? "") ?? [];
      return `at ${word}: ${message}`;
    });
  }

  async expansion(source: string): Promise<string> {
    return (await expand({ ...this.#project(source), file: "src/lib.rs" })).code;
  }

  async #listing(source: string): Promise<TargetListing> {
    const { targets } = await list({ ...this.#project(source), lib: true });
    return targets[0] as TargetListing;
  }

  #project(source: string): ReturnType<typeof fixture> {
    return fixture(`${source}\n//- Cargo.toml\n[dev-dependencies]\n${this.dependencies}\n`);
  }
}
