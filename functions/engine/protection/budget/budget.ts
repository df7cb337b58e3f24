import type { Side } from "../../../radio/simulation/exceedance.ts";
import { fromDb } from "../../../radio/units.ts";
import { levelUnit } from "../../criteria/criterion.ts";
import { fullestWindows } from "../../criteria/windows.ts";
import { sum } from "../../studies/average.ts";
import { ownFindings } from "../common/own-findings.ts";
import { SAME_WEATHER } from "../common/share.ts";
import type { BudgetLimit } from "./budget-limits.ts";
import type { Budget, BudgetLine, Contributor } from "./budget-schema.ts";
import type { LedgerEntry, Standing } from "./ledger.ts";
import type { Member } from "./related.ts";
import { worseStanding } from "./standing.ts";
import type { BudgetWindow, Usage } from "./usage.ts";
import { type BudgetModel, membersOf } from "./usage.ts";

const MAX_CONTRIBUTORS = 20;
/** What each filing adds is found at up to this many points along the list. Between two, it goes by their own levels. */
const MAX_PARTIAL_SUMS = 48;
/** The central figure is raised toward the top of its interval by up to this much, so that it is rarely below the truth. */
const CAUTION_DB = 0.3;
const METHOD =
  "Each limit is held against the sum of all filings, in the worst reference bandwidth. Ground paths share their " +
  "weather, satellites that keep their places are simulated together, and the rest are independent. " +
  "Fixed, earth and space stations count, whatever their own verdicts.";

/** A line of a budget, with every filing that counts toward it: the known shares, largest first, and then the unknown. */
export interface FullLine {
  line: Omit<BudgetLine, "contributors" | "unknownContributors" | "othersPercent">;
  standing: Standing;
  shares: { entry: LedgerEntry; percent: number | null }[];
}

/** Every window that could be the worst, with its usage. The rest are bounded below one of these. */
function worstWindows(
  model: BudgetModel,
  limit: BudgetLimit,
  entries: readonly LedgerEntry[],
  made: Set<string>,
): (BudgetWindow & { usage: Usage })[] {
  const bounded = model
    .windows(limit, entries, fullestWindows)
    .map((window) => ({ window, boundDb: model.excess(limit, membersOf(window.occupants), "most").db }));
  const judged: (BudgetWindow & { usage: Usage })[] = [];
  for (const { window, boundDb } of bounded.sort((a, b) => descending(a.boundDb, b.boundDb))) {
    if (judged.every(({ usage }) => usage.least.db < boundDb))
      judged.push({ ...window, usage: model.usage(limit, window.occupants, made, true) });
  }
  const isOverdrawn = ({ usage }: (typeof judged)[number]): number => Number(usage.standing === "coordinate");
  return judged.sort((a, b) => isOverdrawn(b) - isOverdrawn(a) || descending(a.usage.likely.db, b.usage.likely.db));
}

function descending(a: number, b: number): number {
  return Number(b > a) - Number(b < a);
}

/** What each occupant adds to those before it, as a fraction of the whole, at one of the limit's percentages. */
function addedFractions(model: BudgetModel, limit: BudgetLimit, members: readonly Member[], at: number): number[] {
  const { summation } = model;
  const simplyAdd = members.every(({ share }) => share.together === SAME_WEATHER && !share.arrivesFrom);
  const size = simplyAdd ? members.length : Math.ceil(members.length / MAX_PARTIAL_SUMS);
  const added: number[] = [];
  for (let from = 0, before = 0; from < members.length; from += size) {
    const block = members.slice(from, from + size);
    const reached = Math.max(
      before,
      fromDb(summation.levels(limit, members.slice(0, from + size), "likely")[at] as number),
    );
    added.push(
      ...asFractions(block.map((each) => summation.powersOf(each, limit.percentTimes, "likely")[at] as number)).map(
        (each) => each * (reached - before),
      ),
    );
    before = reached;
  }
  return asFractions(added);
}

/** Equal parts, where the amounts give nothing to go by. */
function asFractions(amounts: readonly number[]): number[] {
  const total = sum(amounts);
  return amounts.map((each) => (total > 0 && Number.isFinite(total) ? each / total : 1 / amounts.length));
}

