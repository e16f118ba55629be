// Links: old ones, new ones, bad ones and hostile ones.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import { visit } from "./visit";

/** Links like this are in people's hands, so it must open for ever. */
const VERSION_1 =
  "#v1:eNptjzFOBDEMRa9i3G5YJCSaSNBTUC3dzhbRrJlYyiSRxzMDWq3EMeg4CHfgLByBZBYQSFSOv_3fjw_4wIEGtNsDZqceLd45jms_oEGlRy0C9zmJwn3p1hufRm1iE_uyBdfAUUlcqzCcBng0P6BquFgMf3B92o-BfuFg9iRUoQsErIWNCscOzm--Xt-jiiipS1mtoMEzeH_7eH15brBm72qI9Bydcoolq31q63UG00QSXC4SuY6kKpniP59sRxmSoL28MjgxzWVlT8LTiWiwSy4UrThm2N5G3RWNYx7rZZ5CSHj8BPRsdUQ";

function pack(json: string): string {
  return `#v1:${deflateSync(json).toString("base64url")}`;
}

visit("a version 1 link opens, and runs only when asked", async (visitor) => {
  const { page } = visitor;
  await visitor.arrive(VERSION_1);
  await visitor.sees("summary", "Show [Int]");
  assert.match(await visitor.source(), /^module Text.Shout/);
  assert.equal(await page.getByLabel("Termination").inputValue(), "cycles");
  assert.equal(await page.getByLabel("Overlap").inputValue(), "eager");
  assert.equal(await visitor.sees("#printed", ""), "");
  assert.equal(page.workers().length, 1);
  assert.equal((await visitor.run()).output, "hello! λ😀");
});

visit("a link that the page makes brings its program back", async (visitor) => {
  await visitor.open("main = print 'λ'");
  await visitor.type(" -- shared");
  await visitor.button("Share").click();
  await visitor.button("Copy").waitFor();
  const link = await visitor.page.locator("#link").inputValue();
  await visitor.open("main = pure ()");
  await visitor.page.goto(link);
  await visitor.sees("#source", "main = print 'λ' -- shared");
});

visit("a damaged or huge link gets a message, and costs no text", async (visitor) => {
  await visitor.open("main = pure ()");
  await visitor.type(" -- mine");
  const sheet = (path: string, text: unknown) => pack(JSON.stringify({ files: [{ path, text }] }));
  for (const [fragment, message] of [
    [VERSION_1.slice(0, -9), "damaged"],
    [VERSION_1.slice(0, 60) + "AA" + VERSION_1.slice(62), "damaged"],
    ["#v1:%%%", "damaged"],
    [pack("{"), "damaged"],
    [pack("null"), "no program"],
    ["#top", "no program"],
    ["#v2:abc", "newer"],
    [sheet("../Main.hs", ""), "bad name"],
    [sheet("Main.hs", 7), "where text should be"],
    [sheet("Main.hs", " ".repeat(50_000_000)), "too large"],
    [`#v1:${"A".repeat(1_000_000)}`, "too large"],
  ] as const) {
    await visitor.page.evaluate((hash) => (location.hash = hash), fragment);
    await visitor.sees("#notice", message);
    await visitor.page.locator("#notice button").click();
    assert.equal(await visitor.source(), "main = pure () -- mine");
  }
});

visit("a link's text stays text everywhere", async (visitor) => {
  const { page } = visitor;
  const markup = "<img src=x class=planted>";
  const text = `{-# LANGUAGE DataKinds #-}
import Data.Proxy
-- | ${markup}
tag = Proxy :: Proxy "${markup}"
{-# WARNING main "${markup}" #-}
main = print tag >> putStrLn "${markup}" >> error "${markup}"
`;
  const files = [{ path: "Main.hs", text }];
  const shows = async (selector: string) => {
    await visitor.sees(selector, markup);
    assert.equal(await page.locator(".planted").count(), 0);
  };
  await visitor.open({ files, input: markup, goal: `Show (Proxy "${markup}")` });
  await shows("#core-text");
  await visitor.point("#source", "tag >>");
  await shows(".hover");
  await visitor.tab("Derivation");
  await shows("#trees");
  await visitor.tab("Stages");
  await shows("#stage-text");
  await visitor.run();
  await shows("#printed .stderr");
  await visitor.type("bad = not tag");
  await shows("#problems");
});
