import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { packagePath } from "../functions/store/rule-files.ts";
import { bundleCli } from "../scripts/bundle-cli.ts";
import { NODE_BUNDLE } from "../scripts/node-bundle.ts";
import { type Mix, SLOTS_DEG, writeRegister } from "./link-registers.ts";
import { inScratchFolder } from "./support.ts";

interface Cost {
  seconds: number;
  /** Steadier than the clock on a busy machine. */
  processorSeconds: number;
  megabytes: number;
}

const ONE_FILING = packagePath("examples", "link-fail.json");
const TURNS = 5;
/** Loaded into each process, to tell its processor time and peak resident memory on descriptor 3. */
const MEMORY_PROBE =
  'process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));';

function costOf(folder: string, args: string[]): Cost {
  const results = openSync(join(folder, "results.csv"), "w");
  const startMs = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", join(folder, "probe.cjs"), ...args], {
    stdio: ["ignore", results, "pipe", "pipe"],
  });
  const seconds = (performance.now() - startMs) / 1000;
  closeSync(results);
  if (status !== 0 && !`${output[2]}`.includes(" 0 refused") && !args.includes(ONE_FILING))
    throw new Error(`${args[0]} failed: ${output[2]}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(String(output[3]));
  return { seconds, processorSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
}

function median(costs: readonly Cost[]): Cost {
  return costs
    .toSorted((a, b) => a.seconds - b.seconds)
    .reduce((middle, cost, at) => (2 * at < costs.length ? cost : middle));
}

function described({ seconds, processorSeconds, megabytes }: Cost): string {
  return `${seconds.toFixed(2)} s (${processorSeconds.toFixed(2)} s of processor), ${megabytes.toFixed(0)} MB`;
}

/** Runs the commands in turn, so that a change in the machine's load touches them alike. */
function compare(folder: string, title: string, ours: string[], other: string[], turns = TURNS): void {
  const pairs = Array.from({ length: turns }, () => [costOf(folder, ours), costOf(folder, other)] as const);
  const [a, b] = [median(pairs.map(([each]) => each)), median(pairs.map(([, each]) => each))];
  console.log(`${title}: ${(a.seconds / b.seconds).toFixed(2)}×, ${described(a)} against ${described(b)}`);
}

/** The shipped documents, and nine copies of each that has limits, moved up to where no link is. */
function writeTenfoldRules(folder: string): void {
  mkdirSync(folder);
  const shipped = packagePath("rules");
  const files = readdirSync(shipped).filter((name) => !name.endsWith(".schema.json"));
  for (const name of files) writeFileSync(join(folder, name), readFileSync(join(shipped, name)));
  const withLimits = files
    .map((name) => JSON.parse(readFileSync(join(shipped, name), "utf8")))
    .filter(({ provisions }) => provisions);
  for (let copy = 0; copy < 9 * files.length; copy++) {
    const { defaults, receiverTypes, supersedes, ...original } = withLimits[copy % withLimits.length];
    const id = `${original.id}-${copy}`;
    const bandsMHz = [[100_000 + 100 * copy, 100_100 + 100 * copy]];
    const provisions = original.provisions.map((each: { appliesTo: object }) => ({
      ...each,
      appliesTo: { ...each.appliesTo, bandsMHz },
    }));
    writeFileSync(join(folder, `${id}.json`), JSON.stringify({ ...original, id, provisions }));
  }
}

/** Times whole processes, from a file to a file. */
export function run(): Promise<void> {
  return inScratchFolder(async (folder) => {
    const baseline = join(folder, "baseline.js");
    await bundleCli(folder);
    await build({ ...NODE_BUNDLE, entryPoints: ["bench/register-baseline.ts"], outfile: baseline });
    writeFileSync(join(folder, "probe.cjs"), MEMORY_PROBE);
    writeTenfoldRules(join(folder, "tenfold"));
    const register = (mix: Mix, rows: number): string => {
      const path = join(folder, `${mix}-${rows}.csv`);
      writeRegister(path, rows, mix);
      return path;
    };
    const [random, hard] = [register("random", 100_000), register("hard", 100_000)];
    const check = (path: string, format = "csv"): string[] => [
      join(folder, "main.js"),
      "check",
      path,
      "--format",
      format,
    ];
    const plain = (path: string): string[] => [baseline, path, SLOTS_DEG.join()];

    compare(folder, "One filing, against bare Node (aim 2.5×)", check(ONE_FILING, "text"), ["-e", "0"], 4 * TURNS);
    compare(folder, "100,000 random links (aim 1×, 300 MB)", check(random), plain(random));
    compare(folder, "100,000 hard links (aim 1×, 300 MB)", check(hard), plain(hard));
    compare(folder, "10,000 hard links as JSON Lines (aim 2×)", check(register("hard", 10_000), "jsonl"), plain(hard));
    compare(folder, "No gain or bandwidth (aim 2×)", check(register("published", 100_000)), check(random));
    compare(
      folder,
      "Ten times the documents (aim 1.2×)",
      [...check(hard), "--rules", join(folder, "tenfold")],
      check(hard),
    );
    compare(folder, "Ten times the rows (aim 11×)", check(register("hard", 1_000_000)), check(hard), 1);
  });
}
