// Feature resolution. Requests spread from the selected packages along dependency edges until nothing changes.
//
// Features only ever get added, so the order of the work does not matter. That is what keeps this lazy: a request
// to a downloaded package waits, with its manifest unread, until someone asks about a package that it can reach.

import { cached } from "../base/lazy.js";
import type { Declaration } from "./declarations.js";
import { parseFeatureValue } from "./feature-table.js";
import { type Graph, missingFeature, type Node } from "./graph.js";
import type { Locked } from "./lockfile.js";

/** Procedural macros and build scripts are compiled for the host, and all else for the target. */
export type Side = "target" | "host";

export interface FeatureRoot {
  readonly node: Node;
  /** Entries as in a feature's list. */
  readonly values: readonly string[];
}

export interface ResolverRules {
  /** Resolver 1 pools the requests of both sides and of all platforms. */
  readonly poolsEverything: boolean;
  appliesTo(declaration: Declaration, side: Side): boolean;
}

/** One package on one side. */
interface Activation {
  readonly features: Set<string>;
  /** The keys of the optional dependencies that are on. */
  readonly dependencies: Set<string>;
  /** The features that `d?/x` holds back until `d` is on, by key. */
  readonly heldBack: Map<string, string[]>;
}

interface Request extends FeatureRoot {
  readonly side: Side;
  /** A request that comes along an edge moves to the host if it meets a procedural macro. Others do not. */
  readonly keepsSide?: boolean;
}

export class Resolution {
  readonly #activations = { target: new Map<Node, Activation>(), host: new Map<Node, Activation>() };
  readonly #roots: ReadonlySet<Node>;
  readonly #queue: Request[] = [];
  readonly #waiting = new Map<Node, Request[]>();
  readonly #opened = new Set<Node>();
  /** Locked packages whose dependents are all opened. */
  readonly #traced = new Set<Locked>();

  constructor(
    private readonly graph: Graph,
    private readonly rules: ResolverRules,
    roots: readonly FeatureRoot[],
  ) {
    this.#roots = new Set(roots.map(({ node }) => node));
    for (const root of roots) {
      this.#queue.push({ ...root, side: "target", keepsSide: true });
      if (root.node.package()?.targets.some(({ procMacro }) => procMacro))
        this.#queue.push({ ...root, side: "host" });
    }
    // Only an override lets a download depend on a local package.
    if (graph.overrides.length > 0) this.#trace(graph.lockfile.packages.filter(({ source }) => !source));
    this.#drain();
  }

  /** `undefined` if the package is not built on that side. */
  featuresOf(node: Node, side: Side): ReadonlySet<string> | undefined {
    return this.#settled(node, side)?.features;
  }

  /** False for an optional dependency of `node` that nothing turns on. */
  isWanted(node: Node, side: Side, declaration: Declaration): boolean {
    return !declaration.optional || (this.#settled(node, side)?.dependencies.has(declaration.key) ?? false);
  }

  /** Whether a `d?/x` of `node` waits for this dependency. */
  isAwaited(node: Node, side: Side, declaration: Declaration): boolean {
    return this.#settled(node, side)?.heldBack.has(declaration.key) ?? false;
  }

  /** A package in the build that depends on this local one, but is not on disk to say with which features. */
  missingDependent(node: Node): Node | undefined {
    if (!node.isLocal || !node.locked || this.graph.overrides.length === 0) return undefined;
    const dependents = new Set(this.graph.lockfile.dependentsOf(node.locked));
    for (const entry of dependents) {
      if (entry.source === undefined) continue;
      const dependent = this.graph.downloadedNode(entry);
      const isBuilt = this.#activations.target.has(dependent) || this.#activations.host.has(dependent);
      if (isBuilt && !dependent.package()) return dependent;
      for (const outer of this.graph.lockfile.dependentsOf(entry)) dependents.add(outer);
    }
    return undefined;
  }

  #settled(node: Node, side: Side): Activation | undefined {
    if (!node.isLocal) {
      this.#open(node);
      this.#trace(node.locked ? [node.locked] : []);
      this.#drain();
    }
    return this.#activations[this.rules.poolsEverything ? "target" : side].get(node);
  }

