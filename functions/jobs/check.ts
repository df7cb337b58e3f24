import { checkFiling } from "../engine/check/check.ts";
import type { Report } from "../engine/model/report.ts";
import { inGroups, untilSettled } from "../store/batches.ts";
import type { Draw } from "../store/draws.ts";
import {
  type Content,
  type FilingItem,
  placeInLine,
  statusUnder,
  withReport,
  withStatus,
} from "../store/filing-item.ts";
import { batchSizeUnder, type FilingChange, getFilings, queueChecks, saveFilings } from "../store/filings.ts";
import { Ledgers } from "../store/ledgers.ts";
import { unpack } from "../store/packed.ts";
import type { Messages } from "../store/queues.ts";
import { receiversFor } from "../store/receivers.ts";
import type { CurrentRules } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";
import { overTerrain, terrainFor } from "../store/stored-terrain.ts";
import type { TerrainReader } from "../store/terrain/terrain-store.ts";
import type { Deadline } from "./deadline.ts";
import type { Delivery } from "./queue-handler.ts";
import { journalKey, StoredJournal, TooSlowError } from "./stored-journal.ts";

function lacksVerdict({ summary }: FilingItem, rules: CurrentRules): boolean {
  const status = statusUnder(summary, rules);
  return status === "pending" || status === "failed";
}

/** The filing with its report; or, if the time ran out, still pending and with the journal from which to go on. */
async function checked(
  services: Services,
  item: FilingItem,
  rules: CurrentRules,
  ledgers: Ledgers,
  deadline: Deadline,
): Promise<FilingItem> {
  const { ruleSet } = rules;
  const { filing, assumptions, warnings } = await unpack<Content>(services, item.content);
  const receivers = await receiversFor(services, rules, filing);
  const terrain = await terrainFor(services, rules, filing);
  const reported = async (report: Report, reader: TerrainReader | undefined, draws: Draw[]): Promise<FilingItem> => ({
    ...(await withReport(services, item, report, rules, reader?.tiles && reader.use.squares)),
    draws: await ledgers.record(item, draws),
  });
  if (!receivers) {
    const reader = terrain?.reader();
    const report = await overTerrain(reader, (survey) =>
      services.clock.compute(() => checkFiling(ruleSet, filing, { assumptions, warnings, survey })),
    );
    return reported(report, reader, []);
  }

  const reached = receivers.withinReach(ruleSet, filing).map(({ receiver }) => receiver.id);
  const draws: Draw[] = [];
  const ledger = await ledgers.seenBy(item.sk, placeInLine(item), reached, draws);
  const key = journalKey(
    item.sk,
    item.summary.revision,
    item.last?.number ?? 0,
    ruleSet.digest,
    rules.manifest.terrain?.catalogue ?? "",
    ...ruleSet.inForce,
  );
  const journal = item.journal === key ? await StoredJournal.open(services, key) : new StoredJournal(services, key);
  // Steps that are done read no tiles again, so the journal keeps what they read.
  const reader = terrain?.reader(journal.get("terrain"));
  if (reader) journal.set("terrain", reader.use);
  const done = await overTerrain(reader, (survey) =>
    journal.run(deadline, () => {
      // A run that was paused may already have entered its draws.
      draws.length = 0;
      return checkFiling(ruleSet, filing, { assumptions, warnings, receivers, ledger, journal, survey });
    }),
  );
  if (done) return reported(done.value, reader, draws);
  await journal.save();
  services.count("JobsContinued");
  // The new time on it also tells the sweep that it is moving.
  return { ...withStatus(item, "pending"), journal: key };
}

/** Reads filings, and saves what `step` makes of each, until none has lost to another writer. */
async function advance(
  services: Services,
  keys: readonly string[],
  step: (item: FilingItem, rules: CurrentRules, ledgers: Ledgers) => Promise<FilingItem | undefined>,
): Promise<void> {
  let left = keys;
  await untilSettled("checking filings", async () => {
    // The filings first and the rules second: the rules are then no older than any result already stored.
    const items = await getFilings(services, left);
    const rules = await services.rules.current();
    const changes: FilingChange[] = [];
    const ledgers = new Ledgers(services, rules);
    for (const before of items) {
      const after = before && (await step(before, rules, ledgers));
      if (after) changes.push({ before, after });
    }
    const written = await saveFilings(services, changes);
    services.count("FilingsChecked", written.filter((item) => item?.summary.status === "checked").length);
    left = changes.filter((_, index) => !written[index]).map(({ after }) => after.sk);
    return left.length === 0 || undefined;
  });
}

/**
 * Checks, in this order, those of the filings that have no current verdict, and gives the keys that it had no time to
 * finish. It always works on the first. One that breaks goes to the `check` queue, to fail alone.
 */
export async function checkStale(
  services: Services,
  keys: readonly string[],
  seen: CurrentRules,
  deadline: Deadline,
): Promise<string[]> {
  const unfinished = new Set<string>();
  const setAside = new Map<string, FilingItem>();
  let begun = false;
  const step = async (item: FilingItem, rules: CurrentRules, ledgers: Ledgers): Promise<FilingItem | undefined> => {
    unfinished.delete(item.sk);
    if (!lacksVerdict(item, rules)) return undefined;
    if (begun && deadline.turnIsOver()) return void unfinished.add(item.sk);
    begun = true;
    try {
      const after = await checked(services, item, rules, ledgers, deadline);
      if (after.summary.status === "pending") unfinished.add(item.sk);
      return after;
    } catch (error) {
      services.log("warn", "A filing could not be checked with its batch.", { key: item.sk, error });
      if (error instanceof TooSlowError) {
        // `check` has less time than this function.
        services.count("FilingsFailed");
        return withStatus(item, "failed");
      }
      setAside.set(item.sk, item);
      return withStatus(item, "pending");
    }
  };
  for (const group of inGroups(keys, batchSizeUnder(seen))) {
    if (begun && deadline.turnIsOver()) for (const key of group) unfinished.add(key);
    else await advance(services, group, step);
  }
  await queueChecks(services, [...setAside.values()]);
  return keys.filter((key) => unfinished.has(key));
}

/** The `check` queue. What it has no time for is sent again as a new message, which costs none of its deliveries. */
export async function checkJob(
  services: Services,
  { key }: Messages["check"],
  { isLast, isFirst, deadline }: Delivery,
): Promise<void> {
  if (typeof key !== "string") throw new Error("The message names no filing.");
  const mayBegin = isFirst || !deadline.turnIsOver();
  // Marked before the last try, not after it, since a time-out or a crash leaves no chance to. Success undoes it.
  if (isLast && mayBegin) {
    await advance(services, [key], async (item, rules) =>
      statusUnder(item.summary, rules) === "pending" ? withStatus(item, "failed") : undefined,
    );
  }
  let unfinished: FilingItem[] = [];
  let tries = 0;
  try {
    await advance(services, [key], async (item, rules, ledgers) => {
      unfinished = [];
      if (!lacksVerdict(item, rules)) return undefined;
      const hasTime = tries++ === 0 ? mayBegin : !deadline.turnIsOver();
      const after = hasTime ? await checked(services, item, rules, ledgers, deadline) : undefined;
      if (after?.summary.status !== "checked") unfinished = [item];
      return after;
    });
    await queueChecks(services, unfinished);
  } catch (error) {
    if (isLast) services.count("FilingsFailed");
    throw error;
  }
}
