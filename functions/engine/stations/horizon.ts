import type { Pattern, PatternPoint } from "../../radio/antennas/pattern.ts";
import { closedSkyline } from "../../radio/geostationary/sky.ts";
import type { Polyline } from "../../radio/interpolate.ts";
import { interpolate } from "../../radio/interpolate.ts";
import { evenlySpaced, localMinima, type Minimum, minimise, sortedDistinct } from "../../radio/minimise.ts";
import { type Direction, isLoose } from "../../radio/pointing.ts";
import { clamp, wrap360 } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Mask } from "../model/documents/mask.ts";
import { maskCornersDeg, maskLimit } from "../model/documents/mask.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import { roundTo } from "../model/format.ts";
import type { MissingFields } from "../model/missing.ts";
import { missingFrom } from "../model/missing.ts";
import type { Aim } from "./aim.ts";
import { aimOf, gainToward, lowestElevationDeg } from "./aim.ts";
import type { PatternName } from "./link-pattern.ts";
import { patternOf } from "./link-pattern.ts";
import { slackOf } from "./slack.ts";

// What a ground station radiates toward its horizon.

export interface HorizonPoint extends PatternPoint {
  azimuthDeg: number;
  horizonDeg: number;
}

const SCAN_INTERVALS = 360;
const TOLERANCE_DEG = 1e-4;
/** Stands for the margin where no limit holds, since a search cannot work with infinity. */
const UNLIMITED_DB = 1e6;

function marginDb(mask: Mask, horizonDeg: number, gainDbi: number): number {
  return Math.min(UNLIMITED_DB, maskLimit(mask, horizonDeg) - gainDbi);
}

/** A horizon between two bounds that keeps as near to one elevation as they allow. */
export function horizonNearest(towardDeg: number, low: readonly Direction[], topDeg: readonly number[]): Direction[] {
  return low.map(({ azimuthDeg, elevationDeg }, index) => ({
    azimuthDeg,
    elevationDeg: clamp(towardDeg, elevationDeg, topDeg[index] as number),
  }));
}

/** A station's beam and pattern, within its skyline. With none filed, the horizon is level. */
export class Horizon {
  private readonly skyline: Polyline;

  constructor(
    readonly aim: Aim,
    readonly pattern: Pattern,
    private readonly horizon: readonly Direction[] = [{ azimuthDeg: 0, elevationDeg: 0 }],
    private readonly topDeg?: readonly number[],
  ) {
    this.skyline = closedSkyline(horizon);
  }

  /** Rounded, so that a point found on the end of a mask stays on it. */
  private elevationDeg(azimuthDeg: number): number {
    return roundTo(interpolate(this.skyline, azimuthDeg) ?? 0, 9);
  }

  at(azimuthDeg: number): HorizonPoint {
    const horizonDeg = this.elevationDeg(azimuthDeg);
    return { azimuthDeg, horizonDeg, ...gainToward(this.aim, this.pattern, { azimuthDeg, elevationDeg: horizonDeg }) };
  }

  /** Every degree, with the beams, the skyline's corners, and the places where it crosses a corner of the mask. */
  azimuthsDeg(mask: Mask): number[] {
    const crossings = this.skyline.slice(1).flatMap(([toDeg, toElevationDeg], index) => {
      const [fromDeg, fromElevationDeg] = this.skyline[index] as Polyline[number];
      return maskCornersDeg(mask)
        .map((cornerDeg) => (cornerDeg - fromElevationDeg) / (toElevationDeg - fromElevationDeg))
        .filter((share) => share > 0 && share < 1)
        .map((share) => fromDeg + share * (toDeg - fromDeg));
    });
    const corners = [
      ...this.skyline.map(([azimuthDeg]) => azimuthDeg),
      ...this.aim.beams.map((each) => each.azimuthDeg),
    ];
    return sortedDistinct([...evenlySpaced(0, 360, SCAN_INTERVALS), ...[...corners, ...crossings].map(wrap360)]);
  }

  /** Where the gain comes nearest to a mask of the horizon's elevation. Undefined if the mask limits no part of it. */
  worstUnder(mask: Mask): HorizonPoint | undefined {
    const marginOf = ({ horizonDeg, gainDbi }: HorizonPoint): number => marginDb(mask, horizonDeg, gainDbi);
    const worst = this.readings(mask)
      .map((each) => each.at(minimise((at) => marginOf(each.at(at)), each.azimuthsDeg(mask), TOLERANCE_DEG).at))
      .reduce((a, b) => (marginOf(b) < marginOf(a) ? b : a));
    return marginOf(worst) < UNLIMITED_DB ? worst : undefined;
  }

  /**
   * A higher horizon has a higher limit but is nearer to the beam, so neither bound of one in doubt is the cautious one.
   * The worst point is on a bound, at a corner of the mask, or where the margin dips straight above or below a beam.
   */
  private readings(mask: Mask): Horizon[] {
    const { aim, pattern, horizon, topDeg } = this;
    if (!topDeg) return [this];
    const nearest = (towardDeg: number): Horizon =>
      new Horizon(aim, pattern, horizonNearest(towardDeg, horizon, topDeg));
    const [low, top] = [nearest(-90), nearest(90)];
    const fromDeg = Math.min(...horizon.map(({ elevationDeg }) => elevationDeg));
    const toDeg = Math.max(fromDeg, Math.min(Math.max(...topDeg), ...mask.slice(-1).map((piece) => piece.toDeg)));
    const dipsUnder = (beam: Direction | undefined): Minimum[] => {
      const { azimuthDeg = 0, elevationDeg: beamDeg = lowestElevationDeg(aim) } = beam ?? {};
      const alone = beam ? { beams: [beam] } : aim;
      const marginAt = (elevationDeg: number): number =>
        marginDb(mask, elevationDeg, gainToward(alone, pattern, { azimuthDeg, elevationDeg }).gainDbi);
      const tried = sortedDistinct([...evenlySpaced(fromDeg, toDeg, SCAN_INTERVALS), clamp(beamDeg, fromDeg, toDeg)]);
      return localMinima(marginAt, tried, TOLERANCE_DEG);
    };
    // A track has many beams, each at one azimuth. Only the deepest dip that the horizon can reach there matters.
    const isAnyAzimuth = aim.beams.length === 0 || pattern.omnidirectional || aim.beams.some(isLoose);
    const dips = isAnyAzimuth
      ? (aim.beams.length > 0 ? aim.beams : [undefined]).flatMap(dipsUnder)
      : aim.beams
          .flatMap((beam) => {
            const [leastDeg, mostDeg] = [low.elevationDeg(beam.azimuthDeg), top.elevationDeg(beam.azimuthDeg)];
            return dipsUnder(beam).filter(({ at }) => at >= leastDeg && at <= mostDeg);
          })
          .sort((a, b) => a.value - b.value)
          .slice(0, 1);
    const betweenDeg = [...maskCornersDeg(mask), ...dips.map(({ at }) => at)].filter((each) =>
      horizon.some(({ elevationDeg }, index) => each > elevationDeg && each < (topDeg[index] as number)),
    );
    return [low, ...sortedDistinct(betweenDeg).map(nearest), top];
  }
}

export function horizonOf(filing: GroundStation, fallback: PatternName, defaults: Defaults): Horizon | MissingFields {
  const [aim, pattern] = [aimOf(filing), patternOf(filing, fallback, defaults)];
  if ("missing" in aim || "missing" in pattern) return { missing: missingFrom(aim, pattern) };
  return new Horizon(aim, pattern, filing.horizon, slackOf(filing)?.topHorizonDeg);
}
