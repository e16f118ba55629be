// What every stretch of code on the page has: Haskell's colours, and a part that is lit.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

import type { Range } from "./engine/protocol";

/** The stock mode has a colour for the Prelude's names. Here a name's case alone decides. */
export const colours: Extension = [
  StreamLanguage.define({
    ...haskell,
    token(stream, state) {
      const style = haskell.token(stream, state);
      if (style !== "builtin" && style !== "variable") return style;
      return /^\p{Lu}/u.test(stream.current()) ? "type" : null;
    },
  }),
  syntaxHighlighting(classHighlighter),
];

const floating = { backgroundColor: "var(--raised)", color: "var(--text)" };
const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "var(--code)" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  // The rest of a long line hangs, so that it does not look like a new declaration.
  ".cm-line": { padding: "0 12px 0 calc(12px + 8ch)", textIndent: "-8ch" },
  ".cm-gutters": { border: "none", backgroundColor: "var(--surface)", color: "var(--muted)" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 2px 0 var(--accent)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", padding: "0 2px 0 8px" },
  ".cm-cursor": { borderLeftColor: "var(--text)" },
  ".cm-selectionBackground": { background: "var(--selection) !important" },
  ".cm-panels": floating,
  ".cm-tooltip": { ...floating, border: "1px solid var(--border)", borderRadius: "7px" },
  ".cm-diagnostic": { maxWidth: "min(640px, 90vw)", padding: "6px 10px" },
  ".cm-textfield, .cm-button": { background: "var(--surface)", color: "var(--text)" },
});

/** Some ranges of a text that have a CSS class, until the text changes. */
export class Marks {
  private readonly effect = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { docChanged, effects }) => {
      for (const effect of effects) {
        if (effect.is(this.effect)) return effect.value;
      }
      return docChanged ? Decoration.none : marks;
    },
    provide: (field) => EditorView.decorations.from(field),
  });

  constructor(private readonly className: string) {}

  set(view: EditorView, ranges: Range[]): void {
    const mark = Decoration.mark({ class: this.className });
    const inside = ranges.filter(({ from, to }) => from < to && to <= view.state.doc.length);
    const marks = inside.map(({ from, to }) => mark.range(from, to));
    view.dispatch({ effects: this.effect.of(Decoration.set(marks, true)) });
  }
}

export const lit = new Marks("lit");

export function basics(label: string): Extension {
  const name = EditorView.contentAttributes.of({ "aria-label": label });
  return [theme, EditorView.lineWrapping, lit.extension, name];
}

/** It cannot be changed, but has a cursor that the keyboard can move. */
export function viewer(parent: HTMLElement, label: string, ...more: Extension[]): EditorView {
  const extensions = [basics(label), EditorState.readOnly.of(true), more];
  return new EditorView({ parent, extensions });
}

/** Changes only the middle, where the texts differ, so that the reader keeps their place. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const insert = text.slice(head, text.length - tail);
  view.dispatch({ changes: { from: head, to: old.length - tail, insert } });
}

/** Tells where the mouse or the cursor is, and `null` when the mouse leaves. */
export function onPointing(point: (offset: number | null) => void): Extension {
  return [
    EditorView.domEventHandlers({
      mousemove: (event, view) => point(view.posAtCoords(event)),
      mouseleave: () => point(null),
    }),
    EditorView.updateListener.of(({ selectionSet, state }) => {
      if (selectionSet) point(state.selection.main.head);
    }),
  ];
}
