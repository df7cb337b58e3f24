import { elevationsBetween } from "../bounds/unknowns.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import type { Problem } from "../model/schema/problem.ts";
import { altitudeDoubt, altitudeExcessM, isBuried, type Tiles } from "../model/terrain.ts";
import { surfaceAt } from "../protection/ground/surface.ts";

const ENDS = [
  ["latitudeDeg", "longitudeDeg", "antennaHeightM", "antennaAltitudeM"],
  ["farEndLatitudeDeg", "farEndLongitudeDeg", "farEndAntennaHeightM", "farEndAltitudeM"],
] as const;
type Ends = Partial<Pick<FixedStation, (typeof ENDS)[number][number] | "ranges">>;
type AltitudeField = (typeof ENDS)[number][3];

export interface Altitudes {
  supplied: Partial<Record<AltitudeField, number>>;
  /** The lowest and highest that an antenna may be, where its altitude comes from the tiles or disagrees with them. */
  boundsM: Partial<Record<AltitudeField, ValueRange>>;
  /** Takes the place of the station's own altitude, if that is under the ground and it has no height. */
  unburiedM?: ValueRange;
  assumptions: string[];
  warnings: Problem[];
}

const toCentimetre = (altitudeM: number): number => Number(altitudeM.toFixed(2));

/** What the tiles give for each antenna that has only a height, or whose altitude disagrees with the ground. */
export function altitudesOf(tiles: Tiles | undefined, station: Ends, defaults: Defaults): Altitudes {
  const margin = defaults.terrainMargin;
  const found: Altitudes = { supplied: {}, boundsM: {}, assumptions: [], warnings: [] };
  for (const [latitude, longitude, height, field] of ENDS) {
    const { [latitude]: latitudeDeg, [longitude]: longitudeDeg, [height]: antennaHeightM, [field]: statedM } = station;
    if (!tiles || typeof latitudeDeg !== "number" || typeof longitudeDeg !== "number") continue;
    if (statedM === undefined && (!antennaHeightM || field in (station.ranges ?? {}))) continue;
    const groundM = surfaceAt(tiles, { latitudeDeg, longitudeDeg }, defaults).heightM;
    if (Number.isNaN(groundM)) {
      if (statedM !== undefined) continue;
      const { reason } = tiles.gapAt({ latitudeDeg, longitudeDeg });
      found.warnings.push({ field, message: `is not given, and the ground there is not known. ${reason}` });
      continue;
    }
    const lowM = toCentimetre(groundM + (antennaHeightM ?? 0) - margin.heightErrorM);
    const highM = toCentimetre(groundM + (antennaHeightM || margin.maxAntennaHeightM) + margin.heightErrorM);
    const standOnGround = (why: string): void => {
      found.supplied[field] = toCentimetre(groundM + (antennaHeightM ?? 0));
      found.assumptions.push(`${why}: it is taken as ${height} above the ground in the terrain tiles.`);
    };
    if (statedM === undefined) {
      found.boundsM[field] = [lowM, highM];
      standOnGround(`No ${field} is filed`);
      continue;
    }
    const stated = { antennaAltitudeM: statedM, antennaHeightM };
    const message = altitudeDoubt(stated, groundM, margin);
    if (!message) continue;
    found.warnings.push({ field, message });
    found.boundsM[field] = [Math.min(statedM, lowM), Math.max(statedM, highM)];
    if (antennaHeightM && altitudeExcessM(stated, groundM, margin) < 0) standOnGround(`The filed ${field} is too low`);
    if (field === "antennaAltitudeM" && isBuried(stated, groundM, margin)) {
      found.unburiedM = [lowM, highM];
      found.assumptions.push(
        `The filed ${field} is under the tiles' ground and there is no ${height}, so it is set aside.`,
      );
    }
  }
  return found;
}

/** The elevations at which a link may see its far end. Undefined unless the tiles leave one of the two altitudes in doubt. */
export function tiledElevations(link: FixedStation, { boundsM }: Altitudes): ValueRange | undefined {
  if (Object.keys(boundsM).length === 0 || link.farEndAltitudeM === undefined) return undefined;
  const { antennaAltitudeM: nearM, farEndAltitudeM: farM } = link;
  const near = boundsM.antennaAltitudeM ?? (nearM === undefined ? link.ranges?.antennaAltitudeM : [nearM, nearM]);
  return near && elevationsBetween(link, near, boundsM.farEndAltitudeM ?? [farM, farM]);
}

/** A filed range narrows the tiles' range. If the two do not meet, either may be right. */
function narrowed([low, high]: ValueRange, [filedLow, filedHigh]: ValueRange = [low, high]): ValueRange {
  return filedLow > high || filedHigh < low
    ? [Math.min(low, filedLow), Math.max(high, filedHigh)]
    : [Math.max(low, filedLow), Math.min(high, filedHigh)];
}

/** A link that has its supplied altitudes, with a range of elevation in place of its far end's altitude if either is in doubt. */
export function withElevationRange(link: FixedStation, altitudes: Altitudes): FixedStation {
  const rangeDeg = tiledElevations(link, altitudes);
  if (!rangeDeg) return link;
  const { farEndAltitudeM, ...rest } = link;
  const { elevationDeg, ranges } = link;
  if (elevationDeg === undefined)
    return { ...rest, ranges: { ...ranges, elevationDeg: narrowed(rangeDeg, ranges?.elevationDeg) } };
  // Within the tiles' error, their altitudes do not contradict a filed elevation.
  const agrees = altitudes.warnings.length === 0 && elevationDeg >= rangeDeg[0] && elevationDeg <= rangeDeg[1];
  return agrees ? rest : link;
}

/** With a range in place of an altitude that is under the ground. */
export function withAltitudeRange(station: GroundStation, { unburiedM }: Altitudes): GroundStation {
  if (!unburiedM) return station;
  const { antennaAltitudeM, ...rest } = station;
  return { ...rest, ranges: { ...station.ranges, antennaAltitudeM: unburiedM } };
}
