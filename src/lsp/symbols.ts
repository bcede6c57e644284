// From the name of a test, as a log prints it, to its case.

import { type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { outlineOf } from "./outline.js";
import { locationOf } from "./positions.js";
import { unlessRefused } from "./refusals.js";
import { testTargets } from "./test-targets.js";
import type { Workspace } from "./workspace.js";

const MOST_SYMBOLS = 256;

export function workspaceSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const wanted = nameIn(query).normalize("NFC").toLowerCase();
  const ranked = allSymbols(workspace).flatMap((symbol) => {
    const rank = rankOf(symbol.name.toLowerCase(), wanted);
    return rank < 0 ? [] : { symbol, rank };
  });
  return ranked
    .sort((left, right) => left.rank - right.rank)
    .slice(0, MOST_SYMBOLS)
    .map(({ symbol }) => symbol);
}

function allSymbols(workspace: Workspace): SymbolInformation[] {
  const kind = SymbolKind.Function;
  const inPackages = testTargets(workspace).targets.flatMap((target) => {
    const containerName = `${target.package} (${target.kind} ${target.name})`;
    return target.tests.map(({ name, location }) => ({ name, kind, location, containerName }));
  });
  const inLoneFiles = workspace.openSources
    .flatMap((path) =>
      unlessRefused(() => (workspace.packageOf(path) ? [] : (outlineOf(workspace, path)?.tests ?? []))),
    )
    .map(({ name, site }) => ({ name, kind, location: locationOf(workspace, site) }));
  return [...inPackages, ...inLoneFiles];
}

/** A whole line may be pasted: `test a::b ... FAILED`, `---- a::b stdout ----` or `FAIL [0.1s] demo::it a::b`. */
function nameIn(query: string): string {
  const named = /\btest (\S+) (?:- should panic )?\.\.\.|---- (\S+) std|thread '([^']+)'/.exec(query);
  return named?.slice(1).find(Boolean) ?? (query.trim().split(/\s+/).at(-1) as string);
}

/** The whole name is best, then its last segments, then any part. */
function rankOf(name: string, wanted: string): number {
  return [name === wanted, name.endsWith(`::${wanted}`), name.includes(wanted)].indexOf(true);
}
