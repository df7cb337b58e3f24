import { evenlySpaced } from "../../../radio/minimise.ts";
import type { GainTable } from "../../model/filings/common.ts";
import type { InterferenceAssessment } from "../../model/filings/interference-assessment.ts";
import type { Finding } from "../../model/report.ts";
import { onlyProvisions } from "../../rules/band-index.ts";
import { evaluateProvisions } from "../../rules/evaluate.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import { antennaOf } from "../../studies/stations.ts";
import type { ProtectedReceiver } from "./receiver.ts";

const TABLE_INTERVALS = 1800;

function tableOf(receiver: ProtectedReceiver): GainTable {
  const pattern = antennaOf(receiver);
  const anglesDeg =
    typeof receiver.antennaPattern === "object"
      ? receiver.antennaPattern.points.map(({ offAxisDeg }) => offAxisDeg)
      : evenlySpaced(0, 180, TABLE_INTERVALS);
  return { points: anglesDeg.map((offAxisDeg) => ({ offAxisDeg, gainDbi: pattern.gainDbi(offAxisDeg) })) };
}

export function assessmentOf({
  id,
  receiverType,
  frequencyMHz,
  bandwidthMHz,
  antennaDiameterM,
}: ProtectedReceiver): InterferenceAssessment {
  return { kind: "interference-assessment", id, receiverType, frequencyMHz, bandwidthMHz, antennaDiameterM };
}

/** What the rules ask of the receiver itself. A pattern that is named as the envelope meets it by definition. */
export function ownFindings(ruleSet: RuleSet, receiver: ProtectedReceiver): Finding[] {
  const assessment = assessmentOf(receiver);
  const provisions = ruleSet.provisions.filter(
    ({ provision: { appliesTo, check }, criterion, applies }) =>
      appliesTo.kind === assessment.kind &&
      !criterion &&
      check.envelope !== receiver.antennaPattern &&
      applies(assessment, () => undefined),
  );
  if (provisions.length === 0) return [];
  const { findings } = evaluateProvisions(
    onlyProvisions(ruleSet, provisions),
    { ...assessment, antennaPattern: tableOf(receiver) },
    [],
    true,
  );
  return findings.map((finding) => ({ ...finding, receiverId: receiver.id }));
}
