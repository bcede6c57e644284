import { counted } from "../../api/basics.js";
import { keptAnswers, removeAnswer } from "../../node/answer-store.js";
import { bytesOfBuild, keptBuilds, removeBuild } from "../../node/build/kept-builds.js";
import { cacheFolder } from "../../node/cache-folder.js";
import { Status } from "../status.js";
import { type ColorChoice, inertLine, Terminal } from "../terminal.js";

export interface CacheFlags {
  readonly messageFormat: "human" | "json";
  readonly color?: ColorChoice;
}

interface Contents {
  readonly version: 1;
  /** `null` while the cache is off. */
  readonly folder: string | null;
  readonly answers: { readonly count: number; readonly bytes: number };
  readonly builds: readonly { readonly workspace: string | null; readonly bytes: number }[];
}

export function runCache(action: "show" | "clear", flags: CacheFlags): number {
  const terminal = new Terminal(flags.color);
  const folder = cacheFolder(process.env);
  const removals =
    action === "clear" && folder !== undefined
      ? [...keptAnswers(folder).map(removeAnswer), ...keptBuilds(folder).map(removeBuild)]
      : [];
  const contents = contentsOf(folder);
  if (flags.messageFormat === "json") terminal.out.json(contents);
  else terminal.out.write(`${describe(contents).map(inertLine).join("\n")}\n`);
  if (removals.every(Boolean)) return Status.Done;
  terminal.message("error", `${folder}: some of it is in use by a build, or cannot be removed`);
  return Status.Failed;
}

function contentsOf(folder: string | undefined): Contents {
  const answers = folder === undefined ? [] : keptAnswers(folder);
  const builds = folder === undefined ? [] : keptBuilds(folder);
  return {
    version: 1,
    folder: folder ?? null,
    answers: { count: answers.length, bytes: answers.reduce((sum, { bytes }) => sum + bytes, 0) },
    builds: builds.map((build) => ({ workspace: build.workspaceRoot ?? null, bytes: bytesOfBuild(build) })),
  };
}

function describe({ folder, answers, builds }: Contents): string[] {
  if (folder === null) return ["The cache is off, since EVERYCASE_CACHE is `off`."];
  const row = (bytes: number, what: string): string =>
    `${(bytes / 2 ** 20).toFixed(1).padStart(8)} MiB  ${what}`;
  return [
    folder,
    row(answers.bytes, counted(answers.count, "answer")),
    ...builds.map(({ workspace, bytes }) =>
      row(bytes, workspace === null ? "what all builds share" : `the build for ${workspace}`),
    ),
  ];
}
