import { squareName } from "../../engine/model/terrain.ts";
import { DamagedFileError, type Raster, type TerrainFile, type TerrainFiles, UnusableFileError } from "./files.ts";

/** Whole degrees. The east may lie past 180°. */
type Bounds = [southDeg: number, westDeg: number, northDeg: number, eastDeg: number];

export interface CatalogueEntry extends TerrainFile {
  /** The squares in which a tile may have heights. */
  bounds?: Bounds;
  /** Why it is not used, to follow its name in a sentence. */
  problem?: string;
  damaged?: true;
}

/** Every tile and climate map, in order of name. It is plain data, and small: no heights are read to make it. */
export type Catalogue = CatalogueEntry[];

export const CLIMATE_MAP_NAMES = { deltaN: "DN50.TXT", n0: "N050.TXT" } as const;

const HGT = /(\.hgt(\.zip|\.gz)?|^[NS]\d\d[EW]\d{3}\.zip)$/i;
const GEOTIFF = /\.tiff?$/i;
/** The masks and error maps that come with Copernicus, ASTER and ALOS tiles. */
const COMPANION = /_(WBM|HEM|EDM|FLM|NUM|MSK|STK)\.tiff?$/i;
/** Only these names are trusted to give the south-west corner. USGS_1_n45w072.tif, for one, gives the north-west. */
const CORNER_IN_NAME = [
  /^([NS])(\d\d)([EW])(\d{3})\./i,
  /([NS])(\d\d)([EW])(\d{3}).*\.hgt/i,
  /^Copernicus_DSM_.*([NS])(\d\d)_00_([EW])(\d{3})_00/i,
];

export const baseName = (name: string): string => name.slice(name.lastIndexOf("/") + 1);
export const isHgt = (name: string): boolean => HGT.test(baseName(name));

export function isTile(name: string): boolean {
  return !baseName(name).startsWith(".") && (isHgt(name) || (GEOTIFF.test(name) && !COMPANION.test(name)));
}

export function isClimateMap(name: string): boolean {
  return Object.values<string>(CLIMATE_MAP_NAMES).includes(baseName(name).toUpperCase());
}

function boundsByName(name: string): Bounds | undefined {
  const match = CORNER_IN_NAME.map((pattern) => pattern.exec(baseName(name).toUpperCase())).find(Boolean);
  if (!match) return undefined;
  const [south, west] = [
    Number(match[2]) * (match[1] === "S" ? -1 : 1),
    Number(match[4]) * (match[3] === "W" ? -1 : 1),
  ];
  return south >= -90 && south < 90 && west >= -180 && west < 180 ? [south, west, south + 1, west + 1] : undefined;
}

/** The half cell by which a tile overhangs its neighbours does not count. */
function boundsOf({ northDeg, westDeg, rowDeg, columnDeg, rows, columns }: Raster): Bounds {
  const [southDeg, eastDeg] = [northDeg - (rows - 1) * rowDeg, westDeg + (columns - 1) * columnDeg];
  const slackDeg = Math.min(rowDeg, columnDeg) / 100;
  return [
    Math.max(-90, Math.floor(southDeg + slackDeg)),
    Math.floor(westDeg + slackDeg),
    Math.min(90, Math.ceil(northDeg - slackDeg)),
    Math.ceil(eastDeg - slackDeg),
  ];
}

export function squaresOf({ bounds }: CatalogueEntry): string[] {
  const [south, west, north, east] = bounds ?? [0, 0, 0, 0];
  const names: string[] = [];
  for (let latitudeDeg = south; latitudeDeg < north; latitudeDeg++)
    for (let longitudeDeg = west; longitudeDeg < east; longitudeDeg++)
      names.push(squareName({ latitudeDeg, longitudeDeg }));
  return names;
}

/** Why a file cannot be used, or nothing if the error is not the file's fault. */
export function problemIn(error: unknown): Pick<CatalogueEntry, "problem" | "damaged"> | undefined {
  if (error instanceof DamagedFileError) return { problem: `is damaged: ${error.why}`, damaged: true };
  return error instanceof UnusableFileError ? { problem: error.message } : undefined;
}

async function entryFor(files: TerrainFiles, file: TerrainFile): Promise<CatalogueEntry> {
  if (isClimateMap(file.name)) return file;
  const bounds = boundsByName(file.name);
  if (bounds) return { ...file, bounds };
  if (isHgt(file.name)) return { ...file, problem: "is not named for its south-west corner, as N44W072.hgt is" };
  try {
    return { ...file, bounds: boundsOf(await (await import("./geotiff.ts")).openGeoTiff(files, file)) };
  } catch (error) {
    const found = problemIn(error);
    if (!found) throw error;
    return { ...file, ...found };
  }
}

/**
 * Lists the files, and reads the header of each GeoTIFF that is not in `before` and whose name does not place it. Once
 * `hasTime` says no, such files are left out, for a later call to add.
 */
export async function catalogueOf(
  files: TerrainFiles,
  before: Catalogue = [],
  hasTime = (): boolean => true,
): Promise<Catalogue> {
  const known = new Map(before.map((entry) => [entry.name, entry]));
  const listed = (await files.list()).filter(({ name }) => isTile(name) || isClimateMap(name));
  const catalogue: Catalogue = [];
  for (const file of listed.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const entry = known.get(file.name);
    if (entry?.version === file.version) catalogue.push(entry);
    else if (hasTime()) catalogue.push(await entryFor(files, file));
  }
  return catalogue;
}
