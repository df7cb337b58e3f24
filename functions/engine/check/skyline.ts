import { GeostationarySky } from "../../radio/geostationary/sky.ts";
import type { Coordinates } from "../../radio/great-circle.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import { emptyPlaces, Geodesic, placeAt } from "../../radio/terrain/geodesic.ts";
import { type Crest, crestAlong, effectiveRadiusKm, wallsUnder } from "../../radio/terrain/skyline.ts";
import { wrap180 } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Obstacle } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { roundDown, roundUp } from "../model/format.ts";
import { type Gap, squareName, type Tiles } from "../model/terrain.ts";
import { mayBeLand, surfaceAlong } from "../protection/ground/surface.ts";

const RAYS = 720;
/** Steps along a ray are a cell, or this share of the distance if that is more: about the gap to the next ray. */
const GROWTH = 0.01;
const MIN_STEP_KM = 0.03;
/** The start of each gap, and then one unknown height in so many, is looked up on the coastline, since no tile can be fetched for the open sea. */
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
  /** Along each ray, how far it is to the first land whose height is not known. */
  private readonly gapsKm: number[];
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
    this.gapsKm = this.rays.map(() => Infinity);
    for (let index = 0; index < heightsM.length; index++) {
      if (!Number.isNaN(heightsM[index])) continue;
      const [ray, step] = [Math.floor(index / count), index % count];
      const isFirstOfGap = step === 0 || !Number.isNaN(heightsM[index - 1]);
      if (!isFirstOfGap && index % GAP_STRIDE !== 0) continue;
      const place = placeAt(places, index);
      const isNew = this.gapsKm[ray] === Infinity || !gaps.has(squareName(place));
      // The coastline lacks small islands, so a station with no tile under it may be on one.
      const mayBeIsland = step === 0 && !Number.isFinite(cellM);
      if (!isNew || !(mayBeIsland || mayBeLand(place, defaults))) continue;
      if (!gaps.has(squareName(place))) gaps.set(squareName(place), tiles.gapAt(place));
      // The land may begin anywhere after the last look at the coastline.
      const nearestKm = distancesKm[isFirstOfGap ? step : Math.max(0, step - GAP_STRIDE)] as number;
      this.gapsKm[ray] = Math.min(this.gapsKm[ray] as number, nearestKm);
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
    const skyline = {
      low: Array.from({ length: 360 }, (_, degree) => lowestOf(raysAt(low, degree))),
      highDeg: highestByDegree(highDeg),
    };
    this.skylines.set(`${lowestM} ${highestM}`, skyline);
    return skyline;
  }

  /** The same, with each gap in the tiles filled by land. It rises as far above the antenna as a site of unknown altitude may be above the sea. */
  skylineWithGapsFilled(altitudesM: ValueRange): Skyline {
    const { low, highDeg } = this.skylineFrom(altitudesM);
    const { climateRange, unknownSite } = this.defaults;
    const [riseM, radiusKm] = [
      Float32Array.of(unknownSite.antennaAltitudeM.max),
      effectiveRadiusKm(climateRange.deltaN.max),
    ];
    const filledDeg = this.gapsKm.map((atKm) => crestAlong([atKm], riseM, 0, radiusKm)?.elevationDeg ?? -90);
    return {
      low,
      highDeg: highestByDegree(filledDeg).map((each, degree) => Math.max(each, highDeg[degree] as number)),
    };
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

/** The ray at a whole degree, and the one to each side. */
function raysAt<T>(rays: readonly T[], degree: number): T[] {
  return [-1, 0, 1].map((side) => rays.at(((degree * RAYS) / 360 + side) % RAYS) as T);
}

function highestByDegree(raysDeg: readonly number[]): number[] {
  return Array.from({ length: 360 }, (_, degree) => roundUp(Math.max(...raysAt(raysDeg, degree))));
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
