import type { Side } from "../../../radio/simulation/exceedance.ts";
import { SIDES } from "../../../radio/simulation/exceedance.ts";
import { fromDb } from "../../../radio/units.ts";
import type { Window } from "../../criteria/windows.ts";
import { windowsOf } from "../../criteria/windows.ts";
import { edgesOf, intersection, overlaps } from "../../model/bands.ts";
import { digestOf } from "../../model/documents/digest.ts";
import { type Journal, NO_JOURNAL } from "../../model/journal.ts";
import { groupBy } from "../../model/lists.ts";
import { ROUNDING_ERROR } from "../../model/outcome.ts";
import type { Band } from "../../model/schema/fields.ts";
import { InputError } from "../../model/schema/problem.ts";
import type { AppliedCriterion, Threshold } from "../../rules/criteria-for.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import { inEachPosition, onBasisOf } from "../../studies/cases.ts";
import { windowMHz } from "../../studies/criteria.ts";
import type { Spread } from "../../studies/curves.ts";
import { shiftedSpread, worseSpread } from "../../studies/curves.ts";
import { studyOf } from "../common/as-study.ts";
import type { ProtectedReceiver } from "../common/receiver.ts";
import { isOnGround } from "../common/receiver.ts";
import type { Share } from "../common/share.ts";
import { highestDb, unknownShare } from "../common/share.ts";
import { finish, LAST_ATTEMPT, planAttempt } from "../common/simulation.ts";
import { TrackingAntenna } from "../common/tracking.ts";
import type { BudgetLimit } from "./budget-limits.ts";
import { aggregateCriteria, budgetLimitsOf } from "./budget-limits.ts";
import type { LedgerEntry, Standing } from "./ledger.ts";
import type { Member } from "./related.ts";
import type { SumOptions } from "./summation.ts";
import { Summation } from "./summation.ts";

/** One judgement of a budget simulates at most this many sets of related filings. The rest are only bounded. */
const MAX_JOINT_RUNS = 12;
const MAX_KEPT_RUNS = 200;

/** One share in one window, with the entry that it belongs to. */
export interface Occupant {
  /** The entry's place in the list that the window was made from. */
  position: number;
  share: Share;
  widthMHz: number;
}

export interface BudgetWindow {
  centreMHz: number;
  /** The place of the first entry that made the window worth trying. */
  since: number;
  occupants: Occupant[];
}

/** The worst point of one side of the sum: how far it is over the limit, and where among the limit's percentages. */
export interface Excess {
  db: number;
  at: number;
}

/** How much of one limit the filings in one window use. Shares that are not known are left out of the figures. */
export interface Usage {
  standing: Standing;
  least: Excess;
  likely: Excess;
  most: Excess;
  /** How the figures were found, so that those of fewer filings can be found alike. */
  options: SumOptions;
  unknownCount: number;
  missing: string[];
}

export function isOver({ db }: Excess): boolean {
  return db > ROUNDING_ERROR;
}

export function membersOf(occupants: readonly Occupant[]): Member[] {
  return occupants.filter((each): each is Occupant & Member => each.share.levels !== null);
}

function missingOf(members: readonly Member[]): string[] {
  const missing: string[] = [];
  for (const { share } of members) {
    if (share.missing) for (const field of share.missing) if (!missing.includes(field)) missing.push(field);
  }
  return missing;
}

function overlapsAny(band: Band, others: readonly Band[]): boolean {
  for (const other of others) if (overlaps(band, other)) return true;
  return false;
}

/** Of a filing's alternatives that rise and fall alike, only the strongest in a window counts, with all of its parts. */
function onTogether(occupants: Occupant[]): Occupant[] {
  const alternatives = occupants.filter(({ share }) => share.group);
  if (alternatives.length < 2) return occupants;
  const powerOf = (parts: readonly Occupant[]): number =>
    parts.reduce((sum, { share, widthMHz }) => sum + (fromDb(highestDb(share)) * widthMHz) / share.fillMHz, 0);
  const strongest = [
    ...groupBy(alternatives, ({ position, share }) => `${position} ${share.group} ${share.together}`).values(),
  ].flatMap((alike) =>
    [...groupBy(alike, ({ share }) => share.emissionId).values()].reduce((a, b) => (powerOf(b) > powerOf(a) ? b : a)),
  );
  const kept = new Set(strongest);
  return occupants.filter((each) => !each.share.group || kept.has(each));
}

/** Judges the filings on record against the aggregate limits of one receiver, under one rule set. */
export class BudgetModel {
  readonly criteria: AppliedCriterion[];
  readonly limits: BudgetLimit[];
  readonly summation: Summation;
  private readonly antennas = new Map<number | undefined, TrackingAntenna | undefined>();
  private readonly runs = new Map<string, Spread | undefined>();

  constructor(
    readonly ruleSet: RuleSet,
    readonly receiver: ProtectedReceiver,
    private readonly journal: Journal = NO_JOURNAL,
  ) {
    this.criteria = aggregateCriteria(ruleSet, receiver);
    this.limits = budgetLimitsOf(this.criteria);
    this.summation = new Summation(ruleSet.defaults, (threshold) => this.trackingAntenna(threshold));
  }

  trackingAntenna({ minElevationDeg }: Threshold): TrackingAntenna | undefined {
    const { receiver, antennas } = this;
    if (!isOnGround(receiver)) return undefined;
    const lowestDeg = Math.max(receiver.minElevationDeg ?? 0, minElevationDeg ?? 0);
    if (!antennas.has(lowestDeg)) antennas.set(lowestDeg, TrackingAntenna.of(this.ruleSet, receiver, lowestDeg));
    return antennas.get(lowestDeg);
  }

