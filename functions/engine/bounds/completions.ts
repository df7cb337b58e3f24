import { evenlySpaced } from "../../radio/minimise.ts";
import { toDb, toDegrees, wrap360 } from "../../radio/units.ts";
import { axisGainDbi } from "../model/filings/common.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { totalEirp } from "../stations/emission.ts";
import { mayBeAllRound } from "../stations/link-pattern.ts";
import { pointingOf } from "../stations/pointing.ts";
import type { Slack } from "../stations/slack.ts";
import { SLACK } from "../stations/slack.ts";
import type { Station, Unknowns } from "./unknowns.ts";

// Complete filings that stand for every value in the ranges. On the side "most", no filing within the ranges radiates more
// than the worst of them. On the side "least", none radiates less than the best.

type Side = "most" | "least";
type Draft = Record<string, unknown> & { [SLACK]?: Slack };

/** What the completions are for, where that changes which are worst. */
export interface Purpose {
  /** A path along the ground to a receiver this far away, or one to a receiver in orbit. */
  receiver?: { distanceKm: number } | "in-orbit";
}

/** Between two altitudes that are tried on a ground path, the path turns by at most this. */
const ALTITUDE_STEP_DEG = 0.25;
const MAX_ALTITUDE_STEPS = 16;
/** A duct couples best to a low antenna, so these heights above the bottom of the range are tried too. */
const LOW_HEIGHTS_M = [10, 30, 100];

function end([low, high]: ValueRange, top: boolean): number {
  return top ? high : low;
}

/** Several times quicker than a spread that adds fields. */
function changed(draft: Draft, fields: Draft): Draft {
  return Object.assign({}, draft, fields);
}

function withSlack(draft: Draft, slack: Slack): Draft {
  return changed(draft, { [SLACK]: Object.assign({}, draft[SLACK], slack) });
}

/** At one e.i.r.p. a smaller dish radiates more in every direction. At one power, no single dish does. */
function withGain(draft: Draft, range: ValueRange, side: Side, { receiver }: Purpose): Draft[] {
  const { eirpDbw, powerDensityDbwPerHz, antennaPattern, antennaDiameterM, kind } = draft as Station & Draft;
  const most = side === "most";
  if (range[0] === range[1]) return [{ ...draft, antennaGainDbi: range[0] }];
  if (kind === "space-station" && typeof antennaPattern === "string" && antennaPattern !== "isotropic")
    return most ? withGain({ ...draft, antennaPattern: "isotropic" }, range, side, {}) : [];
  if (eirpDbw !== undefined) {
    // A peak density into the antenna still counts with the gain at the other end.
    const density =
      powerDensityDbwPerHz === undefined
        ? {}
        : { powerDensityDbwPerHz: powerDensityDbwPerHz + (most ? 1 : -1) * (range[1] - range[0]) };
    return [changed(draft, Object.assign(density, { antennaGainDbi: end(range, !most) }))];
  }
  const sized = changed(draft, { antennaGainDbi: end(range, most) });
  if (kind === "space-station" || antennaDiameterM !== undefined) return [sized];
  if (receiver === "in-orbit") return most ? [{ ...sized, antennaPattern: "isotropic" }] : [];
  return [withSlack(sized, { gains: { rangeDbi: range, side } })];
}

function withBandwidth(draft: Draft, [low, high]: ValueRange, side: Side, { receiver }: Purpose): Draft[] {
  if (!receiver && draft.powerDensityDbwPerHz === undefined)
    return [changed(draft, { bandwidthMHz: side === "most" ? low : high })];
  const atEnds = [low, high].map((bandwidthMHz) => changed(draft, { bandwidthMHz }));
  if (!receiver) return atEnds;
  if (side === "least") return atEnds;
  // Any window of the receiver may get as much as the narrowest emission would put there.
  const station = { antennaGainDbi: 0, ...draft } as Station;
  const [total, gainDbi = 0] = [totalEirp(station), axisGainDbi(station)];
  if ("missing" in total) return [atEnds[1] as Draft];
  if (
    draft.antennaGainDbi === undefined &&
    draft.antennaPattern === undefined &&
    station.kind !== "space-station" &&
    !mayBeAllRound(station)
  )
    return atEnds;
  const peak = Math.max(station.powerDensityDbwPerHz ?? -Infinity, total.dbw - gainDbi - toDb(low * 1e6));
  return [{ ...station, bandwidthMHz: high, powerDensityDbwPerHz: peak }];
}

