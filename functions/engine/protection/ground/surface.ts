import type { Coordinates } from "../../../radio/great-circle.ts";
import { coastDistanceKm, isOnLand } from "../../../radio/terrain/coastline.ts";
import { type Places, placeAt } from "../../../radio/terrain/geodesic.ts";
import { distanceFromBoxKm } from "../../../radio/terrain/zones.ts";
import { wrap180 } from "../../../radio/units.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import type { Heights, Tiles } from "../../model/terrain.ts";

// Some tiles give the sea bed. A ray meets the water above it, and a platform's height is counted from there.

/** The coastline is far coarser than this grid, so one look at it serves a whole cell. */
const CELLS_PER_DEG = 64;
const MAX_CACHED_CELLS = 100_000;
const inlandKmByCell = new Map<number, number>();

/** Negative at sea. */
function inlandKmNear({ latitudeDeg, longitudeDeg }: Coordinates): number {
  const [row, column] = [Math.round(latitudeDeg * CELLS_PER_DEG), Math.round(longitudeDeg * CELLS_PER_DEG)];
  const key = row * 361 * CELLS_PER_DEG + column;
  const known = inlandKmByCell.get(key);
  if (known !== undefined) return known;
  const centre = { latitudeDeg: row / CELLS_PER_DEG, longitudeDeg: column / CELLS_PER_DEG };
  const inlandKm = (isOnLand(centre) ? 1 : -1) * coastDistanceKm(centre);
  if (inlandKmByCell.size >= MAX_CACHED_CELLS) inlandKmByCell.clear();
  inlandKmByCell.set(key, inlandKm);
  return inlandKm;
}

/** On land, or so near to it that the coastline may be wrong. */
export function mayBeLand(place: Coordinates, { coastline }: Defaults): boolean {
  return inlandKmNear(place) > -coastline.errorKm;
}

/** Of the sea at a place or beside it. */
export function seaLevelM(place: Coordinates, { coastline }: Defaults): number {
  return coastline.lowSeas.find((box) => distanceFromBoxKm(place, box) === 0)?.surfaceM ?? 0;
}

/** Where the coastline may be wrong, ground that is too deep for a polder is taken as sea bed. */
function surfaceOverM(heightM: number, place: Coordinates, defaults: Defaults): number {
  const { errorKm, maxLandDepthM } = defaults.coastline;
  const [inlandKm, waterM] = [inlandKmNear(place), seaLevelM(place, defaults)];
  const isSea = inlandKm < 0 || (inlandKm < errorKm && heightM < waterM - maxLandDepthM);
  return isSea ? Math.max(heightM, waterM) : heightM;
}

/** The heights of the land or the water. Throws `TilesNotLoaded`. */
export function surfaceAlong(tiles: Tiles, key: string, places: Places, defaults: Defaults): Heights {
  const { heightsM, cellM } = tiles.heightsAt(key, places);
  let raisedM: Float32Array | undefined;
  for (let index = 0; index < heightsM.length; index++) {
    const heightM = heightsM[index] as number;
    if (!(heightM < 0)) continue;
    raisedM ??= heightsM.slice();
    raisedM[index] = surfaceOverM(heightM, placeAt(places, index), defaults);
  }
  return { heightsM: raisedM ?? heightsM, cellM };
}

export function surfaceAt(tiles: Tiles, place: Coordinates, defaults: Defaults): { heightM: number; cellM: number } {
  const { latitudeDeg, longitudeDeg } = place;
  const places = { latitudesDeg: Float64Array.of(latitudeDeg), longitudesDeg: Float64Array.of(wrap180(longitudeDeg)) };
  const { heightsM, cellM } = surfaceAlong(tiles, `at ${latitudeDeg} ${longitudeDeg}`, places, defaults);
  return { heightM: heightsM[0] as number, cellM };
}
