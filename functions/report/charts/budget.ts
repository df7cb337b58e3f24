import { percentName, roundDown, roundUp } from "../../engine/model/format.ts";
import type { Budget, BudgetLine } from "../../engine/protection/budget/budget-schema.ts";
import { balancePhrase } from "../budget.ts";
import { clausePhrase } from "../phrases.ts";
import type { FigureOf } from "./figure.ts";

type BudgetFigure = FigureOf<"budget">;

const MAX_NAMED = 12;

function totalOf(shares: BudgetFigure["shares"]): number {
  return shares.reduce((sum, { percent }) => sum + percent, 0);
}

/** `hiddenPercent` is taken by filings that the reader may not see. The smallest of many shares join it as "others". */
export function budgetFigure(title: string, contributors: BudgetFigure["shares"], hiddenPercent = 0): BudgetFigure {
  const largestFirst = contributors.toSorted((a, b) => b.percent - a.percent);
  const shares = largestFirst.slice(0, MAX_NAMED).map(({ label, percent }) => ({ label, percent }));
  const othersPercent = hiddenPercent + totalOf(largestFirst.slice(MAX_NAMED));
  const usedPercent = totalOf(shares) + othersPercent;
  const leftPercent = 100 - usedPercent;
  const balance =
    leftPercent < 0 ? `it is overdrawn by ${roundUp(-leftPercent)} %` : `${roundDown(leftPercent)} % is left`;
  const description = `${roundUp(usedPercent)} % of the criterion is used, and ${balance}.`;
  return { kind: "budget", title, description, shares, othersPercent, leftPercent };
}

function lineName({ rule, clause, percentTime }: BudgetLine): string {
  return `${clausePhrase({ rule, clause })}${percentTime === undefined ? "" : ` at ${percentName(percentTime)}`}`;
}

export function budgetFigures({ receiverId, lines }: Budget): BudgetFigure[] {
  return lines.map((line) => {
    const shares = line.contributors.flatMap(({ filingId, percent }) =>
      percent === null ? [] : [{ label: filingId, percent }],
    );
    const drawn = budgetFigure(`Budget of ${receiverId}: ${lineName(line)}`, shares, line.othersPercent);
    return line.leftPercent === null
      ? { ...drawn, description: `The central figure is drawn. It is known only that there is ${balancePhrase(line)}.` }
      : drawn;
  });
}
