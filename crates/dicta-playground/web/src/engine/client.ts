// The engine as the page sees it: three workers, so that neither a running program nor the prompt
// holds up the answers to typing.

import { Lane } from "./lane";
import type { Engine, Program } from "./protocol";

/** A check that takes longer is given up, so that the next edit is not left waiting for it. */
const PATIENCE_MS = 30_000;

const GZIP_FIRST_BYTE = 0x1f;

/**
 * The first unknown name has the compiler list all that the library exports. That takes longer than
 * any check, so it is got over with before anybody types.
 */
const WARM_UP: Program = {
  files: [{ path: "Main.hs", text: "main = unknown\n" }],
  termination: "paterson",
  overlap: "either",
};

/** The engine's files are in the folder `engine`, beside the worker's script. */
export function startEngine(workerUrl: URL): Engine {
  let compiled: Promise<WebAssembly.Module> | null = null;
  const load = () => {
    compiled ??= compile(new URL("engine/dicta.bin", workerUrl)).catch((error: unknown) => {
      compiled = null;
      throw error;
    });
    return compiled;
  };
  const analysis = new Lane(workerUrl, load, PATIENCE_MS);
  const running = new Lane(workerUrl, load, null);
  const prompt = new Lane(workerUrl, load, null);
  // The first real check reports any failure.
  analysis.ask({ program: WARM_UP, question: { method: "check" } }).catch(() => undefined);
  return {
    check: (program) => analysis.ask({ program, question: { method: "check" } }),
    hover: (program, file, offset) =>
      analysis.ask({ program, question: { method: "hover", file, offset } }),
    core: (program, file, options) =>
      analysis.ask({ program, question: { method: "core", file, options } }),
    explain: (program, file, goal) =>
      analysis.ask({ program, question: { method: "explain", file, goal } }),
    dump: (program, file, stage) =>
      analysis.ask({ program, question: { method: "dump", file, stage } }),
    run: (program, file, input, onOutput) =>
      running.ask({ program, question: { method: "run", file, input } }, onOutput),
    prompt: (program, file, entry, onOutput) =>
      prompt.ask({ program, question: { method: "prompt", file, entry } }, onOutput),
    stop: () => {
      running.stop();
      prompt.stop();
    },
  };
}

/** The file is compressed ahead of time, since a static host need not compress anything. */
async function compile(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url.pathname} gave status ${String(response.status)}`);
  }
  let bytes = await response.arrayBuffer();
  // A host that knows gzip when it sees it has had the browser undo that already.
  if (new Uint8Array(bytes)[0] === GZIP_FIRST_BYTE) {
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    bytes = await new Response(stream).arrayBuffer();
  }
  return WebAssembly.compile(bytes);
}
