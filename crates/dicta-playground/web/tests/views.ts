// What stands beside the program.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";

import { visit } from "./visit";

const MOST_BYTES = 4_000_000;

visit("it opens on Render with its Core, within the budget", async (visitor) => {
  const bodies: Promise<Buffer>[] = [];
  visitor.page.context().on("response", (response) => bodies.push(response.body()));
  assert.equal(await visitor.arrive(), "accepted");
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  const bytes = sizes.reduce((sum, size) => sum + size);
  console.log(`${bytes} bytes in ${sizes.length} files, compressed, came before the first check`);
  assert.ok(bytes <= MOST_BYTES);
  assert.match(await visitor.source(), /^class Render a where/);
  await visitor.sees("#core-text .dictionary", "$fRenderListChar");
});

visit("pointing at the source or the Core lights up the other", async (visitor) => {
  await visitor.arrive();
  await visitor.sees("#core-text", "putStrLn");
  await visitor.point("#core-text", "unwords");
  await visitor.sees("#source .lit", "unwords");
  await visitor.point("#source", "render [");
  await visitor.sees("#core-text .lit", "$fRenderListChar");
  await visitor.photograph("core");
});

visit("a derivation follows the cursor, folds, and shows the loser", async (visitor) => {
  const { page } = visitor;
  await visitor.arrive();
  await visitor.tab("Derivation");
  await visitor.point("#source", "render [");
  await page.mouse.down();
  await page.mouse.up();
  assert.match(await visitor.sees(".rival", "more specific"), /Render a => Render \[a\].*L3/);
  await visitor.photograph("derivation");
  await page.locator("summary").first().click();
  assert.ok(await page.locator(".rival").isHidden());

  await page.locator("#goal").fill("Render [Bool]");
  await page.keyboard.press("Enter");
  await visitor.sees("summary", "✗ Render Bool");
});

visit("each stage of the compiler can be shown", async (visitor) => {
  await visitor.open("main = print 'x'");
  await visitor.tab("Stages");
  for (const [stage, text] of Object.entries({
    tokens: "punctuation",
    ast: "(function main",
    renamed: "module Main",
    wanted: "Show Char",
  })) {
    await visitor.page.locator("#stage").selectOption(stage);
    await visitor.sees("#stage-text", text);
  }
});

visit("each step of each lesson does what it says", async (visitor) => {
  const { page } = visitor;
  await visitor.arrive();
  await visitor.button("Examples").click();
  await visitor.photograph("gallery");
  for (const card of await page.locator("#cards button").all()) {
    if (await card.isHidden()) await visitor.button("Examples").click();
    await card.click();
    for (const step of await page.locator("#lesson .steps button").all()) {
      await step.click();
      const moral = await page.locator("#lesson [role=status]").innerText();
      const expected = moral.startsWith("Refused") ? "rejected" : "accepted";
      assert.equal(await visitor.verdict(), expected, moral);
      if (await page.locator("#trees").isVisible()) await page.locator(".goal").first().waitFor();
      if (moral.includes("consent")) await visitor.photograph("lesson");
    }
  }
});
