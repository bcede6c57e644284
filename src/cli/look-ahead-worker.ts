// The second thread of `look-ahead.ts`.

import { workerData } from "node:worker_threads";
import { FileError, readText } from "../base/files/text.js";
import { rustFilesIn } from "../base/files/walk.js";
import { diskFiles } from "../node/disk.js";
import { survey } from "../syntax/survey.js";
import { loadParser } from "../syntax/tree-sitter.js";
import type { Foreseen, LookAheadJob } from "./look-ahead.js";
import { TakenPaths } from "./taken-paths.js";

const { folders, taken: memory, port }: LookAheadJob = workerData;
const taken = new TakenPaths(memory);
await loadParser();
for (const folder of folders) {
  for (const path of rustFilesIn(diskFiles, folder)) if (!taken.has(path)) foresee(path);
}

function foresee(path: string): void {
  try {
    const text = readText(diskFiles, path);
    if (text === undefined) return;
    const foreseen: Foreseen = { path, size: Buffer.byteLength(text), text, survey: survey(text) };
    port.postMessage(foreseen, [foreseen.survey.groups.buffer as ArrayBuffer]);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}
