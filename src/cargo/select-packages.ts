// `-p`, `--workspace` and `--exclude`.

import { compareBytes } from "../base/byte-order.js";
import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { isGlob, nameMatcher } from "./globs.js";
import type { Graph, Node } from "./graph.js";
import type { CargoOptions } from "./options.js";
import type { LoadedWorkspace } from "./workspace.js";

/** The packages to test, in the order in which cargo runs them. */
export function selectPackages(workspace: LoadedWorkspace, graph: Graph, options: CargoOptions): Node[] {
  const { package: specs = [], exclude = [] } = options;
  if (exclude.length > 0 && !options.workspace) {
    throw new EverycaseError("--exclude can only be used together with --workspace");
  }
  const members = workspace.members.map((member) => graph.localNode(member));
  let selected = workspace.defaultMembers.map((member) => graph.localNode(member));
  if (options.workspace) {
    for (const spec of specs) if (!members.some(specMatcher(spec))) throw noMatch(spec, members);
    const excluded = exclude.map(specMatcher);
    selected = members.filter((member) => !excluded.some((matches) => matches(member)));
  } else if (specs.length > 0) {
    selected = [...new Set(specs.flatMap((spec) => findPackages(spec, members, graph)))];
  }
  if (selected.length === 0)
    throw workspace.manifest.error("no package of the workspace is selected", "workspace");
  return selected.sort((a, b) => compareBytes(a.name, b.name));
}

function findPackages(spec: string, members: readonly Node[], graph: Graph): Node[] {
  const matches = specMatcher(spec);
  const found = members.filter(matches);
  if (found.length > 0) return found;
  const [dependency, namesake] = isGlob(spec) ? [] : dependenciesOf(members, graph).filter(matches);
  if (!dependency) throw noMatch(spec, members);
  if (namesake) {
    throw new EverycaseError(
      `several packages match \`${spec}\`; add a version: ${namesake.name}@${namesake.version}`,
    );
  }
  const declarations = dependency.package()?.declarations;
  if (!declarations)
    throw new EverycaseError(`the source of \`${spec}\` is not on disk; run \`cargo fetch\``);
  if (declarations.some(({ kind }) => kind === "dev")) {
    throw new EverycaseError(
      `\`${spec}\` cannot be tested: it has dev-dependencies and is no workspace member`,
    );
  }
  return [dependency];
}

function noMatch(spec: string, members: readonly Node[]): EverycaseError {
  const names = members.map(({ name }) => name);
  return new EverycaseError(`no package matches \`${spec}\`${didYouMean(spec, names)}`);
}

/** Every package that the members lead to. */
function dependenciesOf(members: readonly Node[], graph: Graph): Node[] {
  const reached = new Set(members);
  for (const node of reached) {
    for (const declaration of (node.isLocal && node.package()?.declarations) || []) {
      if (declaration.kind !== "dev" || members.includes(node)) reached.add(graph.follow(node, declaration));
    }
  }
  for (const entry of graph.lockfile.packages) if (entry.source) reached.add(graph.downloadedNode(entry));
  return [...reached];
}

/** A spec is `name`, `name@version`, `name:version`, a pattern, or an address as `cargo pkgid` prints it. */
function specMatcher(spec: string): (node: Node) => boolean {
  const [name = "", version] = (spec.includes("://") ? fromAddress(spec) : spec).split(/[@:]/);
  const matchesName = nameMatcher(name);
  return (node) =>
    matchesName(node.name) &&
    (version === undefined ||
      `${node.version}.`.replace("+", ".").startsWith(`${version}.`.replace("+", ".")));
}

function fromAddress(spec: string): string {
  const [address = "", fragment] = spec.split("#");
  const lastSegment = address.split("?")[0]?.split("/").findLast(Boolean) ?? "";
  if (fragment === undefined) return lastSegment;
  return /^\d/.test(fragment) ? `${lastSegment}@${fragment}` : fragment;
}
