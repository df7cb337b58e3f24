import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import { InvalidArgumentError, Option } from "commander";
import { InputError, type Problem } from "../functions/engine/model/schema/problem.ts";

// Long work in numbered parts: over threads, and with a progress bar.

const BAR_WIDTH = 30;

/** The answer to a part's index. An error loses its class between threads, so a refusal travels as its problems. */
type Reply<T> = { value: T } | { problems: readonly Problem[] };

export function threadsOption(): Option {
  return new Option("--threads <count>", "how many threads to use; the result is the same")
    .default(availableParallelism())
    .argParser((written) => {
      if (!/^[1-9]\d{0,2}$/.test(written)) throw new InvalidArgumentError("Give a whole number from 1 to 999.");
      return Number(written);
    });
}

/** Returns what to call after each part. The bar is drawn only on a terminal, and wiped at the end. */
export function progressBar(total: number, parts: string): () => void {
  const startMs = performance.now();
  let done = 0;
  const draw = (): void => {
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
    const left =
      done > 0 ? `, ${Math.ceil((((performance.now() - startMs) / done) * (total - done)) / 1000)} s left` : "";
    if (process.stderr.isTTY)
      process.stderr.write(`\r\x1b[K${done < total ? `[${bar}] ${done} of ${total} ${parts}${left}` : ""}`);
  };
  draw();
  return () => {
    done++;
    draw();
  };
}

interface Work {
  /** A module that calls `answerParts`. */
  worker: URL;
  workerData: object;
  count: number;
  threads: number;
}

export async function runInThreads<T>(
  { worker, workerData, count, threads }: Work,
  take: (value: T) => void,
): Promise<void> {
  const workers = Array.from({ length: threads }, () => new Worker(worker, { workerData }));
  let next = 0;
  const feed = async (thread: Worker): Promise<void> => {
    while (next < count) {
      thread.postMessage(next++);
      const [reply] = (await once(thread, "message")) as [Reply<T>];
      if ("problems" in reply) throw new InputError(reply.problems);
      take(reply.value);
    }
  };
  try {
    await Promise.all(workers.map(feed));
  } finally {
    await Promise.all(workers.map((thread) => thread.terminate()));
  }
}

/** In a worker, answers each index that `runInThreads` sends. */
export function answerParts<T>(work: (index: number) => T | Promise<T>): void {
  const replyTo = async (index: number): Promise<Reply<T>> => {
    try {
      return { value: await work(index) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  };
  parentPort?.on("message", async (index: number) => parentPort?.postMessage(await replyTo(index)));
}
