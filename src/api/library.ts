// The library's functions, both as single calls and as the methods of a project that stays open.

import { memoryFiles } from "../base/files/memory.js";
import { type Host, resolveUserPath } from "../service/host.js";
import { OpenProject } from "../service/open-project.js";
import { check } from "./check.js";
import { diff } from "./diff.js";
import { expand } from "./expand.js";
import { list, listForNextest } from "./list.js";
import { usingOnce } from "./open.js";
import { testsAt } from "./run.js";
import type { FileOptions, HostOptions, Project, ProjectOptions, Questions } from "./types.js";

export interface Library extends Questions {
  openProject(options?: ProjectOptions): Promise<Project>;
}

/** Does `work` on some project. `options` are those of the call, with any that the project adds. */
type Ask = <Options extends FileOptions, T>(
  options: Options,
  work: (project: OpenProject, options: Options) => Promise<T>,
) => Promise<T>;

export function libraryOn(hostOf: (options: HostOptions) => Host): Library {
  const askOnce: Ask = async (options, work) => {
    // A `source` without a `file` reads no files, unless some are given.
    const isNameless = options.source !== undefined && options.file === undefined;
    const files = options.files ?? (isNameless ? memoryFiles({}) : undefined);
    return usingOnce(hostOf({ ...options, files }), (project) => work(project, options));
  };
  return { ...questions(askOnce), openProject: async (options = {}) => keepOpen(hostOf(options), options) };
}

function questions(ask: Ask): Questions {
  return {
    list: (options = {}) => ask(options, list),
    listForNextest: (options = {}) => ask(options, listForNextest),
    expand: (options = {}) => ask(options, expand),
    check: (options = {}) => ask(options, check),
    diff: (base, options = {}) => ask(options, (project, all) => diff(project, base, all)),
    testsAt: (options) => ask(options, testsAt),
  };
}

function keepOpen(host: Host, shared: ProjectOptions): Project {
  const project = new OpenProject({ ...host, env: { ...host.env }, answers: undefined }, "kept");
  const texts = new Map<string, string>();
  let queue: Promise<unknown> = Promise.resolve();
  // Calls take turns, so that no file changes under one that is waiting for something.
  const inTurn = <T>(work: () => T | Promise<T>): Promise<T> => {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  };
  const ask: Ask = (options, work) => {
    const unsaved = new Map(texts);
    return inTurn(() => {
      project.followFiles();
      project.recheckBuilds();
      project.setUnsavedTexts(unsaved);
      return work(project, { ...shared, ...options });
    });
  };
  return {
    ...questions(ask),
    close: () => inTurn(() => project.close()),
    changedFiles: () => inTurn(() => project.followFiles()),
    setText(file, text) {
      const path = resolveUserPath(host, file);
      if (text === undefined) texts.delete(path);
      else texts.set(path, text);
    },
  };
}
