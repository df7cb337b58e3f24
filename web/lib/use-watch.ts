import { useEffect } from "preact/hooks";
import { api } from "./api.ts";
import { useAnswer } from "./use-answer.ts";

const WATCH_MS = 15_000;

/** What a path answers, read again every so often while the page is in view, and on coming back to it. */
export function useWatch<T>(path: string, key = ""): T | undefined {
  const { value, reload } = useAnswer(path + key, (signal) => api<T>(path, { signal }));
  useEffect(() => {
    const look = (): void => {
      if (!document.hidden) reload();
    };
    const timer = setInterval(look, WATCH_MS);
    addEventListener("focus", look);
    return () => {
      clearInterval(timer);
      removeEventListener("focus", look);
    };
  }, []);
  return value;
}
