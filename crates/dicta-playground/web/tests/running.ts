// Programs and the prompt, and what happens when they or the compiler go wrong.

import assert from "node:assert/strict";

import { visit } from "./visit";

visit("the prompt works in the program's scope, and remembers", async (visitor) => {
  await visitor.arrive();
  await visitor.tab("Prompt");
  for (const [entry, answer] of [
    ["let twice x = [x, x]", "twice"],
    ['putStrLn (render (twice "hi"))', '["hi" "hi"]'],
    ['putStrLn ("<b>" ++ "text</b>")', "<b>text</b>"],
    ["nonsense", "not in scope"],
    [":type twice", "twice :: a -> [a]"],
  ] as const) {
    await visitor.page.locator("#entry").pressSequentially(`${entry}\n`);
    await visitor.button("Run").waitFor();
    await visitor.sees("#transcript", answer);
  }
  await visitor.photograph("prompt");
  await visitor.page.keyboard.press("ArrowUp");
  assert.equal(await visitor.page.locator("#entry").inputValue(), ":type twice");
});

visit("the prompt takes several lines, and an endless entry can be stopped", async (visitor) => {
  const { keyboard } = visitor.page;
  await visitor.arrive();
  await visitor.tab("Prompt");
  await visitor.page.locator("#entry").pressSequentially("size [] = 0");
  await keyboard.press("Shift+Enter");
  await keyboard.type("size (_ : rest) = 7 + size rest\n");
  await visitor.button("Run").waitFor();
  await keyboard.type('size "abc"\n');
  await visitor.sees("#transcript .stdout", "21");
  await visitor.button("Run").waitFor();
  await keyboard.type("length [1 ..]\n");
  await visitor.button("Stop").click();
  await visitor.sees("#transcript", "Stopped");
  await visitor.page.locator("#entry").pressSequentially("6 * 7\n");
  await visitor.sees("#transcript .stdout", "42");
});

visit("a program may be nested more deeply than a worker's stack", async (visitor) => {
  const numbers = Array.from({ length: 1000 }, (_, number) => number);
  const statements = numbers.map((number) => `  print ${number}\n`).join("");
  const nested = `${"(1 + ".repeat(2000)}0${")".repeat(2000)}`;
  assert.equal(await visitor.open(`main = do\n${statements}  print ${nested}`), "accepted");
  const output = `${[...numbers, 2000].join("\n")}\n`;
  assert.deepEqual(await visitor.run(), { output, ending: "Ended with status 0." });
});

visit("an endless program can be stopped, and holds up no check", async (visitor) => {
  await visitor.open("main = mapM_ print [1 .. 50000] >> print (length [1 ..])\n");
  await visitor.button("Run").click();
  await visitor.sees("#printed", "Earlier output is not kept");
  await visitor.type("bad = not 1");
  assert.equal(await visitor.verdict(), "rejected");
  await visitor.button("Stop").click();
  await visitor.sees("#ending", "Stopped");
  assert.match((await visitor.run()).ending, /^Not run/);
});

visit("a full heap ends the program, and nothing else", async (visitor) => {
  const text = "main = let xs = map (2 ^ 800000 +) [1 ..] in print (sum xs, length xs)";
  await visitor.open(text);
  const { ending } = await visitor.run();
  assert.match(ending + (await visitor.sees("#printed", "")), /heap|memory/i);
  assert.equal(await visitor.source(), text);
  await visitor.open('main = putStr "again"');
  assert.equal((await visitor.run()).output, "again");
});

visit("a crash of the compiler loses no text, and the next edit is checked", async (visitor) => {
  await visitor.open("main = pure ()");
  await visitor.page.workers()[0]?.evaluate(() => {
    onmessage = () => {
      throw new Error("on purpose");
    };
  });
  visitor.page.context().removeAllListeners("weberror");
  await visitor.type(" -- one");
  assert.equal(await visitor.verdict(), "internal-error");
  await visitor.type(" two");
  assert.equal(await visitor.verdict(), "accepted");
  assert.equal(await visitor.source(), "main = pure () -- one two");
});
