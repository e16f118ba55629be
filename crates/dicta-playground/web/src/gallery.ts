// Choosing a lesson, and following its steps.

import { button, closeButton, find, h, prose } from "./dom";
import { type Lesson, LESSONS, sheetOf, type Step } from "./lessons";
import type { Sheet } from "./sheet";

const dialog = find("gallery", HTMLDialogElement);
const banner = find("lesson", HTMLElement);

export function startGallery(open: (sheet: Sheet) => void): void {
  find("examples", HTMLButtonElement).addEventListener("click", () => dialog.showModal());
  for (const lesson of LESSONS) {
    const choose = () => {
      dialog.close();
      teach(lesson, open);
    };
    const summary = h("span", "note", lesson.summary);
    find("cards", HTMLElement).append(button("", choose, h("strong", "", lesson.title), summary));
  }
}

export function endLesson(): void {
  banner.hidden = true;
}

function teach(lesson: Lesson, open: (sheet: Sheet) => void): void {
  const moral = h("p", "");
  moral.role = "status";
  const take = (step: Step) => {
    open(sheetOf(lesson, step));
    moral.replaceChildren(...prose(step.moral));
    for (const [position, it] of buttons.entries()) {
      it.ariaPressed = String(lesson.steps[position] === step);
    }
  };
  const buttons = lesson.steps.map((it) => button("", () => take(it), ...prose(it.label)));
  banner.replaceChildren(
    h("div", "heading", h("h2", "", lesson.title), closeButton(endLesson)),
    h("p", "note", lesson.summary),
    h("div", "steps", ...buttons),
    moral,
  );
  banner.hidden = false;
  buttons[0]?.click();
  buttons[0]?.focus();
}
