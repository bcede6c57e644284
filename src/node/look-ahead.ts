// In a large workspace, a second thread reads and surveys the files before the engine gets to them. The engine never
// waits for it, and uses a survey only for the very text that it was made of, so no result depends on who is first.

import type { MessagePort } from "node:worker_threads";
import type { FileSource } from "../base/files/source.js";
import type { LookAhead } from "../service/host.js";
import type { Survey } from "../syntax/survey.js";
import type { SourceFile } from "../tokens/span.js";
import { diskFiles } from "./disk.js";
import { TakenPaths } from "./taken-paths.js";
import { tuneForLongRun } from "./tuning.js";

export interface LookAheadJob {
  /** Those of the packages, in the order in which the engine will read them. */
  readonly folders: readonly string[];
  /** The memory of a `TakenPaths`. */
  readonly taken: SharedArrayBuffer;
  /** Takes a `SurveyedFile` for each file. */
  readonly port: MessagePort;
}

export interface SurveyedFile {
  readonly path: string;
  readonly size: number;
  /** From before the text was read. */
  readonly version: string | undefined;
  readonly text: string;
  readonly survey: Survey;
}

/** From here on, a second thread repays its start. */
const MANY_PACKAGES = 12;

export class LookAheadThread implements LookAhead {
  /** The disk, except that a file which the second thread has read is not read again. */
  readonly files: FileSource = {
    ...diskFiles,
    size: (path) => this.#find(path)?.size ?? diskFiles.size(path),
    read: (path) => this.#find(path)?.text ?? diskFiles.read(path),
    version: (path) => {
      const surveyed = this.#find(path);
      return surveyed ? surveyed.version : diskFiles.version?.(path);
    },
  };
  readonly #received = new Map<string, SurveyedFile>();
  #thread: { readonly taken: TakenPaths; receive(): SurveyedFile | undefined } | undefined;

  async start(folders: readonly string[]): Promise<void> {
    if (folders.length < MANY_PACKAGES || this.#thread) return;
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
    this.#thread = { taken, receive: () => receiveMessageOnPort(results)?.message };
  }

  surveyOf({ path, text }: SourceFile): Survey | undefined {
    const surveyed = this.#find(path);
    return surveyed?.text === text ? surveyed.survey : undefined;
  }

  #find(path: string): SurveyedFile | undefined {
    if (!this.#thread) return undefined;
    while (!this.#received.has(path)) {
      const next = this.#thread.receive();
      if (!next) break;
      this.#received.set(next.path, next);
    }
    if (!this.#received.has(path)) this.#thread.taken.add(path);
    return this.#received.get(path);
  }
}
