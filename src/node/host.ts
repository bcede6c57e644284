// The host on Node.js: this process's disk, environment and platform.

import type { HostOptions } from "../api/types.js";
import { resolve } from "../base/paths.js";
import type { Host } from "../service/host.js";
import { answerStore } from "./answer-store.js";
import { diskFiles, stampOnDisk } from "./disk.js";
import { fileChunks } from "./file-chunks.js";
import { nodeParser } from "./parser.js";
import { fromNative } from "./paths.js";
import { openRevision } from "./revision.js";

export function nodeHost({
  cwd: written = ".",
  files = diskFiles,
  env = process.env,
  cache = false,
}: HostOptions = {}): Host {
  const cwd = resolve(fromNative(process.cwd()), fromNative(written));
  return {
    files,
    cwd,
    env,
    platform: { os: process.platform, arch: process.arch },
    parser: nodeParser,
    chunksOf: files === diskFiles ? fileChunks : undefined,
    stamp: files === diskFiles ? stampOnDisk : undefined,
    answers: cache && files === diskFiles ? answerStore(env) : undefined,
    openRevision,
    realCargo: async () => (await import("./real-cargo.js")).realCargo({ cwd, env }),
    createBuilder: async (request) => (await import("./build/index.js")).createBuilder({ env, ...request }),
  };
}
