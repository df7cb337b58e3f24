import { OutOfRangeError } from "../../../radio/out-of-range.ts";
import { type Ends, smoothEarthProfile } from "../../../radio/p452/index.ts";
import { type Geodesic, placeAt } from "../../../radio/terrain/geodesic.ts";
import { toDegrees } from "../../../radio/units.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import { formatNumber } from "../../model/format.ts";
import type { Gap, Tiles } from "../../model/terrain.ts";
import { heightAboveTileM, MIN_UNKNOWN_HEIGHT_M, squareName } from "../../model/terrain.ts";
import type { GroundReceiver, TerrainProfile } from "../common/receiver.ts";
import type { PathCoast } from "./path-zones.ts";
import { type GroundSite, surfaceAltitudeM } from "./site.ts";
import { seaLevelM, surfaceAlong, surfaceAt } from "./surface.ts";

/** P.452 suggests a step from 30 m to 1 km. Within that it is a tile's cell, unless the path would then have too many. */
const STEP_KM = { least: 0.03, most: 1 };
const MAX_STEPS = 1500;

/** The ground under a path, and the antennas on it. */
export interface PathGround {
  source: "registered" | "tiles" | "smooth";
  distancesKm: number[];
  heightsM: number[];
  /** Of a registered profile, which may give clutter and zones too. */
  points?: TerrainProfile["points"];
  /** Above the ends of the profile. */
  antennaHeightsM: Ends;
  assumptions: string[];
  /** The tiles' own heights, and how high each antenna sees the ground that was cut down beside it. */
  uncut?: { heightsM: number[]; elevationsDeg: Ends };
}

function levelSurface(site: GroundSite, receiver: GroundReceiver): string {
  return `level at ${formatNumber(surfaceAltitudeM(site, receiver))} m above sea level, with no clutter`;
}

/** `why` opens the sentence that says so. */
export function smoothGround(site: GroundSite, receiver: GroundReceiver, lengthKm: number, why: string): PathGround {
  const surfaceM = surfaceAltitudeM(site, receiver);
  const distancesKm = smoothEarthProfile(lengthKm, surfaceM, "inland").map(({ distanceKm }) => distanceKm);
  const unknownHeights = [site, receiver].some((each) => each.antennaHeightM === undefined);
  return {
    source: "smooth",
    distancesKm,
    heightsM: distancesKm.map(() => surfaceM),
    antennaHeightsM: { transmitter: site.antennaAltitudeM - surfaceM, receiver: receiver.antennaAltitudeM - surfaceM },
    assumptions: [
      `${why}: the Earth is smooth, ${levelSurface(site, receiver)}.`,
      ...(unknownHeights
        ? [`An antenna with no antennaHeightM stands at least ${MIN_UNKNOWN_HEIGHT_M} m above that surface.`]
        : []),
    ],
  };
}

/** Where an antenna's altitude and its height disagree over the profile's ground, the higher counts. */
export function registeredGround(site: GroundSite, receiver: GroundReceiver, { points }: TerrainProfile): PathGround {
  const heightM = ({ antennaAltitudeM, antennaHeightM = 0 }: GroundSite, groundM = 0): number =>
    Math.max(antennaAltitudeM - groundM, antennaHeightM);
  const antennaHeightsM = {
    transmitter: heightM(site, points[0]?.heightM),
    receiver: heightM(receiver, points.at(-1)?.heightM),
  };
  if (antennaHeightsM.transmitter <= 0) {
    throw new OutOfRangeError(
      `antennaAltitudeM is not above the terrain profile's ground at ${points[0]?.heightM} m. Correct it, or give antennaHeightM.`,
    );
  }
  return {
    source: "registered",
    distancesKm: points.map((point) => point.distanceKm),
    heightsM: points.map((point) => point.heightM),
    points,
    antennaHeightsM,
    assumptions: [
      `The receiver's terrain profile is used, with no clutter where it gives none. The separation distance is over smooth Earth, ${levelSurface(site, receiver)}.`,
    ],
  };
}

