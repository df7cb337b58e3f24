import { type Static, Type } from "@sinclair/typebox";
import type { Coordinates } from "../../radio/great-circle.ts";
import type { ClimateMap } from "../../radio/terrain/climate-map.ts";
import type { Places } from "../../radio/terrain/geodesic.ts";
import { clamp, wrap180 } from "../../radio/units.ts";
import { formatNumber } from "./format.ts";
import { closed, optional } from "./schema/fields.ts";

export const terrainRecordSchema = closed({
  files: Type.Array(closed({ name: Type.String(), digest: Type.String() }), {
    description: "The tiles and climate maps that were read.",
  }),
  gaps: Type.Array(closed({ tile: Type.String(), reason: Type.String() }), {
    description: "The square degrees, named as SRTM names them, in which heights were wanted and not found.",
  }),
  ...optional({
    supplied: Type.Record(Type.String(), Type.Unknown(), {
      description: "The fields that the tiles gave the filing: altitudes, and its horizon or obstacles.",
    }),
  }),
});
export type TerrainRecord = Static<typeof terrainRecordSchema>;
export type Gap = TerrainRecord["gaps"][number];

export interface Heights {
  /** Above sea level, of the nearest cell. NaN where no tile gives one. */
  heightsM: Float32Array;
  /** From north to south, in the finest tile that gave a height. Infinity if none did. */
  cellM: number;
}

export interface Tiles {
  /** Throws `TilesNotLoaded`. `key` tells these places from any others that the same calculation asks for. */
  heightsAt(key: string, places: Places): Heights;
  /** Why a place has no height. The record then lists it. */
  gapAt(place: Coordinates): Gap;
}

export interface PathTerrain {
  tiles?: Tiles | undefined;
  climateMaps?: (() => Record<"deltaN" | "n0", ClimateMap>) | undefined;
}

/** What one calculation can learn of the ground and the air above it. */
export interface Terrain extends PathTerrain {
  /** What has been read so far. */
  record(): TerrainRecord;
}

/**
 * Stops a calculation that needs a tile from disk or from the network. Its caller awaits `load` and runs it again, and the
 * same question is then answered. So a calculation changes nothing until it has read all that it needs, and never catches this.
 */
export class TilesNotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super("The calculation needs a terrain tile that is not in memory.");
  }
}

/** The square degree that holds a place, by its south-west corner: N44W072. */
export function squareName({ latitudeDeg, longitudeDeg }: Coordinates): string {
  const [south, west] = [Math.min(89, Math.floor(latitudeDeg)), Math.floor(wrap180(longitudeDeg))];
  const digits = (deg: number, count: number): string => String(Math.abs(deg)).padStart(count, "0");
  return `${south < 0 ? "S" : "N"}${digits(south, 2)}${west < 0 ? "W" : "E"}${digits(west, 3)}`;
}

const MAX_NAMED_GAPS = 4;

/** Each gap once, as sentences. */
export function describeGaps(gaps: readonly Gap[]): string {
  const reasons = [...new Set(gaps.map(({ reason }) => reason))];
  const more = reasons.length - MAX_NAMED_GAPS;
  return [...reasons.slice(0, MAX_NAMED_GAPS), ...(more > 0 ? [`Other tiles wanted: ${more}.`] : [])].join(" ");
}

/** The least that an antenna of unknown height is taken to stand above the ground. */
export const MIN_UNKNOWN_HEIGHT_M = 10;

interface Mounting {
  antennaAltitudeM: number;
  /** Registers write 0 for a height that is not known. */
  antennaHeightM?: number | undefined;
}

/** Where the altitude and the height disagree over a tile's ground, the higher counts: a buried antenna would be sheltered. */
export function heightAboveTileM({ antennaAltitudeM, antennaHeightM }: Mounting, groundM: number): number {
  return Math.max(antennaAltitudeM - groundM, antennaHeightM || MIN_UNKNOWN_HEIGHT_M);
}

interface Margin {
  heightErrorM: number;
  maxAntennaHeightM: number;
}

/** How far a stated altitude is above what the ground and the height allow, or below if negative. 0 within the tiles' error. */
export function altitudeExcessM(
  { antennaAltitudeM, antennaHeightM }: Mounting,
  groundM: number,
  margin: Margin,
): number {
  const heightM = antennaAltitudeM - groundM;
  const overM = heightM - (antennaHeightM || clamp(heightM, 0, margin.maxAntennaHeightM));
  return Math.abs(overM) > margin.heightErrorM ? overM : 0;
}

/** An altitude that is under the ground, with no height to go by, tells nothing of how high the antenna is. */
export function isBuried(stated: Mounting, groundM: number, margin: Margin): boolean {
  return !stated.antennaHeightM && altitudeExcessM(stated, groundM, margin) < 0;
}

/** How a stated altitude disagrees with the ground, if it does so by more than the tiles may be wrong. */
export function altitudeDoubt(stated: Mounting, groundM: number, margin: Margin): string | undefined {
  const overM = altitudeExcessM(stated, groundM, margin);
  if (overM === 0) return undefined;
  const { antennaAltitudeM } = stated;
  const antennaHeightM = stated.antennaHeightM || (overM > 0 && margin.maxAntennaHeightM);
  const apart = `${formatNumber(Math.abs(overM), 0)} m ${overM < 0 ? "below" : "above"}`;
  const ground = `the tiles' ground at ${formatNumber(groundM, 0)} m`;
  const expected = antennaHeightM ? `an antenna ${antennaHeightM} m over ${ground}` : ground;
  return `${antennaAltitudeM} m is ${apart} ${expected}. Check it and the coordinates.`;
}
