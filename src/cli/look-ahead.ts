// In a large workspace, a second thread runs tree-sitter on the files before the engine gets to them.
// The engine never waits for it, and finds a parse by its very text, so no result depends on who is first.

import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Outline, takeOutlinesFrom } from "../syntax/tree-sitter.js";

export interface LookAheadJob {
  readonly folders: readonly string[];
  /** Takes a `Foreseen` for each file. */
  readonly port: MessagePort;
}

export type Foreseen = readonly [skeleton: string, outline: Outline | undefined];

/** `folders` are those of the packages, in the order in which the engine will read them. */
export function lookAhead(folders: readonly string[]): void {
  if (availableParallelism() < 2) return;
  const { port1: results, port2: port } = new MessageChannel();
  const workerData: LookAheadJob = { folders, port };
  new Worker(new URL("look-ahead-worker.js", import.meta.url), { workerData, transferList: [port] })
    // Whatever stopped it, the engine meets and reports by itself.
    .on("error", () => {})
    .unref();
  const outlines = new Map<string, Outline | undefined>();
  takeOutlinesFrom((skeleton) => {
    for (let next = receiveMessageOnPort(results); next; next = receiveMessageOnPort(results)) {
      outlines.set(...(next.message as Foreseen));
    }
    return outlines.get(skeleton);
  });
}
