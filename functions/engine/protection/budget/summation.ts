import type { Side } from "../../../radio/simulation/exceedance.ts";
import { LevelShares, timeCells } from "../../../radio/statistics/level-shares.ts";
import { fromDb, toDb } from "../../../radio/units.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import type { Threshold } from "../../rules/criteria-for.ts";
import type { Spread } from "../../studies/curves.ts";
import { curveOn } from "../../studies/curves.ts";
import type { Arrival } from "../common/tracking.ts";
import { powersOf, type TrackingAntenna, WEATHER_CELLS } from "../common/tracking.ts";
import type { BudgetLimit } from "./budget-limits.ts";
import type { Group, Member } from "./related.ts";
import { groupsOf, isUnrun, relatedSets } from "./related.ts";
import { RunningSums } from "./running-sums.ts";

const TIME_CELLS = timeCells(60);
/** Each holds a distribution of about 18 kB. */
const MAX_CACHED = 2000;

/** One independent part of a sum. */
interface Term {
  /** Costly for a large group, and a sum of one term needs none. */
  key(): string;
  sampled: boolean;
  /** Its power at each percentage, where that can be read without its whole distribution. */
  at?(percentTimes: readonly number[], side: Side): Float64Array;
  distribution?(side: Side): LevelShares;
}

export interface SumOptions {
  /** Simulates members together. Without it, or where it gives nothing, related members are only bounded. */
  simulate?: ((members: readonly Member[], key: string) => Spread | undefined) | undefined;
  apart?: boolean;
}

/** Adds up the distributions of the filings in one window. It keeps the partial sums, which the next filing reuses. */
export class Summation {
  private readonly ids = new WeakMap<object, number>();
  private readonly vectors = new WeakMap<Spread, Map<readonly number[], Partial<Record<Side, Float64Array>>>>();
  private readonly cache = new Map<string, LevelShares>();
  private readonly sums = new RunningSums();
  private nextId = 0;

  constructor(
    private readonly defaults: Defaults,
    private readonly trackingAntenna: (threshold: Threshold) => TrackingAntenna | undefined,
  ) {}

  /** The level of the sum, in dB over the threshold, at each of the limit's percentages. */
  levels(limit: BudgetLimit, members: readonly Member[], side: Side, options: SumOptions = {}): number[] {
    const { percentTimes } = limit;
    const terms = this.termsOf(limit, members, side, options);
    const alone = terms.map((term) => term.at?.(percentTimes, side));
    if (terms.length === 1 && alone[0]) return Array.from(alone[0], toDb);
    // The sampling errors of n runs add in quadrature, so each counts with 1/√n of its own.
    const sampledCount = terms.filter(({ sampled }) => sampled).length;
    const errorWeight = 2 ** (-Math.floor(Math.log2(Math.max(1, sampledCount))) / 2);
    let sum: LevelShares | undefined;
    for (const term of terms) {
      const own =
        term.sampled && side !== "likely" && errorWeight < 1
          ? this.cached(`${term.key()} ${side} ${errorWeight}`, () =>
              this.distributionOf(term, "likely").mixedWith(this.distributionOf(term, side), errorWeight),
            )
          : this.distributionOf(term, side);
      const before = sum;
      sum = before ? this.cached(`${this.idOf(before)}+${this.idOf(own)}`, () => before.plus(own)) : own;
    }
    // The sum is never below any one of its terms.
    return percentTimes.map((percentTime, at) =>
      alone.reduce(
        (highest, powers) => Math.max(highest, toDb(powers?.[at] ?? 0)),
        sum?.levelAt(percentTime) ?? -Infinity,
      ),
    );
  }

  /** One member's own power at each percentage, before any gain of a tracking antenna. */
  powersOf({ share, widthMHz }: Member, percentTimes: readonly number[], side: Side): Float64Array {
    const powers = this.vectorOf(share.levels, percentTimes, side);
    return widthMHz === share.fillMHz ? powers : powers.map((power) => (power * widthMHz) / share.fillMHz);
  }

