// Which package gets what from `--features`, `--all-features` and `--no-default-features`.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { parseFeatureValue } from "./feature-table.js";
import { type Graph, missingFeature } from "./graph.js";
import type { CargoOptions } from "./options.js";
import type { ManifestPackage } from "./package.js";
import type { LoadedWorkspace } from "./workspace.js";

/** The members at which resolution starts, each with entries as in a feature's list. */
export type FeatureRequests = ReadonlyMap<ManifestPackage, readonly string[]>;

export function requestedFeatures(options: CargoOptions): string[] {
  return (options.features ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
}

export function featureRequests(
  workspace: LoadedWorkspace,
  selected: readonly ManifestPackage[],
  options: CargoOptions,
): FeatureRequests {
  const members = workspace.members.filter((member) => selected.includes(member));
  const { current } = workspace;
  if (workspace.usesResolver1 && current) return requestsThroughCurrent(current, members, options);
  const requested = requestedFeatures(options);
  if (members.length === 0) {
    if (requested.length === 0 && !options.allFeatures && !options.noDefaultFeatures) {
      return new Map(workspace.members.map((member) => [member, ["default"]]));
    }
    throw new EverycaseError("cannot choose features for a package outside the workspace");
  }
  for (const text of requested) requireFeature(members, text);
  return new Map(members.map((member) => [member, requestsFor(member, options)]));
}

/** Refuses a `d/x` among the flags if the dependency `d` has no `x`. */
export function checkDependencyFeatures(graph: Graph, requests: FeatureRequests): void {
  for (const [member, values] of requests) {
    for (const value of values.map(parseFeatureValue)) {
      if (value.kind !== "forward") continue;
      for (const declaration of member.declarations.filter(({ key }) => key === value.key)) {
        const problem = missingFeature(graph.follow(graph.localNode(member), declaration), [value.feature]);
        if (problem) throw new EverycaseError(problem);
      }
    }
  }
}

/** What the flags ask of one member. Features that it does not have are passed over. */
export function requestsFor(member: ManifestPackage, options: CargoOptions): string[] {
  return [
    ...requestedFeatures(options).flatMap((text) => valueFor(member, text) ?? []),
    ...(options.allFeatures ? member.features.keys() : []),
    ...(options.noDefaultFeatures ? [] : ["default"]),
  ];
}

/** Resolver 1 gives the flags to the package of the current folder, and resolves it even if it is not selected. */
function requestsThroughCurrent(
  current: ManifestPackage,
  members: readonly ManifestPackage[],
  options: CargoOptions,
): FeatureRequests {
  const others = members.filter((member) => member !== current);
  const ownerOf = (text: string): ManifestPackage => {
    const value = parseFeatureValue(text);
    return others.find(({ name }) => value.kind === "forward" && name === value.key) ?? current;
  };
  return new Map(
    [current, ...others].map((member) => {
      const features = requestedFeatures(options)
        .filter((text) => ownerOf(text) === member)
        .map((text) => (member === current ? text : text.slice(text.indexOf("/") + 1)));
      for (const text of features) {
        requireFeature([member], text);
        if (valueFor(member, text) === text) continue;
        throw new EverycaseError(
          `under resolver 1, write \`${valueFor(member, text)}\` instead of \`${text}\``,
        );
      }
      const noDefaultFeatures = member === current && options.noDefaultFeatures;
      return [member, requestsFor(member, { ...options, features, noDefaultFeatures })];
    }),
  );
}

function valueFor(member: ManifestPackage, text: string): string | undefined {
  const value = parseFeatureValue(text);
  if (value.kind !== "forward") return member.features.has(text) ? text : undefined;
  if (member.declarations.some(({ key }) => key === value.key)) return text;
  return value.key === member.name && member.features.has(value.feature) ? value.feature : undefined;
}

function requireFeature(members: readonly ManifestPackage[], text: string): void {
  if (members.some((member) => valueFor(member, text) !== undefined)) return;
  const known = members.flatMap(({ name, features }) =>
    [...features.keys()].map((feature) => (text.includes("/") ? `${name}/${feature}` : feature)),
  );
  const subject =
    members.length === 1 ? `the package \`${members[0]?.name}\` has no` : "no selected package has the";
  throw new EverycaseError(`${subject} feature \`${text}\`${didYouMean(text, known)}`);
}
