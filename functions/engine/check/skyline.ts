import { GeostationarySky } from "../../radio/geostationary/sky.ts";
import type { Coordinates } from "../../radio/great-circle.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import { isOnLand } from "../../radio/terrain/coastline.ts";
import { emptyPlaces, Geodesic, placeAt } from "../../radio/terrain/geodesic.ts";
import { type Crest, crestAlong, effectiveRadiusKm, wallsUnder } from "../../radio/terrain/skyline.ts";
import { wrap180 } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Obstacle } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { roundDown, roundUp } from "../model/format.ts";
import { type Gap, squareName, type Tiles } from "../model/terrain.ts";
import { surfaceAlong } from "../protection/ground/surface.ts";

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
}

function distancesAlongRay(cellM: number, { terrainMargin, skylineRangeKm }: Defaults): number[] {
  const cellKm = Number.isFinite(cellM) ? cellM / 1000 : 0;
  const stepKm = (atKm: number): number => Math.max(MIN_STEP_KM, cellKm, GROWTH * atKm);
  const distancesKm: number[] = [];
  for (let atKm = terrainMargin.ignoredWithinKm + MIN_STEP_KM; atKm <= skylineRangeKm; atKm += stepKm(atKm))
    distancesKm.push(atKm);
  return distancesKm;
}

/** The ground along rays all round a site, and the skyline that it makes from any altitude. */
export class GroundAround {
  readonly gaps: Gap[];
  readonly isUnknown: boolean;
  private readonly distancesKm: number[];
  private readonly rays: Float32Array[];
  private readonly skylines = new Map<string, Skyline>();

  /** `cellM` is that of the tile under the site. Throws `TilesNotLoaded`. */
  constructor(
    tiles: Tiles,
    from: Coordinates,
    cellM: number,
    private readonly defaults: Defaults,
  ) {
    const distancesKm = distancesAlongRay(cellM, defaults);
    const count = distancesKm.length;
    const places = emptyPlaces(RAYS * count);
    for (let ray = 0; ray < RAYS; ray++)
      new Geodesic(from, (360 * ray) / RAYS, defaults.skylineRangeKm).placesAt(distancesKm, places, ray * count);
    const key = `skyline ${from.latitudeDeg} ${from.longitudeDeg} ${distancesKm[0]} ${distancesKm.at(-1)} ${count}`;
    const { heightsM } = surfaceAlong(tiles, key, places, defaults);
    this.distancesKm = distancesKm;
    this.rays = Array.from({ length: RAYS }, (_, ray) => heightsM.subarray(ray * count, (ray + 1) * count));
    this.isUnknown = heightsM.every(Number.isNaN);

    const gaps = new Map<string, Gap>();
    for (let index = 0; index < heightsM.length; index += GAP_STRIDE) {
      if (!Number.isNaN(heightsM[index])) continue;
      const place = placeAt(places, index);
      if (!gaps.has(squareName(place)) && isOnLand(place)) gaps.set(squareName(place), tiles.gapAt(place));
    }
    this.gaps = [...gaps.values()];
  }

  /** For an antenna that is somewhere between two altitudes. */
  skylineFrom([lowestM, highestM]: ValueRange): Skyline {
    const known = this.skylines.get(`${lowestM} ${highestM}`);
    if (known) return known;
    const low = this.rays.map((_, ray) => this.sureCrest((360 * ray) / RAYS, highestM));
    const radiusKm = effectiveRadiusKm(this.defaults.climateRange.deltaN.max);
    const highDeg = this.rays.map((heightsM) => {
      const crest = crestAlong(this.distancesKm, heightsM, lowestM, radiusKm);
      // Where the ground is not all known, the horizon may be at least the level one that is taken with no tiles.
      return Math.max(crest?.elevationDeg ?? 0, heightsM.includes(Number.NaN) ? 0 : -90);
    });
    const around = <T>(rays: readonly T[], degree: number): T[] =>
      [-1, 0, 1].map((side) => rays.at(((degree * RAYS) / 360 + side) % RAYS) as T);
    const skyline = {
      low: Array.from({ length: 360 }, (_, degree) => lowestOf(around(low, degree))),
      highDeg: Array.from({ length: 360 }, (_, degree) => roundUp(Math.max(...around(highDeg, degree)))),
    };
    this.skylines.set(`${lowestM} ${highestM}`, skyline);
    return skyline;
  }

  /** The highest ground within a distance along the nearest ray, lowered by its error and under the least refraction. */
  sureCrest(azimuthDeg: number, antennaM: number, withinKm = Infinity): Crest | undefined {
    const { terrainMargin, climateRange } = this.defaults;
    return crestAlong(
      withinKm === Infinity ? this.distancesKm : this.distancesKm.filter((each) => each <= withinKm),
      this.rays[Math.round((azimuthDeg * RAYS) / 360) % RAYS] as Float32Array,
      antennaM + terrainMargin.heightErrorM,
      effectiveRadiusKm(climateRange.deltaN.min),
    );
  }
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
