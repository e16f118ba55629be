// The editor, and keeping what was typed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { visit } from "./visit";

visit("an error is underlined, and a click mends it in another module", async (visitor) => {
  const files = [
    { path: "Main.hs", text: "import Colour\n-- 😀\nmain = " },
    { path: "Colour.hs", text: "module Colour where\ndata Colour = Red" },
  ];
  await visitor.open({ files });
  await visitor.type("print Red");
  assert.equal(await visitor.verdict(), "rejected");
  assert.equal(await visitor.sees(".cm-lintRange-error", ""), "print");
  await visitor.photograph("error");
  await visitor.page.locator("#problems .fix").first().click();
  assert.equal(await visitor.verdict(), "accepted");
  await visitor.tab("Colour.hs");
  assert.match(await visitor.source(), /deriving \(Show\)/);
});

visit("a hover has the type", async (visitor) => {
  await visitor.arrive();
  await visitor.point("#source", "putStrLn");
  await visitor.sees(".hover", "putStrLn :: String -> IO ()");
});

visit("a module can be added and removed", async (visitor) => {
  assert.equal(await visitor.open("import Data.Answer\nmain = print answer"), "rejected");
  await visitor.button("Add a module").click();
  await visitor.page.keyboard.type("Data.Answer\n");
  await visitor.type("answer = 42");
  assert.equal(await visitor.verdict(), "accepted");
  assert.equal((await visitor.run()).output, "42\n");
  await visitor.button("Remove this module").click();
  assert.equal(await visitor.verdict(), "rejected");
  await visitor.button("Bring it back").click();
  assert.match(await visitor.source(), /answer = 42/);
});

visit("the switches choose the rules", async (visitor) => {
  const { page } = visitor;
  await visitor.arrive();
  await page.getByLabel("Overlap").selectOption("overlapped-only");
  assert.equal(await visitor.verdict(), "rejected");
  await page.getByLabel("Overlap").selectOption("either");
  assert.equal(await visitor.verdict(), "accepted");
  await page.getByLabel("Termination").selectOption("haskell98");
  assert.equal(await visitor.verdict(), "rejected");
});

visit("what was typed survives a reload, and a link", async (visitor) => {
  await visitor.open("main = pure ()");
  await visitor.type(" -- mine");
  await visitor.verdict();
  await visitor.page.reload();
  assert.equal(await visitor.source(), "main = pure () -- mine");
  await visitor.open("main = print 1");
  await visitor.page.reload();
  await visitor.sees("#source", "print 1");
  await visitor.button("Bring it back").click();
  assert.equal(await visitor.source(), "main = pure () -- mine");
});

visit("each edit of a long program is checked", async (visitor) => {
  const text = readFileSync("../../../examples/programs/Script.hs", "utf8");
  await visitor.open(`${text}\nedited :: [Int] -> String\n`);
  const times = new Map<string, number[]>();
  const edit = async (typed: string) => {
    await visitor.type(typed);
    const verdict = await visitor.verdict();
    const time = parseInt(await visitor.sees("#timing", "ms"));
    times.set(verdict, [...(times.get(verdict) ?? []), time]);
    return verdict;
  };
  // Most of these leave an error, and so a search for the slip behind it.
  for (const key of "edited xs = unwords (map show xs)") await edit(key);
  for (let count = 0; count < 15; count++) assert.equal(await edit(' ++ "!"'), "accepted");
  for (const [verdict, all] of times) {
    const median = all.sort((left, right) => left - right)[all.length >> 1] ?? NaN;
    const edits = `${all.length} edits to ${text.split("\n").length} lines were ${verdict}`;
    console.log(`${edits} in a median of ${median} ms, and at most ${Math.max(...all)}`);
  }
});
