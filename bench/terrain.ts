import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { squareName } from "../functions/engine/model/terrain.ts";
import { draw } from "../functions/radio/simulation/random.ts";
import { packagePath } from "../functions/store/rule-files.ts";
import { bundleCli } from "../scripts/bundle-cli.ts";
import { inScratchFolder } from "./support.ts";

const TILE = join(process.env.TERRAIN ?? packagePath("../shared/reference/terrain"), "N44W072.hgt");
const CACHE_MB = 16;
const example = (name: string): object =>
  JSON.parse(readFileSync(packagePath(`examples/terrain/${name}.json`), "utf8"));

/** Prints the process's processor time and peak memory as it ends. */
const REPORTER = `process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  if (require("node:worker_threads").isMainThread) console.error("USED", (userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024);
});`;

/** Seeded links within a box of whole degrees. */
function links(count: number, [southDeg, westDeg]: number[], rows: number, columns: number, channels = 13): string {
  return Array.from({ length: count }, (_, index) => {
    const uniform = (part: number): number => draw(18, part, index);
    return JSON.stringify({
      ...example("link"),
      id: `link ${index}`,
      latitudeDeg: (southDeg ?? 0) + rows * (0.01 + 0.98 * uniform(0)),
      longitudeDeg: (westDeg ?? 0) + columns * (0.01 + 0.98 * uniform(1)),
      frequencyMHz: 8040 + 28 * (index % channels),
      azimuthDeg: 360 * uniform(2),
    });
  }).join("\n");
}

/** The real tile again in each square of a box, so that no path lacks heights. */
function repeatTile(folder: string, [southDeg = 0, westDeg = 0]: number[], rows: number, columns: number): string {
  mkdirSync(folder);
  for (let index = 0; index < rows * columns; index++) {
    const place = { latitudeDeg: southDeg + Math.floor(index / columns), longitudeDeg: westDeg + (index % columns) };
    symlinkSync(TILE, join(folder, `${squareName(place)}.hgt`));
  }
  return folder;
}

export async function run(): Promise<void> {
  if (!existsSync(TILE))
    return console.log("terrain: skipped. Set TERRAIN to a folder with the SRTM tile N44W072.hgt.");
  await inScratchFolder(async (folder) => {
    const file = (name: string, content: string | object): string => {
      writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
      return join(folder, name);
    };
    await bundleCli(join(folder, "cli"));
    const start = ["--require", file("reporter.cjs", REPORTER), join(folder, "cli/main.js")];
    const once = async (args: string[]): Promise<{ seconds: number; cpuS?: number; peakMb?: number }> => {
      const startMs = performance.now();
      const { stderr, code = 0 } = await promisify(execFile)(process.execPath, [...start, ...args], {
        maxBuffer: 2 ** 28,
      }).catch((error) => error);
      if (code > 1) throw new Error(stderr);
      const [, cpuS, peakMb] = /USED (\S+) (\S+)/.exec(stderr)?.map(Number) ?? [];
      return { seconds: (performance.now() - startMs) / 1000, cpuS, peakMb };
    };
    const measure = async (label: string, args: string[], turns = 1): Promise<void> => {
      const runs = [];
      for (let turn = 0; turn < turns; turn++) runs.push(await once(args));
      const { seconds, cpuS, peakMb } = runs.sort((a, b) => a.seconds - b.seconds)[turns >> 1] ?? { seconds: 0 };
      console.log(
        `${label}: ${seconds.toFixed(1)} s (${cpuS?.toFixed(1)} s of processor), peak ${peakMb?.toFixed(0)} MB`,
      );
    };

    const station = file("station.json", example("station"));
    const tracks = { type: "circular", altitudeKm: 820, inclinationDeg: 98.7 };
    const tracking = file("tracking.json", { ...example("station"), tracks });
    const one = join(folder, "one");
    mkdirSync(one);
    copyFileSync(TILE, join(one, "N44W072.hgt"));
    for (const channels of [13, 1]) {
      const register = file("links.jsonl", links(1000, [44, -72], 1, 1, channels));
      const flags = ["--receivers", station, "--terrain", one, "--format", "csv"];
      await measure(
        `1,000 links on ${channels} of the receiver's 13 channels, median of five`,
        ["check", register, ...flags],
        5,
      );
    }

    const inland = file("inland.json", { ...example("station"), latitudeDeg: 45.26, longitudeDeg: -101.45 });
    for (const [corner, rows, columns] of [
      [[44, -103], 2, 3],
      [[42, -107], 6, 10],
    ] as [number[], number, number][]) {
      const tiles = repeatTile(join(folder, `tiles-${rows}`), corner, rows, columns);
      const spread = file("spread.jsonl", links(1000, corner, rows, columns));
      const flags = ["--receivers", inland, "--terrain", tiles, "--terrain-cache", String(CACHE_MB), "--format", "csv"];
      const label = `1,000 links over ${rows * columns} tiles (${Math.round(2.75 * rows * columns)} MB), with a cache of ${CACHE_MB} MB`;
      await measure(label, ["check", spread, ...flags]);
    }

    const around = repeatTile(join(folder, "around"), [43, -73], 3, 3);
    for (const [label, receivers, radius] of [
      ["An area 100 km across at 500 m", station, "50"],
      ["An area of 100 km radius at 500 m", station, "100"],
      ["An area 100 km across, for an antenna that tracks", tracking, "50"],
    ] as const) {
      const flags = ["--receivers", receivers, "--terrain", around, "--radius", radius, "--threads", "2"];
      await measure(label, ["area", file("link.json", example("link")), ...flags]);
    }
  });
}
