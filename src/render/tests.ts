import type { CrateExpansion, Node, Registration } from "../expand/model.js";
import { parentOf } from "../inventory/lineage.js";
import type { FoundTest } from "../inventory/model.js";
import { flatten, quote } from "../tokens/quote.js";
import type { Tokens } from "../tokens/token.js";
import type { Rendered, RenderOptions } from "./model.js";
import { nodeText } from "./nodes.js";
import { Renderer } from "./renderer.js";
import { isWritten } from "./selection.js";
import { isRegisteredBy } from "./unfold.js";

/** The generated modules around the chosen tests, down to the tokens of each test. */
type Tree = Map<Node, Tree | Tokens>;

/** Only these tests' functions, fully expanded, inside the generated modules that hold them. */
export function renderTests(
  expansion: CrateExpansion,
  tests: readonly FoundTest[],
  options: RenderOptions = {},
): Rendered {
  const renderer = new Renderer(expansion, options);
  const root: Tree = new Map();
  for (const { node, registration } of tests) {
    if (!node || !registration) continue;
    const shown = outermostUnexpanded(node) ?? node;
    branchFor(root, shown).set(shown, functionTokens(renderer, shown, registration));
  }
  const parts = [...root].map(([node, contents]) =>
    isWritten(node) ? nodeText(renderer, node) : (renderer.print(node, tokensOf(node, contents)) ?? ""),
  );
  return renderer.finish(parts.map((part) => `${part}\n`).join("\n"));
}

/** Below a macro of which we know only the names, the tokens are not the real ones. */
function outermostUnexpanded(test: Node): Node | undefined {
  let found: Node | undefined;
  for (let node: Node | undefined = test; node; node = parentOf(node)) {
    if (node.step?.display === "names-only" || (node !== test && node.derived.length > 0)) found = node;
  }
  return found;
}

function branchFor(root: Tree, node: Node): Tree {
  const { node: module, file } = node.module;
  if (!module || file || isWritten(module)) return root;
  const parent = branchFor(root, module);
  const known = parent.get(module);
  const branch: Tree = known instanceof Map ? known : new Map();
  parent.set(module, branch);
  return branch;
}

function functionTokens(renderer: Renderer, node: Node, registration: Registration): Tokens {
  const items = renderer.unfolder.unfold(node);
  const own = items.find((item) => isRegisteredBy(item.node, registration));
  return own?.tokens ?? flatten(items.map(({ tokens }) => tokens));
}

function tokensOf({ item }: Node, contents: Tree | Tokens): Tokens {
  if (!(contents instanceof Map)) return contents;
  const members = [...contents].map(([member, inner]) => tokensOf(member, inner));
  return item.name ? quote(item.name)`mod ${item.name} { ${members} }` : flatten(members);
}
