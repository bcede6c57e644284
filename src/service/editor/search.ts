// From the name of a test, as a log prints it, to its case.

import { nameInLogLine } from "../names.js";
import { fileTestsOf } from "./file-tests.js";
import type { FoundName } from "./model.js";
import { locationOf } from "./positions.js";
import { testTargets } from "./test-targets.js";
import { unlessUnreadable } from "./unreadable.js";
import type { Workspace } from "./workspace.js";

const MOST_FOUND = 256;

export function searchTests(workspace: Workspace, query: string): FoundName[] {
  const wanted = nameInLogLine(query).normalize("NFC").toLowerCase();
  const ranked = allTests(workspace).flatMap((test) => {
    const rank = rankOf(test.name.toLowerCase(), wanted);
    return rank < 0 ? [] : { test, rank };
  });
  return ranked
    .sort((left, right) => left.rank - right.rank)
    .slice(0, MOST_FOUND)
    .map(({ test }) => test);
}

function allTests(workspace: Workspace): FoundName[] {
  const inPackages = testTargets(workspace, { gated: true }).targets.flatMap((target) => {
    const containerName = `${target.package} (${target.kind} ${target.name})`;
    return target.tests.map(({ name, location }) => ({ name, location, containerName }));
  });
  const inLoneFiles = workspace.openSources
    .flatMap((path) =>
      unlessUnreadable(() => (workspace.packageOf(path) ? [] : (fileTestsOf(workspace, path)?.tests ?? []))),
    )
    .map(({ name, site }) => ({ name, location: locationOf(workspace, site) }));
  return [...inPackages, ...inLoneFiles];
}

/** The whole name is best, then its last segments, then any part. */
function rankOf(name: string, wanted: string): number {
  return [name === wanted, name.endsWith(`::${wanted}`), name.includes(wanted)].indexOf(true);
}
