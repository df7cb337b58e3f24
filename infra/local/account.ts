import { randomBytes } from "node:crypto";
import { clientConfig } from "../../functions/store/clients.ts";
import { type Clock, REAL_CLOCK } from "../../functions/store/clock.ts";
import type { BucketName, ClientConfig, ClientName, Settings, Timeouts } from "../../functions/store/settings.ts";
import type { TerrainFiles } from "../../functions/store/terrain/files.ts";
import { timeoutsOf } from "../definition.ts";

export const REGION = "us-east-1";
export const ACCOUNT = "000000000000";
const NAME = "bandcheck";

export const bucketName = (name: BucketName): string => `${NAME}-${name}`;

export interface AwsCall {
  client: ClientName;
  /** Such as `PutItem`. */
  operation: string;
  input: Record<string, unknown>;
}

/** Sees each attempt at a call, and makes it with `send`. If it throws, the SDK takes that for the server's answer. */
export type Interceptor = <T>(call: AwsCall, send: () => Promise<T>) => Promise<T>;

interface FunctionSettings {
  timeouts: Timeouts;
  clock: Clock;
  intercept?: Interceptor;
}

type Arguments = { input: AwsCall["input"] };
type Next = (args: Arguments) => Promise<unknown>;
interface SdkClient {
  middlewareStack: { add(middleware: (next: Next, context: { commandName: string }) => Next, options: object): void };
}

/** The made-up AWS account of one run: its secrets, and the addresses of its servers as they start. */
export class Account {
  readonly secretAccessKey = randomBytes(32).toString("hex");
  readonly sessionToken = randomBytes(32).toString("hex");
  readonly endpoints = new Map<ClientName, string>();
  queueUrls = new Map<string, string>();

  constructor(private readonly terrainFiles?: TerrainFiles) {
    // The lock file keeps the SDK on a release that supports Node 20, so its notice about later ones is noise.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  }

  /** Everything is stated, so that the SDK looks for no real credentials, region or metadata service. */
  private config(name: ClientName): ClientConfig {
    const endpoint = this.endpoints.get(name);
    if (!endpoint) throw new Error(`The local ${name} server has not started.`);
    // s3rver knows this one key id. Signed addresses go to users, so they must not carry the session token.
    const sessionToken = name === "signer" ? undefined : this.sessionToken;
    const credentials = { accessKeyId: "S3RVER", secretAccessKey: this.secretAccessKey, sessionToken };
    const unguessed = {
      defaultsMode: "legacy",
      useFipsEndpoint: false,
      useDualstackEndpoint: false,
    };
    return { endpoint, credentials, region: REGION, forcePathStyle: true, ...unguessed };
  }

  /** With `asFunction`, the clients behave as that function's do on AWS. Without it they wait for as long as it takes. */
  settings(asFunction?: FunctionSettings): Settings {
    const { timeouts = timeoutsOf("sweep"), clock = REAL_CLOCK, intercept } = asFunction ?? {};
    return {
      timeouts,
      clock,
      terrainFiles: this.terrainFiles,
      table: NAME,
      eventBus: NAME,
      bucket: bucketName,
      queueUrl: (name) => this.queueUrls.get(name) ?? "",
      connect: (name, Client) => {
        const client = new Client({
          ...this.config(name),
          ...(asFunction
            ? clientConfig(name, timeouts, clock)
            : { maxAttempts: timeouts.attempts, useQueueUrlAsEndpoint: false }),
        });
        if (intercept) {
          (client as SdkClient).middlewareStack.add(
            (next, { commandName }) =>
              async (args) =>
                intercept({ client: name, operation: commandName.replace(/Command$/, ""), input: args.input }, () =>
                  next(args),
                ),
            { step: "deserialize", priority: "high" },
          );
        }
        return client;
      },
    };
  }
}
