import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../functions/engine/model/schema/problem.ts";
import { packagePath } from "../../functions/store/rule-files.ts";
import type { Telemetry } from "../../functions/store/services.ts";
import type { LocalService } from "../../infra/local/service.ts";
import { EXIT, print, warn } from "../io.ts";
import { chosenTerrain, type TerrainFlags, withTerrainOptions } from "../terrain-options.ts";
import { ServiceRefusal } from "./client.ts";
import { connect, LOCAL_ORGANISATION, ownerToken, withDataDir } from "./connection.ts";
import { awaitVerdict, describeOutcome, filingsIn } from "./submit-filings.ts";

const DEFAULT_PORT = 8480;

interface Options extends TerrainFlags {
  port?: number;
  dataDir: string;
  json?: boolean;
  examples?: boolean;
  verbose?: boolean;
}

function portNumber(written: string): number {
  if (!/^\d+$/.test(written) || Number(written) > 65_535)
    throw new InvalidArgumentError("Give a port from 0 to 65535.");
  return Number(written);
}

/** Logs go to standard error as lines of JSON. */
function logger(verbose: boolean | undefined): Telemetry["log"] {
  return (level, message, fields) => {
    if (level === "info" && !verbose) return;
    const entry = { time: new Date().toISOString(), level, message, ...fields };
    warn(JSON.stringify(entry, (_key, value) => (value instanceof Error ? (value.stack ?? value.message) : value)));
  };
}

async function start(options: Options): Promise<LocalService> {
  const { port, dataDir, verbose, climate, terrainCache: cacheMb } = options;
  // Opened here only to refuse a wrong folder at once. The service lists it for itself, and again at each sweep.
  const terrain = (await chosenTerrain(options)) && { terrain: options.terrain, climate, cacheMb };
  const { startService } = await import("../../infra/local/service.ts");
  const log = logger(verbose);
  try {
    return await startService({ dataDir, port: port ?? DEFAULT_PORT, log, terrain });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE") throw error;
    if (port !== undefined)
      throw new InputError([
        {
          field: "--port",
          message: `${port} is taken by another program. Stop that, or give another port; 0 picks a free one.`,
        },
      ]);
    warn(`Port ${DEFAULT_PORT} is taken, so a free one is used.`);
    return startService({ dataDir, port: 0, log, terrain });
  }
}

function closeOnSignal(service: LocalService): void {
  // A terminal signals the whole process group and npm passes the signal on, so it can come more than once.
  const close = (): void => void service.close().finally(() => process.exit(EXIT.ok));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, close);
}

/** Files the examples that have never been filed. What the user has since amended or withdrawn is left as it is. */
async function fileExamples(dataDir: string, say: (line: string) => void): Promise<void> {
  const { filingKey } = await import("../../functions/store/filing-item.ts");
  const client = await connect({ dataDir });
  const folder = packagePath("examples");
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".json"))) {
    for (const filing of await filingsIn(join(folder, name))) {
      const location = `/v1/filings/${filingKey(LOCAL_ORGANISATION, (filing as { id: string }).id)}`;
      const status = await client.get(location).then(
        () => 200,
        (error) => {
          if (error instanceof ServiceRefusal && [404, 410].includes(error.status)) return error.status;
          throw error;
        },
      );
      if (status === 404) await client.send("POST", "/v1/filings", { body: filing });
      if (status !== 410) say(describeOutcome(await awaitVerdict(client, location)));
    }
  }
}

async function serve(options: Options): Promise<void> {
  const { dataDir, json, examples } = options;
  try {
    closeOnSignal(await start(options));
  } catch (error) {
    // A second `npm start` shows the first one's results and address.
    if (!examples || (error as Error).name !== "FolderInUseError") throw error;
    warn(`A server is already running on ${dataDir}, so that one is used.`);
  }
  if (examples) await fileExamples(dataDir, json ? warn : print);
  const { url } = await connect({ dataDir });
  const token = await ownerToken(dataDir);
  if (json) print(JSON.stringify({ url, token }));
  else
    print(
      `${examples ? "\n" : ""}bandcheck is serving at ${url}\nIts data is in ${dataDir}. This token has every role:\n${token}\nOpen the console: ${url}/#token=${token}`,
    );
}

export function addServe(program: Command): void {
  withTerrainOptions(withDataDir(program.command("serve")), { climate: true })
    .description("run the service on this machine, at 127.0.0.1")
    .option("--port <port>", `0 picks a free one; by default ${DEFAULT_PORT} if that is free`, portNumber)
    .option("--json", "print one line, {url, token}, once it is ready")
    .option("--examples", "file the shipped examples, if they never have been, and print their verdicts")
    .option("--verbose", "log every request to standard error")
    .action(serve);
}
