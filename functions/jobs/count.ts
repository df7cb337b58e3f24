import { mapConcurrently } from "../store/batches.ts";
import { SHARDS } from "../store/keys.ts";
import type { Services } from "../store/services.ts";
import { countNoted, readNotes } from "../store/totals.ts";

const FILINGS_PER_MESSAGE = 500;

/** Counts a page of one shard's changed filings into the totals, and queues the next. Of two workers, the loser stops. */
export async function countShard(services: Services, shard: string, from: string | undefined): Promise<void> {
  if (!SHARDS.includes(shard)) throw new Error("The message names no shard.");
  const { notes, after } = await readNotes(services, shard, FILINGS_PER_MESSAGE, from);
  if ((await countNoted(services, shard, notes)) && after) await services.send("recheck", [{ count: shard, after }]);
}

/** Queues the shards that have changes to count, so that few are left for the next reader of the totals. */
export async function* queueCounts(services: Services): AsyncGenerator<void> {
  const due = await mapConcurrently(SHARDS, async (shard) =>
    (await readNotes(services, shard, 1)).notes.length > 0 ? [{ count: shard }] : [],
  );
  yield await services.send("recheck", due.flat());
}
