import { ANOMALOUS_RADIUS_KM } from "./climate.ts";
import type { Conditions } from "./conditions.ts";
import type { Polarisation } from "./input.ts";
import { findObstruction, type Obstruction } from "./obstruction.ts";
import { type Terrain, withClutter } from "./profile.ts";
import { sphericalEarthLossDb } from "./spherical-earth.ts";

/** Delta-Bullington diffraction (P.452-18 §4.2), as losses over and above line of sight. */
export interface Diffraction {
  /** Ld50 */
  medianDb: number;
  /** Ldβ: at β0 % of the time. */
  anomalousDb: number;
  /** Ldsph: what a smooth Earth alone would cost at the median radius. */
  sphericalEarthDb: number;
}

export function prepareDiffraction(conditions: Conditions, terrain: Terrain, polarisation: Polarisation): Diffraction {
  const { frequencyGHz, climate, geometry } = conditions;
  const { lengthKm, antennaM, diffractionHeightM } = geometry;
  // The ITU validation examples round the speed of light in this way.
  const wave = { frequencyGHz, wavelengthM: 0.2998 / frequencyGHz, polarisation };
  const actualSurface = withClutter(terrain);

  const deltaBullington = (earthRadiusKm: number): { lossDb: number; sphereDb: number } => {
    const smoothRay = { lengthKm, antennaM: diffractionHeightM, earthRadiusKm };
    const actualDb = bullingtonLossDb(
      findObstruction(actualSurface, { lengthKm, antennaM, earthRadiusKm }),
      lengthKm,
      wave.wavelengthM,
    );
    const smoothDb = bullingtonLossDb(
      findObstruction(actualSurface, smoothRay, "levelled"),
      lengthKm,
      wave.wavelengthM,
    );
    const sphereDb = sphericalEarthLossDb(smoothRay, wave, climate.seaFraction);
    return { lossDb: actualDb + Math.max(0, sphereDb - smoothDb), sphereDb }; // eq. 40
  };
  const median = deltaBullington(climate.medianRadiusKm);
  const anomalous = deltaBullington(ANOMALOUS_RADIUS_KM);
  return { medianDb: median.lossDb, anomalousDb: anomalous.lossDb, sphericalEarthDb: median.sphereDb };
}

/** Lbull (§4.2.1). */
function bullingtonLossDb(obstruction: Obstruction, lengthKm: number, wavelengthM: number): number {
  const { highestM, slopeMPerKm, fresnelDepthMPerKm } = obstruction;
  // Putting eq. 19 into eq. 20 leaves the geometric mean of the two slopes, which has no 0/0 on a grazing path.
  const depthMPerKm = highestM < 0 ? fresnelDepthMPerKm : Math.sqrt(slopeMPerKm.transmitter * slopeMPerKm.receiver);
  const edgeDb = approximateEdgeLossDb(depthMPerKm * Math.sqrt((0.002 * lengthKm) / wavelengthM));
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm); // eq. 22
}

/** J(ν) as eq. 13 prescribes it. The exact integral in knife-edge.ts would miss the validation examples. */
function approximateEdgeLossDb(nu: number): number {
  return nu > -0.78 ? 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1) : 0;
}

/** Fi: 0 at the median, rising to 1 at β0 % of the time and below (eq. 41). */
export function anomalyWeight(percentTime: number, anomalousPercent: number): number {
  if (percentTime <= anomalousPercent) return 1;
  return normalDeviate(percentTime / 100) / normalDeviate(anomalousPercent / 100);
}

/** Ldp (eq. 42). */
export function excessDiffractionDb({ medianDb, anomalousDb }: Diffraction, weight: number): number {
  return medianDb + weight * (anomalousDb - medianDb);
}

/** I(x): the approximate inverse of the normal distribution, for probabilities up to 0.5 (Attachment 3). */
function normalDeviate(probability: number): number {
  const t = Math.sqrt(-2 * Math.log(probability));
  const numerator = 2.515516698 + 0.802853 * t + 0.010328 * t ** 2;
  return numerator / (1 + 1.432788 * t + 0.189269 * t ** 2 + 0.001308 * t ** 3) - t;
}
