import { InputError } from "../../engine/model/schema/problem.ts";
import { refuseProblems } from "../../engine/model/schema/refusal.ts";
import { CLIMATE_MAP_NAMES, catalogueOf, isTile } from "./catalogue.ts";
import { readClimate } from "./climate-maps.ts";
import { folderFiles, type TerrainFolders } from "./folder.ts";
import { TerrainStore } from "./terrain-store.ts";

export interface TerrainOptions extends TerrainFolders {
  /** The most memory that heights may take. Default 256. */
  cacheMb?: number | undefined;
}

/** Lists a folder of tiles, and reads a folder of climate maps. Throws `InputError` if either has nothing to give. */
export async function openTerrain(options: TerrainOptions): Promise<TerrainStore> {
  const { terrain, climate, cacheMb } = options;
  const refuse = (field: string, message: string): never => {
    throw new InputError([{ field, message }]);
  };
  if (cacheMb !== undefined && !(cacheMb > 0)) refuse("cacheMb", "must be a number above 0.");
  const files = folderFiles(options);
  const catalogue = await catalogueOf(files);
  refuseProblems(
    catalogue
      .filter(({ damaged }) => damaged)
      .map(({ name, problem }) => ({ field: name, message: `${problem}. Fetch it again, or remove it.` })),
  );
  if (terrain !== undefined && !catalogue.some(({ name }) => isTile(name)))
    refuse(terrain, "holds no terrain tile. Tiles end in .hgt, .hgt.zip, .hgt.gz or .tif.");
  const maps = await readClimate(files, catalogue);
  if (climate !== undefined && !maps)
    refuse(climate, `holds neither ${Object.values(CLIMATE_MAP_NAMES).join(" nor ")}. They come with ITU-R P.452.`);
  return new TerrainStore(files, catalogue, maps, { cacheMb });
}
