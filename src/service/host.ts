// All that everycase needs from the machine that it runs on. Node.js has one host, and a browser another.

import type { BuildRequest } from "../analysis/analysis.js";
import type { Revision, RevisionRequest } from "../base/files/revision.js";
import type { FileSource } from "../base/files/source.js";
import { fromPlatformPath, resolve } from "../base/paths.js";
import type { Builder, BuildProgress } from "../build/builder.js";
import type { AnswerStore } from "../cache/store.js";
import type { Environment } from "../cargo/model.js";
import type { Survey } from "../syntax/survey.js";
import type { ParserSource } from "../syntax/tree-sitter.js";
import type { SourceFile } from "../tokens/span.js";
import type { RealCargo } from "./verify/model.js";

export interface Host {
  readonly files: FileSource;
  /** Absolute, with `/`. */
  readonly cwd: string;
  readonly env: Environment;
  /** In Node.js's words, such as `win32` and `x64`. */
  readonly platform: { readonly os: string; readonly arch: string };
  readonly parser: ParserSource;
  /**
   * A text that changes whenever the file or folder at the path does, or `undefined` if nothing is there. Without
   * it, a project that stays open finds changes by reading its files again.
   */
  readonly stamp?: (path: string) => string | undefined;
  /** A file of any size, piece by piece. Without it, files are read whole. */
  readonly chunksOf?: (path: string) => Iterable<Uint8Array>;
  readonly lookAhead?: LookAhead;
  /** The cache on disk. A project that stays open has no use for it. */
  readonly answers?: AnswerStore;
  /** Absent where no process can be started. It is called only if the user asks for a build. */
  readonly createBuilder?: (request: BuildRequest) => Promise<Builder>;
  /** Hears of each build, unless a call has a listener of its own. */
  readonly onBuildProgress?: (progress: BuildProgress) => void;
  /** For `verify`. Absent where no process can be started. */
  readonly realCargo?: () => Promise<RealCargo>;
  /** Absent where there is no git. */
  readonly openRevision?: (request: RevisionRequest) => Revision;
}

/** Reads and surveys files on another thread, before the engine asks for them. */
export interface LookAhead {
  /** `folders` are those of the packages, in the order in which the engine will read them. */
  start(folders: readonly string[]): Promise<void>;
  /** The survey of exactly this text, if it has been made yet. */
  surveyOf(file: SourceFile): Survey | undefined;
}

/** A path as the user wrote it, made absolute. */
export function resolveUserPath({ cwd, platform }: Host, path: string): string {
  return resolve(cwd, fromPlatformPath(path, platform.os));
}
