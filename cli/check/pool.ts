import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { RuleDocument } from "../../functions/engine/model/documents/document.ts";
import type { RuleOptions } from "../rule-options.ts";
import type { ThreadedFormat } from "../writers.ts";
import type { Block, CheckedBlock } from "./block.ts";

/** All that a thread needs to check any block. */
export interface CheckWork extends RuleOptions {
  documents: RuleDocument[];
  day: string;
  format: ThreadedFormat;
}

/** Beside the bundle. Run from source there is none, and the work stays in one thread. */
const WORKER = new URL("./check-worker.js", import.meta.url);
/** A run that has taken less than this may well be over before a thread has started. */
const PATIENCE_MS = 40;
/** Enough to keep a thread busy while this one checks a block of its own. */
const BLOCKS_AHEAD = 4;
/** Reading takes about a fifth of the work, so one reader cannot feed more. */
const MAX_HELPERS = 5;

interface Helper {
  thread: Worker;
  isReady: boolean;
  /** For each block that it has, in order. */
  waiting: { resolve(done: CheckedBlock): void; reject(error: unknown): void }[];
}

/** Threads that take the blocks which they have time for. The thread that reads the file checks the rest itself. */
export class CheckPool {
  private helpers: Helper[] | undefined;
  private firstOfferMs: number | undefined;

  constructor(
    private readonly work: CheckWork,
    private readonly threads: number,
  ) {}

  /** Undefined where no thread is free. */
  offer(block: Block): Promise<CheckedBlock> | undefined {
    this.firstOfferMs ??= performance.now();
    if (!this.helpers && performance.now() - this.firstOfferMs > PATIENCE_MS) {
      const length = existsSync(WORKER) ? Math.min(this.threads - 1, MAX_HELPERS) : 0;
      this.helpers = Array.from({ length }, () => this.start());
    }
    const helper = this.helpers?.find(({ isReady, waiting }) => isReady && waiting.length < BLOCKS_AHEAD);
    // Filings are JSON, and cross more quickly as text.
    helper?.thread.postMessage(JSON.stringify(block));
    return helper && new Promise((resolve, reject) => helper.waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await Promise.all(this.helpers?.map(({ thread }) => thread.terminate()) ?? []);
  }

  private start(): Helper {
    const helper: Helper = { thread: new Worker(WORKER, { workerData: this.work }), isReady: false, waiting: [] };
    helper.thread.on("message", (message: CheckedBlock | "ready") => {
      if (message === "ready") helper.isReady = true;
      else helper.waiting.shift()?.resolve(message);
    });
    helper.thread.on("error", (error) => {
      helper.isReady = false;
      for (const { reject } of helper.waiting.splice(0)) reject(error);
    });
    return helper;
  }
}
