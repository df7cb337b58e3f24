import { strictestPoints } from "../bounds/strictest.ts";
import { turningMessage } from "../bounds/wording.ts";
import type { Filing } from "../model/filings/filing.ts";
import type { Finding } from "../model/report.ts";
import { isUnmet, worstFirst } from "../model/verdict.ts";
import type { Evaluated, FindingSource } from "../rules/evaluate.ts";
import { asIncomplete } from "../rules/finding.ts";
import type { CompiledProvision } from "../rules/rule-set.ts";

/** Fields that are not filed, and on which a verdict may turn. */
interface Open {
  missing: string[];
  message: string;
  /** What the filing would be at some of their values. */
  cases(): Filing[];
  /** Whether a finding that does not pass calls for that work. By default, any does. */
  isWorthTrying?(finding: Finding, provision: CompiledProvision): boolean;
}

/** The ways in which the tiles may complete a filing. */
export interface Readings {
  /** The cautious one, which sets the margins. */
  filing: Filing;
  open?: Open | undefined;
  /** One that only a gap in the tiles allows. It sets no margin, but a pass must hold for it too. */
  unseen?: { missing: string[]; message(unmet: Finding): string; filing: Filing } | undefined;
}

type Evaluate = (filing: Filing) => Evaluated;

/** Replaces each binding finding, given the worst for the same limit on each of the other readings that has one. */
function revised(
  evaluated: Evaluated,
  others: readonly Evaluated[],
  revise: (finding: Finding, alike: Finding[]) => Finding,
): Evaluated {
  const findings = evaluated.findings.map((finding, index) => {
    const provision = evaluated.sources[index]?.provision;
    const alike = others.flatMap(({ findings, sources }) =>
      findings
        .filter(({ percentTime }, at) => sources[at]?.provision === provision && percentTime === finding.percentTime)
        .sort(worstFirst)
        .slice(0, 1),
    );
    return finding.force === "advice" ? finding : revise(finding, alike);
  });
  return { ...evaluated, findings };
}

/** A limit that is not met is incomplete if the missing fields could show that it is. */
function withOpenFields(evaluated: Evaluated, open: Readings["open"], evaluate: Evaluate): Evaluated {
  const isInDoubt = (finding: Finding, index: number): boolean =>
    finding.verdict !== "pass" &&
    finding.force !== "advice" &&
    open?.isWorthTrying?.(finding, (evaluated.sources[index] as FindingSource).provision) !== false;
  if (!open || !evaluated.findings.some(isInDoubt)) return evaluated;
  return revised(evaluated, open.cases().map(evaluate), (finding, alike) => {
    const best = alike.sort(worstFirst).at(-1);
    if (finding.verdict === "pass" || !best || isUnmet(best)) return finding;
    if (isUnmet(finding)) return asIncomplete(finding, [...open.missing, ...best.missing], open.message);
    return best.verdict === "pass"
      ? { ...finding, missing: [...new Set([...finding.missing, ...open.missing])] }
      : finding;
  });
}

/** An open finding, with turning points that also hold for the same limit on another reading. */
function withStrictestPoints(finding: Finding, other: Finding): Finding {
  const { turningPoints: own, missing, message } = finding;
  if (!own?.length) return finding;
  const turningPoints = strictestPoints(own, [finding, other]).map(({ point }) => point);
  return {
    ...finding,
    turningPoints,
    message: message?.replace(turningMessage(own, missing), turningMessage(turningPoints, missing)),
  };
}

function withUnseenGround(evaluated: Evaluated, unseen: Readings["unseen"], evaluate: Evaluate): Evaluated {
  if (!unseen) return evaluated;
  return revised(evaluated, [evaluate(unseen.filing)], (finding, [other]) => {
    if (!other || other.verdict === "pass" || isUnmet(finding)) return finding;
    if (finding.verdict === "pass" || isUnmet(other))
      return asIncomplete(finding, [...finding.missing, ...unseen.missing], unseen.message(other));
    return withStrictestPoints(finding, other);
  });
}

export function evaluateReadings({ filing, open, unseen }: Readings, evaluate: Evaluate): Evaluated {
  return withUnseenGround(withOpenFields(evaluate(filing), open, evaluate), unseen, evaluate);
}
