import { type Coordinates, groundDistanceKm } from "../../../radio/great-circle.ts";
import {
  type Ends,
  type PathProfile,
  type PreparedPath,
  preparePath,
  RANGES,
  smoothEarthProfile,
  type Terminal,
  type Zone,
} from "../../../radio/p452/index.ts";
import type { FixedStation } from "../../model/filings/fixed-station.ts";
import { MIN_UNKNOWN_HEIGHT_M } from "../../model/terrain.ts";
import type { GroundReceiver, TerrainProfile } from "../common/receiver.ts";
import type { Refractivity } from "./climates.ts";

/** Coordinates in registers are often no better than this, so two places this close may be one. */
export const SAME_SITE_KM = 0.1;

export type GroundSite = Coordinates & { antennaAltitudeM: number } & Pick<
    FixedStation,
    "antennaHeightM" | "horizonAltitudeM"
  >;

export function profileFrom(site: Coordinates, receiver: GroundReceiver): TerrainProfile | undefined {
  const apartKm = (profile: TerrainProfile): number => groundDistanceKm(profile, site);
  return receiver.terrainProfiles
    ?.filter((each) => apartKm(each) <= SAME_SITE_KM)
    .sort((a, b) => apartKm(a) - apartKm(b))[0];
}

function groundUnderM({ antennaAltitudeM, antennaHeightM = MIN_UNKNOWN_HEIGHT_M }: GroundSite): number {
  return antennaAltitudeM - antennaHeightM;
}

/**
 * The altitude of the smooth Earth. Two summits may have a plain between them, so it is not the stations' own ground:
 * it is sea level, unless the receiver is registered as standing among higher ground and the station is known to be.
 */
export function surfaceAltitudeM(site: GroundSite, receiver: GroundReceiver): number {
  const aroundSiteM = site.horizonAltitudeM ?? (site.antennaHeightM === undefined ? 0 : Infinity);
  const lowestM = Math.min(receiver.horizonAltitudeM ?? 0, aroundSiteM, groundUnderM(receiver), groundUnderM(site));
  return Math.max(lowestM, RANGES.heightM.least);
}

/** `heightsM` are the antennas' above the ends of the profile. */
export function pathOver(
  profile: PathProfile,
  heightsM: Ends,
  ends: Ends<Coordinates>,
  frequencyMHz: number,
  { deltaN, n0 }: Refractivity,
): PreparedPath {
  const terminal = (end: keyof Ends): Terminal => ({
    latitudeDeg: ends[end].latitudeDeg,
    longitudeDeg: ends[end].longitudeDeg,
    heightAboveGroundM: heightsM[end],
  });
  return preparePath({
    frequencyMHz,
    profile,
    deltaN,
    n0,
    polarisation: "vertical",
    transmitter: terminal("transmitter"),
    receiver: terminal("receiver"),
  });
}

/** Of any length, and all in one zone. */
export function smoothPath(
  site: GroundSite,
  receiver: GroundReceiver,
  frequencyMHz: number,
  lengthKm: number,
  climate: Refractivity & { zone: Zone },
): PreparedPath {
  const surfaceM = surfaceAltitudeM(site, receiver);
  const profile = smoothEarthProfile(lengthKm, surfaceM, climate.zone);
  const heightsM = { transmitter: site.antennaAltitudeM - surfaceM, receiver: receiver.antennaAltitudeM - surfaceM };
  return pathOver(profile, heightsM, { transmitter: site, receiver }, frequencyMHz, climate);
}
