import type { NodeHttpHandler } from "@smithy/node-http-handler";
import type { Clock } from "./clock.ts";
import type { TerrainFiles } from "./terrain/files.ts";

export const QUEUE_NAMES = ["check", "import", "recheck", "study"] as const;
export type QueueName = (typeof QUEUE_NAMES)[number];

/** `uploads` takes what users send; `data` holds what the service itself writes; `scratch` what it needs only for a while. */
export const BUCKET_NAMES = ["uploads", "data", "scratch"] as const;
export type BucketName = (typeof BUCKET_NAMES)[number];

/** How often a message is delivered before it goes to its dead-letter queue. */
export const MAX_DELIVERIES = 5;

/** How often the sweep takes up an import or a study before it gives up on it. */
export const MAX_RESUMES = 10;

/** Where in the data bucket an operator puts terrain tiles and climate maps. */
export const TERRAIN_PREFIX = "terrain/";

export const MAX_UPLOAD_BYTES = 200 * 2 ** 20;

/** `signer` is the S3 client that signs the addresses given to users. */
export type ClientName = "dynamodb" | "sqs" | "s3" | "signer" | "events";

export interface ClientConfig {
  region?: string;
  endpoint?: string;
  forcePathStyle?: boolean;
  useQueueUrlAsEndpoint?: boolean;
  credentials?: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
  maxAttempts?: number;
  cacheMiddleware?: boolean;
  requestHandler?: NodeHttpHandler;
}

/** One function's time limits, from infra/definition.ts. */
export interface Timeouts {
  functionMs: number;
  connectMs: number;
  /** For one attempt at a call to AWS, with all of its answer. */
  callMs: number;
  /** The same for S3. */
  objectMs: number;
  attempts: number;
}

/** Where the service's resources are, and how to reach them. */
export interface Settings {
  table: string;
  eventBus: string;
  timeouts: Timeouts;
  clock: Clock;
  /** Folders on disk, which a local service reads in place of the bucket's prefix. */
  terrainFiles?: TerrainFiles | undefined;
  bucket(name: BucketName): string;
  queueUrl(name: QueueName): string;
  connect<C extends object>(name: ClientName, Client: new (config: ClientConfig) => C): C;
}

/** The environment variable that names a resource or a setting. The stack sets it, and a function reads it. */
export function variableFor(type: "table" | "bus" | "bucket" | "queue" | "timeouts", name?: string): string {
  return ["bandcheck", type, name].filter(Boolean).join("_").toUpperCase();
}
