// The editor, and the modules that it holds. Each keeps its own cursor and history.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic as Underline, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
} from "@codemirror/view";

import { basics, colours, onPointing } from "./code";
import { h } from "./dom";
import type { Fix, Hover, Site, SourceFile } from "./engine/protocol";

export interface Listener {
  edited(): void;
  /** Another module is shown. */
  switched(): void;
  moved(): void;
  pointed(offset: number | null): void;
  hover(offset: number): Promise<Hover | null>;
}

export class Editor {
  readonly view: EditorView;
  /** The module that is shown. */
  path = "";
  private readonly states = new Map<string, EditorState>();
  private readonly extensions: Extension;

  constructor(
    parent: HTMLElement,
    private readonly listener: Listener,
  ) {
    this.view = new EditorView({ parent });
    // The page has its own use for Ctrl+Enter.
    const usual = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    this.extensions = [
      basics("Haskell source"),
      lineNumbers(),
      history(),
      drawSelection(),
      highlightSpecialChars(),
      bracketMatching(),
      EditorState.tabSize.of(8),
      keymap.of([...usual, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
      hoverTooltip((_, offset) => this.tooltip(offset), { hideOnChange: true }),
      onPointing((offset) => listener.pointed(offset)),
      EditorView.updateListener.of(({ state, docChanged, selectionSet }) => {
        this.states.set(this.path, state);
        if (docChanged) listener.edited();
        else if (selectionSet) listener.moved();
      }),
    ];
  }

  get paths(): string[] {
    return [...this.states.keys()];
  }

  get files(): SourceFile[] {
    return [...this.states].map(([path, state]) => ({ path, text: state.doc.toString() }));
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** Takes the place of all that the editor held. */
  load(files: SourceFile[], open: string): void {
    this.states.clear();
    for (const file of files) this.add(file);
    this.display(open);
  }

  add({ path, text }: SourceFile): void {
    const extensions = [this.extensions, path.endsWith(".lhs") ? [] : colours];
    this.states.set(path, EditorState.create({ doc: text, extensions }));
  }

  show(path: string): void {
    if (path !== this.path) this.display(path);
  }

  private display(path: string): void {
    const state = this.states.get(path);
    if (state === undefined) return;
    this.path = path;
    this.view.setState(state);
    this.moveTo(this.cursor);
    this.listener.switched();
  }

  moveTo(offset: number): void {
    const anchor = Math.min(offset, this.view.state.doc.length);
    const effects = EditorView.scrollIntoView(anchor, { yMargin: 60 });
    this.view.dispatch({ selection: { anchor }, effects });
  }

  visit({ file, line, column }: Site): void {
    this.show(file);
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    this.moveTo(Math.min(from + column - 1, to));
    this.view.focus();
  }

  apply(fix: Fix): void {
    for (const path of this.paths) {
      const edits = fix.edits.filter(({ place }) => place.file === path);
      const changes = edits.map(({ place: { from, to }, text }) => ({ from, to, insert: text }));
      if (changes.length > 0) this.update(path, () => ({ changes }));
    }
    this.listener.edited();
    this.view.focus();
  }

  underline(path: string, underlines: Underline[]): void {
    this.update(path, (state) => setDiagnostics(state, underlines));
  }

  private update(path: string, change: (state: EditorState) => TransactionSpec): void {
    const state = this.states.get(path);
    if (path === this.path) this.view.dispatch(change(this.view.state));
    else if (state !== undefined) this.states.set(path, state.update(change(state)).state);
  }

  private async tooltip(offset: number): Promise<Tooltip | null> {
    const hover = await this.listener.hover(offset);
    if (hover === null) return null;
    const dom = h("div", "hover", ...hover.blocks.map(({ text }) => h("pre", "", text)));
    return { pos: hover.from, end: hover.to, above: true, create: () => ({ dom }) };
  }
}
