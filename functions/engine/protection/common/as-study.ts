import { isUniform } from "../../../radio/simulation/station.ts";
import type { Filing } from "../../model/filings/filing.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import type { TimeStudy } from "../../studies/criteria.ts";
import type { Stage } from "../../studies/scene.ts";
import { stageOf } from "../../studies/scene.ts";
import { citationsOf } from "../../studies/setting.ts";
import type { Interferer, Receiver } from "../../studies/station-schema.ts";
import { antennaOf } from "../../studies/stations.ts";
import type { ProtectedReceiver } from "./receiver.ts";

const UNPOINTED =
  "The receiver's pointing is not registered: its peak gain is taken toward the interferer at all times.";

function isPointed(receiver: ProtectedReceiver): boolean {
  const { orbit, tracks, pointsAtNadir, azimuthDeg, elevationDeg } = receiver;
  const pattern = antennaOf(receiver);
  if (tracks || isUniform(pattern)) return true;
  if (orbit) return pointsAtNadir === true;
  return elevationDeg !== undefined && (azimuthDeg !== undefined || pattern.omnidirectional === true);
}

export function interfererOf(filing: Filing): Interferer {
  return { type: "filing", filing };
}

/** The study of one filing against a receiver; with no filing, of the receiver alone. */
export function studyOf(
  ruleSet: RuleSet,
  receiver: ProtectedReceiver,
  filing?: Filing,
): { study: TimeStudy; assumptions: string[] } {
  const pointed = isPointed(receiver);
  const simulated: Receiver = {
    ...receiver,
    minElevationDeg: receiver.tracks && receiver.minElevationDeg,
    ...(!pointed && { antennaPattern: "isotropic", antennaGainDbi: antennaOf(receiver).peakGainDbi }),
  };
  // Refraction lifts into view a satellite that straight rays would leave hidden.
  const refraction = [...ruleSet.documents.values()].find(
    (each) => each.refraction && ruleSet.inForce.has(each.id),
  )?.id;
  const interferers = filing ? [interfererOf(filing)] : [];
  return {
    study: { kind: "time-distribution", id: receiver.id, receiver: simulated, interferers, refraction },
    assumptions: pointed ? [] : [UNPOINTED],
  };
}

/** The receiver as a station in a scene with no interferer. Throws `InputError` where it cannot be placed or pointed. */
export function stageReceiver(ruleSet: RuleSet, study: TimeStudy): Stage {
  const alone = { ...study, interferers: [], parts: [], centreMHz: study.receiver.frequencyMHz };
  return stageOf(alone, citationsOf(ruleSet, alone));
}
