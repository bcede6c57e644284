// The questions that an editor asks of its folders. The language server answers from here alone.

import { comesFrom } from "../analysis/locate.js";
import { unreachedFile } from "../analysis/targets.js";
import { unlessUserError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import { isCompileError } from "../expand/problems.js";
import { rulesCallsAt } from "../render/index.js";
import { choicesAt, choicesIn } from "../service/editor/choices.js";
import {
  type FileTests,
  fileTestsAround,
  fileTestsOf,
  isSelfContained,
} from "../service/editor/file-tests.js";
import { caseHints } from "../service/editor/hints.js";
import { hover } from "../service/editor/hover.js";
import { lineMapOf } from "../service/editor/line-map.js";
import type { ExpandQuery, Settings, TestsQuery } from "../service/editor/model.js";
import { offsetAt } from "../service/editor/positions.js";
import { runAction } from "../service/editor/runnables.js";
import { searchTests } from "../service/editor/search.js";
import { type Health, SteadyText } from "../service/editor/steady-text.js";
import { runnablesFor, testTargets } from "../service/editor/test-targets.js";
import { pathOf } from "../service/editor/uris.js";
import { BUILD, Workspace } from "../service/editor/workspace.js";
import { expandedParts } from "../service/expansion.js";
import { withFeaturesOf } from "../service/gates.js";
import type { Host } from "../service/host.js";
import { spellPath } from "../syntax/simple-path.js";
import { changeBetween } from "../syntax/text-change.js";
import { SourceFile } from "../tokens/span.js";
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
  /** By URI. */
  readonly #steady = new Map<string, SteadyText>();
  #judgedAt = 0;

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

  /** The state that the answers rest on. After `follow`, a line that is half typed may differ from the editor's. */
  get state(): EditorState {
    return this.#workspace.state;
  }

  /** Whether an answer has needed a macro or a build script that has not been run yet. */
  get needsBuild(): boolean {
    return this.#workspace.project.needsBuild;
  }

  /** Must have settled before these settings are used. It builds nothing yet. */
  async prepare({ build }: Settings): Promise<void> {
    await this.ready;
    if (build) await this.#workspace.project.allowBuilds(BUILD);
  }

  /** Runs what `needsBuild` speaks of. Questions may be asked meanwhile, and get gaps where it would answer. */
  async build(onProgress?: (progress: { readonly message: string }) => void): Promise<void> {
    await this.#workspace.project.build({ onProgress });
    this.#workspace.revision++;
  }

  /** Returns whether anything that was read from the disk has changed there. */
  update(state: EditorState, looksAtDisk = true): boolean {
    return this.#workspace.update(state, looksAtDisk);
  }

  /** As `update`, but an edit that costs a file some of its tests is held back until it is whole. */
  follow(state: EditorState, looksAtDisk = true): boolean {
    const workspace = this.#workspace;
    const textsFor = (trial?: EditorState["buffers"][number]): EditorState => ({
      ...state,
      buffers: state.buffers.map((buffer) =>
        buffer.uri === trial?.uri
          ? trial
          : { ...buffer, text: this.#steady.get(buffer.uri)?.text ?? buffer.text },
      ),
    });
    for (const uri of this.#steady.keys())
      if (!state.buffers.some((buffer) => buffer.uri === uri)) this.#steady.delete(uri);
    const hasChanged = workspace.update(textsFor(), looksAtDisk);
    for (const { uri, text } of state.buffers.filter((buffer) => pathOf(buffer.uri).endsWith(".rs"))) {
      const steady = cached(this.#steady, uri, () => new SteadyText(text));
      if (steady.real === text && (!steady.held || this.#judgedAt === workspace.revision)) continue;
      workspace.update(textsFor({ uri, text }), false);
      if (!steady.held && this.#isSoundEdit(uri, steady.real, text)) {
        steady.accept(text);
        continue;
      }
      steady.follow(text, (trial) => {
        workspace.update(textsFor({ uri, text: trial }), false);
        return this.#healthOf(uri);
      });
    }
    this.#judgedAt = workspace.revision;
    workspace.update(textsFor(), false);
    return hasChanged;
  }

  hover(uri: string, position: Position): HoverText | undefined {
    const path = pathOf(uri);
    const file = new SourceFile(path, this.#steady.get(uri)?.text ?? "");
    const offset = offsetAt(file, position);
    const near =
      file.text === "" ? undefined : fileTestsAround(this.#workspace, path, { start: offset, end: offset });
    const nearby = near && hover(near, position);
    // The cases of a template have their tests in other functions.
    if (nearby || (near && isSelfContained(near, { start: offset, end: offset }))) return nearby;
    const found = this.#testsIn(uri);
    return found && hover(found, position);
  }

  hints(uri: string, range: Range): Hint[] {
    const found = this.#testsIn(uri);
    const hints = found && this.#workspace.settings.hints !== false ? caseHints(found, range) : [];
    const { held, real = "" } = this.#steady.get(uri) ?? {};
    // On a line that is held, the place of the case's end is no longer known.
    return hints.map((hint) => {
      const { line } = hint.position;
      const character = held?.lines.includes(line) ? real.split("\n")[line]?.trimEnd().length : undefined;
      return character === undefined ? hint : { ...hint, position: { line, character } };
    });
  }

  /** Those of the whole document, or of what lies at and around a position. `mayWait`: the user has asked. */
  runActions(uri: string, position?: Position, mayWait = false): RunAction[] {
    const found = this.#testsIn(uri);
    if (!found) return [];
    const choices = position ? choicesAt(found, position, mayWait) : choicesIn(found);
    return choices.map((choice) => runAction(this.#workspace, found, choice));
  }

  /** What `everycase expand` gives for a document or for one line, with the features that its tests need. */
  expand(
    uri: string,
    position?: Position,
    query: ExpandQuery = {},
  ): Expansion & { readonly lineMap?: readonly number[] } {
    const file = pathOf(uri);
    const found = this.#testsIn(uri);
    if (!found) throw unreachedFile(this.#workspace.analysesOfFile(file)([]), file);
    const gates = found.subjects.flatMap(({ tests }) => tests.flatMap((test) => found.gateOf(test) ?? []));
    const analysis =
      gates.length > 0
        ? found.analysis.with(withFeaturesOf(found.analysis, [...new Set(gates)]))
        : found.analysis;
    const request = { ...query, file, line: position && found.file.lineOf(offsetAt(found.file, position)) };
    const parts = expandedParts(analysis, request);
    const edits = parts[0]?.edits;
    return { ...expansionOf(analysis, request, parts), ...(edits && { lineMap: lineMapOf(found, edits) }) };
  }

  /** The name of the `macro_rules!` macro that is called on the line, if one is. */
  macroAt(uri: string, position: Position): string | undefined {
    const found = this.#testsIn(uri);
    const line = position.line + 1;
    if (!found?.file.text.slice(found.file.lineStart(line), found.file.lineStart(line + 1)).includes("!"))
      return undefined;
    const [call] = rulesCallsAt(found.expansion, found.file, line, 0);
    return call && spellPath(call.path);
  }

  async markers(uri: string): Promise<Marker[]> {
    const markers = (await loadMarkers()).fileMarkers(this.#workspace, pathOf(uri));
    const { held, real = "" } = this.#steady.get(uri) ?? {};
    const [line] = held?.lines ?? [];
    if (!held || line === undefined || this.needsBuild) return markers;
    const text = real.split("\n")[line] ?? "";
    const range = {
      start: { line, character: Math.max(text.search(/\S/), 0) },
      end: { line, character: text.trimEnd().length },
    };
    const message = `${held.cause}\nnote: the tests are shown as they were before this edit`;
    return [...markers, { uri, range, severity: "error", code: "macro-error", message }];
  }

  async gaps(uri: string): Promise<Marker[]> {
    return (await loadMarkers()).gapsIn(this.#workspace, pathOf(uri));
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

  tests(query: TestsQuery = {}): WorkspaceTests {
    return testTargets(this.#workspace, query);
  }

  search(query: string): FoundName[] {
    return searchTests(this.#workspace, query);
  }

  /** Most edits are, and to tell takes only the item that was edited. */
  #isSoundEdit(uri: string, before: string, after: string): boolean {
    const change = changeBetween(before, after);
    if (!change) return false;
    const { startIndex: start, newEndIndex: end } = change;
    const found = unlessUserError(() => fileTestsAround(this.#workspace, pathOf(uri), { start, end }));
    return (
      found !== undefined &&
      isSelfContained(found, { start, end }) &&
      this.#healthOf(uri, found).problems.length === 0
    );
  }

  #healthOf(uri: string, found = unlessUserError(() => this.#testsIn(uri))): Health {
    const path = pathOf(uri);
    const problems = [
      ...(found?.problems ?? []),
      ...(found?.allBranches?.problems.filter(isCompileError) ?? []),
    ];
    return {
      tests: new Set(found?.subjects.flatMap(({ tests }) => tests)).size,
      problems: problems.filter((problem) => comesFrom(problem, path)),
    };
  }

  #testsIn(uri: string): FileTests | undefined {
    return fileTestsOf(this.#workspace, pathOf(uri));
  }
}
