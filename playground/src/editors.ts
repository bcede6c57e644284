// The two CodeMirror views: the source, and the expansion that cannot be edited.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { rust } from "@codemirror/lang-rust";
import { HighlightStyle, indentUnit, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Remark } from "./answer.js";

type Place = NonNullable<Remark["place"]>;

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.character], class: "string" },
  { tag: [tags.number, tags.bool], class: "number" },
  { tag: tags.comment, class: "comment" },
  { tag: [tags.macroName, tags.meta], class: "macro" },
]);
const CASE_MARK = Decoration.mark({ class: "chosen-case" });
const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) =>
    effects.find((each) => each.is(setMarks))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function viewIn(parent: HTMLElement, label: string, more: Extension): EditorView {
  const named = EditorView.contentAttributes.of({ "aria-label": label });
  return new EditorView({ parent, extensions: [rust(), syntaxHighlighting(COLOURS), named, more] });
}

function setText(view: EditorView, text: string): void {
  const { doc } = view.state;
  if (doc.toString() !== text) view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
}

export function expansionView(parent: HTMLElement): (code: string) => void {
  const view = viewIn(parent, "Expansion", EditorState.readOnly.of(true));
  return (code) => setText(view, code);
}

export class SourceEditor {
  readonly #view: EditorView;
  #isLoading = false;

  /** Tab is left to the browser, so that the keyboard can leave the editor. */
  constructor(parent: HTMLElement, onChange: (source: string, line: number) => void) {
    this.#view = viewIn(parent, "Source", [
      [
        lineNumbers(),
        history(),
        marks,
        indentUnit.of("    "),
        keymap.of([...defaultKeymap, ...historyKeymap]),
      ],
      EditorView.updateListener.of(({ docChanged, selectionSet, state: { doc, selection } }) => {
        if (!this.#isLoading && (docChanged || selectionSet))
          onChange(doc.toString(), doc.lineAt(selection.main.head).number);
      }),
    ]);
  }

  load(source: string, line: number): void {
    this.#isLoading = true;
    setText(this.#view, source);
    this.#view.dispatch({ selection: { anchor: this.#offsetOf({ line, column: 1 }) } });
    this.#isLoading = false;
  }

  goTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  markCases(places: readonly Place[], scrolls: boolean): void {
    const ranges = [...new Set(places.map((place) => this.#offsetOf(place)))]
      .map((from) => ({ from, to: this.#endOfCase(from) }))
      .flatMap(({ from, to }) => (from < to ? CASE_MARK.range(from, to) : []));
    const scroll = scrolls && ranges[0] ? [this.#scrollTo(ranges[0].from)] : [];
    this.#view.dispatch({ effects: [setMarks.of(Decoration.set(ranges, true)), ...scroll] });
  }

  underline(remarks: readonly Remark[]): void {
    const diagnostics = remarks.flatMap(({ level, message, place }) => {
      if (!place || level === "note") return [];
      const from = this.#offsetOf(place);
      return { from, to: this.#endOfCase(from), severity: level, message };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  #scrollTo(offset: number): StateEffect<unknown> {
    return EditorView.scrollIntoView(offset, { y: "nearest" });
  }

  /** Columns count characters, and CodeMirror counts UTF-16 units. */
  #offsetOf({ line, column }: Place): number {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    return from + [...text].slice(0, column - 1).join("").length;
  }

  /** The end of the largest piece of syntax that starts here, or else of the line. */
  #endOfCase(from: number): number {
    const { state } = this.#view;
    const lineEnd = state.doc.lineAt(from).to;
    let node = syntaxTree(state).resolveInner(from, 1);
    while (node.parent?.from === from && node.parent.to <= lineEnd) node = node.parent;
    return node.from === from ? Math.min(node.to, lineEnd) : lineEnd;
  }
}
