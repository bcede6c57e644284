// The parts of nextest's JSON that need no build, in a form that is the same on every machine.

import { pathToFileURL } from "node:url";
import { fromNative } from "../../src/node/paths.js";

interface Summary {
  readonly "test-count": number;
  readonly "rust-suites": Readonly<Record<string, Suite>>;
}

interface Suite {
  readonly status: string;
  readonly testcases: Readonly<Record<string, { readonly "filter-match": { readonly reason?: string } }>>;
}

/** A line for each binary, in order. `isWhole`: with all its fields, and not only what would run. */
export function digest(json: string, root: string, isWhole: boolean): string[] {
  const portable = json
    .replaceAll(pathToFileURL(root).href, "file:///ROOT")
    .replaceAll(fromNative(root), "/ROOT");
  const summary: Summary = JSON.parse(portable);
  const suites = Object.entries(summary["rust-suites"]).map(([id, suite]) => {
    if (isWhole) return JSON.stringify({ ...suite, "binary-path": undefined }).replaceAll('"', "'");
    const tests = Object.entries(suite.testcases).map(([name, { "filter-match": match }]) =>
      match.reason ? `${name}(${match.reason})` : name,
    );
    return [id, suite.status, ...tests].join(" ");
  });
  return [`test-count ${summary["test-count"]}`, ...suites];
}
