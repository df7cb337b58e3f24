import { levelAt, SILENCE } from "../../../radio/statistics/curve.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import type { Finding } from "../../model/report.ts";
import { refuseMissing } from "../../model/schema/refusal.ts";
import { MIN_UNKNOWN_HEIGHT_M } from "../../model/terrain.ts";
import { isUnmet, worstFirst } from "../../model/verdict.ts";
import { asIncomplete } from "../../rules/finding.ts";
import type { Exposure } from "../common/exposure.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import { type GroundContext, GroundExposure } from "./ground-exposure.ts";
import type { Route } from "./route.ts";

const HEIGHT_FIELDS = { transmitter: "antennaHeightM", receiver: "receiver.antennaHeightM" };

const worstOf = (findings: readonly Finding[]): Finding | undefined => findings.toSorted(worstFirst)[0];

function worstExposure(exposures: readonly [Exposure, ...Exposure[]]): Exposure {
  return {
    warnings: exposures[0].warnings,
    findings(criterion, explained) {
      const { exposure, findings } = exposures
        .map((each) => ({ exposure: each, findings: each.findings(criterion, false) }))
        .reduce((a, b) => {
          const [one, other] = [worstOf(a.findings), worstOf(b.findings)];
          return one && other && worstFirst(other, one) < 0 ? b : a;
        });
      return explained ? exposure.findings(criterion, true) : findings;
    },
    share(criterion, threshold) {
      const levelDb = ({ levels }: ReturnType<Exposure["share"]>): number =>
        levels ? levelAt(levels.atMost ?? levels.estimate, threshold.percentTime ?? 0) : Infinity;
      return exposures
        .map((each) => each.share(criterion, threshold))
        .reduce((a, b) => (levelDb(b) > levelDb(a) ? b : a));
    },
  };
}

/**
 * Cutting down the ground beside an antenna takes away loss. But it also lowers the horizon, away from a beam that points
 * upward, and that can take away more gain. So where the cut moves a horizon, the worse of the two grounds counts.
 */
function overWorseGround(cut: GroundExposure, frequencyMHz: number, over: (route: Route) => GroundExposure): Exposure {
  const uncut = cut.route.uncut(frequencyMHz);
  return uncut ? worstExposure([cut, over(uncut)]) : cut;
}

/** Over the worst of the grounds, and of the antennas' heights, that the tiles leave open. */
export function groundExposure(filing: GroundStation, receiver: GroundReceiver, context: GroundContext): Exposure {
  const over = (route: Route): GroundExposure =>
    new GroundExposure(filing, receiver, { ...context, routeFrom: () => route });
  const filed = new GroundExposure(filing, receiver, context);
  const buried = filed.route.buriedEnds();
  const [end] = buried;
  if (!end) return overWorseGround(filed, filing.frequencyMHz, over);

  const fields = buried.map((each) => HEIGHT_FIELDS[each]);
  const routes = buried.length === 1 ? filed.route.atEachHeightOf(end) : [];
  const [first, ...others] = routes.map((route) => overWorseGround(over(route), filing.frequencyMHz, over));
  if (!first) refuseMissing(fields);
  const worst = worstExposure([first, ...others]);
  const assumption = `The ${end}'s altitude is under the tiles' ground, so it is tried from ${MIN_UNKNOWN_HEIGHT_M} to ${context.defaults.terrainMargin.maxAntennaHeightM} m above it, over the tiles and over smooth Earth.`;
  const message = `The ${end}'s altitude is under the tiles' ground, and the limit may be met at its real height. Correct its antennaAltitudeM, or give its antennaHeightM.`;
  return {
    warnings: filed.warnings,
    findings(criterion, explained) {
      const mayBeMet = [first, ...others].some((each) => !each.findings(criterion, false).some(isUnmet));
      return worst
        .findings(criterion, explained)
        .map((each) => ({ ...each, assumptions: [...each.assumptions, assumption] }))
        .map((each) => (mayBeMet && isUnmet(each) ? asIncomplete(each, fields, message) : each));
    },
    share(criterion, threshold) {
      const { levels, missing = [], ...share } = worst.share(criterion, threshold);
      return { ...share, levels: levels && { ...levels, atLeast: SILENCE }, missing: [...missing, ...fields] };
    },
  };
}
