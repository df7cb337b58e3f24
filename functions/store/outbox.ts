import { randomUUID } from "node:crypto";
import { groupBy } from "../engine/model/lists.ts";
import { mapConcurrently } from "./batches.ts";
import { type FilingItem, itemKey, type Result } from "./filing-item.ts";
import { flipItem } from "./flips.ts";
import { type HistoryItem, historyKey } from "./history.ts";
import { LAST, SHARDS } from "./keys.ts";
import { isOnRecord, type Notice } from "./notices.ts";
import { type Packed, pack, unpack } from "./packed.ts";
import type { Services } from "./services.ts";
import type { Item } from "./table.ts";

// With no transaction, a change and its event cannot be written together. So the events of a batch are noted first,
// in one item, and the note is removed once they are out. `sweep` sends what a crash left, if its change was stored.

/** The detail of a `Verdict changed` event. */
export interface VerdictEvent
  extends Pick<
    Result,
    "revision" | "checkedAt" | "verdict" | "previousVerdict" | "ruleSetDigest" | "cause" | "publication"
  > {
  /** The same in every copy of the event. */
  eventId: string;
  key: string;
  filingId: string;
  organisation: string;
  reportNumber: number;
  marginDb: number | null;
}

export interface Outbox extends Item {
  events: VerdictEvent[];
  /** The events about decisions and comments, which hold users' text of some length. */
  notices?: Packed | undefined;
}

const isRecheck = ({ cause }: Pick<Result, "cause">): boolean => cause !== "submission" && cause !== "amendment";

/** A revision's first verdict is news, and so is any change to it. */
export function eventsFor({ sk, summary, result }: FilingItem): VerdictEvent[] {
  if (!result) return [];
  const { id, number, report: _report, ...facts } = result;
  if (isRecheck(result) && result.verdict === result.previousVerdict) return [];
  const marginDb = summary.checked?.marginDb ?? null;
  return [
    {
      eventId: id,
      key: sk,
      filingId: summary.id,
      organisation: summary.organisation,
      reportNumber: number,
      marginDb,
      ...facts,
    },
  ];
}

/** The note to store before the changes are written. Nothing if they are no news. */
export async function newOutbox(
  services: Services,
  events: VerdictEvent[],
  notices: readonly Notice[],
): Promise<Outbox | undefined> {
  if (events.length + notices.length === 0) return undefined;
  const id = randomUUID();
  const packed = notices.length > 0 ? await pack(services, notices) : undefined;
  return { pk: `OUTBOX#${id.charAt(0)}`, sk: `${new Date().toISOString()}#${id}`, events, notices: packed };
}

async function wasStored({ table }: Services, { key, eventId, reportNumber }: VerdictEvent): Promise<boolean> {
  if ((await table.get<FilingItem>(itemKey(key)))?.result?.id === eventId) return true;
  return (await table.get<HistoryItem>(historyKey(key, reportNumber)))?.result.id === eventId;
}

/** Publishes the events whose changes were stored. Those in `stored` are known to be, and are not looked up. */
export async function closeOutbox(
  services: Services,
  outbox: Outbox,
  stored: ReadonlySet<unknown> = new Set(),
): Promise<void> {
  const real = await mapConcurrently(
    outbox.events,
    async (event) => stored.has(event.eventId) || wasStored(services, event),
  );
  const events = outbox.events.filter((_, index) => real[index]);
  const noted = outbox.notices ? await unpack<Notice[]>(services, outbox.notices) : [];
  const made = await mapConcurrently(
    noted,
    async (each) => stored.has(each.detail.eventId) || isOnRecord(services, each),
  );
  const notices = noted.filter((_, index) => made[index]);

  const flips = events.filter(isRecheck).map(flipItem);
  await services.table.putMany(flips);
  const bus = await services.events();
  await bus.publish("Verdict changed", events);
  for (const [type, alike] of groupBy(notices, ({ type }) => type))
    await bus.publish(
      type,
      alike.map(({ detail }) => detail),
    );
  await services.table.delete(outbox);
  if (flips.length > 0) services.count("VerdictsFlipped", flips.length);
}

async function* outboxesIn({ table }: Services, shard: string, openedBefore: string): AsyncGenerator<Outbox> {
  for await (const page of table.pages<Outbox>({ pk: `OUTBOX#${shard}`, range: ["0", openedBefore] })) yield* page;
}

export async function* abandonedOutboxes(services: Services, openedBefore: string): AsyncGenerator<Outbox> {
  for (const shard of SHARDS) yield* outboxesIn(services, shard, openedBefore);
}

/** Whether a verdict that this publication changed may be stored, and not yet among its flips. */
export async function hasUnlistedFlips(services: Services, publication: number): Promise<boolean> {
  const found = await mapConcurrently(SHARDS, async (shard) => {
    for await (const { events } of outboxesIn(services, shard, LAST))
      if (events.some((event) => event.publication === publication)) return true;
    return false;
  });
  return found.includes(true);
}
