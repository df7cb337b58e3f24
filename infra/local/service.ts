import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { apiHandler } from "../../functions/api/app.ts";
import { checkJob } from "../../functions/jobs/check.ts";
import { importJob } from "../../functions/jobs/import.ts";
import { loadShippedRules } from "../../functions/jobs/load-rules.ts";
import { type Job, queueHandler } from "../../functions/jobs/queue-handler.ts";
import { recheckJob } from "../../functions/jobs/recheck.ts";
import { studyJob } from "../../functions/jobs/study.ts";
import { type SweepEvent, sweepHandler } from "../../functions/jobs/sweep.ts";
import { once } from "../../functions/store/batches.ts";
import { Objects } from "../../functions/store/objects.ts";
import { packagePath, readRuleFiles } from "../../functions/store/rule-files.ts";
import type { Telemetry } from "../../functions/store/services.ts";
import {
  type BucketName,
  type ClientName,
  QUEUE_NAMES,
  type QueueName,
  type Timeouts,
} from "../../functions/store/settings.ts";
import { folderFiles } from "../../functions/store/terrain/folder.ts";
import type { TerrainOptions } from "../../functions/store/terrain/open.ts";
import { BUCKETS, type FunctionName, QUEUES, SWEEP_EVERY_MINUTES, timeoutsOf } from "../definition.ts";
import { Account, type Interceptor } from "./account.ts";
import { makeDataFolder, recordAddress, recordedAddress, signingKey } from "./data-folder.ts";
import { createTable, lockDataFolder, rebuildIndexes, startDynamoDb } from "./dynamodb.ts";
import { startEventSink } from "./event-sink.ts";
import { type GatewayParts, serveRequest } from "./gateway.ts";
import { localFunction, type Runtime } from "./lambda.ts";
import { type Listening, listen } from "./loopback.ts";
import { expireObjects, type LocalS3, startS3 } from "./s3.ts";
import { SharedThread } from "./shared-thread.ts";
import { createQueues, deliverBatch, startSqs } from "./sqs.ts";

const JOBS: Record<QueueName, Job<never>> = {
  check: checkJob,
  import: importJob,
  recheck: recheckJob,
  study: studyJob,
};

export interface LocalOptions {
  dataDir: string;
  /** Default 0, which picks a free one. */
  port?: number;
  /** The rule documents to load, as a deployment would. Default: the shipped ones. */
  rulesDir?: string;
  /** Folders of tiles and climate maps. Default: the prefix in the embedded S3, as on AWS. */
  terrain?: TerrainOptions | undefined;
  /** The console's built files. Default: the package's dist/web. */
  consoleDir?: string;
  /** How long a failed message waits for its next delivery. Default 1. */
  retrySeconds?: number;
  /** Each function's time limits. Default: the deployed ones. */
  timeouts?(name: FunctionName): Timeouts;
  /** The day that rules are applied for. Default: the real one, in UTC. */
  today?(): string;
  log?: Telemetry["log"];
  /** For counting a function's AWS calls, or injecting faults into them. */
  intercept?(name: FunctionName): Interceptor;
}

export interface LocalService extends Listening {
  account: Account;
  sweep(event?: SweepEvent): Promise<void>;
}

type Closable = Pick<Listening, "close">;

async function startServers(
  dataDir: string,
  account: Account,
  log: Telemetry["log"],
  opened: Closable[],
): Promise<{ s3: LocalS3; sqs: SQSClient }> {
  const settings = account.settings();
  const started = <T extends Listening>(name: ClientName, server: T): T => {
    opened.push(server);
    account.endpoints.set(name, server.url);
    return server;
  };
  started("dynamodb", await startDynamoDb(dataDir, account.sessionToken));
  await createTable(settings.connect("dynamodb", DynamoDBClient), settings.table);
  started("events", await startEventSink(dataDir, account.sessionToken));
  started("sqs", await startSqs(account.sessionToken));
  const sqs = settings.connect("sqs", SQSClient);
  account.queueUrls = await createQueues(sqs);

  const notify = (bucket: BucketName, event: object): void => {
    const queue = BUCKETS[bucket].notifies;
    if (!queue) return;
    sqs
      .send(new SendMessageCommand({ QueueUrl: settings.queueUrl(queue), MessageBody: JSON.stringify(event) }))
      .catch((error) => log("warn", "An upload was not announced, and is left for the sweep.", { error }));
  };
  return { sqs, s3: started("s3", await startS3(dataDir, account.sessionToken, notify)) };
}

