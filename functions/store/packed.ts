import { createHash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Objects } from "./objects.ts";

/** An item holds five of these at most, which keeps it below DynamoDB's 400 KB. */
const MAX_INLINE_BYTES = 64 * 1024;

/** Gzipped JSON, or the S3 key where it lies if it is too large for an item. */
export type Packed = Uint8Array | string;

interface Overflow {
  objects(): Promise<Objects>;
}

export async function pack(store: Overflow, value: unknown): Promise<Packed> {
  const bytes = gzipSync(JSON.stringify(value));
  if (bytes.length <= MAX_INLINE_BYTES) return bytes;
  const key = `values/${createHash("sha256").update(bytes).digest("hex")}.json.gz`;
  await (await store.objects()).put(key, bytes);
  return key;
}

export async function unpack<T>(store: Overflow, packed: Packed): Promise<T> {
  const bytes = typeof packed === "string" ? await (await store.objects()).get(packed) : packed;
  return JSON.parse(gunzipSync(bytes).toString());
}
