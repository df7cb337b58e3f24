import type { Verdict } from "../engine/model/verdict.ts";
import { listPartition, SHARDS, sortable } from "./keys.ts";
import type { VerdictEvent } from "./outbox.ts";
import { queryMerged } from "./shard-merge.ts";
import type { Item, Table } from "./table.ts";

/** A verdict that changed although the filing did not. */
export interface Flip {
  key: string;
  id: string;
  organisation: string;
  before: Verdict | null;
  after: Verdict;
  marginDb: number | null;
}

export interface RecentFlip extends Flip, Pick<VerdictEvent, "checkedAt" | "cause"> {
  publication: number | null;
}

/** Flips that no publication caused are under 0. */
export const flipPartition = (publication: number, shard: string): string => `FLIPS#${publication}#${shard}`;

/** The item that lists a recheck's new verdict under its publication, and among the recent flips. */
export function flipItem(event: VerdictEvent): Item & Record<string, unknown> {
  const { key, filingId, organisation, previousVerdict, verdict, marginDb, checkedAt, cause, publication } = event;
  const shard = key.charAt(0);
  const flip: Flip = { key, id: filingId, organisation, before: previousVerdict, after: verdict, marginDb };
  return {
    pk: flipPartition(publication ?? 0, shard),
    sk: publication === undefined ? `${key}#${sortable(event.reportNumber)}` : key,
    flip,
    summary: { ...flip, checkedAt, cause, publication: publication ?? null } satisfies RecentFlip,
    allPk: listPartition("FLIPPED", undefined, shard),
    ownerPk: listPartition("FLIPPED", organisation, shard),
    createdSk: `${checkedAt}#${key}`,
  };
}

/** Newest first: one organisation's, or with none everyone's. */
export async function recentFlips(
  table: Table,
  organisation: string | undefined,
  limit: number,
): Promise<RecentFlip[]> {
  const { items } = await queryMerged<{ summary: RecentFlip }>(table, {
    index: organisation === undefined ? "all-created" : "owner-created",
    partitions: SHARDS.map((shard) => listPartition("FLIPPED", organisation, shard)),
    descending: true,
    limit,
  });
  return items.map(({ summary }) => summary);
}
