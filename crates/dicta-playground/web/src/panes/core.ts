// The module's Core. Pointing at it, or at the source, lights up both.

import type { EditorView } from "@codemirror/view";

import type { Bench, Pane } from "../bench";
import { colours, lit, Marks, onPointing, setText, viewer } from "../code";
import { find } from "../dom";
import type { Core, Range } from "../engine/protocol";

type Link = Core["links"][number];

const parent = find("core-text", HTMLElement);
const note = find("core-note", HTMLElement);
const types = find("core-types", HTMLInputElement);
const derived = find("core-derived", HTMLInputElement);
const dictionaries = new Marks("dictionary");

export class CorePane implements Pane {
  private readonly view: EditorView;
  private links: Link[] = [];
  private lighted: Link | undefined;

  constructor(
    private readonly bench: Bench,
    changed: () => void,
  ) {
    const pointing = onPointing((offset) => this.point("core", offset));
    this.view = viewer(parent, "Core", colours, dictionaries.extension, pointing);
    types.addEventListener("change", changed);
    derived.addEventListener("change", changed);
  }

  /** The source is no longer what the Core was made from. */
  expire(): void {
    this.links = [];
    this.point("source", null);
  }

  /** For another module. An old Core is worth showing only beside the text that it came from. */
  clear(): void {
    this.expire();
    setText(this.view, "");
  }

  async refresh(): Promise<void> {
    const { engine, editor, program } = this.bench;
    const { path } = editor;
    const options = { fullTypes: types.checked, derived: derived.checked };
    const core = await engine.core(program, path, options);
    if (program !== this.bench.program || path !== editor.path) return;
    this.expire();
    parent.classList.toggle("stale", core === null);
    note.textContent = core ? "Point at either side" : "There is no Core while there are errors";
    if (core === null) return;
    setText(this.view, core.text);
    dictionaries.set(this.view, core.dictionaries);
    this.links = core.links;
  }

  point(side: keyof Link, offset: number | null): void {
    const link = offset === null ? undefined : shortestAround(this.links, side, offset);
    if (link === this.lighted) return;
    this.lighted = link;
    // One piece of source may have become several of Core.
    const all = this.links.filter(({ source }) => link && isSame(source, link.source));
    const source = this.bench.editor.view;
    lit.set(source, link ? [link.source] : []);
    lit.set(
      this.view,
      all.map(({ core }) => core),
    );
    if (link === undefined) return;
    if (side === "source") reveal(this.view, link.core);
    else reveal(source, link.source);
  }
}

function isSame(left: Range, right: Range): boolean {
  return left.from === right.from && left.to === right.to;
}

function shortestAround(links: Link[], side: keyof Link, offset: number): Link | undefined {
  const length = (link: Link) => link[side].to - link[side].from;
  let shortest: Link | undefined;
  for (const link of links) {
    const isAround = link[side].from <= offset && offset <= link[side].to;
    if (isAround && (shortest === undefined || length(link) < length(shortest))) shortest = link;
  }
  return shortest;
}

/** Scrolls the view alone. On a narrow screen, scrolling the page would move what is pointed at. */
function reveal(view: EditorView, { from }: Range): void {
  const { top, bottom } = view.lineBlockAt(from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) {
    view.scrollDOM.scrollTop = top - clientHeight / 3;
  }
}
