import { MEAN_RADIUS_KM } from "../earth.ts";
import type { Coordinates } from "../great-circle.ts";
import type { Zone } from "../p452/profile.ts";
import { toRadians, wrap180 } from "../units.ts";

/** The coastline is coarse and heights may be unknown, so there are three ways to read the zone of a place. */
export type ZoneReading = "driest" | "likely" | "wettest";

/** P.452's coastal land, zone A1, lies no higher than this and no farther from the sea. */
const COASTAL = { maxHeightM: 100, maxDistanceKm: 50 };

export interface Box {
  latitudesDeg: readonly [number, number];
  longitudesDeg: readonly [number, number];
}

export interface Surroundings {
  /** From the coastline; negative at sea. */
  inlandKm: number;
  /** From the nearest box that holds a large lake; 0 inside it. */
  fromLakeKm: number;
  /** NaN where it is not known. */
  heightM: number;
}

export interface ZoneDoubt {
  /** How far the true coast may be from the coastline. */
  errorKm: number;
  /** The highest that a tile may put the sea. */
  maxSeaHeightM: number;
  heightErrorM: number;
  /** The likely zone inside a lake's box. */
  lakeZone: Zone;
}

export function distanceFromBoxKm({ latitudeDeg, longitudeDeg }: Coordinates, box: Box): number {
  const [[southDeg, northDeg], [westDeg, eastDeg]] = [box.latitudesDeg, box.longitudesDeg];
  const upDeg = Math.max(0, southDeg - latitudeDeg, latitudeDeg - northDeg);
  const acrossDeg = Math.max(0, Math.abs(wrap180(longitudeDeg - (westDeg + eastDeg) / 2)) - (eastDeg - westDeg) / 2);
  return MEAN_RADIUS_KM * toRadians(Math.hypot(upDeg, acrossDeg * Math.cos(toRadians(latitudeDeg))));
}

/** Whether a lake this far away can change a place's zone. */
export function isNearLake(fromLakeKm: number): boolean {
  return fromLakeKm <= COASTAL.maxDistanceKm;
}

// Each comparison is written so that an unknown height, NaN, falls on the side that its reading wants.

function wettest({ inlandKm, fromLakeKm, heightM }: Surroundings, doubt: ZoneDoubt): Zone {
  if (inlandKm < -doubt.errorKm || fromLakeKm === 0) return "sea";
  if (inlandKm < doubt.errorKm && !(heightM > doubt.maxSeaHeightM)) return "sea";
  const nearSea = inlandKm <= COASTAL.maxDistanceKm + doubt.errorKm;
  // A fjord or an estuary may be too narrow for the coastline.
  if (nearSea && heightM <= 0) return "sea";
  const isLow = !(heightM > COASTAL.maxHeightM + doubt.heightErrorM);
  return (nearSea && isLow) || isNearLake(fromLakeKm) ? "coastal" : "inland";
}

function likely({ inlandKm, fromLakeKm, heightM }: Surroundings, doubt: ZoneDoubt): Zone {
  if (fromLakeKm === 0) return doubt.lakeZone;
  const byHeight = Math.abs(inlandKm) < doubt.errorKm && !Number.isNaN(heightM);
  if (byHeight ? heightM <= 0 : inlandKm < 0) return "sea";
  return inlandKm <= COASTAL.maxDistanceKm && !(heightM > COASTAL.maxHeightM) ? "coastal" : "inland";
}

function driest({ inlandKm, heightM }: Surroundings, doubt: ZoneDoubt): Zone {
  if (Number.isNaN(heightM) ? inlandKm < -doubt.errorKm : inlandKm < 0 && heightM <= 0) return "sea";
  const nearSea = inlandKm <= COASTAL.maxDistanceKm - doubt.errorKm;
  return nearSea && heightM <= COASTAL.maxHeightM - doubt.heightErrorM ? "coastal" : "inland";
}

export const ZONE_BY_READING: Record<ZoneReading, (place: Surroundings, doubt: ZoneDoubt) => Zone> = {
  driest,
  likely,
  wettest,
};
