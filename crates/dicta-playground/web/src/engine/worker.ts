// A worker, which answers one request at a time.

import { Instance } from "./instance";
import type { FromWorker, ToWorker } from "./messages";
import { EngineFailure } from "./protocol";

let instance: Instance | null = null;

function send(message: FromWorker): void {
  postMessage(message);
}

function fetchPart(name: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open("GET", `engine/library/${name}`, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    // The status is then 0.
  }
  if (request.status !== 200) {
    throw new EngineFailure("unavailable", `a part of the library could not be loaded: ${name}`);
  }
  return new Uint8Array(request.response as ArrayBuffer);
}

onmessage = ({ data: { module, request } }: MessageEvent<ToWorker>) => {
  try {
    instance ??= new Instance(module, {
      fetch: fetchPart,
      output: (stream, text) => {
        send({ kind: "output", stream, text });
      },
    });
    send({ kind: "answer", answer: instance.ask(request) });
  } catch (error) {
    const failure = error instanceof EngineFailure ? error.kind : "crashed";
    const message = error instanceof Error ? error.message : String(error);
    send({ kind: "failure", failure, message });
  }
};
