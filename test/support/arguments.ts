import { list } from "../../src/index.js";
import { fixture } from "./fixture.js";

/** Each test of a fixture as `name(argument = value, ..)`. `manifest` is what follows `[dev-dependencies]`. */
export async function argumentsIn(manifest, source) {
  const { targets } = await list(fixture(`${source}\n//- Cargo.toml\n[dev-dependencies]\n${manifest}\n`));
  return targets.flatMap(({ tests }) =>
    tests.map((test) => {
      const pairs = (test.arguments ?? []).map(({ name, value }) => `${name} = ${value}`);
      return `${test.name}(${pairs.join(", ")})`;
    }),
  );
}
