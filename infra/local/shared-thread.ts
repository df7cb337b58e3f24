import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { type Clock, today as realToday } from "../../functions/store/clock.ts";

const HEARTBEAT_MS = 50;
/** A longer silence means that something held the thread, or that the machine was asleep. */
const MAX_BEAT_MS = 100;
/** After a long calculation the thread is left free for this share of its time, so that requests are still answered. */
const REST_SHARE = 0.1;

/**
 * On AWS each function has a processor of its own. Here they and the embedded servers share one thread, so each gets a clock
 * that stands still while another holds it. A function then meets its time limits through its own work only.
 */
export class SharedThread {
  private freeMs = 0;
  private lastBeatMs = performance.now();
  private line: Promise<unknown> = Promise.resolve();
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS).unref();

  private beat(): number {
    const nowMs = performance.now();
    this.freeMs += Math.min(nowMs - this.lastBeatMs, MAX_BEAT_MS);
    this.lastBeatMs = nowMs;
    return this.freeMs;
  }

  newClock(today = realToday): Clock {
    let ownMs = 0;
    return {
      now: () => this.beat() + ownMs,
      today,
      compute: <T>(work: () => T): Promise<T> => {
        let heldMs = 0;
        const result = this.line.then(() => {
          this.beat();
          const startMs = performance.now();
          try {
            return work();
          } finally {
            this.lastBeatMs = performance.now();
            heldMs = this.lastBeatMs - startMs;
            ownMs += heldMs;
          }
        });
        const rest = (): Promise<void> => (heldMs > MAX_BEAT_MS ? sleep(REST_SHARE * heldMs) : nextTurn());
        this.line = result.then(rest, rest);
        return result;
      },
    };
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
  }
}
