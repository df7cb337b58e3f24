import type { PathInput } from "./input.ts";
import { findObstruction } from "./obstruction.ts";
import { atBothEnds, type Ends, heightAlongM, type PathProfile, type ProfilePoint, type Terrain } from "./profile.ts";

export type PathType = "line-of-sight" | "trans-horizon";

/** The path profile analysis (P.452-18 Annex 1, Attachment 2). It uses the bare ground, without clutter. */
export interface Geometry {
  pathType: PathType;
  /** d */
  lengthKm: number;
  /** hts and hrs, above mean sea level. */
  antennaM: Ends;
  /** θt and θr: to the horizon, or to the other antenna when that is in sight. */
  elevationMrad: Ends;
  /** dlt and dlr: to the horizon, or on a line-of-sight path to the point that diffracts most. */
  horizonKm: Ends;
  /** θ */
  angularDistanceMrad: number;
  /** Stim - Str: how far the transmitter's horizon stands above the direct ray. */
  blockageMrad: number;
  /** hts - hstd and hrs - hsrd (eq. 38): above the smooth surface of the diffraction model. */
  diffractionHeightM: Ends;
  /** hte and hre: above the smooth surface of the ducting model. */
  ductingHeightM: Ends;
  /** hm: the highest ground between the horizons, above that surface. */
  roughnessM: number;
}

export function pathGeometry(input: PathInput, terrain: Terrain, earthRadiusKm: number): Geometry {
  const { lengthKm, groundM, between } = terrain;
  const antennaM = atBothEnds((end) => groundM[end] + input[end].heightAboveGroundM);

  const obstruction = findObstruction(between, { lengthKm, antennaM, earthRadiusKm });
  const isBlocked = obstruction.highestM > 0;
  const horizonAtKm = isBlocked ? obstruction.touchesAtKm : atBothEnds(() => obstruction.deepestAtKm);
  const riseMPerKm = (antennaM.receiver - antennaM.transmitter) / lengthKm;
  const elevationMrad = atBothEnds((end) => {
    const rayMPerKm = (end === "transmitter" ? riseMPerKm : -riseMPerKm) - (500 * lengthKm) / earthRadiusKm;
    return 1000 * Math.atan((rayMPerKm + Math.max(0, obstruction.slopeMPerKm[end])) / 1000);
  });

  const fittedM = fitSurfaceM(input.profile, lengthKm);
  const diffractionSurfaceM = lowerForObstacle(fittedM, terrain, antennaM);
  // Neither smooth surface may stand above the ground at an antenna (§5.1.6.3, §5.1.6.4).
  const ductingSurfaceM = atBothEnds((end) => Math.min(fittedM[end], groundM[end]));
  return {
    pathType: isBlocked ? "trans-horizon" : "line-of-sight",
    lengthKm,
    antennaM,
    elevationMrad,
    horizonKm: { transmitter: horizonAtKm.transmitter, receiver: lengthKm - horizonAtKm.receiver },
    angularDistanceMrad: (1000 * lengthKm) / earthRadiusKm + elevationMrad.transmitter + elevationMrad.receiver,
    blockageMrad: obstruction.slopeMPerKm.transmitter,
    diffractionHeightM: atBothEnds((end) => antennaM[end] - Math.min(diffractionSurfaceM[end], groundM[end])),
    ductingHeightM: atBothEnds((end) => antennaM[end] - ductingSurfaceM[end]),
    roughnessM: roughnessM(terrain, ductingSurfaceM, horizonAtKm),
  };
}

/** hst and hsr: the ends of the least-squares straight line through the profile (§5.1.6.2). */
function fitSurfaceM(profile: PathProfile, lengthKm: number): Ends {
  let v1 = 0;
  let v2 = 0;
  for (let index = 1; index < profile.length; index++) {
    const from = profile[index - 1] as ProfilePoint;
    const to = profile[index] as ProfilePoint;
    const stepKm = to.distanceKm - from.distanceKm;
    v1 += stepKm * (to.heightM + from.heightM);
    v2 += stepKm * to.heightM * (2 * to.distanceKm + from.distanceKm);
    v2 += stepKm * from.heightM * (to.distanceKm + 2 * from.distanceKm);
  }
  return { transmitter: (2 * v1 * lengthKm - v2) / lengthKm ** 2, receiver: (v2 - v1 * lengthKm) / lengthKm ** 2 };
}

/** hstp and hsrp: the ends share out the highest obstacle on a flat Earth, the nearer taking more (§5.1.6.3). */
function lowerForObstacle(surfaceM: Ends, { lengthKm, between }: Terrain, antennaM: Ends): Ends {
  const flatRay = { lengthKm, antennaM, earthRadiusKm: Number.POSITIVE_INFINITY };
  const { highestM, slopeMPerKm } = findObstruction(between, flatRay);
  const bothSlopes = slopeMPerKm.transmitter + slopeMPerKm.receiver;
  if (bothSlopes <= 0) return surfaceM;
  return atBothEnds((end) => surfaceM[end] - (highestM * slopeMPerKm[end]) / bothSlopes);
}

function roughnessM({ lengthKm, between }: Terrain, surfaceM: Ends, horizonAtKm: Ends): number {
  // On a grazing path, rounding can put the two horizons in the wrong order.
  const fromKm = Math.min(horizonAtKm.transmitter, horizonAtKm.receiver);
  const toKm = Math.max(horizonAtKm.transmitter, horizonAtKm.receiver);
  let highestM = Number.NEGATIVE_INFINITY;
  for (const { distanceKm, heightM } of between) {
    if (distanceKm < fromKm || distanceKm > toKm) continue;
    highestM = Math.max(highestM, heightM - heightAlongM(surfaceM, distanceKm, lengthKm));
  }
  return highestM;
}
