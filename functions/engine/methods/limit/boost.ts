import { toDb } from "../../../radio/units.ts";
import type { SpaceStation } from "../../model/filings/space-station.ts";
import { formatNumber } from "../../model/format.ts";
import type { Outcome } from "../../model/outcome.ts";
import { atMost } from "../../model/outcome.ts";
import type { Limit } from "./parameters.ts";
import { isWithinTime } from "./parameters.ts";
import type { Naming, WorstPoint } from "./target.ts";

const PULSE_HINT = "If this is a radar, filing pulseDutyPercent lets its mean flux count in place of its peak.";

/** Holds a space station to a limit, with any boost that the limit counts and any allowance that a rare one earns. */
export function judgeWithBoost(
  check: Limit,
  { noun, unit }: Naming,
): (filing: SpaceStation, point: WorstPoint) => Outcome {
  const { power, mayExceed } = check;
  const { byDb = 0, percentTime: allowedPercent } = mayExceed ?? {};
  const limitName = check.mask ? "Mask at that angle" : "Limit";

  return (filing, point) => {
    const { powerBoostPercentTime: share, pulseDutyPercent = 100 } = filing;
    const boostDb = power === "nominal" || power === "clear-sky" ? 0 : (filing.powerBoostDb ?? 0);
    const pulseDb = power === "mean" ? toDb(pulseDutyPercent / 100) : 0;
    const rare = share !== undefined && isWithinTime(check, share);
    // An allowance for the boost is none for the level that is there all the time.
    const allowanceDb = rare && boostDb > 0 ? (mayExceed?.boostedOnly ? byDb : Math.min(byDb, boostDb)) : 0;
    const [value, limit] = [point.level + boostDb + pulseDb, point.limit + allowanceDb];
    const { worstCase, assumptions, hints } = point;
    const outcome = atMost(value, limit, unit, {
      worstCase,
      assumptions,
      allowance:
        allowanceDb > 0 && share && allowedPercent ? { db: allowanceDb, timeUsed: share / allowedPercent } : undefined,
      hints: power === "mean" && pulseDb === 0 ? [...(hints ?? []), PULSE_HINT] : hints,
      steps: () => [
        ...point.sourceSteps(),
        ...(boostDb > 0 ? [{ label: "Occasional boost", value: boostDb, unit: "dB" }] : []),
        ...(pulseDb < 0
          ? [{ label: `Mean over pulses that fill ${pulseDutyPercent} % of the time`, value: pulseDb, unit: "dB" }]
          : []),
        ...(point.pathSteps?.() ?? []),
        { label: noun, value, unit },
        ...(point.allowanceSteps?.() ?? []),
        ...(allowanceDb > 0
          ? [{ label: `Allowance for a boost lasting ${share} % of the time`, value: allowanceDb, unit: "dB" }]
          : []),
        { label: allowanceDb > 0 ? `${limitName}, with the allowance` : limitName, value: limit, unit },
      ],
      proposals: () => point.proposals?.(boostDb + pulseDb - allowanceDb) ?? [],
    });
    if (outcome.met || !mayExceed || boostDb === 0 || rare) return outcome;
    if (share !== undefined)
      return {
        ...outcome,
        message: `The boost lasts ${share} % of the time, ${share > mayExceed.percentTime ? "more than" : "not less than"} the ${allowedPercent} % that earns an allowance.`,
      };
    if (value > limit + (mayExceed.boostedOnly ? byDb : Math.min(byDb, boostDb))) return outcome;
    const message = `The boost exceeds the mask by ${formatNumber(value - limit)} dB, which is allowed for at most ${allowedPercent} % of the time.`;
    return { ...outcome, met: "undecided", marginDb: undefined, missing: ["powerBoostPercentTime"], message };
  };
}
