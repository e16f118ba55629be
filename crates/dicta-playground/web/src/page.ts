// The sheet that is on the page, and keeping the views in step with it.

import { type Bench, coalescing, type Pane } from "./bench";
import { find } from "./dom";
import { Editor } from "./editor";
import type { Engine, Program } from "./engine/protocol";
import { reason } from "./notice";
import { CorePane } from "./panes/core";
import { DerivationPane } from "./panes/derivation";
import { StagesPane } from "./panes/stages";
import { input, Terminal } from "./panes/terminal";
import { Problems } from "./problems";
import { OVERLAPS, readChoice, type Sheet, TERMINATIONS, type View, VIEWS } from "./sheet";
import { Tabs } from "./tabs";

/** A word that is half typed is seldom worth an error. */
const PAUSE_MILLISECONDS = 120;

const termination = find("termination", HTMLSelectElement);
const overlap = find("overlap", HTMLSelectElement);

export class Page implements Bench {
  program: Program = { files: [], termination: "paterson", overlap: "either" };
  readonly editor: Editor;
  readonly problems = new Problems(this);
  readonly terminal = new Terminal(this);

  private readonly refresh = coalescing(
    async () => {
      await this.problems.refresh();
      await this.panes[this.view]?.refresh();
    },
    (error) => this.problems.fail(`The compiler stopped: ${reason(error)}`),
  );
  private readonly core = new CorePane(this, this.refresh);
  private readonly derivation = new DerivationPane(this, this.refresh);
  private readonly panes: Partial<Record<View, Pane>> = {
    core: this.core,
    derivation: this.derivation,
    stages: new StagesPane(this, this.refresh),
  };
  private readonly viewTabs = new Tabs(find("panes", HTMLElement), (it: View) => this.look(it));
  private readonly fileTabs = new Tabs(find("files", HTMLElement), (it) => this.editor.show(it));
  private view: View = "core";
  private pause: number | undefined;

  /** `touched` is called when the user changes the program or its input. */
  constructor(
    readonly engine: Engine,
    private readonly touched: () => void,
  ) {
    this.editor = new Editor(find("source", HTMLElement), {
      edited: () => this.edited(),
      switched: () => this.switched(),
      moved: () => this.moved(),
      pointed: (offset) => this.core.point("source", this.view === "core" ? offset : null),
      hover: (offset) => engine.hover(this.program, this.editor.path, offset).catch(() => null),
    });
    termination.append(...TERMINATIONS.map((rule) => new Option(rule)));
    overlap.append(...OVERLAPS.map((rule) => new Option(rule)));
    termination.addEventListener("change", () => this.edited());
    overlap.addEventListener("change", () => this.edited());
    input.addEventListener("input", touched);
  }

  get sheet(): Sheet {
    const { editor, view, derivation } = this;
    const position = { open: editor.path, cursor: editor.cursor, view, goal: derivation.goal };
    return { ...this.program, ...position, input: input.value };
  }

  /** Checks it, and runs nothing. */
  load(sheet: Sheet): void {
    this.terminal.reset();
    termination.value = sheet.termination;
    overlap.value = sheet.overlap;
    input.value = sheet.input;
    this.editor.load(sheet.files, sheet.open);
    this.editor.moveTo(sheet.cursor);
    this.derivation.goal = sheet.goal;
    this.readProgram();
    this.look(sheet.view);
  }

  look(view: View): void {
    this.view = view;
    this.viewTabs.show(VIEWS, view, (it) => find(it, HTMLElement).ariaLabel ?? it);
    for (const it of VIEWS) find(it, HTMLElement).hidden = it !== view;
    this.refresh();
  }

  edited(): void {
    this.readProgram();
    this.touched();
    clearTimeout(this.pause);
    this.pause = window.setTimeout(this.refresh, PAUSE_MILLISECONDS);
  }

  private readProgram(): void {
    this.program = {
      files: this.editor.files,
      termination: readChoice(termination.value, TERMINATIONS, "termination rule"),
      overlap: readChoice(overlap.value, OVERLAPS, "overlap rule"),
    };
    this.problems.expire();
    this.core.expire();
  }

  private switched(): void {
    const { paths, path } = this.editor;
    this.fileTabs.show(paths, path, (it) => it);
    find("remove", HTMLButtonElement).disabled = paths.length === 1;
    this.core.clear();
    this.refresh();
  }

  private moved(): void {
    if (this.view !== "derivation") return;
    this.derivation.goal = "";
    this.refresh();
  }
}
