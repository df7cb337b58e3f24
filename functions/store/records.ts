import { randomUUID } from "node:crypto";
import { mapConcurrently } from "./batches.ts";
import type { StaleCause } from "./decisions.ts";
import { type FilingItem, itemKey } from "./filing-item.ts";
import type { FilingChange } from "./filings.ts";
import { type Key, sortable } from "./keys.ts";
import { type Packed, pack } from "./packed.ts";
import type { Services } from "./services.ts";
import type { Page } from "./shard-merge.ts";
import type { Item, Table } from "./table.ts";

// A filing's decisions and comments. The latest of each kind is in the filing's own item, so that it is written in the same
// step as its effect on the filing. It is copied to an item of its own before the next one takes its place.

export const RECORD_KINDS = ["decision", "comment"] as const;
export type RecordKind = (typeof RECORD_KINDS)[number];

export interface FilingRecord {
  id: string;
  /** Its place among the filing's records of this kind, from 1. */
  number: number;
  body: Packed;
  /** For a decision that no longer held. */
  staleBecause?: StaleCause | undefined;
}

interface RecordItem extends Item {
  record: FilingRecord;
}

const recordKey = (kind: RecordKind, key: string, number: number): Key => ({
  pk: `${kind.toUpperCase()}S#${key}`,
  sk: sortable(number),
});

export function latestRecord(item: FilingItem | undefined, kind: RecordKind): FilingRecord | undefined {
  const record = item?.records?.[kind];
  return record && kind === "decision" ? { ...record, staleBecause: item.summary.decision?.staleBecause } : record;
}

export const recordCount = (item: FilingItem, kind: RecordKind): number => item.records?.[kind]?.number ?? 0;

export async function withRecord(
  services: Services,
  item: FilingItem,
  kind: RecordKind,
  body: object,
): Promise<FilingItem> {
  const record = { id: randomUUID(), number: recordCount(item, kind) + 1, body: await pack(services, body) };
  return { ...item, records: { ...item.records, [kind]: record } };
}

/** Copies out the records that these changes are about to replace. */
export async function archiveRecords(table: Table, changes: readonly FilingChange[]): Promise<void> {
  const replaced = changes.flatMap(({ before, after }) =>
    RECORD_KINDS.flatMap((kind) => {
      const record = latestRecord(before, kind);
      return record && record.id !== after.records?.[kind]?.id
        ? [{ ...recordKey(kind, after.sk, record.number), record }]
        : [];
    }),
  );
  // A writer that read a decision before it went stale must not overwrite the copy made by one that read it after.
  await mapConcurrently<RecordItem, unknown>(replaced, (item) =>
    item.record.staleBecause ? table.putMany([item]) : table.replace(undefined, item),
  );
}

export async function findRecord(
  table: Table,
  key: string,
  kind: RecordKind,
  number: number,
): Promise<FilingRecord | undefined> {
  const latest = latestRecord(await table.get<FilingItem>(itemKey(key)), kind);
  if (!latest || latest.number < number) return undefined;
  return latest.number === number ? latest : (await table.get<RecordItem>(recordKey(kind, key, number)))?.record;
}

export async function listRecords(
  table: Table,
  item: FilingItem,
  kind: RecordKind,
  { limit, after, descending }: { limit: number; after?: string | undefined; descending: boolean },
): Promise<Page<FilingRecord>> {
  const latest = latestRecord(item, kind);
  if (!latest) return { items: [] };
  // The numbers have no gaps, so a page is a range of them.
  const step = descending ? -1 : 1;
  const first = after === undefined ? (descending ? latest.number : 1) : Number(after) + step;
  const numbers = Array.from({ length: limit }, (_, index) => first + step * index).filter(
    (number) => number >= 1 && number <= latest.number,
  );
  const earlier = await table.getMany<RecordItem>(
    numbers.filter((number) => number < latest.number).map((number) => recordKey(kind, item.sk, number)),
  );
  const items = [
    ...earlier.map((each) => (each as RecordItem).record),
    ...(numbers.includes(latest.number) ? [latest] : []),
  ];
  const last = numbers.at(-1);
  return {
    items: items.sort((a, b) => step * (a.number - b.number)),
    after: last === undefined || last === (descending ? 1 : latest.number) ? undefined : String(last),
  };
}
