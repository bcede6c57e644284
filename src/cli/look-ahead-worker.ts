// The second thread of `look-ahead.ts`.

import { workerData } from "node:worker_threads";
import { diskFiles } from "../files/disk.js";
import { FileError, readText } from "../files/text.js";
import { rustFilesIn } from "../files/walk.js";
import { Skeleton } from "../syntax/skeleton.js";
import { loadParser, outline } from "../syntax/tree-sitter.js";
import { scan } from "../tokens/scan.js";
import type { Foreseen, LookAheadJob } from "./look-ahead.js";

const { folders, port }: LookAheadJob = workerData;
await loadParser();
for (const folder of folders) for (const path of rustFilesIn(diskFiles, folder)) foresee(path);

function foresee(path: string): void {
  try {
    const text = readText(diskFiles, path) ?? "";
    const { faults, skipped } = scan(text);
    if (faults.length > 0) return;
    const skeleton = new Skeleton(text, skipped).text;
    port.postMessage([skeleton, outline(skeleton)] satisfies Foreseen);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}