function fullLineOf(
  model: BudgetModel,
  limit: BudgetLimit,
  entries: readonly LedgerEntry[],
  made: Set<string>,
): FullLine {
  const { criterion, threshold } = limit;
  const windows = worstWindows(model, limit, entries, made);
  const [worst] = windows;
  const highestDb = (side: Side): number => Math.max(...windows.map(({ usage }) => usage[side].db));
  const [leastDb, mostDb] = [highestDb("least"), highestDb("most")];
  const usedDb = Math.max(leastDb, Math.min(mostDb, (worst?.usage.likely.db ?? -Infinity) + CAUTION_DB));
  const usedPercent = 100 * fromDb(Number.isFinite(mostDb) || usedDb < Infinity ? usedDb : leastDb);
  const at = worst?.usage.likely.at ?? 0;

  const occupants = (worst?.occupants ?? []).filter(({ share }) => share.levels);
  const fractions = addedFractions(model, limit, membersOf(occupants), at);
  const percents = new Map<number, number>();
  for (const [index, { position }] of occupants.entries())
    percents.set(position, (percents.get(position) ?? 0) + usedPercent * (fractions[index] as number));
  const shares = entries.flatMap((entry, position) => {
    const own = model.sharesOf(limit, entry);
    return own.length > 0
      ? [{ entry, percent: own.every(({ levels }) => levels) ? (percents.get(position) ?? 0) : null }]
      : [];
  });
  const uncomputedCount = shares.filter(({ percent }) => percent === null).length;
  const standing = windows.reduce<Standing>(
    (a, { usage }) => worseStanding(a, usage.standing),
    uncomputedCount > 0 ? "incomplete" : "pass",
  );
  const line = {
    rule: criterion.provision.document.id,
    clause: criterion.provision.provision.clause,
    percentTime: threshold.percentTime === undefined ? undefined : limit.percentTimes[at],
    name: limit.interpolated ? "interpolated against log time" : threshold.name,
    frequencyMHz: worst?.centreMHz,
    limit: threshold.limitDbw + (limit.limitsDb[at] as number),
    unit: levelUnit(criterion),
    basis: "power" as const,
    usedPercent,
    usedAtLeastPercent: 100 * fromDb(leastDb),
    usedAtMostPercent: uncomputedCount > 0 || mostDb === Infinity ? null : 100 * fromDb(mostDb),
    leftPercent: uncomputedCount > 0 || standing === "incomplete" ? null : 100 - usedPercent,
    filingCount: shares.length,
    uncomputedCount,
  };
  return { line, standing, shares: shares.sort((a, b) => (b.percent ?? -1) - (a.percent ?? -1)) };
}

/** A stretch between two limits has a worst point, and so a line, only once some filing counts toward it. */
export function fullLinesOf(model: BudgetModel, entries: readonly LedgerEntry[]): FullLine[] {
  const made = new Set<string>();
  return model.limits.flatMap((limit) => {
    const full = fullLineOf(model, limit, entries, made);
    return limit.interpolated && full.shares.length === 0 ? [] : [full];
  });
}

export function contributorOf({
  entry: { filingId, organisation, key },
  percent,
}: FullLine["shares"][number]): Contributor {
  return { filingId, organisation, key, percent };
}

function lineView({ line, shares }: FullLine, maySee: (entry: LedgerEntry) => boolean): BudgetLine {
  const visible = shares.filter(({ entry }) => maySee(entry));
  const listed = visible.filter(({ percent }) => percent !== null).slice(0, MAX_CONTRIBUTORS);
  return {
    ...line,
    contributors: listed.map(contributorOf),
    unknownContributors: visible
      .filter(({ percent }) => percent === null)
      .slice(0, MAX_CONTRIBUTORS)
      .map(contributorOf),
    othersPercent: sum(shares.filter((each) => !listed.includes(each)).map(({ percent }) => percent ?? 0)),
  };
}

/** A receiver's budget over the entries. Those that the reader may not see count in the totals only. */
export function budgetOf(
  model: BudgetModel,
  entries: readonly LedgerEntry[],
  maySee: (entry: LedgerEntry) => boolean = () => true,
): Budget {
  const { ruleSet, receiver, criteria } = model;
  const lines = fullLinesOf(model, entries);
  const missing = criteria.filter(({ thresholds }) => thresholds.length === 0).flatMap((each) => each.missing);
  const notes = [
    criteria.length > 0 ? METHOD : `No aggregate criterion applies to a ${receiver.receiverType} in this band.`,
    ...(missing.length > 0 ? [`A criterion is left out: the receiver needs ${[...new Set(missing)].join(", ")}.`] : []),
  ];
  const worst = lines.reduce<Standing | undefined>(
    (a, { standing }) => worseStanding(a, standing),
    missing.length > 0 ? "incomplete" : undefined,
  );
  return {
    receiverId: receiver.id,
    verdict: worst ?? "not-covered",
    lines: lines.map((each) => lineView(each, maySee)),
    findings: ownFindings(ruleSet, receiver),
    notes,
  };
}
