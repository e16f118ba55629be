// One worker at a time, with the requests that wait for it.

import type { FromWorker, Request, ToWorker } from "./messages";
import { EngineFailure, type OnOutput } from "./protocol";

interface Task {
  request: Request;
  onOutput: OnOutput | undefined;
  resolve(answer: unknown): void;
  reject(failure: EngineFailure): void;
}

/** The worker is started when it is first needed, and again after it has failed or been stopped. */
export class Lane {
  private readonly workerUrl: URL;
  private readonly load: () => Promise<WebAssembly.Module>;
  private readonly patience: number | null;
  private worker: Worker | null = null;
  /** The first is under way. */
  private tasks: Task[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `patience` is the most milliseconds that a request may take, if there is a limit. */
  constructor(workerUrl: URL, load: () => Promise<WebAssembly.Module>, patience: number | null) {
    this.workerUrl = workerUrl;
    this.load = load;
    this.patience = patience;
  }

  ask<Answer>(request: Request, onOutput?: OnOutput): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.tasks.push({ request, onOutput, resolve, reject }) === 1) {
        void this.begin();
      }
    });
  }

  /** Does nothing to an idle worker, so the prompt keeps what it has defined. */
  stop(): void {
    if (this.tasks.length > 0) {
      this.discardWorker();
      for (const task of this.tasks.splice(0)) {
        task.reject(new EngineFailure("stopped", "stopped"));
      }
    }
  }

  private async begin(): Promise<void> {
    const task = this.tasks[0];
    if (task === undefined) {
      return;
    }
    const module = await this.load().catch((error: unknown) => String(error));
    // It may have been stopped meanwhile.
    if (this.tasks[0] !== task) {
      return;
    }
    if (typeof module === "string") {
      this.fail("unavailable", `the compiler could not be loaded: ${module}`);
      return;
    }
    this.worker ??= this.startWorker();
    this.worker.postMessage({ module, request: task.request } satisfies ToWorker);
    if (this.patience !== null) {
      const message = `the compiler gave no answer in ${String(this.patience / 1000)} seconds`;
      this.timer = setTimeout(() => {
        this.fail("crashed", message);
      }, this.patience);
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(this.workerUrl);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker) {
        this.receive(data);
      }
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.worker) {
        this.fail("unavailable", "the compiler's worker could not be started");
      }
    };
    return worker;
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "output":
        this.tasks[0]?.onOutput?.(message.stream, message.text);
        break;
      case "answer":
        this.next()?.resolve(message.answer);
        break;
      case "failure":
        this.fail(message.failure, message.message);
        break;
    }
  }

  private fail(kind: EngineFailure["kind"], message: string): void {
    if (kind !== "refused") {
      this.discardWorker();
    }
    this.next()?.reject(new EngineFailure(kind, message));
  }

  /** Starts on the next task, and gives the one that has ended. */
  private next(): Task | undefined {
    clearTimeout(this.timer);
    const ended = this.tasks.shift();
    void this.begin();
    return ended;
  }

  private discardWorker(): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = null;
  }
}
