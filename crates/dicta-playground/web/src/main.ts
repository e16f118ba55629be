// Where the page's sheet comes from and where it goes: links, storage, the gallery and the buttons.
//
// Read `sheet` first, then `editor`, `bench` and the `panes`, which `page` puts together. `engine`
// is the compiler.

import { find } from "./dom";
import { startEngine } from "./engine/client";
import { endLesson, startGallery } from "./gallery";
import { FIRST, sheetOf } from "./lessons";
import { readLink, writeLink } from "./link";
import { dismiss, notify, reason } from "./notice";
import { Page } from "./page";
import { isPath, MOST_FILES, readChoice, readSheet, type Sheet } from "./sheet";
import { keep, recall } from "./storage";

const page = new Page(startEngine(new URL("worker.js", document.baseURI)), save);
const saved = recall("sheet", readSheet);
/** Whether the sheet is the user's own work, which no link or example could bring back. */
let isOwn = saved !== undefined;

function save(): void {
  isOwn = true;
  forgetLink();
  if (!keep("sheet", page.sheet)) notify("This browser will not keep your text through a reload.");
}

/** A reload must not bring back the link's program in place of this one. */
function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

/** Shows another sheet. The user's own is set aside, and offered back. */
function open(sheet: Sheet): void {
  if (isOwn) keep("set-aside", page.sheet);
  page.load(sheet);
  isOwn = false;
  offerSetAside();
}

function offerSetAside(): void {
  const sheet = recall("set-aside", readSheet);
  if (sheet === undefined) {
    dismiss();
    return;
  }
  const act = () => {
    const wasOwn = isOwn;
    keep("set-aside", wasOwn ? page.sheet : null);
    endLesson();
    page.load(sheet);
    save();
    offerSetAside();
  };
  notify("What you typed before has been set aside.", { label: "Bring it back", act });
}

async function followLink(): Promise<void> {
  const fragment = location.hash;
  if (fragment === "") return;
  try {
    const sheet = await readLink(fragment);
    if (fragment !== location.hash) return;
    endLesson();
    open(sheet);
  } catch (error) {
    notify(`This link cannot be opened: ${reason(error)}.`);
  }
}

async function share(): Promise<void> {
  const link = find("link", HTMLInputElement);
  try {
    link.value = new URL(await writeLink(page.sheet), location.href).href;
  } catch (error) {
    notify(`This program cannot be put in a link: ${reason(error)}.`);
    return;
  }
  find("copy", HTMLButtonElement).textContent = "Copy";
  find("sharing", HTMLDialogElement).showModal();
}

async function copyLink(): Promise<void> {
  const link = find("link", HTMLInputElement);
  try {
    await navigator.clipboard.writeText(link.value);
    find("copy", HTMLButtonElement).textContent = "Copied";
  } catch {
    // A page that is not served over HTTPS has no clipboard, but its reader has.
    link.select();
  }
}

function runOrStop(): void {
  if (page.terminal.isBusy) {
    page.terminal.stop();
    return;
  }
  page.look("output");
  find("output", HTMLElement).scrollIntoView({ block: "nearest" });
  void page.terminal.run();
}

function startModules(): void {
  const { editor } = page;
  const field = find("module-name", HTMLInputElement);
  const path = () => `${field.value.replaceAll(".", "/")}.hs`;
  const fault = () => {
    if (editor.paths.length >= MOST_FILES) return "There is no room for another module.";
    if (editor.paths.includes(path())) return "There is such a module already.";
    const isName = field.value.split(".").every((part) => /^\p{Lu}[^-/]*$/u.test(part));
    return isName && isPath(path()) ? "" : "A module has a name like Shapes or Data.Tree.";
  };
  field.addEventListener("input", () => field.setCustomValidity(fault()));
  onClick("add", () => {
    field.value = "";
    find("naming", HTMLDialogElement).showModal();
  });
  find("naming-form", HTMLFormElement).addEventListener("submit", () => {
    const text = `module ${field.value} where\n\n`;
    editor.add({ path: path(), text });
    editor.show(path());
    editor.moveTo(text.length);
    page.edited();
    // The dialog gives the focus back to its button as it closes.
    setTimeout(() => editor.view.focus());
  });
  onClick("remove", () => {
    // Even a link's program is then set aside, so this can be undone.
    save();
    const { sheet } = page;
    const files = sheet.files.filter((file) => file.path !== sheet.open);
    open(readSheet({ ...sheet, files, open: undefined, cursor: 0 }));
    save();
  });
}

function startTheme(): void {
  const { dataset } = document.documentElement;
  const chosen = recall("theme", (value) => readChoice(value, ["light", "dark"], "theme"));
  if (chosen !== undefined) dataset.theme = chosen;
  onClick("theme", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
    keep("theme", dataset.theme);
  });
}

function onClick(id: string, act: () => void): void {
  find(id, HTMLButtonElement).addEventListener("click", act);
}

function onKey(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter") runOrStop();
  else if (event.key === ".") page.problems.offerFix();
  else return;
  event.preventDefault();
}

startTheme();
startModules();
startGallery((sheet) => {
  open(sheet);
  forgetLink();
});
onClick("run", runOrStop);
onClick("share", () => void share());
onClick("copy", () => void copyLink());
addEventListener("keydown", onKey);
addEventListener("hashchange", () => void followLink());
page.load(saved ?? sheetOf(FIRST));
void followLink();
