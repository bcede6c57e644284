// The second thread of `look-ahead.ts`.

import { workerData } from "node:worker_threads";
import { FileError, readText } from "../base/files/text.js";
import { rustFilesIn } from "../base/files/walk.js";
import { survey } from "../syntax/survey.js";
import { diskFiles } from "./disk.js";
import type { LookAheadJob, SurveyedFile } from "./look-ahead.js";
import { loadParser } from "./parser.js";
import { TakenPaths } from "./taken-paths.js";

const { folders, taken: memory, port }: LookAheadJob = workerData;
const taken = new TakenPaths(memory);
await loadParser();
for (const folder of folders) {
  for (const path of rustFilesIn(diskFiles, folder)) if (!taken.has(path)) surveyFile(path);
}

function surveyFile(path: string): void {
  try {
    const version = diskFiles.version?.(path);
    const text = readText(diskFiles, path);
    if (text === undefined) return;
    const surveyed: SurveyedFile = {
      path,
      version,
      size: Buffer.byteLength(text),
      text,
      survey: survey(text),
    };
    port.postMessage(surveyed, [surveyed.survey.groups.buffer as ArrayBuffer]);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}
