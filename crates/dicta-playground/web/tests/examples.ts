// Every program of `examples/` must have the verdict and the output that the native build gives.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { setting, visit } from "./visit";

const EXAMPLES = "../../../examples";

/** By exit status. */
const VERDICTS = ["accepted", "rejected", undefined, "unsupported", "internal-error"];

function sourcesUnder(folder: string): string[] {
  const all = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return all.filter((path) => /\.l?hs$/.test(path)).sort();
}

/** A folder with a `Main.hs` is one program. Any other file is a program by itself. */
function programs(): { folder: string; main: string; paths: string[] }[] {
  const all = sourcesUnder(EXAMPLES).map((path) => join(EXAMPLES, path));
  const projects = all.filter((path) => basename(path) === "Main.hs").map(dirname);
  const alone = all.filter((path) => !projects.some((it) => path.startsWith(join(it, "/"))));
  return [
    ...projects.map((folder) => ({ folder, main: "Main.hs", paths: sourcesUnder(folder) })),
    ...alone.map((it) => ({ folder: dirname(it), main: basename(it), paths: [basename(it)] })),
  ];
}

visit("every example does what it does natively", async (visitor) => {
  const all = programs();
  assert.ok(all.length > 0);
  for (const { folder, main, paths } of all) {
    const name = join(folder, main);
    const read = (path: string) => readFileSync(join(folder, path), "utf8");
    const inputFile = main.replace(/\.l?hs$/, ".stdin");
    const input = existsSync(join(folder, inputFile)) ? read(inputFile) : "";
    const native = (command: string) => {
      const flags = [command, "--no-cache", "--library=embedded", main];
      return spawnSync(setting("DICTA"), flags, { cwd: folder, input, encoding: "utf8" });
    };
    const files = paths.map((path) => ({ path, text: read(path) }));
    const verdict = await visitor.open({ files, open: main, input });
    assert.equal(verdict, VERDICTS[native("check").status ?? -1], name);
    if (!/^(> )?main\b/m.test(read(main))) continue;
    const { stdout, status } = native("run");
    const expected = { output: stdout, ending: `Ended with status ${String(status)}.` };
    assert.deepEqual(await visitor.run(), expected, name);
  }
  console.log(`${all.length} examples agree with the native build`);
});