/** A tile may hold a tree, a roof or an error beside an antenna. What stands above the site's own ground there is cut down. */
function withoutBumps(distancesKm: readonly number[], heightsM: readonly number[], defaults: Defaults): number[] {
  const { heightErrorM, ignoredWithinKm, loweredWithinKm } = defaults.terrainMargin;
  const lengthKm = distancesKm.at(-1) ?? 0;
  const seenFrom = (siteM: number, apartKm: number, heightM: number): number => {
    if (apartKm <= ignoredWithinKm) return Math.min(heightM, siteM);
    return apartKm <= loweredWithinKm ? Math.max(heightM - heightErrorM, Math.min(heightM, siteM)) : heightM;
  };
  const [firstM = 0, lastM = 0] = [heightsM[0], heightsM.at(-1)];
  return heightsM.map((heightM, index) => {
    if (index === 0 || index === heightsM.length - 1) return heightM;
    const atKm = distancesKm[index] as number;
    return Math.min(seenFrom(firstM, atKm, heightM), seenFrom(lastM, lengthKm - atKm, heightM));
  });
}

interface TiledPath {
  site: GroundSite;
  receiver: GroundReceiver;
  line: Geodesic;
  coast: PathCoast;
}

/** The ground from the tiles; or the gaps in them, if any part of the path on land has no height. */
export function tiledGround(tiles: Tiles, path: TiledPath, defaults: Defaults): PathGround | { gaps: Gap[] } {
  const { site, receiver, line, coast } = path;
  const cellKm = Math.min(surfaceAt(tiles, site, defaults).cellM, surfaceAt(tiles, receiver, defaults).cellM) / 1000;
  const stepKm = Math.min(STEP_KM.most, Math.max(STEP_KM.least, cellKm, line.lengthKm / MAX_STEPS));
  const steps = Math.max(2, Math.ceil(line.lengthKm / stepKm));
  const distancesKm: number[] = [];
  for (let index = 0; index <= steps; index++) distancesKm.push((index * line.lengthKm) / steps);
  const places = line.placesAt(distancesKm);
  const key = `path ${site.latitudeDeg} ${site.longitudeDeg} ${receiver.latitudeDeg} ${receiver.longitudeDeg} ${steps}`;
  const found = surfaceAlong(tiles, key, places, defaults).heightsM;

  const gaps = new Map<string, Gap>();
  const heightsM = distancesKm.map((_, index) => {
    const heightM = found[index] as number;
    if (!Number.isNaN(heightM)) return heightM;
    const place = placeAt(places, index);
    if (coast.inlandKmAt(index / steps) >= 0 && !gaps.has(squareName(place)))
      gaps.set(squareName(place), tiles.gapAt(place));
    // No tiles are made of the open sea.
    return seaLevelM(place, defaults);
  });
  if (gaps.size > 0) return { gaps: [...gaps.values()] };

  const { heightErrorM, ignoredWithinKm, loweredWithinKm } = defaults.terrainMargin;
  const [firstM = 0, lastM = 0] = [heightsM[0], heightsM.at(-1)];
  const isRaised = (end: GroundSite, groundM: number): boolean =>
    heightAboveTileM(end, groundM) > end.antennaAltitudeM - groundM + 0.5;
  const antennaHeightsM = { transmitter: heightAboveTileM(site, firstM), receiver: heightAboveTileM(receiver, lastM) };
  const cutM = withoutBumps(distancesKm, heightsM, defaults);
  const cutAwayDeg = (antennaM: number, antennaKm: number): number => {
    const slopeAt = (index: number): number =>
      ((heightsM[index] as number) - antennaM) / (1000 * Math.abs((distancesKm[index] as number) - antennaKm));
    const steepest = cutM.reduce(
      (most, each, index) => (each === heightsM[index] ? most : Math.max(most, slopeAt(index))),
      -Infinity,
    );
    return toDegrees(Math.atan(steepest));
  };
  const elevationsDeg = {
    transmitter: cutAwayDeg(firstM + antennaHeightsM.transmitter, 0),
    receiver: cutAwayDeg(lastM + antennaHeightsM.receiver, line.lengthKm),
  };
  return {
    source: "tiles",
    distancesKm,
    heightsM: cutM,
    uncut: { heightsM, elevationsDeg },
    antennaHeightsM,
    assumptions: [
      `The profile is from the terrain tiles, with no clutter added. The separation distance is over smooth Earth, ${levelSurface(site, receiver)}.`,
      `Tiles hold trees, roofs and errors, so ground that rises above an antenna's site is left out within ${ignoredWithinKm * 1000} m of it, and lowered by ${heightErrorM} m within ${loweredWithinKm} km, unless it is worse as it stands.`,
      ...(isRaised(site, firstM) || isRaised(receiver, lastM)
        ? [
            `An antenna stands at least its antennaHeightM above the tiles' ground, or ${MIN_UNKNOWN_HEIGHT_M} m if it has none. Here that is higher than its antennaAltitudeM.`,
          ]
        : []),
    ],
  };
}
