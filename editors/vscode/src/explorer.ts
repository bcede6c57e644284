// Keeps the Test Explorer's items in step with the server's answer.

import { type TestController, type TestItem, type TestItemCollection, TestTag, Uri } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Runnable, Test, TestTarget } from "../../../src/lsp/protocol.js";
import { ask, messageOf } from "./client.js";
import { buildTree, namesIn, type TreeNode, targetOf } from "./tree.js";

export const RUNNABLE = new TestTag("runnable");
export const DEBUGGABLE = new TestTag("debuggable");

/** What is to be run of one target. */
export interface Selection {
  readonly target: TestTarget;
  readonly item: TestItem;
  readonly tests: Map<string, Test & { readonly item: TestItem }>;
  /** Those of the chosen group that are ignored, or that cannot run here. */
  readonly skipped: readonly TestItem[];
  /** The whole target, and so also the tests that only a build reveals. */
  readonly isWhole: boolean;
}

export class Explorer {
  readonly #nodes = new WeakMap<TestItem, TreeNode>();
  #current: Promise<void> = Promise.resolve();
  #isQueued = false;

  constructor(
    private readonly client: LanguageClient,
    private readonly controller: TestController,
  ) {
    controller.refreshHandler = () => this.refresh();
  }

  /** One request is under way at a time, and all calls during it share the next. */
  refresh(): Promise<void> {
    if (this.#isQueued) return this.#current;
    this.#isQueued = true;
    this.#current = this.#current.then(async () => {
      this.#isQueued = false;
      try {
        const { targets, errors } = await ask(this.client, "everycase/tests", {
          gated: true,
          doctests: true,
        });
        const edited: TestItem[] = [];
        this.#show(this.controller.items, buildTree(targets, errors), false, edited);
        if (edited.length > 0) this.controller.invalidateTestResults(edited);
      } catch (error) {
        this.client.error(`cannot list the tests: ${messageOf(error)}`, undefined, false);
      }
    });
    return this.#current;
  }

  /** An ignored test runs if it is asked for itself or among its like, but not as part of a larger group. */
  select(include: readonly TestItem[] | undefined, exclude: readonly TestItem[] = []): Selection[] {
    const excluded = new Set(exclude);
    const [asked, chosen] = [new Set<TestItem>(), new Set<TestItem>()];
    for (const root of include ?? itemsOf(this.controller.items)) {
      const below = [...this.#walk(root, excluded)];
      const keepsIgnored = below.every(({ node }) => node.test?.ignored !== false);
      for (const { item, node } of below) {
        asked.add(item);
        if ((keepsIgnored || !node.test?.ignored) && node.test?.needs?.canRun !== false) chosen.add(item);
      }
    }
    return this.#targets().flatMap(({ item, target }) => {
      const selection = this.#selection(item, target, (each) => chosen.has(each));
      const skipped = Array.from(
        this.#selection(item, target, (each) => asked.has(each) && !chosen.has(each)).tests.values(),
        (test) => test.item,
      );
      const isWhole =
        chosen.has(item) &&
        target.tests.every(({ name, ignored, needs }) => needs || selection.tests.has(name) !== ignored);
      return isWhole || selection.tests.size + skipped.length > 0 ? [{ ...selection, skipped, isWhole }] : [];
    });
  }

  /** The tests that are written in a document, of those at or below `include`. */
  testsIn(uri: Uri, include: readonly TestItem[] | undefined): TestItem[] {
    return (include ?? itemsOf(this.controller.items))
      .flatMap((root) => [...this.#walk(root, new Set())])
      .filter(({ item, node }) => node.test && !node.test.ignored && item.uri?.toString() === uri.toString())
      .map(({ item }) => item);
  }

  /** The items that the commands of a lens run. The lens may be newer than the tree. */
  async selectLens(runnables: readonly Runnable[]): Promise<Selection | undefined> {
    const names = new Set(runnables.flatMap(namesIn));
    const find = (): Selection | undefined => {
      const all = this.#targets();
      const targets = all.map(({ target }) => target);
      const found = all.find(({ target }) => runnables.some((each) => targetOf(targets, each) === target));
      return found && this.#selection(found.item, found.target, (_, { name }) => names.has(name));
    };
    if (find()?.tests.size !== names.size) await this.refresh();
    return find();
  }

  #selection(
    root: TestItem,
    target: TestTarget,
    isChosen: (item: TestItem, test: Test) => boolean,
  ): Selection {
    const tests: Selection["tests"] = new Map();
    for (const { item, node } of this.#walk(root, new Set()))
      if (node.test && isChosen(item, node.test)) tests.set(node.test.name, { ...node.test, item });
    return { target, item: root, tests, skipped: [], isWhole: false };
  }

  #targets(): { item: TestItem; target: TestTarget }[] {
    return itemsOf(this.controller.items)
      .flatMap(({ children }) => itemsOf(children))
      .flatMap((item) => {
        const target = this.#nodes.get(item)?.target;
        return target ? [{ item, target }] : [];
      });
  }

  *#walk(item: TestItem, excluded: ReadonlySet<TestItem>): Generator<{ item: TestItem; node: TreeNode }> {
    const node = this.#nodes.get(item);
    if (!node || excluded.has(item)) return;
    yield { item, node };
    for (const [, child] of item.children) yield* this.#walk(child, excluded);
  }

  /** Items are reused, and VS Code sends on only the properties that differ. `edited` gets those with other code. */
  #show(
    collection: TestItemCollection,
    nodes: readonly TreeNode[],
    isInDoctests: boolean,
    edited: TestItem[],
  ): void {
    const items = nodes.map((node, index) => {
      const uri = node.location && Uri.parse(node.location.uri);
      const old = collection.get(node.id);
      const isSame = old && old.uri?.toString() === uri?.toString();
      const item = isSame ? old : this.controller.createTestItem(node.id, node.label, uri);
      item.label = node.label;
      item.error = node.problem;
      item.range = this.client.protocol2CodeConverter.asRange(node.location?.range);
      item.sortText = String(index).padStart(9, "0");
      item.description = node.description;
      const isDoc = isInDoctests || node.target?.kind === "doc";
      const canRun = node.problem === undefined && node.test?.needs?.canRun !== false;
      item.tags = canRun ? [RUNNABLE, ...(isDoc ? [] : [DEBUGGABLE])] : [];
      // A row that has been away may come back with the verdict of other code.
      if (node.test && this.#nodes.get(item)?.test?.codeHash !== node.test.codeHash) edited.push(item);
      this.#nodes.set(item, node);
      this.#show(item.children, node.children, isDoc, edited);
      return item;
    });
    collection.replace(items);
  }
}

function itemsOf(collection: TestItemCollection): TestItem[] {
  return Array.from(collection, ([, item]) => item);
}
