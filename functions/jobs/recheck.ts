import { ENGINE_VERSION } from "../engine/model/version.ts";
import { inGroups } from "../store/batches.ts";
import { type ListedFiling, statusUnder, touchedBy, withRuleBand } from "../store/filing-item.ts";
import { getFilings, MAX_BATCH, readShard, saveFilings } from "../store/filings.ts";
import { SHARDS } from "../store/keys.ts";
import type { Messages } from "../store/queues.ts";
import { progressKey, type RecheckProgress, underThisEngine } from "../store/recheck-progress.ts";
import type { CurrentRules } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";
import { isFromEarlierRelease } from "../store/tally.ts";
import { checkStale } from "./check.ts";
import { countShard } from "./count.ts";
import type { Delivery } from "./queue-handler.ts";
import { settle } from "./settle.ts";

const PAGE_SIZE = 500;

/**
 * A failed filing is due if a publication after `done` touches it. That may have mended the cause, and a last try at
 * the filing may be about to store a verdict under the rules before it.
 */
function isDue({ summary }: ListedFiling, rules: CurrentRules, done: number): boolean {
  const status = statusUnder(summary, rules);
  return status === "pending" || (status === "failed" && touchedBy(summary, rules, done) > 0);
}

/** Writes filings of an earlier release again, which lists and counts them. Any other write that comes first does the same. */
async function upgrade(services: Services, filings: readonly ListedFiling[], rules: CurrentRules): Promise<void> {
  for (const group of inGroups(filings, MAX_BATCH)) {
    const items = await getFilings(
      services,
      group.map(({ sk }) => sk),
    );
    await saveFilings(
      services,
      items.flatMap((before) => (before ? [{ before, after: withRuleBand(before, rules) }] : [])),
    );
  }
}

/**
 * The `recheck` queue. A message moves one shard on by a page, or as far as it has time for, and queues the next. Or it
 * settles budgets, or counts totals.
 */
export async function recheckJob(
  services: Services,
  message: Messages["recheck"],
  { deadline }: Delivery,
): Promise<void> {
  if ("receiverId" in message || "settlement" in message) return settle(services, message, deadline);
  if ("count" in message) return countShard(services, message.count, message.after);
  const { shard } = message;
  if (!SHARDS.includes(shard)) throw new Error("The message names no shard.");
  const stored = await services.table.get<RecheckProgress>(progressKey(shard));
  const progress = underThisEngine(stored);
  const rules = await services.rules.current();
  const { number, ruleSetDigest } = rules.head.publication;
  const done = progress?.done?.publication ?? 0;
  if (done >= number) return;

  // A pass runs to its end even if rules are published meanwhile, so that steady editing starves no filing.
  const { after: from, ...mark } = progress?.pass ?? { publication: number, ruleSetDigest, after: undefined };
  const page = await readShard(services, shard, from, PAGE_SIZE);
  const due = page.items.filter((item) => isDue(item, rules, done)).map(({ sk }) => sk);
  await upgrade(
    services,
    page.items.filter(({ sk, summary }) => isFromEarlierRelease(summary) && !due.includes(sk)),
    rules,
  );
  const [unfinished] = await checkStale(services, due, rules, deadline);
  // A shard's own name sorts before all its keys.
  const after =
    unfinished === undefined ? page.after : (page.items.findLast(({ sk }) => sk < unfinished)?.sk ?? from ?? shard);

  const moved = await services.table.replace<RecheckProgress>(stored, {
    ...progressKey(shard),
    ...(after === undefined ? { done: mark } : { done: progress?.done, pass: { ...mark, after } }),
    engineVersion: ENGINE_VERSION,
    updatedAt: new Date().toISOString(),
  });
  // Of two workers on one page the loser stops. The winner looks at the head again, for a publication since it began.
  if (!moved) return;
  const newest = (await services.rules.head())?.publication.number ?? 0;
  if (moved.pass || mark.publication < newest) await services.send("recheck", [{ shard }]);
}
