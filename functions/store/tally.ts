import { randomUUID } from "node:crypto";
import { groupBy } from "../engine/model/lists.ts";
import type { Rank } from "../engine/model/verdict.ts";
import { type DecisionState, decisionStateOf } from "./decisions.ts";
import { drawsOf } from "./draws.ts";
import type { FilingItem, Summary } from "./filing-item.ts";
import type { FilingChange } from "./filings.ts";
import { hashKey } from "./keys.ts";
import type { Services } from "./services.ts";
import type { Item } from "./table.ts";

// The counters that a filing adds one to, and the notes that say which filings may have moved. totals.ts does the counting.

export const WITHDRAWN_COUNTER = "withdrawn";
/** Stands for the band of a filing that is in none of the rules' bands. */
export const NO_BAND = "none";

/** Short, since one item may hold a counter for every receiver. */
export const overdrawnCounter = (receiverId: string): string => `overdrawn ${hashKey(receiverId).slice(0, 12)}`;

/** The filings on record are divided into cells, with one counter for each. */
export interface Cell {
  ruleBand: string;
  rank: Rank;
  decision: DecisionState;
}

function mainCounter(summary: Summary): string {
  const { status, checked, ruleBand = NO_BAND } = summary;
  if (status === "withdrawn") return WITHDRAWN_COUNTER;
  return `filed ${ruleBand} ${status === "checked" ? checked?.verdict : status} ${decisionStateOf(summary)}`;
}

export function cellOf(counter: string): Cell | undefined {
  const [type, ruleBand, rank, decision] = counter.split(" ");
  return type === "filed" ? ({ ruleBand, rank, decision } as Cell) : undefined;
}

export async function countersOf(services: Services, item: FilingItem): Promise<string[]> {
  const draws = item.summary.status === "checked" ? await drawsOf(services, item) : [];
  const overdrawn = draws.filter(({ standing }) => standing === "coordinate");
  return [mainCounter(item.summary), ...overdrawn.map(({ receiverId }) => overdrawnCounter(receiverId))];
}

/** Filings of one shard that are about to be written, each with the write that it is to replace. */
export interface CountNote extends Item {
  filings: { key: string; replaces?: string | undefined }[];
}

export const notePartition = (shard: string): string => `UNCOUNTED#${shard}`;

/** A filing that an earlier release stored is in no total, and in no list if it is withdrawn, until it is written again. */
export const isFromEarlierRelease = ({ searchText }: Summary): boolean => searchText === undefined;

/** The notes to store before these changes are written. */
export function countNotesFor(changes: readonly FilingChange[]): CountNote[] {
  const moved = changes.filter(
    ({ before, after }) =>
      !before ||
      isFromEarlierRelease(before.summary) ||
      before.draws !== after.draws ||
      mainCounter(before.summary) !== mainCounter(after.summary),
  );
  return [...groupBy(moved, ({ after }) => after.sk.charAt(0))].map(([shard, own]) => ({
    pk: notePartition(shard),
    sk: `${new Date().toISOString()}#${randomUUID()}`,
    filings: own.map(({ before, after }) => ({ key: after.sk, replaces: before?.writeId })),
  }));
}
