import { GeostationarySky } from "../../radio/geostationary/sky.ts";
import type { Coordinates } from "../../radio/great-circle.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import { isOnLand } from "../../radio/terrain/coastline.ts";
import { emptyPlaces, Geodesic, placeAt } from "../../radio/terrain/geodesic.ts";
import { type Crest, crestAlong, effectiveRadiusKm, wallsUnder } from "../../radio/terrain/skyline.ts";
import { wrap180 } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Obstacle } from "../model/filings/fixed-station.ts";
import { roundDown, roundUp } from "../model/format.ts";
import { type Gap, squareName, type Tiles } from "../model/terrain.ts";

const RAYS = 720;
/** Steps along a ray are a cell, or this share of the distance if that is more: about the gap to the next ray. */
const GROWTH = 0.01;
const MIN_STEP_KM = 0.03;
/** One unknown height in so many is looked up on the coastline, since no tile can be fetched for the open sea. */
const GAP_STRIDE = 53;
/** A wall is kept if the geostationary orbit comes this near to it. That covers its width and an inclined satellite. */
const NEAR_ORBIT_DEG = { above: 6, beside: 25 };

/** Bounds on the skyline at each whole degree from north. Each holds for half a degree to either side. */
export interface Skyline {
  /** What is surely there: the ground lowered by its error, under the least refraction. Nothing where none is known. */
  low: (Crest | undefined)[];
  /** The ground as the tiles give it, under the most refraction. */
  highDeg: number[];
  gaps: Gap[];
}

export interface Viewpoint extends Coordinates {
  /** The highest and the lowest that the antenna may be. */
  highestM: number;
  lowestM: number;
  cellM: number;
}

function distancesFrom({ cellM }: Viewpoint, { terrainMargin, skylineRangeKm }: Defaults): number[] {
  const stepKm = (atKm: number): number => Math.max(MIN_STEP_KM, cellM / 1000, GROWTH * atKm);
  const distancesKm: number[] = [];
  for (let atKm = terrainMargin.ignoredWithinKm + MIN_STEP_KM; atKm <= skylineRangeKm; atKm += stepKm(atKm))
    distancesKm.push(atKm);
  return distancesKm;
}

/** Throws `TilesNotLoaded`. */
export function traceSkyline(tiles: Tiles, from: Viewpoint, defaults: Defaults): Skyline {
  const distancesKm = distancesFrom(from, defaults);
  const count = distancesKm.length;
  const places = emptyPlaces(RAYS * count);
  for (let ray = 0; ray < RAYS; ray++)
    new Geodesic(from, (360 * ray) / RAYS, defaults.skylineRangeKm).placesAt(distancesKm, places, ray * count);
  const key = `skyline ${from.latitudeDeg} ${from.longitudeDeg} ${distancesKm[0]} ${distancesKm.at(-1)} ${count}`;
  const { heightsM } = tiles.heightsAt(key, places);

  const { min, max } = defaults.climateRange.deltaN;
  const crests = (antennaM: number, deltaN: number): (Crest | undefined)[] =>
    Array.from({ length: RAYS }, (_, ray) =>
      crestAlong(distancesKm, heightsM.subarray(ray * count, (ray + 1) * count), antennaM, effectiveRadiusKm(deltaN)),
    );
  const [low, high] = [crests(from.highestM + defaults.terrainMargin.heightErrorM, min), crests(from.lowestM, max)];

  const gaps = new Map<string, Gap>();
  for (let index = 0; index < heightsM.length; index += GAP_STRIDE) {
    if (!Number.isNaN(heightsM[index])) continue;
    const place = placeAt(places, index);
    if (!gaps.has(squareName(place)) && isOnLand(place)) gaps.set(squareName(place), tiles.gapAt(place));
  }
  const highDeg = high.map((crest, ray) => {
    const isWhole = !heightsM.subarray(ray * count, (ray + 1) * count).includes(Number.NaN);
    // Where the ground is not all known, the horizon may be at least the level one that is taken with no tiles.
    return Math.max(crest?.elevationDeg ?? 0, isWhole ? -90 : 0);
  });
  const around = <T>(rays: readonly T[], degree: number): T[] =>
    [-1, 0, 1].map((side) => rays.at(((degree * RAYS) / 360 + side) % RAYS) as T);
  return {
    low: Array.from({ length: 360 }, (_, degree) => lowestOf(around(low, degree))),
    highDeg: Array.from({ length: 360 }, (_, degree) => roundUp(Math.max(...around(highDeg, degree)))),
    gaps: [...gaps.values()],
  };
}

function lowestOf(crests: readonly (Crest | undefined)[]): Crest | undefined {
  const lowest = crests.reduce((a, b) => a && b && (b.elevationDeg < a.elevationDeg ? b : a));
  return lowest && { elevationDeg: roundDown(lowest.elevationDeg), distanceKm: roundDown(lowest.distanceKm) };
}

/** The skyline as a fixed station's obstacles. Those far from the orbit would earn nothing, and only slow each search. */
export function obstaclesOf({ low }: Skyline, latitudeDeg: number, frequencyMHz: number): Obstacle[] {
  const sky = new GeostationarySky({ latitudeDeg, longitudeDeg: 0, altitudeM: 0, horizonAltitudeM: 0 });
  const orbit = evenlySpaced(-90, 90, 90).map((longitudeDeg) => sky.directionOf(longitudeDeg));
  const isNearOrbit = ({ azimuthFromDeg, topElevationDeg }: Obstacle): boolean =>
    orbit.some(
      ({ azimuthDeg, elevationDeg }) =>
        elevationDeg < topElevationDeg + NEAR_ORBIT_DEG.above &&
        Math.abs(wrap180(azimuthDeg - azimuthFromDeg)) < NEAR_ORBIT_DEG.beside,
    );
  return wallsUnder(low, frequencyMHz)
    .filter(isNearOrbit)
    .map((wall) => ({
      ...wall,
      distanceM: Math.round(wall.distanceM),
      topElevationDeg: roundDown(wall.topElevationDeg),
    }));
}
