import { createHash } from "node:crypto";

export interface Key {
  pk: string;
  sk: string;
}

/**
 * The table's global indexes. Any listed thing may join them under partition names of its own:
 * `allPk` and `ownerPk` say who sees it, `createdSk` and `rankSk` order it, and `summary` is what a list shows.
 */
export const INDEXES = {
  "all-created": { pk: "allPk", sk: "createdSk" },
  "all-ranked": { pk: "allPk", sk: "rankSk" },
  "owner-created": { pk: "ownerPk", sk: "createdSk" },
  "owner-ranked": { pk: "ownerPk", sk: "rankSk" },
} as const;
export type IndexName = keyof typeof INDEXES;
export const INDEXED_ATTRIBUTES = ["summary"];

/** A filing's shard is the first digit of its key, so the load is even whatever its band or organisation. */
export const SHARDS = [..."0123456789abcdef"];

/** Stands for users' text wherever a key, a path or a header needs a name. */
export function hashKey(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** A shard of a list in the indexes: one organisation's, or with none everyone's. */
export function listPartition(list: string, organisation: string | undefined, shard: string): string {
  return organisation === undefined ? `${list}#${shard}` : `${list}#${hashKey(organisation)}#${shard}`;
}

export function isHashKey(text: string): boolean {
  return /^[0-9a-f]{32}$/.test(text);
}

/** A whole number as text that sorts in the same order. */
export function sortable(count: number): string {
  return String(count).padStart(10, "0");
}

/** Sorts after every character in a key. */
export const LAST = "~";