/** Runs `turn` over and over until it is closed. Closing waits for the turn that is under way. */
function repeating(log: Telemetry["log"], turn: (signal: AbortSignal) => Promise<void>): Closable {
  const stop = new AbortController();
  const running = (async (): Promise<void> => {
    while (!stop.signal.aborted) {
      await turn(stop.signal).catch(async (error) => {
        if (stop.signal.aborted) return;
        log("error", "Background work failed.", { error });
        await sleep(1000);
      });
    }
  })();
  return {
    close() {
      stop.abort();
      return running;
    },
  };
}

async function start(options: LocalOptions, opened: Closable[]): Promise<Omit<LocalService, "close">> {
  const {
    dataDir,
    port,
    terrain,
    rulesDir = packagePath("rules"),
    retrySeconds = 1,
    timeouts = timeoutsOf,
    log = () => {},
  } = options;
  makeDataFolder(dataDir);
  opened.push(await lockDataFolder(dataDir));
  if (recordedAddress(dataDir) !== undefined) {
    log("warn", "The last server did not stop cleanly. Rebuilding the indexes.");
    await rebuildIndexes(dataDir);
  }
  recordAddress(dataDir, "");
  opened.push({ close: async () => recordAddress(dataDir, undefined) });

  const account = new Account(terrain && { ...folderFiles(terrain), cacheMb: terrain.cacheMb });
  const thread = new SharedThread();
  opened.push(thread);
  const { s3, sqs } = await startServers(dataDir, account, log, opened);
  let parts: GatewayParts | undefined;
  const gateway = await listen(
    createServer((request, response) => serveRequest(parts, request, response)),
    port,
  );
  opened.push(gateway);
  account.endpoints.set("signer", gateway.url);

  const runtimeOf = (name: FunctionName): Runtime => ({
    name,
    account,
    log,
    timeouts: timeouts(name),
    clock: thread.newClock(options.today),
    intercept: options.intercept?.(name),
  });
  const shipped = [...readRuleFiles(rulesDir).keys()];
  await localFunction<void, void>(runtimeOf("rules"), (services) => () => loadShippedRules(services, shipped))();
  const invokeSweep = localFunction(runtimeOf("sweep"), sweepHandler);
  const sweep = async (event?: SweepEvent): Promise<void> => {
    await expireObjects(dataDir);
    await invokeSweep(event);
  };
  // The queues are in memory and have lost their messages, so all that is unfinished is taken up at once.
  await sweep({ idleSeconds: 0, despiteBacklog: true });
  opened.push(
    repeating(log, (signal) => sleep(SWEEP_EVERY_MINUTES * 60_000, undefined, { signal }).then(() => sweep())),
  );
  const pollers = QUEUE_NAMES.flatMap((queue) =>
    Array.from({ length: QUEUES[queue].concurrency }, () => {
      const handler = localFunction(runtimeOf(queue), (services) => queueHandler(services, JOBS[queue]));
      const mapping = { client: sqs, queue, url: account.settings().queueUrl(queue), handler, retrySeconds };
      return repeating(log, (signal) => deliverBatch({ ...mapping, signal }));
    }),
  );
  opened.push({ close: async () => void (await Promise.all(pollers.map((poller) => poller.close()))) });

  parts = {
    api: localFunction(runtimeOf("api"), apiHandler),
    consoleDir: options.consoleDir ?? packagePath("dist", "web"),
    signingKey: signingKey(dataDir),
    secretAccessKey: account.secretAccessKey,
    s3,
    objects: new Objects(account.settings()),
  };
  recordAddress(dataDir, gateway.url);
  return { url: gateway.url, account, sweep };
}

/** Runs the deployed handlers on embedded DynamoDB, SQS and S3, all on 127.0.0.1, with their data in one folder. */
export async function startService(options: LocalOptions): Promise<LocalService> {
  const opened: Closable[] = [];
  const close = once(async (): Promise<void> => {
    for (const part of opened.toReversed()) await part.close();
  });
  try {
    return { ...(await start(options, opened)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
