// Answers through the cache on disk, where the host has one.

import type { Analysis } from "../analysis/analysis.js";
import { unlessUserError } from "../base/errors.js";
import { readText } from "../base/files/text.js";
import { type Entry, Reuse } from "../cache/entry.js";
import { Trace } from "../cache/trace.js";
import { mayExportMacros } from "../expand/session.js";
import { answer, type OpenProject, usingOnce } from "./open.js";
import type { FileOptions } from "./types.js";

/** After a fresh checkout every file must be read to be compared. From this many on, their versions are saved. */
const MANY_REREADS = 20;
/** Options that decide nothing, or whose effect the trace records. */
const NOT_IN_KEY: ReadonlySet<string> = new Set(["env", "files", "signal", "cache", "color"]);

/**
 * Like `answer`, for a result that is plain data. `question` tells it from every other result for the same options.
 * `work` may take parts of the earlier result from `reuse`, which is absent where nothing is kept.
 */
export async function remembered<T>(
  project: OpenProject,
  options: FileOptions,
  question: unknown,
  work: (analysis: Analysis, reuse?: Reuse<T>) => T | Promise<T>,
): Promise<T> {
  const { host } = project;
  const store = host.answers;
  // What a build gives rests on files that only cargo reads.
  if (!store || options.build || options.buildHarnesses || options.source !== undefined)
    return answer(project, options, work);

  const flags = Object.entries(options).filter(([name]) => !NOT_IN_KEY.has(name));
  const key = JSON.stringify([question, host.cwd, host.platform, flags.sort()]);
  const compareWith = (entry: Entry<T> | undefined): Reuse<T> =>
    new Reuse(new Trace(host.files, host.env, store.hash), entry, (path) => {
      const text = unlessUserError(() => readText(host.files, path));
      return text !== undefined && !mayExportMacros(text);
    });
  const compared = compareWith(store.load(key) as Entry<T> | undefined);
  if (compared.isUnchanged) {
    if (compared.trace.rereads >= MANY_REREADS) store.save(key, compared.refreshed());
    return compared.previous as T;
  }

  const isFromNothing = compared.previous === undefined;
  const reuse = isFromNothing ? compareWith(undefined) : compared;
  const { trace } = reuse;
  const lookAhead = isFromNothing ? host.lookAhead : undefined;
  return usingOnce({ ...host, files: trace.files, env: trace.env, lookAhead, answers: undefined }, (traced) =>
    answer(traced, options, async (analysis) => {
      const result = await work(analysis, reuse);
      if (trace.isSound && analysis.session.workload.refusals === 0)
        store.save(key, reuse.toEntry(result, traced.usedByCargo()));
      return result;
    }),
  );
}
