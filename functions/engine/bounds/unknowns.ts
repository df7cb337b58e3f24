import { pointingToward } from "../../radio/pointing.ts";
import { toDb, wavelengthM } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import { maxBandwidthMHz } from "../model/documents/emission-edges.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { Ranges, ValueRange } from "../model/filings/ranges.ts";
import { rangesOf } from "../model/filings/ranges.ts";
import type { SpaceStation } from "../model/filings/space-station.ts";
import { roundDown, roundTo, roundUp } from "../model/format.ts";
import { absent } from "../model/missing.ts";
import { placeOf } from "../stations/pointing.ts";

// The range that each absent field of a station could take.

export type Station = GroundStation | SpaceStation;
export type UnknownField = keyof Ranges | "minElevationDeg" | "orbit";
/** An orbit's range is of its altitude. */
export type Unknowns = Partial<Record<UnknownField, ValueRange>>;

export const NARROWEST_MHZ = 1e-7;
/** So weak that every limit is met, which makes each margin the room left above it. */
export const PROBE_DBW = -100;

function gainRange(
  filing: Station,
  { unknownGainDbi, minApertureEfficiencyPercent }: Defaults,
): ValueRange | undefined {
  const { kind, frequencyMHz, eirpDbw, powerDbw, feederLossDb = 0, antennaPattern } = filing;
  const rounded = (gainDbi: number): number => roundTo(gainDbi, 9);
  if (eirpDbw !== undefined && powerDbw !== undefined)
    return [rounded(eirpDbw - powerDbw + feederLossDb), rounded(eirpDbw - powerDbw + feederLossDb)];
  if ("antennaDiameterM" in filing && filing.antennaDiameterM) {
    const apertureDbi = 2 * toDb((Math.PI * filing.antennaDiameterM) / wavelengthM(frequencyMHz));
    return [roundUp(apertureDbi + toDb(minApertureEfficiencyPercent / 100)), roundUp(apertureDbi)];
  }
  const filedSystem = "system" in filing ? filing.system : undefined;
  const row = unknownGainDbi.find(
    (each) =>
      each.kind === kind &&
      (each.system ?? filedSystem) === filedSystem &&
      (each.antennaPattern ?? antennaPattern) === antennaPattern &&
      frequencyMHz >= (each.fromMHz ?? 0),
  );
  return row && [row.min, row.max];
}

function altitudeRange({ horizonAltitudeM }: GroundStation, { unknownSite }: Defaults): ValueRange {
  const { min, max } = unknownSite.antennaAltitudeM;
  const floorM = horizonAltitudeM ?? min;
  return [floorM, Math.max(max, floorM)];
}

/** Of a beam between antennas whose altitudes are in these ranges. Undefined unless both ends of the hop are placed. */
export function elevationsBetween(filing: FixedStation, nearM: ValueRange, farM: ValueRange): ValueRange | undefined {
  const towardDeg = (fromM: number, toM: number): number | undefined => {
    const near = placeOf(filing.latitudeDeg, filing.longitudeDeg, fromM);
    const far = placeOf(filing.farEndLatitudeDeg, filing.farEndLongitudeDeg, toM);
    return near && far && pointingToward(near, far).elevationDeg;
  };
  const [lowDeg, highDeg] = [towardDeg(nearM[1], farM[0]), towardDeg(nearM[0], farM[1])];
  return lowDeg === undefined || highDeg === undefined ? undefined : [roundDown(lowDeg), roundUp(highDeg)];
}

/** With both ends of the hop placed, whatever their altitudes allow. A short hop may be very steep. */
function elevationRange(filing: FixedStation, defaults: Defaults): ValueRange {
  const { antennaAltitudeM: nearM, farEndAltitudeM: farM } = filing;
  const { elevationDeg, antennaAltitudeM: anyM } = defaults.unknownSite;
  const [lowM, highM] =
    nearM === undefined ? (filing.ranges?.antennaAltitudeM ?? altitudeRange(filing, defaults)) : [nearM, nearM];
  const farRangeM: ValueRange = [farM ?? Math.min(anyM.min, lowM), farM ?? Math.max(anyM.max, highM)];
  return elevationsBetween(filing, [lowM, highM], farRangeM) ?? [elevationDeg.min, elevationDeg.max];
}

