// Running a program, and the prompt. One job runs at a time, and can always be stopped.

import type { Bench } from "../bench";
import { find, h, onSubmit } from "../dom";
import { EngineFailure } from "../engine/protocol";
import { reason } from "../notice";

/** An endless program must not fill the page's memory, or keep it busy with layout. */
const MOST_CHARACTERS = 100_000;
const FLUSH_MILLISECONDS = 50;

const runButton = find("run", HTMLButtonElement);
const ending = find("ending", HTMLElement);
const entry = find("entry", HTMLTextAreaElement);
export const input = find("input", HTMLTextAreaElement);

/** The end of all that has been written, in pieces that each have a CSS class. */
class Log {
  private pieces: { style: string; text: string }[] = [];
  private length = 0;
  private isCut = false;
  private timer: number | undefined;

  constructor(private readonly element: HTMLElement) {}

  clear(): void {
    this.pieces = [];
    this.length = 0;
    this.isCut = false;
    this.flush();
  }

  readonly write = (style: string, text: string): void => {
    const last = this.pieces.at(-1);
    if (last?.style === style) last.text += text;
    else this.pieces.push({ style, text });
    this.length += text.length;
    if (this.length > 2 * MOST_CHARACTERS) this.cut();
    this.timer ??= window.setTimeout(() => this.flush(), FLUSH_MILLISECONDS);
  };

  private cut(): void {
    for (const piece of this.pieces) {
      const excess = Math.min(piece.text.length, this.length - MOST_CHARACTERS);
      piece.text = piece.text.slice(excess);
      this.length -= excess;
    }
    this.pieces = this.pieces.filter(({ text }) => text !== "");
    this.isCut = true;
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { element } = this;
    const wasAtEnd = element.scrollTop + element.clientHeight >= element.scrollHeight - 30;
    element.replaceChildren(this.isCut ? h("span", "note", "Earlier output is not kept.\n") : "");
    for (const { style, text } of this.pieces) element.append(h("span", style, text));
    if (wasAtEnd) element.scrollTop = element.scrollHeight;
  }
}

export class Terminal {
  isBusy = false;
  private readonly printed = new Log(find("printed", HTMLElement));
  private readonly transcript = new Log(find("transcript", HTMLElement));
  private readonly history: string[] = [];
  private recalled = 0;

  constructor(private readonly bench: Bench) {
    onSubmit(find("entry-form", HTMLFormElement), () => void this.enter());
    entry.addEventListener("keydown", (event) => this.press(event));
  }

  stop(): void {
    if (this.isBusy) this.bench.engine.stop();
  }

  /** For another program. */
  reset(): void {
    this.stop();
    this.printed.clear();
    this.transcript.clear();
    ending.textContent = "Nothing runs until you press Run.";
  }

  async run(): Promise<void> {
    const { engine, editor, program } = this.bench;
    const mains = program.files.filter(({ text }) => /^>?\s*main\b/m.test(text));
    const main = mains.find(({ path }) => path === editor.path) ?? mains[0];
    this.printed.clear();
    ending.textContent = "Running…";
    ending.textContent = await this.job(async () => {
      const path = main?.path ?? editor.path;
      const end = await engine.run(program, path, input.value, this.printed.write);
      return end.kind === "exited" ? `Ended with status ${end.status}.` : `Not run: ${end.reason}`;
    });
    this.printed.flush();
  }

  private async enter(): Promise<void> {
    const { engine, editor, program } = this.bench;
    const text = entry.value;
    if (this.isBusy || text.trim() === "") return;
    entry.value = "";
    this.recalled = this.history.push(text);
    this.transcript.write("entry", `> ${text.replaceAll("\n", "\n| ")}\n`);
    const trouble = await this.job(async () => {
      await engine.prompt(program, editor.path, text, this.transcript.write);
      return "";
    });
    if (trouble !== "") this.transcript.write("stderr", `${trouble}\n`);
    this.transcript.flush();
  }

  /** Within an entry of several lines, the arrows move the cursor. */
  private press(event: KeyboardEvent): void {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    const isOnFirstLine = !entry.value.slice(0, entry.selectionStart).includes("\n");
    const isOnLastLine = !entry.value.slice(entry.selectionEnd).includes("\n");
    if (event.key === "Enter") void this.enter();
    else if (event.key === "ArrowUp" && isOnFirstLine) this.recall(this.recalled - 1);
    else if (event.key === "ArrowDown" && isOnLastLine) this.recall(this.recalled + 1);
    else return;
    event.preventDefault();
  }

  private recall(position: number): void {
    this.recalled = Math.max(0, Math.min(position, this.history.length));
    entry.value = this.history[this.recalled] ?? "";
  }

  /** Gives a sentence on how it ended. */
  private async job(work: () => Promise<string>): Promise<string> {
    this.isBusy = true;
    runButton.textContent = "Stop";
    try {
      return await work();
    } catch (error) {
      const isStopped = error instanceof EngineFailure && error.kind === "stopped";
      return isStopped ? "Stopped." : `It could not go on: ${reason(error)}`;
    } finally {
      this.isBusy = false;
      runButton.textContent = "Run";
    }
  }
}
