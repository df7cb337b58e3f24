import { memoised } from "../../../radio/memoised.ts";
import { firstIndexWhere } from "../../../radio/minimise.ts";
import { fromDb } from "../../../radio/units.ts";
import { levelUnit } from "../../criteria/criterion.ts";
import { roundDown, roundUp } from "../../model/format.ts";
import type { Outcome } from "../../model/outcome.ts";
import { undecided } from "../../model/outcome.ts";
import type { Finding } from "../../model/report.ts";
import { toFinding } from "../../rules/finding.ts";
import type { CompiledProvision } from "../../rules/rule-set.ts";
import { highestDb } from "../common/share.ts";
import type { BudgetPosition } from "./standing.ts";
import type { BudgetWindow, Usage } from "./usage.ts";
import { type BudgetModel, isOver, membersOf } from "./usage.ts";

const MAY_COINCIDE = " Some filings do not give their phases or when they transmit, so they may or may not coincide.";
const CUT_STEP_DB = 0.1;
const MAX_CUT_DB = 100;

/** A criterion's provision as its budget cites it. It is always the same object, so that remedies can tell the finding again. */
export const budgetProvisionOf = memoised(
  (compiled: CompiledProvision): CompiledProvision => ({
    ...compiled,
    provision: {
      ...compiled.provision,
      clause: `${compiled.provision.clause}, budget`,
      summary: "Together with the filings before it, stay within the receiver's aggregate criterion.",
      force: "coordination",
    },
  }),
);

function percentOf(excessDb: number): number {
  return 100 * fromDb(excessDb);
}

function undecidedMessage({ least, most, unknownCount }: Usage, window: BudgetWindow): string {
  if (unknownCount > 0)
    return `The shares of ${unknownCount} filings at these frequencies could not be worked out, so what is left is not known.`;
  const mayCoincide = window.occupants.filter(({ share }) => share.mayBeApart).length > 1;
  const upTo = most.db === Infinity ? "with no known upper bound" : `and at most ${roundUp(percentOf(most.db))} %`;
  return `With the filings before it, this one takes at least ${roundDown(percentOf(least.db))} % of the permitted power, ${upTo}.${mayCoincide ? MAY_COINCIDE : ""}`;
}

/** The least cut in the filing's power that would leave the window within its limit, or failing that make it negligible. */
export function powerCutDb(model: BudgetModel, { limit, window, own }: BudgetPosition): number {
  const others = membersOf(window.occupants.filter((each) => !own.includes(each)));
  const negligibleCutDb = Math.max(...own.map(({ share }) => highestDb(share))) + model.ruleSet.defaults.negligibleDb;
  const fits = (steps: number): boolean => {
    const weaker = membersOf(own).map((each) => ({ ...each, widthMHz: each.widthMHz * fromDb(-steps * CUT_STEP_DB) }));
    return !isOver(model.excess(limit, [...others, ...weaker], "most"));
  };
  const steps = firstIndexWhere(Math.ceil(Math.min(MAX_CUT_DB, negligibleCutDb) / CUT_STEP_DB), fits);
  return roundUp((steps + 1) * CUT_STEP_DB, 1);
}

function outcomeOf(model: BudgetModel, { standing, limit, window, own, usage }: BudgetPosition): Outcome {
  const { percentTime } = limit.threshold;
  if (!usage) {
    if (standing !== "pass")
      return { met: "undecided", percentTime, message: "This filing's share of the budget could not be worked out." };
    const { negligibleDb } = model.ruleSet.defaults;
    return {
      met: true,
      percentTime,
      message: `This filing is more than ${negligibleDb} dB under the limit, so what others take does not hold it up.`,
    };
  }
  const side = standing === "coordinate" ? "least" : "most";
  const { db, at } = usage[side];
  const where = {
    percentTime: percentTime === undefined ? undefined : limit.percentTimes[at],
    worstCase: { frequencyMHz: window.centreMHz },
  };
  if (standing === "incomplete")
    return { ...where, ...undecided(usage.unknownCount > 0 ? [] : usage.missing, undecidedMessage(usage, window)) };

  const usedPercent = percentOf(db);
  const earlier = membersOf(window.occupants.filter((each) => !own.includes(each)));
  const earlierDb =
    (model.summation.levels(limit, earlier, side, usage.options)[at] as number) - (limit.limitsDb[at] as number);
  const earlierPercent = Math.min(usedPercent, percentOf(earlierDb));
  const bound = usage.least.db === usage.most.db ? "" : standing === "pass" ? "at most " : "at least ";
  return {
    ...where,
    met: standing === "pass",
    value: usedPercent,
    limit: 100,
    unit: "%",
    marginDb: Number.isFinite(db) ? -db : undefined,
    message: `This filing adds ${roundUp(usedPercent - earlierPercent)} % of the permitted power. With those before it, ${bound}${roundUp(usedPercent)} % is used.`,
    steps: () => [
      {
        label: "Limit on all interferers together",
        value: limit.threshold.limitDbw + (limit.limitsDb[at] as number),
        unit: levelUnit(limit.criterion),
      },
      { label: "Share of it taken by earlier filings", value: earlierPercent, unit: "%" },
      { label: "Added by this filing", value: usedPercent - earlierPercent, unit: "%" },
      { label: "Together, from the distribution of their sum", value: usedPercent, unit: "%" },
    ],
  };
}

export function budgetFinding(model: BudgetModel, position: BudgetPosition, explained: boolean): Finding {
  return toFinding(
    budgetProvisionOf(position.limit.criterion.provision),
    { ...outcomeOf(model, position), receiverId: model.receiver.id },
    [],
    explained,
  );
}