/** The angles of a link's beam that neither its own fields nor its far end give. */
function absentAngles(filing: FixedStation): UnknownField[] {
  const hasEnds = [filing.latitudeDeg, filing.longitudeDeg, filing.farEndLatitudeDeg, filing.farEndLongitudeDeg].every(
    (each) => each !== undefined,
  );
  const hasHeights = filing.antennaAltitudeM !== undefined && filing.farEndAltitudeM !== undefined;
  return [
    ...(filing.azimuthDeg === undefined && !hasEnds ? (["azimuthDeg"] as const) : []),
    ...(filing.elevationDeg === undefined && !(hasEnds && hasHeights) ? (["elevationDeg"] as const) : []),
  ];
}

/** The fields whose ranges stand in for one that a calculation lacked. Undefined if nothing does. */
function standIns(filing: Station, missing: string): UnknownField[] | undefined {
  const stated = rangesOf(filing);
  if (missing === "eirpDbw") return stated?.powerDbw && !stated.eirpDbw ? ["powerDbw"] : ["eirpDbw"];
  if (missing === "antennaGainDbi" || missing === "bandwidthMHz") return [missing];
  if (filing.kind === "space-station") return missing === "orbit" ? [missing] : undefined;
  // A beam that is aimed at its far end swings with the altitude.
  if (missing === "antennaAltitudeM")
    return filing.kind === "fixed-station" && filing.farEndAltitudeM !== undefined
      ? [missing, ...absentAngles(filing)]
      : [missing];
  if (!/^(azimuthDeg|elevationDeg|minElevationDeg|farEnd)/.test(missing)) return undefined;
  if (filing.kind === "fixed-station") return absentAngles(filing);
  return (stated?.elevationDeg ?? filing.elevationDeg) !== undefined && !filing.tracks
    ? (absent(filing, ["azimuthDeg", "elevationDeg"]) as UnknownField[])
    : ["minElevationDeg"];
}

function defaultRange(filing: Station, field: UnknownField, defaults: Defaults): ValueRange | undefined {
  const { unknownOrbitKm } = defaults;
  switch (field) {
    case "antennaGainDbi":
      return gainRange(filing, defaults);
    case "bandwidthMHz":
      return [NARROWEST_MHZ, maxBandwidthMHz(filing, defaults)];
    case "antennaAltitudeM":
      return altitudeRange(filing as GroundStation, defaults);
    case "elevationDeg":
      return elevationRange(filing as FixedStation, defaults);
    case "azimuthDeg":
      return [0, 360];
    case "minElevationDeg":
      return [0, 90];
    case "orbit":
      return [unknownOrbitKm.min, unknownOrbitKm.max];
    default:
      return [PROBE_DBW, PROBE_DBW];
  }
}

/** The ranges that cover the missing fields. Undefined if one of them has none. */
export function unknownsFor(filing: Station, missing: readonly string[], defaults: Defaults): Unknowns | undefined {
  const stated: Unknowns = rangesOf(filing) ?? {};
  const unknowns: Unknowns = {};
  for (const each of missing) {
    const fields = standIns(filing, each);
    if (!fields) return undefined;
    for (const field of fields) {
      const range = stated[field] ?? defaultRange(filing, field, defaults);
      if (!range) return undefined;
      unknowns[field] = range;
    }
  }
  return unknowns;
}

/** No range bounds a power that is not filed. */
export function lacksPower({ eirpDbw }: Unknowns): boolean {
  return eirpDbw?.[1] === PROBE_DBW;
}