  /** Opens every download from which the lockfile has a way to one of `entries`. */
  #trace(entries: readonly Locked[]): void {
    const pending = [...entries];
    for (const entry of pending) {
      if (this.#traced.has(entry)) continue;
      this.#traced.add(entry);
      for (const dependent of this.graph.lockfile.dependentsOf(entry)) {
        if (dependent.source === undefined) continue;
        this.#open(this.graph.downloadedNode(dependent));
        pending.push(dependent);
      }
    }
  }

  #open(node: Node): void {
    this.#opened.add(node);
    for (const request of this.#waiting.get(node) ?? []) this.#queue.push(request);
    this.#waiting.delete(node);
  }

  #drain(): void {
    for (let request = this.#queue.pop(); request; request = this.#queue.pop()) {
      const { node } = request;
      // Without a lock entry, nothing says that the package cannot lead to an override.
      const mayLeadBack = !node.locked && this.graph.overrides.length > 0;
      if (node.isLocal || mayLeadBack || this.#opened.has(node)) this.#serve(request);
      else cached(this.#waiting, node, () => []).push(request);
    }
  }

  #serve({ node, values, side: asked, keepsSide }: Request): void {
    const isMacro = !keepsSide && node.package()?.lib?.procMacro;
    const side = this.rules.poolsEverything ? "target" : isMacro ? "host" : asked;
    const activation = cached(this.#activations[side], node, (): Activation => {
      for (const edge of this.#edges(node, side)) if (!edge.optional) this.#link(node, side, edge);
      return { features: new Set(), dependencies: new Set(), heldBack: new Map() };
    });
    for (const value of values) this.#apply(node, side, activation, value);
  }

  #apply(node: Node, side: Side, activation: Activation, text: string): void {
    const value = parseFeatureValue(text);
    const features = node.package()?.features;
    if (value.kind === "feature") {
      if (activation.features.has(text) || features?.has(text) === false) return;
      activation.features.add(text);
      this.#queue.push({ node, side, values: features?.get(text) ?? [], keepsSide: true });
      return;
    }
    const edges = this.#edges(node, side).filter(({ key }) => key === value.key);
    if (value.kind === "dependency") {
      if (activation.dependencies.has(value.key)) return;
      activation.dependencies.add(value.key);
      for (const edge of edges) this.#link(node, side, edge, activation.heldBack.get(value.key));
      return;
    }
    for (const edge of edges) {
      if (edge.optional && value.weak && !activation.dependencies.has(edge.key)) {
        cached(activation.heldBack, edge.key, () => []).push(value.feature);
        continue;
      }
      if (edge.optional && !value.weak) {
        this.#queue.push({ node, side, values: [`dep:${edge.key}`, edge.key], keepsSide: true });
      }
      this.#link(node, side, edge, [value.feature]);
    }
  }

  #link(from: Node, side: Side, edge: Declaration, extra: readonly string[] = []): void {
    const node = this.graph.follow(from, edge);
    const problem =
      from.isLocal && node.isLocal ? missingFeature(node, [...edge.features, ...extra]) : undefined;
    if (problem) throw edge.table.error(problem, edge.key);
    this.#queue.push({
      node,
      side: edge.kind === "build" ? "host" : side,
      values: [...edge.features, ...(edge.defaultFeatures ? ["default"] : []), ...extra],
    });
  }

  #edges(node: Node, side: Side): Declaration[] {
    return (node.package()?.declarations ?? []).filter(
      (edge) =>
        (edge.kind !== "dev" || this.#roots.has(node)) &&
        (this.rules.poolsEverything || this.rules.appliesTo(edge, edge.kind === "build" ? "host" : side)),
    );
  }
}
