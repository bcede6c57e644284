import { listTargets } from "../../src/analysis/targets.js";
import { answer, openOnce } from "../../src/api/open.js";
import { argumentsOfTest } from "../../src/inventory/arguments.js";
import { nodeHost } from "../../src/node/host.js";
import { fixture } from "./fixture.js";

/** Each test of a fixture as `name(argument = value, ..)`. `manifest` is what follows `[dev-dependencies]`. */
export async function argumentsIn(manifest, source) {
  const host = nodeHost(fixture(`${source}\n//- Cargo.toml\n[dev-dependencies]\n${manifest}\n`));
  const analysis = await answer(openOnce(host), {}, (opened) => opened);
  return [...listTargets(analysis)].flatMap(({ tests }) =>
    tests.map((test) => {
      const pairs = argumentsOfTest(test, analysis.root).map(({ name, value }) => `${name} = ${value}`);
      return `${test.name}(${pairs.join(", ")})`;
    }),
  );
}
