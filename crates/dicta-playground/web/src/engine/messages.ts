// What passes between the page's side of the engine and a worker.

import type { CoreOptions, EngineFailure, Program, Stage } from "./protocol";

export type Question =
  | { method: "check" }
  | { method: "hover"; file: string; offset: number }
  | { method: "core"; file: string; options: CoreOptions }
  | { method: "explain"; file: string; goal: number | string }
  | { method: "dump"; file: string; stage: Stage }
  | { method: "run"; file: string; input: string }
  | { method: "prompt"; file: string; entry: string };

export interface Request {
  program: Program;
  question: Question;
}

export interface ToWorker {
  /** The compiled engine. Each request brings it, which copies nothing. */
  module: WebAssembly.Module;
  request: Request;
}

/** Any number of outputs, and then one of the others. */
export type FromWorker =
  | { kind: "output"; stream: "stdout" | "stderr"; text: string }
  | { kind: "answer"; answer: unknown }
  | { kind: "failure"; failure: EngineFailure["kind"]; message: string };
