import { INDEXED_ATTRIBUTES, INDEXES } from "../functions/store/keys.ts";
import { type BucketName, MAX_DELIVERIES, type QueueName, type Timeouts } from "../functions/store/settings.ts";

// The service as plain data. The stack and the local service are both built from it, so it imports neither.

export const TABLE = {
  keys: { pk: "pk", sk: "sk" },
  indexes: INDEXES,
  projected: INDEXED_ATTRIBUTES,
  timeToLive: "expiresAt",
};

/** With `notifies`, each new object is announced on that queue. Nothing in a `temporary` one is a record. */
export const BUCKETS: Record<BucketName, { notifies?: QueueName; expiresAfterDays?: number; temporary?: true }> = {
  uploads: { notifies: "import", expiresAfterDays: 30 },
  data: {},
  // As long as SQS keeps the message that would go on from a journal.
  scratch: { expiresAfterDays: 4, temporary: true },
};

/**
 * Each queue feeds the function of the same name, and has a dead-letter queue. `concurrency` is the default, and the least
 * that Lambda allows: all four together leave room for the API in a new account's quota, which may be 10.
 */
export const QUEUES: Record<QueueName, { batchSize: number; concurrency: number }> = {
  check: { batchSize: 10, concurrency: 2 },
  import: { batchSize: 1, concurrency: 2 },
  recheck: { batchSize: 1, concurrency: 2 },
  study: { batchSize: 1, concurrency: 2 },
};

/** The major version of Node that the functions run on. */
export const NODE_VERSION = 24;

export const SWEEP_EVERY_MINUTES = 5;

export type FunctionName = "api" | "sweep" | "rules" | QueueName;

export interface FunctionDefinition {
  /** The default. Lambda gives a whole processor at 1,769 MB. */
  memoryMb: number;
  timeoutSeconds: number;
  /** For one attempt at a call to S3, where its objects are too large for the usual limit. */
  objectSeconds?: number;
  /** IAM actions, without their service's prefix. */
  table: readonly string[];
  buckets: Partial<Record<BucketName, readonly string[]>>;
  sendsTo: readonly QueueName[];
  /** Whether it may ask how many messages are waiting in those queues. */
  measuresQueues?: true;
  publishesEvents: boolean;
}

const READ_WRITE = ["GetItem", "BatchGetItem", "PutItem", "BatchWriteItem"];
const GET_PUT = ["GetObject", "PutObject"];
/** Without ListBucket, S3 answers 403 and not 404 for an object that has not come. */
const LOOK_FOR = ["GetObject", "ListBucket"];
const JOURNALS = [...LOOK_FOR, "PutObject"];

export const FUNCTIONS: Record<FunctionName, FunctionDefinition> = {
  api: {
    memoryMb: 1769,
    timeoutSeconds: 29,
    table: [...READ_WRITE, "Query", "DeleteItem"],
    buckets: { uploads: ["PutObject"], data: GET_PUT, scratch: GET_PUT },
    sendsTo: ["check", "import", "recheck", "study"],
    publishesEvents: true,
  },
  check: {
    memoryMb: 1769,
    // The longest step of a check, a dozen simulations for one receiver's budget, must fit in half of this.
    timeoutSeconds: 120,
    objectSeconds: 15,
    table: [...READ_WRITE, "Query", "DeleteItem"],
    buckets: { data: GET_PUT, scratch: JOURNALS },
    sendsTo: ["check", "recheck"],
    publishesEvents: true,
  },
  import: {
    memoryMb: 1769,
    timeoutSeconds: 600,
    objectSeconds: 60,
    table: [...READ_WRITE, "Query", "DeleteItem"],
    buckets: { uploads: LOOK_FOR, data: GET_PUT, scratch: JOURNALS },
    sendsTo: ["check", "import", "recheck"],
    publishesEvents: true,
  },
  recheck: {
    memoryMb: 1769,
    timeoutSeconds: 300,
    objectSeconds: 15,
    table: [...READ_WRITE, "Query", "DeleteItem"],
    buckets: { data: GET_PUT, scratch: JOURNALS },
    sendsTo: ["check", "recheck"],
    publishesEvents: true,
  },
  study: {
    memoryMb: 1769,
    timeoutSeconds: 120,
    objectSeconds: 15,
    table: ["GetItem", "BatchGetItem", "PutItem"],
    buckets: { data: GET_PUT },
    sendsTo: ["study"],
    publishesEvents: false,
  },
  sweep: {
    memoryMb: 1024,
    timeoutSeconds: 240,
    table: [...READ_WRITE, "Query", "DeleteItem"],
    // It lists the terrain.
    buckets: { uploads: LOOK_FOR, data: [...GET_PUT, "ListBucket"] },
    sendsTo: ["check", "import", "recheck", "study"],
    measuresQueues: true,
    publishesEvents: true,
  },
  rules: {
    memoryMb: 1024,
    timeoutSeconds: 120,
    table: READ_WRITE,
    buckets: { data: GET_PUT },
    sendsTo: ["recheck"],
    publishesEvents: false,
  },
};

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

/** The SDK has no time-out of its own, so one stalled socket would use up the whole invocation. */
const CALLS = { connectMs: 2000, callMs: 5000, attempts: 5 };

/** Every attempt at one call fits within the function's own time. */
export function timeoutsOf(name: FunctionName): Timeouts {
  const { timeoutSeconds, objectSeconds } = FUNCTIONS[name];
  return { ...CALLS, functionMs: timeoutSeconds * 1000, objectMs: objectSeconds ? objectSeconds * 1000 : CALLS.callMs };
}

/** AWS advises a visibility time-out of six times the function's own. */
export function deliveryOf(queue: QueueName): { visibilitySeconds: number; maxReceiveCount: number } {
  return { visibilitySeconds: 6 * FUNCTIONS[queue].timeoutSeconds, maxReceiveCount: MAX_DELIVERIES };
}

/** Whether a function's messages can lead back to it, directly or through other functions. */
export function feedsItself(name: FunctionName): boolean {
  const reached = new Set<FunctionName>(FUNCTIONS[name].sendsTo);
  for (const each of reached) for (const next of FUNCTIONS[each].sendsTo) reached.add(next);
  return reached.has(name);
}

export function mapNames<N extends string, T>(names: readonly N[], make: (name: N) => T): Record<N, T> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<N, T>;
}
