import { type Command, InvalidArgumentError } from "commander";
import type { Survey } from "../functions/engine/check/survey.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";
import { warn } from "./io.ts";

export interface TerrainFlags {
  terrain?: string;
  climate?: string;
  terrainCache?: number;
}

const MAX_WARNINGS = 10;

function megabytes(written: string): number {
  if (!/^[1-9]\d{0,5}$/.test(written)) throw new InvalidArgumentError("Give a whole number of megabytes, from 1 up.");
  return Number(written);
}

/** Only a path to a receiver on the ground has a climate, so a command with no such path leaves that flag out. */
export function withTerrainOptions(command: Command, { climate = false } = {}): Command {
  command
    .option("--terrain <dir>", "a folder of terrain tiles: SRTM .hgt, zipped or not, and GeoTIFF")
    .option("--terrain-cache <MB>", "the most memory that tiles may take (default: 256)", megabytes);
  return climate ? command.option("--climate <dir>", "a folder with the ITU's maps DN50.TXT and N050.TXT") : command;
}

/** Nothing without either flag, and then none of its code is loaded. Throws `InputError`. */
export async function chosenTerrain(flags: TerrainFlags, tell = warn): Promise<TerrainStore | undefined> {
  const { terrain, climate, terrainCache: cacheMb } = flags;
  if (terrain === undefined && climate === undefined) return undefined;
  const store = await (await import("../functions/store/terrain/open.ts")).openTerrain({ terrain, climate, cacheMb });
  const unused = store.catalogue.filter(({ problem }) => problem);
  for (const { name, problem } of unused.slice(0, MAX_WARNINGS)) tell(`warning: ${name} ${problem}, and is not used.`);
  if (unused.length > MAX_WARNINGS) tell(`warning: ${unused.length - MAX_WARNINGS} more tiles are not used.`);
  return store;
}

/** Runs a calculation over the terrain, if there is any. It may be run several times, while tiles are loaded. */
export function overTerrain<T>(store: TerrainStore | undefined, work: (survey?: Survey) => T): T | Promise<T> {
  return store ? store.read(work) : work();
}
