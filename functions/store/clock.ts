import { type Context, createContext, Script } from "node:vm";

/** The time as one function sees it. On AWS that is the real time; local functions share a thread, and each has its own. */
export interface Clock {
  now(): number;
  /** The day that rules are applied for, as YYYY-MM-DD. */
  today(): string;
  /** Runs a calculation that holds the thread. No call to AWS may be under way meanwhile, or it could time out unheard. */
  compute<T>(work: () => T): Promise<T>;
}

/** In UTC, so that a rule comes into force at one moment for everyone. */
export const today = (): string => new Date().toISOString().slice(0, 10);

export const REAL_CLOCK: Clock = { now: () => performance.now(), today, compute: async (work) => work() };

/** Calls `expire` once this much of the clock's time has passed. Gives a function that cancels it. */
export function startTimer(clock: Clock, ms: number, expire: () => void): () => void {
  const endMs = clock.now() + ms;
  const look = (): void => {
    const leftMs = endMs - clock.now();
    if (leftMs > 0) timer = setTimeout(look, leftMs);
    else expire();
  };
  let timer = setTimeout(look, ms);
  return () => clearTimeout(timer);
}

const CALL = new Script("work()");
/** Making one takes milliseconds, so it is kept. */
let context: Context | undefined;

/** Gives nothing if the calculation had to be interrupted. `vm` is used only because it can do that. */
export function interruptAfter<T>(ms: number, work: () => T): { value: T } | undefined {
  context ??= createContext();
  context.work = work;
  try {
    return { value: CALL.runInContext(context, { timeout: Math.max(1, Math.ceil(ms)) }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
