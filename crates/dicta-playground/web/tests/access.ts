// By keyboard, on a narrow screen, and in the dark.

import assert from "node:assert/strict";

import { type Visit, visit } from "./visit";

visit("the keyboard alone can fix, run, and change the view", async (visitor) => {
  const { keyboard } = visitor.page;
  const tabTo = async (selector: string) => {
    for (let presses = 0; (await visitor.page.locator(`${selector}:focus`).count()) === 0;) {
      assert.ok(++presses < 20, `Tab never reaches ${selector}`);
      await keyboard.press("Tab");
    }
  };
  await visitor.open("data T = T\nmain = print T");
  await tabTo("#source .cm-content");
  await keyboard.press("Control+.");
  await keyboard.press("Enter");
  assert.equal(await visitor.verdict(), "accepted");
  await keyboard.press("Control+Enter");
  await visitor.sees("#printed", "T");
  await keyboard.press("Escape");
  await tabTo("#panes [role=tab]");
  await keyboard.press("Home");
  await keyboard.press("ArrowRight");
  await tabTo("#goal");
  await keyboard.type("Show [T]\n");
  await visitor.sees("summary", "Show [T]");
  await tabTo(".goal .goal summary");
  await keyboard.press("Enter");
  assert.equal(await visitor.page.locator(".goal[open]").count(), 1);
});

visit(
  "a narrow screen needs no sideways scrolling",
  async (visitor) => {
    await visitor.arrive();
    for (const view of ["Derivation", "Stages", "Output", "Prompt", "Core"]) {
      await visitor.tab(view);
      assert.equal(await visitor.page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
    await visitor.sees("#core-text", "Render");
    await visitor.photograph("narrow");
  },
  { viewport: { width: 360, height: 680 } },
);

async function isDark({ page }: Visit): Promise<boolean> {
  const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  return Number(/\d+/.exec(colour)?.[0]) < 128;
}

visit(
  "it is dark if the system is, unless told otherwise",
  async (visitor) => {
    await visitor.arrive();
    assert.ok(await isDark(visitor));
    await visitor.sees("#core-text", "putStrLn");
    await visitor.point("#source", "map render");
    await visitor.photograph("dark");
    await visitor.button("Switch between light and dark").click();
    await visitor.page.reload();
    assert.ok(!(await isDark(visitor)));
  },
  { colorScheme: "dark" },
);
