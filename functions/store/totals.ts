import { mapConcurrently } from "./batches.ts";
import { type FilingItem, itemKey } from "./filing-item.ts";
import { hashKey, type Key, LAST, SHARDS } from "./keys.ts";
import { type Packed, pack, unpack } from "./packed.ts";
import type { Services } from "./services.ts";
import type { Item } from "./table.ts";
import { type CountNote, countersOf, notePartition } from "./tally.ts";

// Exact totals with no transaction. Beside each filing is a mark: the counters that it is counted in. Counting compares
// the noted filings, as they now are, with their marks, so a note that is repeated or late does no harm.
//
// A shard's totals, its organisations' totals and the marks must move together. So one conditional write of the shard's
// totals also stores the other writes, and whoever counts next makes sure of those first.

export type Counts = Record<string, number>;

interface Totals extends Item {
  counts: Counts;
  /** On a shard's own totals: the `LaterWrite`s that may not have been made yet. */
  unfinished?: Packed | undefined;
}

interface Mark extends Item {
  counters: string[];
}

/** It takes effect once at most, since its `writeId` is that of the item which it replaces. */
type LaterWrite = Totals | Mark;

/** A write that has not come this long after its note never will: no function runs for anything like as long. */
const NOTE_LIFE_MS = 24 * 3600 * 1000;

const markKey = (key: string): Key => ({ pk: `COUNTED#${key.charAt(0)}`, sk: key });
const totalsKey = (organisation: string | undefined, shard: string): Key => ({
  pk: organisation === undefined ? "TOTALS" : `TOTALS#${hashKey(organisation)}`,
  sk: shard,
});

function add(counts: Counts, counter: string, amount: number): void {
  counts[counter] = (counts[counter] ?? 0) + amount;
  if (counts[counter] === 0) delete counts[counter];
}

async function makeWrites({ table }: Services, writes: readonly LaterWrite[]): Promise<void> {
  await mapConcurrently(writes, (item) => table.replace(item.writeId ? item : undefined, item));
}

/** Moves `counts` to where the filings now are, and gives the marks and organisations' totals that must follow. */
async function recount(
  services: Services,
  shard: string,
  filings: readonly FilingItem[],
  counts: Counts,
): Promise<LaterWrite[]> {
  const organisations = [...new Set(filings.map(({ summary }) => summary.organisation))];
  const [marks, stored] = await Promise.all([
    services.table.getMany<Mark>(filings.map(({ sk }) => markKey(sk))),
    services.table.getMany<Totals>(organisations.map((each) => totalsKey(each, shard))),
  ]);
  const writes = new Set<LaterWrite>();
  const totals = new Map(
    organisations.map((each, index) => [each, stored[index] ?? { ...totalsKey(each, shard), counts: {} }]),
  );
  for (const [index, filing] of filings.entries()) {
    const [was, counters] = [marks[index]?.counters ?? [], await countersOf(services, filing)];
    if (was.join() === counters.join()) continue;
    const own = totals.get(filing.summary.organisation) as Totals;
    for (const each of [counts, own.counts]) {
      for (const counter of was) add(each, counter, -1);
      for (const counter of counters) add(each, counter, 1);
    }
    writes.add(own).add({ ...markKey(filing.sk), writeId: marks[index]?.writeId, counters });
  }
  return [...writes];
}

/** The shard's oldest notes after a place, for about this many filings. `after` is set if there may be more. */
export async function readNotes(
  { table }: Services,
  shard: string,
  maxFilings: number,
  after?: string,
): Promise<{ notes: CountNote[]; after?: string | undefined }> {
  const range = [`${after ?? "0"}!`, LAST] as const;
  const { items, next } = await table.query<CountNote>({ pk: notePartition(shard), range, limit: maxFilings });
  let filingCount = 0;
  const notes = items.filter(({ filings }) => {
    filingCount += filings.length;
    return filingCount - filings.length < maxFilings;
  });
  return { notes, after: next || notes.length < items.length ? notes.at(-1)?.sk : undefined };
}

/** Brings the totals up to date with the filings in these notes. False if another counter of the shard came first. */
export async function countNoted(services: Services, shard: string, notes: readonly CountNote[]): Promise<boolean> {
  if (notes.length === 0) return true;
  const { table } = services;
  // The totals first and the filings second: no filing is then counted as older than it already has been.
  const before = await table.get<Totals>(totalsKey(undefined, shard));
  if (before?.unfinished) await makeWrites(services, await unpack(services, before.unfinished));
  const keys = [...new Set(notes.flatMap(({ filings }) => filings.map(({ key }) => key)))];
  const filings = (await table.getMany<FilingItem>(keys.map(itemKey), ["writeId", "summary", "draws"])).filter(
    (item) => item !== undefined,
  );
  const counts = { ...before?.counts };
  const writes = await recount(services, shard, filings, counts);

  // A note stays for as long as one of its writes may still come.
  const writeIds = new Map(filings.map(({ sk, writeId }) => [sk, writeId]));
  const expired = new Date(Date.now() - NOTE_LIFE_MS).toISOString();
  const spent = notes.filter(
    (note) => note.sk < expired || note.filings.every(({ key, replaces }) => writeIds.get(key) !== replaces),
  );
  if (writes.length + spent.length === 0) return true;

  // Written even if no count has moved, to stop a slower counter that read these filings as they were before.
  const unfinished = writes.length > 0 ? await pack(services, writes) : undefined;
  const written = await table.replace<Totals>(before, { ...totalsKey(undefined, shard), counts, unfinished });
  if (!written) return false;
  await makeWrites(services, writes);
  await table.deleteMany(spent);
  if (unfinished) await table.replace(written, { ...written, unfinished: undefined });
  return true;
}

/** One organisation's totals, or with none everyone's, as far as they have been counted. */
export async function readTotals({ table }: Services, organisation: string | undefined): Promise<Counts> {
  const counts: Counts = {};
  for (const totals of await table.getMany<Totals>(SHARDS.map((shard) => totalsKey(organisation, shard))))
    for (const [counter, amount] of Object.entries(totals?.counts ?? {})) add(counts, counter, amount);
  return counts;
}
