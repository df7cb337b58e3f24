import { groupBy } from "../engine/model/lists.ts";
import { mapConcurrently, untilSettled } from "./batches.ts";
import { reviewDecision } from "./decisions.ts";
import { type FilingItem, filingPartition, indexed, itemKey, type ListedFiling } from "./filing-item.ts";
import { asHistory } from "./history.ts";
import { LAST } from "./keys.ts";
import { noticesFor } from "./notices.ts";
import { closeOutbox, eventsFor, newOutbox } from "./outbox.ts";
import { archiveRecords } from "./records.ts";
import type { CurrentRules } from "./rule-store.ts";
import type { Services } from "./services.ts";
import { sendOrLeave } from "./services.ts";
import { noteSettlements } from "./settlements.ts";
import type { Page } from "./shard-merge.ts";
import type { Item } from "./table.ts";
import { countNotesFor } from "./tally.ts";

/** The most filings to save at once: their events must fit in one outbox item. */
export const MAX_BATCH = 100;

const BATCH_WITH_RECEIVERS = 20;

/** A check against receivers can take a second, so fewer are made between two writes. */
export function batchSizeUnder({ manifest }: CurrentRules): number {
  return manifest.receivers?.length || manifest.terrain?.catalogue ? BATCH_WITH_RECEIVERS : MAX_BATCH;
}

export interface FilingChange {
  before: FilingItem | undefined;
  after: FilingItem;
}

export function getFilings({ table }: Services, keys: readonly string[]): Promise<(FilingItem | undefined)[]> {
  return table.getMany<FilingItem>(keys.map(itemKey));
}

export async function queueChecks(services: Services, filings: readonly ListedFiling[]): Promise<void> {
  await mapConcurrently([...groupBy(filings, ({ summary }) => summary.organisation)], ([organisation, own]) =>
    services.send(
      "check",
      own.map(({ sk }) => ({ key: sk })),
      organisation,
    ),
  );
}

/**
 * Every write of a filing goes through here. Each takes effect only if the filing is still as `before` has it, so a
 * late result cannot overwrite a newer one or an amendment. Gives each item as written, or nothing where it lost.
 */
export async function saveFilings(
  services: Services,
  proposed: readonly FilingChange[],
): Promise<(FilingItem | undefined)[]> {
  const { table } = services;
  const changes = await mapConcurrently(proposed, (change) => reviewDecision(services, change));
  const replacing = changes.filter(({ before, after }) => before?.result?.id !== after.result?.id);
  const notices = await mapConcurrently(changes, (change) => noticesFor(services, change));
  const events = replacing.flatMap(({ after }) => eventsFor(after));
  const outbox = await newOutbox(services, events, notices.flat());
  await table.putMany<Item>([
    ...replacing.flatMap(({ before }) => (before ? asHistory(before) : [])),
    ...countNotesFor(changes),
    ...(outbox ? [outbox] : []),
  ]);
  await archiveRecords(table, changes);
  const settlements = await noteSettlements(services, changes);
  const written = await mapConcurrently(changes, ({ before, after }) => table.replace(before, indexed(after)));
  await sendOrLeave(services, "recheck", settlements);
  if (!outbox) return written;

  const stored = written.flatMap((item, index) =>
    item ? [item.result?.id, ...(notices[index] ?? []).map(({ detail }) => detail.eventId)] : [],
  );
  // The changes stand, and a caller who was told otherwise would make them again.
  await closeOutbox(services, outbox, new Set(stored)).catch((error) =>
    services.log("warn", "Changes were stored but not announced, and are left for the sweep.", { error }),
  );
  return written;
}

/** Applies `change` to the filing as it now is, again if another writer gets in between. It may return its argument. */
export function changeFiling(
  services: Services,
  key: string,
  change: (before: FilingItem | undefined) => FilingItem | Promise<FilingItem>,
): Promise<FilingItem> {
  return untilSettled("changing a filing", async () => {
    const before = await services.table.get<FilingItem>(itemKey(key));
    const after = await change(before);
    return after === before ? before : (await saveFilings(services, [{ before, after }]))[0];
  });
}

/** Summaries from the table itself. An index could lag, and a recheck that read one could miss a filing for good. */
export async function readShard(
  { table }: Services,
  shard: string,
  after: string | undefined,
  limit: number,
): Promise<Page<ListedFiling>> {
  const range = [`${after ?? shard}!`, LAST] as const;
  const { items, next } = await table.query<ListedFiling>({
    pk: filingPartition(shard),
    range,
    limit,
    attributes: ["sk", "summary"],
  });
  return { items, after: next?.sk };
}
