import { type Ends, heightAlongM, type PathProfile, type ProfilePoint } from "./profile.ts";

/** The straight line between the antennas, over an Earth of a given effective radius. */
export interface Ray {
  lengthKm: number;
  antennaM: Ends;
  earthRadiusKm: number;
}

/** How far a surface rises above a ray. Heights and slopes are negative when the ray is clear. */
export interface Obstruction {
  highestM: number;
  /** From each antenna, the steepest slope to the surface less that of the ray: Stim - Str and Srim + Str. */
  slopeMPerKm: Ends;
  /** Where those slopes touch the surface, both measured from the transmitter. */
  touchesAtKm: Ends;
  /** The greatest height above the ray divided by √(d1·d2): eq. 16 without its constant factor. */
  fresnelDepthMPerKm: number;
  deepestAtKm: number;
}

/**
 * The horizons, the Bullington construction (P.452-18 eq. 14 to 18), the smooth surface and the blend all look for
 * maxima of a point's height above the ray, so one pass serves each of them.
 * A `levelled` surface has the same points, all at a height of 0.
 */
export function findObstruction(surface: PathProfile, ray: Ray, levelled?: "levelled"): Obstruction {
  const { lengthKm, antennaM, earthRadiusKm } = ray;
  // Plain variables and an index, since this loop is most of the cost of a path over terrain.
  let highestM = -Infinity;
  let outSlope = -Infinity;
  let backSlope = -Infinity;
  let depth = -Infinity;
  let outAtKm = 0;
  let backAtKm = 0;
  let deepestAtKm = 0;
  for (let index = 0; index < surface.length; index++) {
    const { distanceKm, heightM } = surface[index] as ProfilePoint;
    const remainingKm = lengthKm - distanceKm;
    const bulgeM = (500 * distanceKm * remainingKm) / earthRadiusKm;
    const aboveRayM = (levelled ? 0 : heightM) + bulgeM - heightAlongM(antennaM, distanceKm, lengthKm);
    if (aboveRayM > highestM) highestM = aboveRayM;
    // Of equal slopes, each antenna takes the point nearer to itself.
    if (aboveRayM / distanceKm > outSlope) {
      outSlope = aboveRayM / distanceKm;
      outAtKm = distanceKm;
    }
    if (aboveRayM / remainingKm >= backSlope) {
      backSlope = aboveRayM / remainingKm;
      backAtKm = distanceKm;
    }
    const depthMPerKm = aboveRayM / Math.sqrt(distanceKm * remainingKm);
    if (depthMPerKm >= depth) {
      depth = depthMPerKm;
      deepestAtKm = distanceKm;
    }
  }
  return {
    highestM,
    slopeMPerKm: { transmitter: outSlope, receiver: backSlope },
    touchesAtKm: { transmitter: outAtKm, receiver: backAtKm },
    fresnelDepthMPerKm: depth,
    deepestAtKm,
  };
}