  /** An entry that could not be checked has an unknown share wherever its band meets the criterion's. */
  sharesOf({ key, criterion }: BudgetLimit, { contribution, bandMHz }: LedgerEntry): Share[] {
    if (contribution) return contribution[key] ?? [];
    const heard = intersection(bandMHz ?? edgesOf(this.receiver), edgesOf(this.receiver));
    const parts = criterion.provision.provision.appliesTo.bandsMHz.map((band) => heard && intersection(heard, band));
    return parts.flatMap((part) => (part ? [unknownShare(part, criterion.referenceBandwidthMHz)] : []));
  }

  /** The windows that are worth trying. With `near`, only those that can overlap one of these shares. */
  windows(
    limit: BudgetLimit,
    entries: readonly LedgerEntry[],
    keep: (all: Window[]) => Window[],
    near?: readonly Share[],
  ): BudgetWindow[] {
    const referenceMHz = windowMHz(limit.criterion);
    const nearMHz = near?.map(({ bandMHz: [low, high] }): Band => [low - referenceMHz, high + referenceMHz]);
    // This runs over every earlier filing for each new one, so it makes no list that it does not keep.
    const shares: Share[] = [];
    const positions: number[] = [];
    for (let position = 0; position < entries.length; position++) {
      for (const share of this.sharesOf(limit, entries[position] as LedgerEntry)) {
        if (nearMHz && !overlapsAny(share.bandMHz, nearMHz)) continue;
        shares.push(share);
        positions.push(position);
      }
    }
    return keep(windowsOf(shares, referenceMHz)).map(({ centreMHz, since, members }) => ({
      centreMHz,
      since: positions[since] as number,
      occupants: onTogether(
        members.map(({ index, widthMHz }) => ({
          position: positions[index] as number,
          share: shares[index] as Share,
          widthMHz,
        })),
      ),
    }));
  }

  excess(limit: BudgetLimit, members: readonly Member[], side: Side, options: SumOptions = {}): Excess {
    const mayBeApart = side !== "likely" && members.filter(({ share }) => share.mayBeApart).length > 1;
    const [together, apart = together] = (mayBeApart ? [false, true] : [false]).map((each) =>
      this.summation.levels(limit, members, side, { ...options, apart: each }),
    ) as [number[], number[]?];
    const join = side === "most" ? Math.max : Math.min;
    return together
      .map((levelDb, at) => ({ db: join(levelDb, apart[at] as number) - (limit.limitsDb[at] as number), at }))
      .reduce((worst, each) => (each.db > worst.db ? each : worst));
  }

  /** `made` holds the simulations that this judgement has used. Unless `precise`, an upper bound that passes is enough. */
  usage(limit: BudgetLimit, occupants: readonly Occupant[], made: Set<string>, precise = false): Usage {
    const members = membersOf(occupants);
    const unknownCount = new Set(occupants.filter(({ share }) => !share.levels).map(({ position }) => position)).size;
    const missing = missingOf(members);
    const withStanding = (least: Excess, likely: Excess, most: Excess, options: SumOptions): Usage => {
      const open = isOver(most) || unknownCount > 0;
      return {
        standing: isOver(least) ? "coordinate" : open ? "incomplete" : "pass",
        least,
        likely,
        most,
        options,
        unknownCount,
        missing,
      };
    };
    const bound = this.excess(limit, members, "most");
    if (!precise && !isOver(bound)) return withStanding({ ...bound, db: -Infinity }, bound, bound, {});

    for (let attempt = 0; ; attempt++) {
      let simulated = false;
      const simulate: SumOptions["simulate"] = (related, key) => {
        const spread = this.jointRun(limit, related, `${limit.key} ${attempt} ${key}`, attempt, made);
        simulated ||= spread !== undefined;
        return spread;
      };
      const [least, likely, most] = SIDES.map((side) => this.excess(limit, members, side, { simulate })) as [
        Excess,
        Excess,
        Excess,
      ];
      const settled = isOver(least) || !isOver(most) || !isOver(bound);
      if (settled || !simulated || missing.length > 0 || attempt === LAST_ATTEMPT)
        return withStanding(least, likely, most.db < bound.db ? most : bound, { simulate });
    }
  }

  private jointRun(
    { criterion, threshold }: BudgetLimit,
    members: readonly Member[],
    key: string,
    attempt: number,
    made: Set<string>,
  ): Spread | undefined {
    if (!made.has(key) && made.size >= MAX_JOINT_RUNS) return undefined;
    made.add(key);
    if (this.runs.has(key)) return this.runs.get(key);
    const moving = members.flatMap(({ share, widthMHz }) => (share.moving ? [{ ...share.moving, widthMHz }] : []));
    const study = {
      ...onBasisOf(studyOf(this.ruleSet, this.receiver).study, criterion, threshold),
      interferers: moving.map(({ interferer }) => interferer),
      parts: moving.map(({ limitDbw, widthMHz }, index) => ({
        index,
        widthMHz,
        offsetDb: threshold.limitDbw - limitDbw,
      })),
      centreMHz: this.receiver.frequencyMHz,
    };
    if (this.runs.size >= MAX_KEPT_RUNS) this.runs.clear();
    try {
      const spread = this.journal.step(`joint run ${attempt} ${digestOf(study)}`, () =>
        inEachPosition(study)
          .map((each) => finish(planAttempt(this.ruleSet, each, attempt)).spread)
          .reduce(worseSpread),
      );
      this.runs.set(key, shiftedSpread(spread, (this.receiver.feederLossDb ?? 0) - threshold.limitDbw));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.runs.set(key, undefined);
    }
    return this.runs.get(key);
  }
}
