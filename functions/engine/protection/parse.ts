import { groundDistanceKm } from "../../radio/great-circle.ts";
import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { mayBeRelative } from "../model/filings/common.ts";
import { formatNumber } from "../model/format.ts";
import { InputError, mustRise, type Problem, quote } from "../model/schema/problem.ts";
import { refuse, refuseProblems, refuseUnused, withErrorPath } from "../model/schema/refusal.ts";
import { isRecord, parseWith } from "../model/schema/validate.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { criteriaOf } from "../studies/criteria.ts";
import { antennaOf } from "../studies/stations.ts";
import { stageReceiver, studyOf } from "./common/as-study.ts";
import { type GroundReceiver, isOnGround, type ProtectedReceiver, protectedReceiverSchema } from "./common/receiver.ts";
import { SAME_SITE_KM } from "./ground/site.ts";

/** A profile drawn on the ellipsoid differs from the sphere's distance by up to 0.6 %. */
const LENGTH_TOLERANCE = 0.01;
const GROUND_FIELDS = ["antennaHeightM", "horizonAltitudeM", "zone", "deltaN", "n0", "terrainProfiles"] as const;

function profileProblems(receiver: GroundReceiver): Problem[] {
  return (receiver.terrainProfiles ?? []).flatMap((profile, index, all) => {
    const field = `terrainProfiles[${index}].points`;
    const { points } = profile;
    const [lengthKm, apartKm] = [points.at(-1)?.distanceKm ?? 0, groundDistanceKm(profile, receiver)];
    if (all.findIndex((other) => groundDistanceKm(other, profile) <= SAME_SITE_KM) < index)
      return [{ field: `terrainProfiles[${index}]`, message: "starts at an earlier profile's site. Keep one." }];
    if (points[0]?.distanceKm !== 0)
      return [{ field: `${field}[0].distanceKm`, message: "must be 0: a profile starts at the transmitting site." }];
    if (Math.abs(lengthKm - apartKm) > LENGTH_TOLERANCE * apartKm) {
      const message = `end at ${lengthKm} km, but the coordinates are ${formatNumber(apartKm, 3)} km apart. Correct one of them.`;
      return [{ field, message }];
    }
    const groundM = points.at(-1)?.heightM ?? 0;
    if (groundM >= receiver.antennaAltitudeM) {
      const message = `end on ground at ${groundM} m, which is not below the antenna at ${receiver.antennaAltitudeM} m. Do they run toward the receiver?`;
      return [{ field, message }];
    }
    return mustRise(field, points, "distanceKm");
  });
}

function checkAntenna(receiver: ProtectedReceiver): void {
  const { antennaPattern, antennaGainDbi } = receiver;
  if (typeof antennaPattern === "object" && antennaGainDbi === undefined && mayBeRelative(antennaPattern))
    refuse("antennaGainDbi", "is needed, since the gain table may be relative to its peak. Add the gain on the axis.");
  try {
    antennaOf(receiver);
  } catch (error) {
    if (error instanceof OutOfRangeError) refuse("antennaPattern", error.message);
    throw error;
  }
}

function checkPlace(receiver: ProtectedReceiver): void {
  const { tracks, elevationDeg, horizonAltitudeM, antennaAltitudeM = 0 } = receiver;
  if (tracks) refuseUnused(receiver, ["azimuthDeg", "elevationDeg", "pointsAtNadir"], "on an antenna that tracks");
  if (elevationDeg !== undefined) refuseUnused(receiver, ["minElevationDeg"], "with a fixed elevationDeg");
  if (!isOnGround(receiver)) {
    refuseUnused(receiver, [...GROUND_FIELDS, "azimuthDeg", "elevationDeg", "minElevationDeg"], "in orbit");
    return;
  }
  refuseUnused(receiver, ["pointsAtNadir"], "on the ground");
  if (horizonAltitudeM !== undefined && horizonAltitudeM >= antennaAltitudeM)
    refuse("horizonAltitudeM", `${horizonAltitudeM} m is not below the antenna at ${antennaAltitudeM} m.`);
}

/** The value as a receiver that every check can use, with null fields taken as empty. Throws `InputError`. */
export function parseReceiver(ruleSet: RuleSet, value: unknown): ProtectedReceiver {
  const given = isRecord(value) ? Object.fromEntries(Object.entries(value).filter(([, each]) => each !== null)) : value;
  const receiver = parseWith(protectedReceiverSchema, given);
  if (receiver.bandwidthMHz > 2 * receiver.frequencyMHz)
    refuse("bandwidthMHz", `${receiver.bandwidthMHz} MHz reaches below zero. Are it and frequencyMHz both in MHz?`);
  checkAntenna(receiver);
  try {
    const { study } = studyOf(ruleSet, receiver);
    criteriaOf(ruleSet, study.receiver, undefined, "aggregate");
    stageReceiver(ruleSet, { ...study, refraction: undefined });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuseProblems(error.problems.map(({ field, message }) => ({ field: field.replace(/^receiver\.?/, ""), message })));
  }
  checkPlace(receiver);
  if (isOnGround(receiver)) refuseProblems(profileProblems(receiver));
  return receiver;
}

/** One receiver or a list. Throws `InputError` with the problems of them all. */
export function parseReceivers(ruleSet: RuleSet, value: unknown): ProtectedReceiver[] {
  if (!Array.isArray(value)) return [parseReceiver(ruleSet, value)];
  const receivers = new Map<string, ProtectedReceiver>();
  const problems: Problem[] = [];
  for (const [index, each] of value.entries()) {
    try {
      withErrorPath(`[${index}]`, () => {
        const receiver = parseReceiver(ruleSet, each);
        if (receivers.has(receiver.id)) refuse("id", `${quote(receiver.id)} is an earlier receiver's. Change one.`);
        receivers.set(receiver.id, receiver);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  refuseProblems(problems);
  return [...receivers.values()];
}
