// The questions that an editor asks of its folders. The language server answers from here alone.

import { unreachedFile } from "../analysis/targets.js";
import { type FileTests, fileTestsOf } from "../service/editor/file-tests.js";
import { caseHints } from "../service/editor/hints.js";
import { hover } from "../service/editor/hover.js";
import { offsetAt } from "../service/editor/positions.js";
import { choicesAt, choicesIn, runAction } from "../service/editor/runnables.js";
import { searchTests } from "../service/editor/search.js";
import { runnablesFor, testTargets } from "../service/editor/test-targets.js";
import { pathOf } from "../service/editor/uris.js";
import { Workspace } from "../service/editor/workspace.js";
import type { Host } from "../service/host.js";
import type {
  EditorState,
  Fix,
  FoundName,
  Hint,
  HoverText,
  Marker,
  Position,
  Range,
  RunAction,
  Runnable,
  TestSelection,
  WorkspaceTests,
} from "./editor-types.js";
import { expansionOf } from "./expand.js";
import type { Expansion } from "./types.js";

/** The rules are loaded late, since the first hover has no need of them. */
const loadMarkers = (): Promise<typeof import("../service/editor/markers.js")> =>
  import("../service/editor/markers.js");

/** A question about a document throws `EverycaseError` where cargo would refuse its package. */
export class EditorProject {
  /** Must have settled before the first question. */
  readonly ready: Promise<void>;
  readonly #workspace: Workspace;

  constructor(host: Host) {
    this.#workspace = new Workspace(host);
    this.ready = this.#workspace.project.loadParser();
  }

  /** How many paths `update` looks at on the disk. */
  get watchedPaths(): number {
    return this.#workspace.project.watchedPaths;
  }

  /** The URIs of the open buffers that hold Rust. */
  get openSources(): string[] {
    return this.#workspace.openSources.map((path) => this.#workspace.uriOf(path));
  }

  /** Returns whether anything that was read from the disk has changed there. */
  update(state: EditorState, looksAtDisk = true): boolean {
    return this.#workspace.update(state, looksAtDisk);
  }

  hover(uri: string, position: Position): HoverText | undefined {
    const found = this.#testsIn(uri);
    return found && hover(found, position);
  }

  hints(uri: string, range: Range): Hint[] {
    const found = this.#testsIn(uri);
    return found ? caseHints(found, range) : [];
  }

  /** Those of the whole document, or of what lies at and around a position. */
  runActions(uri: string, position?: Position): RunAction[] {
    const found = this.#testsIn(uri);
    if (!found) return [];
    const choices = position ? choicesAt(found, position) : choicesIn(found);
    return choices.map((choice) => runAction(this.#workspace, found, choice));
  }

  /** What `everycase expand` gives for a document, or for the line of a position. */
  expand(uri: string, position?: Position): Expansion {
    const file = pathOf(uri);
    const found = this.#testsIn(uri);
    if (!found) throw unreachedFile(this.#workspace.analysesOfFile(file)([]), file);
    const line = position && found.file.lineOf(offsetAt(found.file, position));
    return expansionOf(found.analysis, { file, line });
  }

  async markers(uri: string): Promise<Marker[]> {
    return (await loadMarkers()).fileMarkers(this.#workspace, pathOf(uri));
  }

  async fixes(uri: string, range: Range): Promise<Fix[]> {
    return (await loadMarkers()).fixesIn(this.#workspace, pathOf(uri), range);
  }

  runnablesFor(selection: TestSelection): Runnable[] {
    return runnablesFor(this.#workspace, selection);
  }

  // These three expand whole crates, and so can take seconds.

  async projectMarkers(): Promise<Marker[]> {
    return (await loadMarkers()).projectMarkers(this.#workspace);
  }

  tests(): WorkspaceTests {
    return testTargets(this.#workspace);
  }

  search(query: string): FoundName[] {
    return searchTests(this.#workspace, query);
  }

  #testsIn(uri: string): FileTests | undefined {
    return fileTestsOf(this.#workspace, pathOf(uri));
  }
}
