import { ReadLog } from "../reads.js";
import type { FileSource, FolderEntry } from "./source.js";

/** A source that notes in a log all that it is asked. */
export class RecordingFiles implements FileSource {
  constructor(
    private readonly beneath: FileSource,
    readonly log: ReadLog = new ReadLog(),
  ) {}

  dependsOn(path: string): boolean {
    return this.log.dependsOn(path);
  }

  /** Records a file that was had from a cache. */
  note(path: string): string {
    this.log.noteFile(path);
    return path;
  }

  read(path: string): Uint8Array | string | undefined {
    return this.beneath.read(this.note(path));
  }

  size(path: string): number | undefined {
    this.log.noteProbe(path);
    return this.beneath.size(path);
  }

  realPath(path: string): string | undefined {
    this.log.noteProbe(path);
    return this.beneath.realPath(path);
  }

  list(path: string): readonly FolderEntry[] | undefined {
    this.log.noteFolder(path);
    return this.beneath.list(path);
  }
}
