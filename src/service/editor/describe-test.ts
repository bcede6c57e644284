// One test as a test explorer needs it.

import { argumentsOfTest, type TestArgument } from "../../inventory/arguments.js";
import { CodeHashes } from "../../inventory/code-hash.js";
import { withArguments } from "../../inventory/labels.js";
import { Lineages } from "../../inventory/lineage.js";
import type { FoundTest } from "../../inventory/model.js";
import { displayName } from "../../tokens/keywords.js";
import type { Ident } from "../../tokens/token.js";
import type { Suite } from "../suites.js";
import type { Segment, Test } from "./model.js";
import { locationOf } from "./positions.js";
import type { Workspace } from "./workspace.js";

export class TestDescriber {
  readonly #lineages = new Lineages();
  readonly #hashes = new CodeHashes();

  constructor(
    private readonly workspace: Workspace,
    private readonly suite: Suite,
  ) {}

  describe(test: FoundTest): Test {
    const { name, ignored, site, node, certain, registration } = test;
    const anchor = node && registration && this.#lineages.of(node).anchor;
    const written = anchor?.item.kind === "fn" && anchor !== node ? anchor.item.name : undefined;
    const gate = this.suite.gateOf(test);
    const segments = this.#segmentsOf(test);
    return {
      ...{ name, ignored, location: locationOf(this.workspace, site), codeHash: this.#hashes.of(test) },
      ...(written && {
        function: { name: displayName(written), location: locationOf(this.workspace, written.span) },
      }),
      ...(segments && { segments }),
      ...(certain === false && { certain }),
      ...(gate && { needs: { text: gate.summary, canRun: gate.recipe !== undefined } }),
    };
  }

  /** Each segment shows the arguments that no segment before it has shown. */
  #segmentsOf(test: FoundTest): Segment[] | undefined {
    const { name, node, registration, cases } = test;
    if (cases.length === 0 || !registration) return undefined;
    const names: (Ident | undefined)[] = [];
    for (let module = node?.module.node; module; module = module.module.node) names.unshift(module.item.name);
    const texts = name.split("::");
    if (texts.length !== names.length + 1) return undefined;
    const shown = new Set<string>();
    return texts.map((text, index) => {
      const own = argumentsOfTest(
        { cases: index < names.length ? (names[index]?.cases ?? []) : cases },
        this.suite.analysis.root,
      );
      const fresh = own.filter((argument) => !shown.has(argument.name));
      for (const argument of fresh) shown.add(argument.name);
      return { label: withArguments(text, fresh), key: fresh.length > 0 ? keyOf(fresh) : text };
    });
  }
}

function keyOf(values: readonly TestArgument[]): string {
  return values.map(({ name, value }) => `${name}=${value.replace(/\s+/g, " ")}`).join();
}