function withAngles(
  draft: Draft,
  { azimuthDeg: azimuths, elevationDeg: elevations }: Unknowns,
  side: Side,
  { receiver }: Purpose,
): Draft[] {
  const { farEndLatitudeDeg, farEndLongitudeDeg, farEndAltitudeM, ...rest } = draft;
  // A filed azimuth may disagree with the far end, and then both directions count. Obstacles must not block the hop.
  if ((draft.azimuthDeg !== undefined || draft.obstacles) && farEndLatitudeDeg !== undefined)
    Object.assign(rest, { farEndLatitudeDeg, farEndLongitudeDeg });
  const level = pointingOf({ antennaAltitudeM: 0, ...draft, elevationDeg: 0 } as FixedStation);
  const azimuthSlackDeg = azimuths ? (azimuths[1] - azimuths[0] + (azimuths[0] > azimuths[1] ? 360 : 0)) / 2 : 0;
  const elevationSlackDeg = elevations ? (elevations[1] - elevations[0]) / 2 : 0;
  const azimuthDeg = azimuths
    ? wrap360(azimuths[0] + azimuthSlackDeg)
    : "missing" in level
      ? undefined
      : level.azimuthDeg;
  const aimed = { ...rest, azimuthDeg, ...(elevations && { elevationDeg: elevations[0] + elevationSlackDeg }) };
  // A simulation follows only the slack in a link's elevation.
  if (receiver === "in-orbit" && (azimuths || draft.kind !== "fixed-station"))
    return side === "most" && typeof draft.antennaPattern !== "object"
      ? [{ ...aimed, antennaPattern: "isotropic" }]
      : [];
  const awayDeg = Math.hypot(azimuthSlackDeg, elevationSlackDeg);
  return [
    withSlack(aimed, side === "most" ? { azimuthDeg: azimuthSlackDeg, elevationDeg: elevationSlackDeg } : { awayDeg }),
  ];
}

/** At one end of a ground path. Empty where the path is so short that too many would be needed. */
export function altitudesToTry([low, high]: ValueRange, distanceKm: number): number[] {
  const steps = Math.ceil(toDegrees((high - low) / (1000 * distanceKm)) / ALTITUDE_STEP_DEG);
  const lowM = LOW_HEIGHTS_M.map((each) => low + each).filter((each) => each < high);
  return steps > MAX_ALTITUDE_STEPS ? [] : [...evenlySpaced(low, high, Math.max(1, steps)), ...lowM];
}

function withAltitude(filed: Draft, [low, high]: ValueRange, side: Side, { receiver }: Purpose): Draft[] {
  // The beam's elevation is settled by now, and an altitude that is only being tried must not contradict it.
  const { farEndAltitudeM, ...draft } = filed;
  const at = (altitudesM: readonly number[]): Draft[] =>
    altitudesM.map((antennaAltitudeM) => ({ ...draft, antennaAltitudeM }));
  if (typeof receiver === "object") return at(altitudesToTry([low, high], receiver.distanceKm));
  if (side === "least" || receiver) return at(evenlySpaced(low, high, 4));
  return [withSlack({ ...draft, antennaAltitudeM: low }, { topAltitudeM: high })];
}

function withOrbit(draft: Draft, [perigeeKm, apogeeKm]: ValueRange, side: Side, { receiver }: Purpose): Draft[] {
  if (receiver) return [];
  if (side === "most") return [{ ...draft, orbit: { type: "elliptical", perigeeKm, apogeeKm } }];
  // A pattern or a count in view can be kinder from some lower orbit, and deep space has no far limit.
  return draft.antennaPattern || draft.walker || draft.deepSpace
    ? []
    : [{ ...draft, orbit: { type: "circular", altitudeKm: apogeeKm } }];
}

/** Empty where that side has no bound. */
export function completionsOf(filing: Station, unknowns: Unknowns, side: Side, purpose: Purpose): Station[] {
  const {
    eirpDbw,
    powerDbw,
    antennaGainDbi,
    bandwidthMHz,
    azimuthDeg,
    elevationDeg,
    minElevationDeg,
    antennaAltitudeM,
    orbit,
  } = unknowns;
  const most = side === "most";
  const first: Draft = eirpDbw || powerDbw || minElevationDeg ? { ...filing } : filing;
  if (eirpDbw) first.eirpDbw = end(eirpDbw, most);
  if (powerDbw) first.powerDbw = end(powerDbw, most);
  if (minElevationDeg) first.minElevationDeg = end(minElevationDeg, !most);
  let drafts = antennaGainDbi ? withGain(first, antennaGainDbi, side, purpose) : [first];
  if (azimuthDeg || elevationDeg) drafts = drafts.flatMap((each) => withAngles(each, unknowns, side, purpose));
  if (bandwidthMHz) drafts = drafts[0] ? withBandwidth(drafts[0], bandwidthMHz, side, purpose) : [];
  if (antennaAltitudeM) drafts = drafts.flatMap((each) => withAltitude(each, antennaAltitudeM, side, purpose));
  if (orbit) drafts = drafts.flatMap((each) => withOrbit(each, orbit, side, purpose));
  return drafts as Station[];
}
