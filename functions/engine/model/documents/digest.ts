import { createHash } from "node:crypto";
import { isRecord } from "../schema/validate.ts";

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isRecord(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, withSortedKeys(value[key])]));
}

/** The SHA-256 of a JSON value, whatever the order of its keys or the layout of its file. */
export function digestOf(value: unknown): string {
  return `sha256:${createHash("sha256")
    .update(JSON.stringify(withSortedKeys(value)))
    .digest("hex")}`;
}

/** A set's digest is that of its documents' digests by id, so it can be had without reading the documents. */
export function ruleSetDigest(documentDigests: Readonly<Record<string, string>>): string {
  return digestOf(documentDigests);
}
