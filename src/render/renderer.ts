import { cached } from "../base/lazy.js";
import type { CrateExpansion, Node } from "../expand/model.js";
import { thrownProblem } from "../expand/problems.js";
import { printItems } from "../print/index.js";
import { indentationAt } from "../print/source-text.js";
import type { Item } from "../syntax/item.js";
import { bodyOf } from "../syntax/item.js";
import { flatten } from "../tokens/quote.js";
import { containsSpan, textOf } from "../tokens/span.js";
import type { Tokens } from "../tokens/token.js";
import { whyUnwritable } from "./code/unwritable.js";
import { codeEdits, type Edit, withLostComments } from "./edits.js";
import type { Rendered, RenderOptions } from "./model.js";
import { Notes } from "./notes.js";
import { isWritten, leadsToTest } from "./selection.js";
import { Unfolder } from "./unfold.js";

/** Turns nodes into text, and gathers the notes on the way. */
export class Renderer {
  readonly unfolder: Unfolder;
  /** For the code that a normal build has too. */
  readonly #normal:
    | { readonly renderer: Renderer; readonly nodes: ReadonlyMap<Item, readonly Node[]> }
    | undefined;

  constructor(
    private readonly expansion: CrateExpansion,
    private readonly options: RenderOptions,
    readonly notes: Notes = new Notes(),
  ) {
    const { normalBuild, ...others } = options;
    this.unfolder = new Unfolder(expansion, notes, others);
    if (!normalBuild) return;
    const nodes = new Map<Item, Node[]>();
    for (const node of normalBuild.modules.flatMap((module) => module.nodes))
      if (isWritten(node) && normalBuild.truthOf(node.condition) !== false)
        cached(nodes, node.item, () => []).push(node);
    this.#normal = { renderer: new Renderer(normalBuild, others, notes), nodes };
  }

  finish(code: string): Rendered {
    return { code, notes: this.notes.all, isUnfinished: this.notes.isUnfinished };
  }

  /** The same written item in the normal build, unless it leads to a test. */
  inNormalBuild(node: Node): Node | undefined {
    const path = node.module.path.join("::");
    const twins = this.#normal?.nodes.get(node.item);
    const twin = twins?.find((each) => each === node || each.module.path.join("::") === path);
    return twin && !leadsToTest(this.expansion, node) ? twin : undefined;
  }

  /** The text of what `node` gave, or a note if it is past a limit. */
  print({ item }: Node, tokens: Tokens, indent = ""): string | undefined {
    const { expansion, options } = this;
    try {
      return printItems(tokens, {
        indent,
        ugly: options.ugly,
        crateNameOf: (it) => expansion.crateNameOf(it),
      });
    } catch (error) {
      const { reason, message } = thrownProblem(error, item.span);
      if (reason === "internal-error") throw error;
      this.notes.add(item.span, `${message}, so it is not shown`);
      return undefined;
    }
  }

  expanded(node: Node, indent = ""): string | undefined {
    return this.print(node, flatten(this.unfolder.unfold(node).map(({ tokens }) => tokens)), indent);
  }

  /** What macros make of a written item, or of the code in it. The items of a module are nodes of their own. */
  editsFor(node: Node): Edit[] {
    const twin = this.inNormalBuild(node);
    if (twin && this.#normal) return this.#normal.renderer.editsFor(twin);
    const own = this.#itemEdits(node);
    const isOn = this.expansion.truthOf(node.condition) !== false;
    const isReplaced = own.some(({ span }) => span === node.item.span);
    if (this.options.macros !== "all" || !isOn || isReplaced || node.item.kind === "mod") return own;
    if (node.step?.kind === "rules" || !textOf(node.item.span).includes("!")) return own;
    const rewritten = this.unfolder.rewrite(node, node.item.tokens);
    return rewritten ? [...own, ...codeEdits(rewritten, this.expansion, this.options)] : own;
  }

  #itemEdits(node: Node): Edit[] {
    this.notes.addIfUnexpanded(node);
    if (this.unfolder.stepOf(node) || this.unfolder.derivesOf(node).length > 0)
      return this.#replacement(node);
    const isFinal = !node.step && !node.failed && this.expansion.truthOf(node.condition) !== false;
    if (!isFinal || node.item.kind === "mod" || !bodyOf(node.item)?.marked) return [];
    const inside = this.expansion.expandInside(node).flatMap(({ nodes }) => nodes);
    // With all macros, the calls are expanded together with the code around them.
    const isOwn = ({ item, producer }: Node): boolean =>
      !producer &&
      containsSpan(node.item.span, item.span) &&
      !(this.options.macros === "all" && item.kind === "macro-call");
    return inside.filter(isOwn).flatMap((it) => this.#itemEdits(it));
  }

  #replacement(node: Node): Edit[] {
    const { span } = node.item;
    const indent = indentationAt(span.file, span.start);
    const tokens = flatten(this.unfolder.unfold(node).map((item) => item.tokens));
    const isOptional =
      this.options.macros === "all" && node.step?.kind === "rules" && !leadsToTest(this.expansion, node);
    const reason = isOptional ? whyUnwritable(tokens, this.expansion) : undefined;
    if (reason) this.notes.add(span, `this call is left as written: ${reason}`);
    const code = reason ? undefined : this.print(node, tokens, indent);
    return code === undefined ? [] : [{ span, text: withLostComments(span, code, indent) }];
  }
}
