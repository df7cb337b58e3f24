import { levelAt } from "../../../radio/statistics/curve.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import type { Finding } from "../../model/report.ts";
import { worstFirst } from "../../model/verdict.ts";
import type { Exposure } from "../common/exposure.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import { type GroundContext, GroundExposure } from "./ground-exposure.ts";

const worstOf = (findings: readonly Finding[]): Finding | undefined => findings.toSorted(worstFirst)[0];

/**
 * Cutting down the ground beside an antenna takes away loss. But it also lowers the horizon, away from a beam that points
 * upward, and that can take away more gain. So where the cut moves a horizon, the worse of the two grounds counts.
 */
export function groundExposure(filing: GroundStation, receiver: GroundReceiver, context: GroundContext): Exposure {
  const cut = new GroundExposure(filing, receiver, context);
  const route = cut.route.uncut(filing.frequencyMHz);
  if (!route) return cut;
  const uncut = new GroundExposure(filing, receiver, { ...context, routeFrom: () => route });
  return {
    warnings: cut.warnings,
    findings(criterion, explained) {
      const [ofCut, ofUncut] = [cut.findings(criterion, false), uncut.findings(criterion, false)];
      const [one, other] = [worstOf(ofCut), worstOf(ofUncut)];
      const [worse, findings] = one && other && worstFirst(other, one) < 0 ? [uncut, ofUncut] : [cut, ofCut];
      return explained ? worse.findings(criterion, true) : findings;
    },
    share(criterion, threshold) {
      const [one, other] = [cut.share(criterion, threshold), uncut.share(criterion, threshold)];
      const levelDb = ({ levels }: typeof one): number =>
        levels ? levelAt(levels.atMost ?? levels.estimate, threshold.percentTime ?? 0) : Infinity;
      return levelDb(other) > levelDb(one) ? other : one;
    },
  };
}
