import { clamp, toDegrees, toRadians } from "../units.ts";
import type { PathInput } from "./input.ts";
import type { Ends, PathProfile, ProfilePoint } from "./profile.ts";

/** The radius that P.452-18 prescribes (eq. 6). */
const EARTH_RADIUS_KM = 6371;

/** aβ: the effective Earth radius exceeded for β0 % of the time (eq. 6b). */
export const ANOMALOUS_RADIUS_KM = 3 * EARTH_RADIUS_KM;

interface ZoneLengths {
  /** ω */
  seaFraction: number;
  /** dtm: the longest unbroken stretch of land of either kind. */
  longestLandKm: number;
  /** dlm */
  longestInlandKm: number;
  /** dct and dcr */
  coastDistanceKm: Ends;
}

/** The radio-meteorological parameters of a path (P.452-18 §3.2.1). */
export interface Climate extends ZoneLengths {
  /** ae: the median effective Earth radius. */
  medianRadiusKm: number;
  /** τ: 0 with no inland stretch, nearing 1 with a long one. */
  inlandFactor: number;
  /** β0: how often refractivity falls by more than 100 N-units/km in the lowest 100 m. */
  anomalousPercent: number;
}

export function pathClimate(input: PathInput, lengthKm: number): Climate {
  const zones = zoneLengths(input.profile, lengthKm);
  const inlandFactor = 1 - Math.exp(-4.12e-4 * zones.longestInlandKm ** 2.41); // eq. 3a
  return {
    seaFraction: zones.seaFraction,
    longestLandKm: zones.longestLandKm,
    longestInlandKm: zones.longestInlandKm,
    coastDistanceKm: {
      transmitter: input.transmitter.coastDistanceKm ?? zones.coastDistanceKm.transmitter,
      receiver: input.receiver.coastDistanceKm ?? zones.coastDistanceKm.receiver,
    },
    medianRadiusKm: (EARTH_RADIUS_KM * 157) / (157 - input.deltaN), // eq. 5, 6a
    inlandFactor,
    anomalousPercent: anomalousPercent(centreLatitudeDeg(input, lengthKm), zones.longestLandKm, inlandFactor),
  };
}

/** Each point stands for the ground half-way to its neighbours. */
function zoneLengths(profile: PathProfile, lengthKm: number): ZoneLengths {
  const coastDistanceKm = { transmitter: Number.POSITIVE_INFINITY, receiver: Number.POSITIVE_INFINITY };
  let seaKm = 0;
  let landKm = 0;
  let inlandKm = 0;
  let longestLandKm = 0;
  let longestInlandKm = 0;
  let fromKm = 0;
  for (let index = 0; index < profile.length; index++) {
    const { distanceKm, zone = "coastal" } = profile[index] as ProfilePoint;
    const toKm =
      index + 1 < profile.length ? (distanceKm + (profile[index + 1] as ProfilePoint).distanceKm) / 2 : lengthKm;
    if (zone === "sea") {
      seaKm += toKm - fromKm;
      coastDistanceKm.transmitter = Math.min(coastDistanceKm.transmitter, fromKm);
      coastDistanceKm.receiver = lengthKm - toKm;
    }
    landKm = zone === "sea" ? 0 : landKm + toKm - fromKm;
    inlandKm = zone === "inland" ? inlandKm + toKm - fromKm : 0;
    longestLandKm = Math.max(longestLandKm, landKm);
    longestInlandKm = Math.max(longestInlandKm, inlandKm);
    fromKm = toKm;
  }
  return { seaFraction: Math.min(1, seaKm / lengthKm), longestLandKm, longestInlandKm, coastDistanceKm };
}

/** Half the profile's length from the transmitter, on the great circle towards the receiver. */
function centreLatitudeDeg({ transmitter, receiver }: PathInput, lengthKm: number): number {
  const from = toRadians(transmitter.latitudeDeg);
  const to = toRadians(receiver.latitudeDeg);
  const east = toRadians(receiver.longitudeDeg - transmitter.longitudeDeg);
  const bearing = Math.atan2(
    Math.sin(east) * Math.cos(to),
    Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east),
  );
  const arc = lengthKm / 2 / EARTH_RADIUS_KM;
  const sine = Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing);
  return toDegrees(Math.asin(clamp(sine, -1, 1)));
}

/** β0 (eq. 2 to 4). */
function anomalousPercent(latitudeDeg: number, longestLandKm: number, inlandFactor: number): number {
  const landTerm = 10 ** (-longestLandKm / (16 - 6.6 * inlandFactor));
  const mu1 = Math.min(1, (landTerm + 10 ** (-5 * (0.496 + 0.354 * inlandFactor))) ** 0.2);
  const fromEquatorDeg = Math.abs(latitudeDeg);
  if (fromEquatorDeg > 70) return 4.17 * mu1 * mu1 ** 0.3;
  const mu4 = mu1 ** (-0.935 + 0.0176 * fromEquatorDeg);
  return 10 ** (1.67 - 0.015 * fromEquatorDeg) * mu1 * mu4;
}
