import { MEAN_RADIUS_KM } from "../earth.ts";
import type { Wall } from "../obstacle.ts";
import { toDegrees, wavelengthM, wrap360 } from "../units.ts";

/** The ground that stands highest in one direction. */
export interface Crest {
  elevationDeg: number;
  distanceKm: number;
}

/** A wall reaches at most this far to each side. What passes round its ends is then negligible. */
const WALL_REACH_DEG = 5;
/** Below this diffraction parameter, an edge takes nothing from a ray (P.526). */
const CLEAR_NU = 0.78;

/** The radius of an Earth over which rays are straight, where refractivity falls by ΔN in a kilometre (P.452-18 eq. 5). */
export function effectiveRadiusKm(deltaN: number): number {
  return (MEAN_RADIUS_KM * 157) / (157 - deltaN);
}

/** A height that is NaN is left out. Nothing if all are. */
export function crestAlong(
  distancesKm: readonly number[],
  heightsM: Float32Array,
  antennaM: number,
  earthRadiusKm: number,
): Crest | undefined {
  let [steepest, distanceKm] = [-Infinity, 0];
  for (let index = 0; index < distancesKm.length; index++) {
    const atKm = distancesKm[index] as number;
    const slope = ((heightsM[index] as number) - antennaM) / (1000 * atKm) - atKm / (2 * earthRadiusKm);
    if (slope > steepest) [steepest, distanceKm] = [slope, atKm];
  }
  return distanceKm > 0 ? { elevationDeg: toDegrees(Math.atan(steepest)), distanceKm } : undefined;
}

/**
 * Walls that stand wholly under a skyline, given at even steps from north. Each is as high as the skyline at one azimuth,
 * and runs both ways for as long as the skyline stays above it. They overlap, since rays would leak between walls that met.
 * Ground below the horizontal makes none.
 */
export function wallsUnder(skyline: readonly (Crest | undefined)[], frequencyMHz: number): Wall[] {
  const stepDeg = 360 / skyline.length;
  const crestAt = (index: number): Crest | undefined => skyline.at(index % skyline.length);
  const clearanceDeg = (distanceKm: number): number =>
    toDegrees(CLEAR_NU * Math.sqrt(wavelengthM(frequencyMHz) / (2000 * distanceKm)));
  return skyline.flatMap((crest, index) => {
    if (!crest || crest.elevationDeg <= 0) return [];
    const distancesKm = [crest.distanceKm];
    const [from, to] = [-1, 1].map((way) => {
      let steps = 0;
      for (; (steps + 1) * stepDeg <= WALL_REACH_DEG; steps++) {
        const next = crestAt(index + way * (steps + 1));
        if (!next || next.elevationDeg < crest.elevationDeg) break;
        distancesKm.push(next.distanceKm);
      }
      return index + way * steps;
    }) as [number, number];
    if (from === to) return [];
    // The nearest edge takes least from a ray behind it, but most from one that passes over. Lowering it undoes that.
    const [nearestKm, farthestKm] = [Math.min(...distancesKm), Math.max(...distancesKm)];
    return {
      azimuthFromDeg: wrap360(from * stepDeg),
      azimuthToDeg: wrap360(to * stepDeg),
      distanceM: 1000 * nearestKm,
      topElevationDeg: crest.elevationDeg - (clearanceDeg(nearestKm) - clearanceDeg(farthestKm)),
    };
  });
}
