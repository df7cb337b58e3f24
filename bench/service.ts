import { openAsBlob } from "node:fs";
import { join } from "node:path";
import { ROLES } from "../functions/api/http/caller.ts";
import type { ClientName } from "../functions/store/settings.ts";
import type { Interceptor } from "../infra/local/account.ts";
import { startService } from "../infra/local/service.ts";
import { writeRegister } from "./link-registers.ts";
import { drained, User, waitFor } from "./service-user.ts";
import { inScratchFolder } from "./support.ts";

const CLIENTS = ["dynamodb", "sqs", "s3", "events"] as const;

/** The processor time is the whole process's: the handlers and the embedded servers. */
async function timed(
  title: string,
  rows: number,
  calls: Map<ClientName, number>,
  work: () => Promise<unknown>,
): Promise<void> {
  calls.clear();
  const [startMs, startUsage] = [performance.now(), process.cpuUsage()];
  await work();
  const seconds = (performance.now() - startMs) / 1000;
  const { user, system } = process.cpuUsage(startUsage);
  const cost = `${seconds.toFixed(1)} s (${((user + system) / 1e6).toFixed(1)} s of processor), ${(process.memoryUsage.rss() / 2 ** 20).toFixed(0)} MB`;
  const perFiling = CLIENTS.map((client) => `${((calls.get(client) ?? 0) / rows).toFixed(4)} ${client}`);
  console.log(
    `Service, ${title} of ${rows.toLocaleString("en")} links: ${cost}; calls a filing: ${perFiling.join(", ")}`,
  );
}

async function measure(folder: string, rows: number): Promise<void> {
  const [register, dataDir] = [join(folder, "register.csv"), join(folder, "data")];
  writeRegister(register, rows);
  const calls = new Map<ClientName, number>();
  const counting: Interceptor = ({ client }, send) => {
    calls.set(client, (calls.get(client) ?? 0) + 1);
    return send();
  };
  // What `api` calls here is this benchmark asking for progress, so it is not counted.
  const service = await startService({
    dataDir,
    log: (level, message, fields) => level !== "info" && console.error(message, fields),
    intercept: (name) => (name === "api" ? (_, send) => send() : counting),
  });
  try {
    const user = await User.of(service.url, dataDir, ROLES, "bench");
    const rechecked = (): Promise<true> => waitFor("the recheck", async () => (await user.isRechecked()) || undefined);
    await rechecked();
    await timed("import", rows, calls, async () => {
      const { counts } = await user.import(await openAsBlob(register));
      if (counts.created !== rows) throw new Error(`The import filed ${counts.created} of ${rows} rows.`);
    });
    await timed("counting", rows, calls, async () => {
      await service.sweep();
      await drained(service.account);
      const { total } = await user.get<{ total: number }>("/v1/summary");
      if (total !== rows) throw new Error(`The summary has ${total} of ${rows} filings.`);
    });
    await timed("recheck", rows, calls, async () => {
      const { status } = await user.publishLimit(15);
      if (status !== 200) throw new Error(`Publishing gave ${status}.`);
      await rechecked();
    });
  } finally {
    await service.close();
  }
}

/** Imports a register into an empty local service, counts it into the totals, and then lowers a limit that touches every row. */
export async function run(sizes: readonly number[] = [10_000, 100_000]): Promise<void> {
  for (const rows of sizes) await inScratchFolder((folder) => measure(folder, rows));
}
