// What `dicta dump` prints after each stage of the compiler.

import type { Bench, Pane } from "../bench";
import { setText, viewer } from "../code";
import { find } from "../dom";
import type { Stage } from "../engine/protocol";

const STAGES: [Stage, string][] = [
  ["tokens", "lexing: the tokens"],
  ["ast", "parsing: the syntax tree"],
  ["renamed", "renaming: what each name means"],
  ["wanted", "inference: the wanted constraints"],
];

const choice = find("stage", HTMLSelectElement);
const note = find("stage-note", HTMLElement);

export class StagesPane implements Pane {
  private readonly view = viewer(find("stage-text", HTMLElement), "The stage's result");

  constructor(
    private readonly bench: Bench,
    changed: () => void,
  ) {
    choice.append(...STAGES.map(([stage, label]) => new Option(label, stage)));
    choice.addEventListener("change", changed);
  }

  async refresh(): Promise<void> {
    const { engine, editor, program } = this.bench;
    const stage = STAGES[choice.selectedIndex]?.[0] ?? "tokens";
    const text = await engine.dump(program, editor.path, stage);
    note.textContent = text === null ? "Errors keep the module from this stage" : "";
    setText(this.view, text ?? "");
  }
}
