import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import failing from "../examples/link-fail.json" with { type: "json" };
import { functionEnvironment } from "../infra/local/function-environment.ts";
import { gatewayEvent } from "../infra/local/gateway.ts";
import { startService } from "../infra/local/service.ts";
import { bundleFunctions } from "../scripts/bundle-functions.ts";
import { inScratchFolder, quantile } from "./support.ts";

const COLD_STARTS = 15;
const WARM_UP = 300;
const WARM_CALLS = 2000;

/** Runs in a process of its own. With no calls to make it is the baseline: bare Node, reading the same events. */
const DRIVER = `
  import { readFileSync, writeFileSync } from "node:fs";
  const events = JSON.parse(readFileSync("events.json", "utf8"));
  const calls = Number(process.argv[2]);
  const { handler } = calls > 0 ? await import("./functions/api/index.mjs") : {};
  const timesMs = [];
  for (let call = 0; call < calls; call++) {
    const startMs = performance.now();
    const { statusCode, body } = await handler(events[call % events.length]);
    if (statusCode !== 200 || !body.includes('"patch"')) throw new Error(body);
    timesMs.push(performance.now() - startMs);
  }
  writeFileSync("times.json", JSON.stringify({ sinceStartMs: performance.now(), timesMs }));
  process.exit(0);`;

/** Links that fail by 1 to 5 dB, so that every answer has its remedies worked out. */
function events(): object[] {
  const claims = { sub: "bench", "cognito:groups": "[filer org:bench]" };
  return Array.from({ length: 20 }, (_, index) => {
    const body = Buffer.from(JSON.stringify({ ...failing, powerDbw: failing.powerDbw - 2 + index / 5 }));
    return gatewayEvent({ method: "POST", url: "/v1/checks", claims, body });
  });
}

/** Times the bundled `api` function against the embedded DynamoDB, which is in this process. */
export function run(): Promise<void> {
  return inScratchFolder(async (folder) => {
    await bundleFunctions(join(folder, "functions"));
    writeFileSync(join(folder, "driver.mjs"), DRIVER);
    writeFileSync(join(folder, "events.json"), JSON.stringify(events()));
    const service = await startService({ dataDir: join(folder, "data") });
    const drive = async (calls: number): Promise<{ sinceStartMs: number; timesMs: number[] }> => {
      const options = { cwd: folder, env: functionEnvironment("api", service.account, folder), maxBuffer: 2 ** 28 };
      await promisify(execFile)(process.execPath, ["driver.mjs", String(calls)], options);
      return JSON.parse(readFileSync(join(folder, "times.json"), "utf8"));
    };
    try {
      const [bare, cold]: [number[], number[]] = [[], []];
      for (let turn = 0; turn < COLD_STARTS; turn++) {
        bare.push((await drive(0)).sinceStartMs);
        cold.push((await drive(1)).sinceStartMs);
      }
      const [bareMs, coldMs] = [quantile(bare, 0.5), quantile(cold, 0.5)];
      console.log(
        `Cold start to a first check: ${coldMs.toFixed(0)} ms; bare Node ${bareMs.toFixed(0)} ms; ${(coldMs - bareMs).toFixed(0)} ms over (target 150 ms)`,
      );
      const warm = (await drive(WARM_UP + WARM_CALLS)).timesMs.slice(WARM_UP);
      console.log(
        `Warm check with remedies: median ${quantile(warm, 0.5).toFixed(1)} ms, p99 ${quantile(warm, 0.99).toFixed(1)} ms (target 10 ms)`,
      );
    } finally {
      await service.close();
    }
  });
}
