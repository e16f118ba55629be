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
  await visitor.open(`${text}\nedited :: Int\nedited = 1`);
  const times: number[] = [];
  for (let edit = 0; edit < 15; edit++) {
    await visitor.type(" + 1");
    assert.equal(await visitor.verdict(), "accepted");
    times.push(parseInt(await visitor.sees("#timing", "ms")));
  }
  const median = times.sort((left, right) => left - right)[times.length >> 1] ?? NaN;
  console.log(`an edit to ${text.split("\n").length} lines was checked in ${median} ms`);
});