  private termsOf(
    limit: BudgetLimit,
    members: readonly Member[],
    side: Side,
    { simulate, apart = false }: SumOptions,
  ): Term[] {
    const sets = relatedSets(groupsOf(members, apart), this.defaults, limit.criterion.timeBase === "flight", apart);
    const isLoneAndUnrun = (set: Group[]): boolean => set.length === 1 && set.some(isUnrun);
    const unrun = simulate && !apart ? sets.filter(isLoneAndUnrun).flat() : [];
    return [
      ...sets.filter((set) => unrun.length === 0 || !isLoneAndUnrun(set)),
      ...(unrun.length > 0 ? [unrun] : []),
    ].flatMap((set) => {
      const key = (): string => this.keyOf(set.flat());
      const joint = set.length > 1 || set === unrun ? simulate?.(set.flat(), key()) : undefined;
      if (joint)
        return [
          {
            key: () => `joint ${this.idOf(joint)}`,
            sampled: joint.sampled ?? false,
            at: (percentTimes, on) => this.vectorOf(joint, percentTimes, on),
          },
        ];
      const terms = set.map((group) => this.groupTerm(limit, group));
      return terms.length === 1 || side === "likely"
        ? terms
        : [this.boundingTerm(key, terms, set.filter((group) => !isUnrun(group)).length)];
    });
  }

  /** Members that move together add at each percentage. */
  private groupTerm({ threshold }: BudgetLimit, group: Group): Term {
    const key = (): string => this.keyOf(group);
    const antenna = group.some(({ share }) => share.arrivesFrom) ? this.trackingAntenna(threshold) : undefined;
    if (antenna) {
      const arrivals = (side: Side): Arrival[] =>
        group.map((each) => ({
          powers: this.powersOf(each, WEATHER_CELLS.percentTimes, side),
          from: each.share.arrivesFrom,
        }));
      return { key, sampled: false, distribution: (side) => antenna.sum(arrivals(side)) };
    }
    const at: Term["at"] = (percentTimes, side) =>
      this.sums.sum(group, percentTimes, side, (sum, member) => {
        const powers = this.powersOf(member, percentTimes, side);
        // A share that was worked out for a tracking antenna which the receiver no longer has keeps that antenna's highest gain.
        const gain = fromDb(member.share.arrivesFrom?.maxGainDbi ?? 0);
        for (let index = 0; index < sum.length; index++) (sum[index] as number) += gain * (powers[index] as number);
      });
    return { key, sampled: group.every(({ share }) => share.levels.sampled), at };
  }

  /**
   * What holds however n terms are related. Their sum is at least the highest of them, and at p % it is at most the
   * sum of their levels at p/n %.
   */
  private boundingTerm(key: Term["key"], terms: readonly Term[], varyingCount: number): Term {
    const at: Term["at"] = (percentTimes, side) => {
      const read = side === "most" ? percentTimes.map((each) => each / Math.max(1, varyingCount)) : percentTimes;
      const join = side === "most" ? (a: number, b: number): number => a + b : Math.max;
      return terms.reduce((sum, term) => {
        const powers = term.at?.(read, side) as Float64Array;
        return sum.map((power, index) => join(power, powers[index] as number));
      }, new Float64Array(percentTimes.length));
    };
    return { key: () => `bound ${key()}`, sampled: false, at };
  }

  private distributionOf(term: Term, side: Side): LevelShares {
    return this.cached(`${term.key()} ${side}`, () => {
      if (term.distribution) return term.distribution(side);
      const shares = new LevelShares();
      term.at?.(TIME_CELLS.percentTimes, side).forEach((power, cell) => {
        shares.add(toDb(power), TIME_CELLS.shares[cell] as number);
      });
      return shares;
    });
  }

  private vectorOf(spread: Spread, percentTimes: readonly number[], side: Side): Float64Array {
    const byPercentages = this.vectors.get(spread) ?? new Map();
    // A bounding term asks with a new list each time.
    if (byPercentages.size > 8) byPercentages.clear();
    this.vectors.set(spread, byPercentages);
    const sides = byPercentages.get(percentTimes) ?? {};
    byPercentages.set(percentTimes, sides);
    sides[side] ??= powersOf(curveOn(side, spread), percentTimes, side);
    return sides[side];
  }

  private keyOf(members: readonly Member[]): string {
    return members.map(({ share, widthMHz }) => `${this.idOf(share)}:${widthMHz}`).join();
  }

  private idOf(value: object): number {
    const id = this.ids.get(value) ?? this.nextId++;
    this.ids.set(value, id);
    return id;
  }

  private cached(key: string, work: () => LevelShares): LevelShares {
    const found = this.cache.get(key) ?? work();
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    this.cache.set(key, found);
    return found;
  }
}
