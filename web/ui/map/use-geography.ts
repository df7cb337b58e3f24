import { useAnswer } from "../../lib/use-answer.ts";

export type Geography = typeof import("./geography.ts");

let loaded: Geography | undefined;

/** Land and borders, once they have been fetched. A map draws its sites without them. */
export function useGeography(): Geography | undefined {
  useAnswer(loaded ? null : "geography", async () => {
    loaded = await import("./geography.ts");
  });
  return loaded;
}
