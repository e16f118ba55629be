// One visitor's tab, on a playground that is served to a headless Chromium.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";

import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";

import { serve } from "../scripts/server";
import { writeLink } from "../src/link";
import { readSheet, type Sheet } from "../src/sheet";

/** Only a test that is about to fail waits this long. */
const PATIENCE = 120_000;

/** `cargo xtask playground --test` sets these. */
export function setting(name: "SITE" | "DICTA" | "SCREENSHOTS"): string {
  return process.env[name] ?? assert.fail(`${name} is not set`);
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const places = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? places.find(existsSync);
  return found ?? assert.fail("no chromium is on the PATH, and CHROMIUM is not set");
}

const server = await serve(setting("SITE"), 0);
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });

after(async () => {
  await browser.close();
  await server.close();
});

export class Visit {
  constructor(readonly page: Page) {}

  /** Loads the page, and waits for its first check. */
  async arrive(fragment = ""): Promise<string> {
    await this.page.goto(server.url + fragment);
    return this.verdict();
  }

  /** Follows a link to a sheet, or to a program of one module. */
  async open(sheet: Partial<Sheet> | string): Promise<string> {
    const whole = typeof sheet === "string" ? { files: [{ path: "Main.hs", text: sheet }] } : sheet;
    const fragment = await writeLink(readSheet(whole));
    if (this.page.url() === "about:blank") await this.arrive();
    await this.page.evaluate((hash) => {
      document.getElementById("status")?.setAttribute("aria-busy", "true");
      location.hash = hash;
    }, fragment);
    return this.verdict();
  }

  /** That of the text as it is now. */
  async verdict(): Promise<string> {
    const status = this.page.locator('#status[aria-busy="false"]');
    return (await status.getAttribute("data-verdict")) ?? "";
  }

  /** Waits until an element has some text, and gives all of its text. */
  async sees(selector: string, text: string | RegExp): Promise<string> {
    return (await this.page.locator(selector, { hasText: text }).first().textContent()) ?? "";
  }

  /** The lines of the editor that are in view. */
  async source(): Promise<string> {
    return (await this.page.locator("#source .cm-line").allTextContents()).join("\n");
  }

  async type(text: string): Promise<void> {
    await this.page.locator("#source .cm-content").press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Gives the standard output, and how the program ended. */
  async run(): Promise<{ output: string; ending: string }> {
    await this.button("Run").click();
    const ending = await this.sees("#ending", /^(?!Running)/);
    const pieces = await this.page.locator("#printed .stdout").allTextContents();
    return { output: pieces.join(""), ending };
  }

  /** Moves the mouse to the start of the last `word` in an editor's last line that has it. */
  async point(editor: string, word: string): Promise<void> {
    const line = this.page.locator(`${editor} .cm-line`, { hasText: word }).last();
    const { x, y } = await line.evaluate((element, sought) => {
      let offset = element.textContent.lastIndexOf(sought) + 1;
      const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (texts.nextNode() && offset >= (texts.currentNode as Text).length) {
        offset -= (texts.currentNode as Text).length;
      }
      const range = new Range();
      range.setStart(texts.currentNode, offset);
      range.setEnd(texts.currentNode, offset + 1);
      const { left, top, height } = range.getBoundingClientRect();
      return { x: left, y: top + height / 2 };
    }, word);
    await this.page.mouse.move(x, y, { steps: 2 });
  }

  async photograph(name: string): Promise<void> {
    await this.page.screenshot({
      path: join(setting("SCREENSHOTS"), `${name}.png`),
      fullPage: true,
    });
  }
}

/** A test with a browser profile of its own. It fails if the page throws, or asks another host. */
export function visit(
  name: string,
  body: (visitor: Visit) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  void test(name, async () => {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 720 },
      ...options,
    });
    context.setDefaultTimeout(PATIENCE);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => {
      if (!request.url().startsWith(server.url)) faults.push(`it asked for ${request.url()}`);
    });
    const visitor = new Visit(await context.newPage());
    try {
      await body(visitor);
      assert.deepEqual(faults, []);
    } catch (error) {
      await visitor.photograph(`failed - ${name}`);
      throw error;
    } finally {
      await context.close();
    }
  });
}
