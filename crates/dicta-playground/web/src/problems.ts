// The verdict and the diagnostics: under the text, in a list, and on the line of status.

import { type Bench, placeLink } from "./bench";
import { button, find, h, prose } from "./dom";
import type { Checked, Diagnostic, Fix, Program } from "./engine/protocol";

/** More would only slow the page down. */
const MOST_LISTED = 100;

const list = find("problems", HTMLElement);
const status = find("status", HTMLElement);
const timing = find("timing", HTMLElement);

export class Problems {
  private diagnostics: Diagnostic[] = [];
  /** What they are about. */
  private checked: Program | undefined;

  constructor(private readonly bench: Bench) {}

  /** The text has changed, and has not been checked yet. */
  expire(): void {
    status.ariaBusy = "true";
  }

  async refresh(): Promise<void> {
    const { engine, editor, program } = this.bench;
    if (program === this.checked) return;
    const started = performance.now();
    const checked = await engine.check(program);
    if (program !== this.bench.program) return;
    // The first check waits for the compiler to arrive.
    timing.textContent = this.checked ? `${Math.ceil(performance.now() - started)} ms` : "";
    this.checked = program;
    this.diagnostics = checked.diagnostics.slice(0, MOST_LISTED);
    setStatus(checked.verdict, summary(checked));
    list.replaceChildren(...this.diagnostics.map((it) => this.listed(it)));
    for (const path of editor.paths) {
      const own = this.diagnostics.filter(({ place }) => place.file === path);
      const underlines = own.map((it) => {
        const { severity, message, place } = it;
        const renderMessage = () => this.describe(it);
        return { from: place.from, to: place.to, severity, message, renderMessage };
      });
      editor.underline(path, underlines);
    }
  }

  fail(message: string): void {
    setStatus("internal-error", message);
  }

  /** Puts the keyboard on the first fix for the cursor's line, or else on the first of all. */
  offerFix(): void {
    const { editor } = this.bench;
    const line = editor.view.state.doc.lineAt(editor.cursor).number;
    const near = this.diagnostics.findIndex(({ place, fixes }) => {
      return fixes.length > 0 && place.file === editor.path && place.line === line;
    });
    (list.children[near] ?? list).querySelector<HTMLElement>(".fix")?.focus();
  }

  private listed(diagnostic: Diagnostic): HTMLElement {
    const description = this.describe(diagnostic);
    description.firstElementChild?.append(...placeLink(this.bench, diagnostic.place));
    return h("li", diagnostic.severity, description);
  }

  private describe({ message, label, notes, hints, related, fixes }: Diagnostic): HTMLElement {
    const titles = fixes.map((fix) => fix.title);
    const advice = hints.filter((hint) => !titles.includes(hint)).map((hint) => `Hint: ${hint}`);
    const line = (text: string) => h("p", "", ...prose(text));
    return h(
      "div",
      "problem",
      h("div", "", ...prose(message)),
      ...fixes.map((fix) => button("fix", () => this.apply(fix), ...prose(fix.title))),
      ...(label ? [line(label)] : []),
      ...related.map((it) => h("p", "", ...prose(it.message), ...placeLink(this.bench, it.place))),
      ...[...notes, ...advice].map(line),
    );
  }

  /** A fix's places mean nothing in a text that has changed since. */
  private apply(fix: Fix): void {
    if (this.checked === this.bench.program) this.bench.editor.apply(fix);
  }
}

function setStatus(verdict: Checked["verdict"], words: string): void {
  status.dataset.verdict = verdict;
  status.textContent = words;
  status.ariaBusy = "false";
}

function summary({ verdict, diagnostics }: Checked): string {
  const count = (severity: Diagnostic["severity"]) => {
    const found = diagnostics.filter((it) => it.severity === severity).length;
    return `${found} ${severity}${found === 1 ? "" : "s"}`;
  };
  switch (verdict) {
    case "accepted":
      return diagnostics.length === 0 ? "✓ Accepted" : `✓ Accepted, with ${count("warning")}`;
    case "rejected":
      return `✗ ${count("error")}`;
    case "unsupported":
      return "Needs something that dicta lacks";
    case "internal-error":
      return "dicta failed, through a bug of its own";
  }
}
