import { listTargets } from "../../src/analysis/targets.js";
import { openAnalysis } from "../../src/api/open.js";
import { argumentsOfTest } from "../../src/inventory/arguments.js";
import { fixture } from "./fixture.js";

/** Each test of a fixture as `name(argument = value, ..)`. `manifest` is what follows `[dev-dependencies]`. */
export async function argumentsIn(manifest, source) {
  const analysis = await openAnalysis(
    fixture(`${source}\n//- Cargo.toml\n[dev-dependencies]\n${manifest}\n`),
  );
  return [...listTargets(analysis)].flatMap(({ tests }) =>
    tests.map((test) => {
      const pairs = argumentsOfTest(test, analysis.root).map(({ name, value }) => `${name} = ${value}`);
      return `${test.name}(${pairs.join(", ")})`;
    }),
  );
}
