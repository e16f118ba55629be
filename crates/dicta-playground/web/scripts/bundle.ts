// Writes the page into the folder that the argument names.

import { buildSync } from "esbuild";

buildSync({
  entryPoints: {
    index: "src/index.html",
    icon: "src/icon.svg",
    style: "src/style.css",
    page: "src/main.ts",
    worker: "src/engine/worker.ts",
  },
  outdir: process.argv[2],
  loader: { ".html": "copy", ".svg": "copy", ".hs": "text" },
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
});
