import { evenlySpaced, sortedDistinct } from "../../../radio/minimise.ts";
import type { Side } from "../../../radio/simulation/exceedance.ts";
import type { Curve } from "../../../radio/statistics/curve.ts";
import { shifted, thinned } from "../../../radio/statistics/curve.ts";
import type { LevelShares } from "../../../radio/statistics/level-shares.ts";
import { clamp } from "../../../radio/units.ts";
import type { Eirp } from "../../stations/emission.ts";
import type { Spread } from "../../studies/curves.ts";
import type { Share } from "../common/share.ts";
import { powersOf, type TrackingAntenna, WEATHER_CELLS } from "../common/tracking.ts";
import type { Gain } from "./gains.ts";
import type { GroundLink, PathTerms } from "./ground-link.ts";
import { COMMONEST_PERCENT, RAREST_PERCENT } from "./ground-link.ts";

const POINTS_PER_DECADE = 8;
const THINNING_DB = 0.005;
const GRID = evenlySpaced(Math.log10(RAREST_PERCENT), Math.log10(COMMONEST_PERCENT), 5 * POINTS_PER_DECADE).map(
  (exponent) => clamp(10 ** exponent, RAREST_PERCENT, COMMONEST_PERCENT),
);

/** A link in one climate, with the receiver's gain along its path. */
export interface Coupling {
  link: GroundLink;
  receiving: Gain;
}

/** A level on one side of the range of climates, with the terms that give it. */
export interface GroundLevel extends Coupling {
  terms: PathTerms;
  /** For a tracking antenna, the steady gain that would give the same level. */
  gainDbi: number;
  levelDbw: number;
}

/** The interference from a ground station, on one threshold's basis, over the climates that the receiver may have. */
export class GroundLevels {
  /** Set where the gain is a distribution. The path is then worked out at 0 dBi, and the gain is combined with it. */
  readonly arrivesFrom: Share["arrivesFrom"];
  private readonly paths = new Map<number, (Coupling & { terms: PathTerms })[]>();
  private readonly combined: Partial<Record<Side, LevelShares>> = {};

  /** The first of the couplings is in the central climate. */
  constructor(
    readonly eirp: Eirp,
    private readonly couplings: readonly Coupling[],
    private readonly antenna: TrackingAntenna | undefined,
  ) {
    const directions = couplings.map(({ link }) => link.path.leaves.receiver);
    const highest = directions.reduce((a, b) => (b.elevationDeg > a.elevationDeg ? b : a));
    this.arrivesFrom = antenna && { ...highest, maxGainDbi: antenna.gainsToward(highest).highestDb() ?? 0 };
  }

  termsOf({ link, receiving }: Coupling, percentTime: number): PathTerms {
    return link.termsAt(percentTime, this.eirp.dbw, this.antenna ? 0 : receiving.gainDbi);
  }

  /** `percentTime` is within P.452's range. */
  at(percentTime: number, side: Side): GroundLevel {
    const { link, receiving, terms } = this.pathAt(percentTime, side);
    const { antenna, arrivesFrom } = this;
    if (!antenna || !arrivesFrom)
      return { link, receiving, terms, gainDbi: receiving.gainDbi, levelDbw: terms.powerDbw };
    // The bins are for levels near 0 dB, so the curve is taken relative to its own median.
    const medianDbw = this.pathAt(COMMONEST_PERCENT, side).terms.powerDbw;
    this.combined[side] ??= antenna.sum([
      { powers: powersOf(shifted(this.curve(side), -medianDbw), WEATHER_CELLS.percentTimes, side), from: arrivesFrom },
    ]);
    const levelDbw = medianDbw + this.combined[side].levelAt(percentTime);
    return { link, receiving, terms, gainDbi: levelDbw - terms.powerDbw, levelDbw };
  }

  /** Exact at `percentTimes`. P.452 ends at 50 %, and the level is taken to stay there for the rest of the time. */
  spread(percentTimes: readonly number[]): Spread {
    const curveOf = (side: Side): Curve => this.curve(side, percentTimes);
    return this.couplings.length > 1
      ? { estimate: curveOf("likely"), atLeast: curveOf("least"), atMost: curveOf("most") }
      : { estimate: curveOf("likely") };
  }

  private curve(side: Side, exactAt: readonly number[] = []): Curve {
    const inRange = exactAt.filter((each) => each >= RAREST_PERCENT && each <= COMMONEST_PERCENT);
    const points = sortedDistinct([RAREST_PERCENT, ...GRID, ...inRange, COMMONEST_PERCENT]).map(
      (each): [number, number] => [each, this.pathAt(each, side).terms.powerDbw],
    );
    return thinned({ points: [...points, [100, points.at(-1)?.[1] ?? Infinity]] }, THINNING_DB);
  }

  private pathAt(percentTime: number, side: Side): Coupling & { terms: PathTerms } {
    const all =
      this.paths.get(percentTime) ??
      this.couplings.map((each) => ({
        link: each.link,
        receiving: each.receiving,
        terms: this.termsOf(each, percentTime),
      }));
    this.paths.set(percentTime, all);
    const sign = { least: -1, likely: 0, most: 1 }[side];
    return all.reduce((a, b) => (sign * (b.terms.powerDbw - a.terms.powerDbw) > 0 ? b : a));
  }
}
