import { RecordingFiles } from "../base/files/recording.js";
import type { FileSource } from "../base/files/source.js";
import { FileError, readText } from "../base/files/text.js";
import { rustFilesIn } from "../base/files/walk.js";
import { cached } from "../base/lazy.js";
import { isWithin, normalize } from "../base/paths.js";
import type { ReadLog } from "../base/reads.js";
import type { Crate } from "../cargo/model.js";
import { BUILT_IN_MACROS, type MacroRegistry } from "../macros/registry.js";
import { SourceJudge } from "../macros/source/index.js";
import type { ItemList } from "../syntax/item.js";
import { parseFile } from "../syntax/parse-file.js";
import type { Survey } from "../syntax/survey.js";
import { type Edition, SourceFile } from "../tokens/span.js";
import { Expander } from "./expander.js";
import { crateSource } from "./unknown/sources.js";
import { Workload } from "./workload.js";

/** The result of a search for the files that may export a macro. */
export interface ExportingFiles {
  readonly files: readonly SourceFile[];
  /** All that the search read. */
  readonly reads: ReadLog;
}

/** What the expansions of several crates share: file texts, parses, and the macros of dependencies. */
export class Session {
  /** Dependencies, each expanded only as far as the names looked up in it needed. */
  readonly dependencies = new Map<Crate, Expander>();
  /** Tells from its source whether a procedural macro or a build script can make a test. */
  judge: SourceJudge;
  workload = new Workload();
  readonly #sources = new Map<string, SourceFile | undefined>();
  /** Not a `WeakMap`, whose values outlive their keys until the next full collection. */
  readonly #parses = new Map<SourceFile, Map<Edition, ItemList>>();
  readonly #exportingFiles = new Map<string, ExportingFiles>();

  constructor(
    readonly files: FileSource,
    /** The survey of this very text, if another thread has made it already. */
    private readonly surveyedAhead?: (file: SourceFile) => Survey | undefined,
    readonly registry: MacroRegistry = BUILT_IN_MACROS,
  ) {
    this.judge = this.#newJudge();
  }

  /** Call it before each command or request, so that the limit on a whole run starts afresh. */
  startRequest(): void {
    // A dependency that was refused would stay empty.
    if (this.workload.refusals > 0) this.forgetDependencies();
    this.workload = new Workload();
  }

  /** The expander of a crate that is read only for its macros. */
  dependency(crate: Crate): Expander {
    return cached(this.dependencies, crate, () => new Expander(this, crate, {}));
  }

  /** Dependencies hold on to each other's macros, so they go together. */
  forgetDependencies(): void {
    this.dependencies.clear();
    this.judge = this.#newJudge();
  }

  /** `undefined` if there is no such file. Throws `FileError`. */
  source(path: string): SourceFile | undefined {
    return cached(this.#sources, path, () => {
      const text = readText(this.files, path);
      return text === undefined ? undefined : new SourceFile(path, text);
    });
  }

  parse(file: SourceFile, edition: Edition): ItemList {
    return cached(
      cached(this.#parses, file, () => new Map()),
      edition,
      () => parseFile(file, edition, this.surveyedAhead?.(file)),
    );
  }

  /** The editions under which the file has been parsed. */
  editionsOf(file: SourceFile): Edition[] {
    return [...(this.#parses.get(file)?.keys() ?? [])];
  }

  /** The files below a folder that, by their text alone, may put a macro at the root of their crate. */
  exportingFiles(folder: string): ExportingFiles {
    return cached(this.#exportingFiles, folder, () => {
      const recording = new RecordingFiles(this.files);
      const files = rustFilesIn(recording, folder).flatMap((path) => {
        const file = this.#ifExporting(path);
        if (file) recording.log.noteModule(path);
        else recording.log.noteScreened(path);
        return file ?? [];
      });
      return { files, reads: recording.log };
    });
  }

  /**
   * Drops all that rests on a file, once it has been changed, created or deleted. Returns whether that may
   * have changed macros, and so expansions that did not read the file themselves.
   */
  forget(path: string): boolean {
    for (const [known, file] of this.#sources) {
      if (known !== path && !(known.includes("/.") && normalize(known) === path)) continue;
      this.#sources.delete(known);
      if (file) this.#parses.delete(file);
    }
    let mayExport = false;
    for (const [folder, { files, reads }] of this.#exportingFiles) {
      if (!path.endsWith(".rs") || !isWithin(folder, path)) continue;
      const [index, exporting] = [files.findIndex((file) => file.path === path), this.#ifExporting(path)];
      if (index >= 0 && exporting)
        this.#exportingFiles.set(folder, { files: files.with(index, exporting), reads });
      else if (index >= 0 || exporting) this.#exportingFiles.delete(folder);
      // A file that is new counts among those that the search has read.
      reads.noteFile(path);
      mayExport ||= index >= 0 || exporting !== undefined;
    }
    const isRead =
      this.judge.reads.dependsOn(path) ||
      [...this.dependencies.values()].some((expander) => expander.files.dependsOn(path));
    if (isRead || mayExport) this.forgetDependencies();
    return isRead || mayExport;
  }

  #newJudge(): SourceJudge {
    return new SourceJudge(this.files, (crate) => crateSource(this.dependency(crate)));
  }

  #ifExporting(path: string): SourceFile | undefined {
    try {
      const file = this.source(path);
      return file && mayExportMacros(file.text) ? file : undefined;
    } catch (error) {
      // It is reported if a module turns out to need it.
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}

export function mayExportMacros(text: string): boolean {
  return text.includes("macro_export") || text.includes("#[export]");
}
