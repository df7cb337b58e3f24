import { evenlySpaced } from "../minimise.ts";
import { clamp, fromDb, toDb } from "../units.ts";

const BINS_PER_DB = 10;
/** Levels are relative to a limit. A weaker one counts as this floor, and an unbounded one as the ceiling. */
const FLOOR_DB = -70;
const CEILING_DB = 150;
const BIN_COUNT = (CEILING_DB - FLOOR_DB) * BINS_PER_DB + 1;

/** How many bins a level rises by when one that is so many bins weaker is added to it. */
const RISE_IN_BINS = Float64Array.from(
  { length: BIN_COUNT },
  (_, gap) => BINS_PER_DB * toDb(1 + fromDb(-gap / BINS_PER_DB)),
);

/** Stretches that together make up all time, each with the percentage at its middle. */
export interface TimeCells {
  percentTimes: number[];
  shares: number[];
}

/** Logarithmic up to 10 %, and even from there on. The first cell stands for the peak. */
export function timeCells(perDecade: number): TimeCells {
  const rare = evenlySpaced(-5, 1, 6 * perDecade).map((exponent) => 10 ** exponent);
  const edges = [0, ...rare, ...evenlySpaced(10, 100, 3.6 * perDecade).slice(1)];
  const cells = edges.slice(1).map((to, index) => ({ from: edges[index] ?? 0, to }));
  return {
    percentTimes: cells.map(({ from, to }) => Math.sqrt(from * to)),
    shares: cells.map(({ from, to }) => (to - from) / 100),
  };
}

/** The share of the time that a level spends in each bin of 0.1 dB, and in silence. */
export class LevelShares {
  private readonly shares = new Float64Array(BIN_COUNT + 1);
  private silent = 0;

  add(levelDb: number, share: number): void {
    if (levelDb === -Infinity) this.silent += share;
    else this.spread((clamp(levelDb, FLOOR_DB, CEILING_DB) - FLOOR_DB) * BINS_PER_DB, share);
  }

  /** Splits a share between the two nearest bins, so that rounding does not build up over many sums. */
  private spread(bin: number, share: number): void {
    const below = Math.min(BIN_COUNT - 1, Math.floor(bin));
    const upward = share * Math.min(1, bin - below);
    (this.shares[below] as number) += share - upward;
    (this.shares[below + 1] as number) += upward;
  }

  private used(): number[] {
    const bins: number[] = [];
    for (let bin = 0; bin <= BIN_COUNT; bin++) if ((this.shares[bin] as number) > 1e-16) bins.push(bin);
    return bins;
  }

  /** The highest level that occurs. */
  highestDb(): number | undefined {
    const bin = this.used().at(-1);
    return bin === undefined ? undefined : FLOOR_DB + bin / BINS_PER_DB;
  }

  /** The distribution of this level raised by an independent one, which has each of `levelsDb` for its share of the time. */
  raisedBy(levelsDb: ArrayLike<number>, shares: readonly number[]): LevelShares {
    const raised = new LevelShares();
    // Levels that fall between the same two bins move this distribution by the same whole number of them.
    const byShift = new Map<number, number>();
    for (const [index, share] of shares.entries()) {
      const levelDb = levelsDb[index] as number;
      raised.silent += levelDb === -Infinity ? share : share * this.silent;
      if (levelDb === -Infinity) continue;
      const shift = clamp(levelDb * BINS_PER_DB, -BIN_COUNT, BIN_COUNT);
      const below = Math.floor(shift);
      byShift.set(below, (byShift.get(below) ?? 0) + share * (below + 1 - shift));
      byShift.set(below + 1, (byShift.get(below + 1) ?? 0) + share * (shift - below));
    }
    const [from, to, used] = [this.shares, raised.shares, Int32Array.from(this.used())];
    for (const [shift, share] of byShift) {
      for (let at = 0; at < used.length; at++) {
        const bin = used[at] as number;
        (to[Math.max(0, Math.min(BIN_COUNT - 1, bin + (shift | 0)))] as number) += share * (from[bin] as number);
      }
    }
    return raised;
  }

  /** The distribution of the sum in power of this level and an independent one: their convolution. */
  plus(other: LevelShares): LevelShares {
    const sum = new LevelShares();
    const [ours, theirs] = [this.used(), other.used()];
    sum.silent = this.silent * other.silent;
    for (const b of theirs) sum.spread(b, this.silent * (other.shares[b] as number));
    for (const a of ours) {
      const share = this.shares[a] as number;
      sum.spread(a, share * other.silent);
      for (const b of theirs) {
        const bin = a > b ? a + (RISE_IN_BINS[a - b] ?? 0) : b + (RISE_IN_BINS[b - a] ?? 0);
        sum.spread(bin, share * (other.shares[b] as number));
      }
    }
    return sum;
  }

  /** This distribution for all but `weight` of the time, and the other for the rest. */
  mixedWith(other: LevelShares, weight: number): LevelShares {
    const mixed = new LevelShares();
    mixed.silent = (1 - weight) * this.silent + weight * other.silent;
    mixed.shares.set(this.shares.map((share, bin) => (1 - weight) * share + weight * (other.shares[bin] as number)));
    return mixed;
  }

  /** The level that is exceeded for a share of the time: infinity at the ceiling, and minus infinity for silence. */
  levelAt(percentTime: number): number {
    const { shares } = this;
    let above = 0;
    for (let bin = shares.length - 1; bin >= 0; bin--) {
      const share = shares[bin] as number;
      if (share === 0) continue;
      const room = percentTime / 100 - above;
      if (share > room + 1e-15)
        return bin >= BIN_COUNT - 1 ? Infinity : FLOOR_DB + (bin + 0.5 - room / share) / BINS_PER_DB;
      above += share;
    }
    return -Infinity;
  }
}
