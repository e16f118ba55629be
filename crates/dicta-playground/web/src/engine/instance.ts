// The WebAssembly module, as functions on text. `src/wasm.rs` is the other side.

import type { Request } from "./messages";
import { EngineFailure, type OnOutput } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  start(length: number): void;
  ask(length: number): void;
  resume: () => void;
}

export interface Surroundings {
  /** Gets a file of the library. The compiler waits for it, so this cannot be asynchronous. */
  fetch(name: string): Uint8Array;
  output: OnOutput;
}

type Reply = { answer: unknown } | { refusal: string };

/** JavaScript Promise Integration, which not every browser has. */
const { promising } = WebAssembly as { promising?: (run: () => void) => () => Promise<void> };

const decoder = new TextDecoder();

/** After any failure but a refusal, an instance is of no further use. */
export class Instance {
  private readonly exports: Exports;
  private waiting: Uint8Array = new Uint8Array();
  private reply = "";
  /** Why the module is about to trap, if that is known. */
  private failure: unknown = null;

  constructor(module: WebAssembly.Module, surroundings: Surroundings) {
    const streams = { stdout: new TextDecoder(), stderr: new TextDecoder() };
    let resume: (() => void) | undefined;
    const page = {
      receive: (address: number) => {
        this.bytes(address, this.waiting.length).set(this.waiting);
      },
      fetch: (name: number, length: number) => {
        try {
          this.waiting = surroundings.fetch(this.text(name, length));
        } catch (error) {
          this.failure = error;
          throw error;
        }
        return this.waiting.length;
      },
      reply: (address: number, length: number) => {
        this.reply = this.text(address, length);
      },
      show: (isError: number, address: number, length: number) => {
        const stream = isError ? "stderr" : "stdout";
        const text = streams[stream].decode(this.bytes(address, length), { stream: true });
        surroundings.output(stream, text);
      },
      crashed: (message: number, length: number) => {
        const panic = this.text(message, length);
        this.failure = new EngineFailure("crashed", `dicta has a bug: it ${panic}`);
      },
      switch_stack: () => {
        resume ??= onNewStack(this.exports.resume);
        resume();
      },
      now: () => performance.timeOrigin + performance.now(),
    };
    this.exports = new WebAssembly.Instance(module, { page }).exports as unknown as Exports;
    const [library] = WebAssembly.Module.customSections(module, "library");
    this.waiting = new Uint8Array(library ?? new ArrayBuffer(0));
    this.exports.start(this.waiting.length);
  }

  ask(request: Request): unknown {
    this.waiting = new TextEncoder().encode(JSON.stringify(request, withoutLoneSurrogates));
    try {
      this.exports.ask(this.waiting.length);
    } catch (error) {
      const known = this.failure;
      throw known instanceof Error ? known : new EngineFailure("crashed", cause(error));
    }
    const reply = JSON.parse(this.reply) as Reply;
    if ("refusal" in reply) {
      throw new EngineFailure("refused", reply.refusal);
    }
    return reply.answer;
  }

  /** An address above 2 GiB arrives as a negative number. */
  private bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, length >>> 0);
  }

  private text(address: number, length: number): string {
    return decoder.decode(this.bytes(address, length));
  }
}

/**
 * A function that could suspend gets a stack of its own. This one never does, and so has ended by
 * the time that its promise is returned. The module itself notices if it trapped.
 */
function onNewStack(run: () => void): () => void {
  if (promising === undefined) {
    return run;
  }
  const suspendable = promising(run);
  return () => {
    suspendable().catch(() => undefined);
  };
}

function cause(error: unknown): string {
  // Firefox has a class of its own for a full stack.
  if (error instanceof RangeError || (error instanceof Error && error.name === "InternalError")) {
    return "the program is nested too deeply for this browser";
  }
  // A failure to allocate aborts, with no panic.
  return "dicta ran out of memory";
}

/** Half a surrogate pair has no UTF-8. Its stand-in is as long, so no offset moves. */
function withoutLoneSurrogates(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
