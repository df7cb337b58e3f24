import { InputError, quote } from "../../engine/model/schema/problem.ts";
import type { TerrainRecord } from "../../engine/model/terrain.ts";
import { RANGES } from "../../radio/p452/input.ts";
import { CLIMATE_GRID, type ClimateMap } from "../../radio/terrain/climate-map.ts";
import { baseName, type Catalogue, CLIMATE_MAP_NAMES } from "./catalogue.ts";
import { DamagedFileError, type TerrainFile, type TerrainFiles } from "./files.ts";

export interface Climate {
  maps: Record<"deltaN" | "n0", ClimateMap>;
  files: TerrainRecord["files"];
}

const MAX_BYTES = 2 ** 22;

/** Throws `DamagedFileError`, which names the first wrong line. The range also catches one map saved as the other. */
async function readClimateMap(files: TerrainFiles, file: TerrainFile, quantity: "deltaN" | "n0"): Promise<ClimateMap> {
  const { rows, columns } = CLIMATE_GRID;
  const { least, most } = RANGES[quantity];
  const damaged = (why: string): DamagedFileError => new DamagedFileError(file, why);
  if (file.size > MAX_BYTES) throw damaged(`at ${file.size} bytes it is far larger than the ITU's map`);
  const lines = new TextDecoder()
    .decode(await files.read(file, 0, file.size))
    .trim()
    .split(/\s*[\r\n]\s*/);
  if (lines.length !== rows) throw damaged(`it has ${lines.length} lines, and the ITU's map has ${rows}`);
  return Float64Array.from(
    lines.flatMap((line, index) => {
      const cells = line.split(/[\s,]+/);
      if (cells.length !== columns) throw damaged(`line ${index + 1} has ${cells.length} numbers, not ${columns}`);
      const wrong = cells.find((cell) => !(Number(cell) > least && Number(cell) <= most));
      if (wrong !== undefined)
        throw damaged(`line ${index + 1} has ${quote(wrong)}, which is not a number from ${least} to ${most}`);
      return cells.map(Number);
    }),
  );
}

/** Nothing if there is neither map. Throws `InputError` if one is absent, twice there or damaged. */
export async function readClimate(files: TerrainFiles, catalogue: Catalogue): Promise<Climate | undefined> {
  const named = (name: string): Catalogue => catalogue.filter((each) => baseName(each.name).toUpperCase() === name);
  if (Object.values(CLIMATE_MAP_NAMES).every((name) => named(name).length === 0)) return undefined;
  const read = async (quantity: "deltaN" | "n0"): Promise<[ClimateMap, Climate["files"][number]]> => {
    const field = CLIMATE_MAP_NAMES[quantity];
    const [file, second] = named(field);
    if (!file) throw new InputError([{ field, message: "is not beside the other climate map. Both are needed." }]);
    if (second) throw new InputError([{ field, message: `is at both ${file.name} and ${second.name}. Keep one.` }]);
    return [await readClimateMap(files, file, quantity), { name: file.name, digest: await files.digest(file) }];
  };
  const [[deltaN, deltaNFile], [n0, n0File]] = [await read("deltaN"), await read("n0")];
  return { maps: { deltaN, n0 }, files: [deltaNFile, n0File] };
}
