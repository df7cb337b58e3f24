import { once } from "./batches.ts";
import type { Events } from "./events.ts";
import type { Objects } from "./objects.ts";
import type { Messages, Queues } from "./queues.ts";
import { RuleStore } from "./rule-store.ts";
import type { QueueName, Settings } from "./settings.ts";
import { Table } from "./table.ts";
import type { TerrainFiles } from "./terrain/files.ts";

export type Metric =
  | "Requests"
  | "ServerErrors"
  | "FilingsChecked"
  | "FilingsFailed"
  | "FilingsRequeued"
  | "JobsContinued"
  | "VerdictsFlipped"
  | "RulesPublished"
  | "ImportsFailed"
  | "ShippedRulesRefused"
  | "RulesUnusable";

/** Users' text goes in `fields`, never in the message. */
export interface Telemetry {
  log(level: "info" | "warn" | "error", message: string, fields?: Record<string, unknown>): void;
  count(metric: Metric, value?: number): void;
}

/** All that a function can reach. It lives as long as the function stays warm. */
export interface Services extends Telemetry, Pick<Settings, "timeouts" | "clock"> {
  table: Table;
  rules: RuleStore;
  objects(): Promise<Objects>;
  events(): Promise<Events>;
  terrainFiles(): Promise<TerrainFiles>;
  /** Name the organisation whose work it is, so that its backlog does not hold up another's. */
  send<Q extends QueueName>(queue: Q, messages: readonly Messages[Q][], organisation?: string): Promise<void>;
  /** About how many messages no function has yet taken. */
  waiting(queue: QueueName): Promise<number>;
}

/** Only DynamoDB's client is loaded at once: a check needs no other, and each adds to a cold start. */
export function createServices(settings: Settings, telemetry: Telemetry): Services {
  const table = new Table(settings);
  const objects = once(async () => new (await import("./objects.ts")).Objects(settings));
  const queues = once<Promise<Queues>>(async () => new (await import("./queues.ts")).Queues(settings));
  const services: Services = {
    ...telemetry,
    timeouts: settings.timeouts,
    clock: settings.clock,
    table,
    objects,
    rules: new RuleStore({ table, objects, clock: settings.clock }, async (onRecord, ruleSet) =>
      (await import("./publish.ts")).publishDay(services, onRecord, ruleSet),
    ),
    events: once(async () => new (await import("./events.ts")).Events(settings)),
    terrainFiles: once(
      async () => settings.terrainFiles ?? (await import("./terrain-bucket.ts")).bucketFiles(await objects()),
    ),
    async send(queue, messages, organisation) {
      if (messages.length > 0) await (await queues()).send(queue, messages, organisation);
    },
    waiting: async (queue) => (await queues()).waiting(queue),
  };
  return services;
}

/** Queues work that is already stored. If the queue is out of reach the work is still accepted: `sweep` finds it. */
export async function sendOrLeave<Q extends QueueName>(
  services: Services,
  queue: Q,
  messages: readonly Messages[Q][],
  organisation?: string,
): Promise<void> {
  try {
    await services.send(queue, messages, organisation);
  } catch (error) {
    services.log("warn", "Work was stored but not queued, and is left for the sweep.", { queue, error });
  }
}
