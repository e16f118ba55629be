// What the parts of the page share.

import { button, type Child, h } from "./dom";
import type { Editor } from "./editor";
import type { Engine, Program, Site } from "./engine/protocol";

export interface Bench {
  readonly engine: Engine;
  readonly editor: Editor;
  /** The same object for as long as nothing changes, so an answer can be known to be stale. */
  readonly program: Program;
}

/** A view beside the editor that follows the program. */
export interface Pane {
  refresh(): Promise<void>;
}

/** A button that leads there, or only words for a place in the library. */
export function placeLink({ editor }: Bench, site: Site | null): Child[] {
  if (site === null) return [];
  const words = `${site.file}:${site.line}`;
  if (!editor.paths.includes(site.file)) return [" ", h("span", "note", words)];
  return [" ", button("place", () => editor.visit(site), words)];
}

/** Runs a task whenever asked, but never twice at once: calls that pile up become one. */
export function coalescing(task: () => Promise<void>, fail: (error: unknown) => void): () => void {
  let running = Promise.resolve();
  let isQueued = false;
  const start = () => {
    isQueued = false;
    return task();
  };
  return () => {
    if (isQueued) return;
    isQueued = true;
    running = running.then(start).catch(fail);
  };
}
