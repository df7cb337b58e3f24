import type { Survey } from "../../engine/check/survey.ts";
import { interruptAfter } from "../../store/clock.ts";
import { HttpError } from "./problem.ts";

/** Two of these, and the calls around them, fit in the 30 s that API Gateway waits. */
export const TIME_LIMIT_MS = 10_000;

/** Runs a calculation whose cost the caller's input decides. */
export function withinTimeLimit<T>(what: string, work: () => T, limitMs = TIME_LIMIT_MS): T {
  return withinOneTimeLimit(what, work, limitMs)();
}

/** The same for one that is started again as tiles are loaded: the limit is on all its runs and the waits between them. */
export function withinOneTimeLimit<T>(
  what: string,
  work: (survey?: Survey) => T,
  limitMs = TIME_LIMIT_MS,
): (survey?: Survey) => T {
  const endMs = performance.now() + limitMs;
  return (survey) => {
    const done = interruptAfter(endMs - performance.now(), () => work(survey));
    if (done) return done.value;
    throw new HttpError(422, `${what} took more than ${limitMs / 1000} s. Make it smaller, or use the command line.`);
  };
}
