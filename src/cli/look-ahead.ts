// In a large workspace, a second thread reads and surveys the files before the engine gets to them. The engine never
// waits for it, and uses a survey only for the very text that it was made of, so no result depends on who is first.

import type { MessagePort } from "node:worker_threads";
import type { Analysis } from "../analysis/analysis.js";
import type { FileSource } from "../base/files/source.js";
import { diskFiles } from "../node/disk.js";
import { type Survey, takeSurveysFrom } from "../syntax/survey.js";
import { TakenPaths } from "./taken-paths.js";
import { tuneForLongRun } from "./tuning.js";

export interface LookAheadJob {
  /** Those of the packages, in the order in which the engine will read them. */
  readonly folders: readonly string[];
  /** The memory of a `TakenPaths`. */
  readonly taken: SharedArrayBuffer;
  /** Takes a `Foreseen` for each file. */
  readonly port: MessagePort;
}

export interface Foreseen {
  readonly path: string;
  readonly size: number;
  readonly text: string;
  readonly survey: Survey;
}

/** From here on, a second thread repays its start. */
const MANY_PACKAGES = 12;

let find: (path: string) => Foreseen | undefined = () => undefined;

/** The disk, but that a file which the second thread has read is not read again. */
export const foreseenFiles: FileSource = {
  ...diskFiles,
  size: (path) => find(path)?.size ?? diskFiles.size(path),
  read: (path) => find(path)?.text ?? diskFiles.read(path),
};

export async function lookAhead({ project }: Analysis): Promise<void> {
  const folders = (project?.selected ?? []).map(({ folder }) => folder);
  if (folders.length < MANY_PACKAGES) return;
  tuneForLongRun();
  const { availableParallelism } = await import("node:os");
  if (availableParallelism() < 2) return;
  const { MessageChannel, receiveMessageOnPort, Worker } = await import("node:worker_threads");
  const { port1: results, port2: port } = new MessageChannel();
  const taken = new TakenPaths();
  const workerData: LookAheadJob = { folders, taken: taken.memory, port };
  new Worker(new URL("look-ahead-worker.js", import.meta.url), { workerData, transferList: [port] })
    // Whatever stopped it, the engine meets and reports by itself.
    .on("error", () => {})
    .unref();
  const received = new Map<string, Foreseen>();
  find = (path) => {
    while (!received.has(path)) {
      const next: Foreseen | undefined = receiveMessageOnPort(results)?.message;
      if (!next) break;
      received.set(next.path, next);
    }
    if (!received.has(path)) taken.add(path);
    return received.get(path);
  };
  takeSurveysFrom(({ path, text }) => {
    const foreseen = find(path);
    return foreseen?.text === text ? foreseen.survey : undefined;
  });
}
