import type { Pattern } from "../../../radio/antennas/pattern.ts";
import { halfPowerBeamwidthDeg } from "../../../radio/antennas/pattern.ts";
import type { Direction } from "../../../radio/pointing.ts";
import { angleBetweenDeg } from "../../../radio/pointing.ts";
import type { Side } from "../../../radio/simulation/exceedance.ts";
import { cyclesOf } from "../../../radio/simulation/pace.ts";
import type { PointingCell } from "../../../radio/simulation/pointing-cells.ts";
import { pointingCells, refineToward } from "../../../radio/simulation/pointing-cells.ts";
import { isUniform } from "../../../radio/simulation/station.ts";
import type { Curve } from "../../../radio/statistics/curve.ts";
import { levelAt } from "../../../radio/statistics/curve.ts";
import { LevelShares, timeCells } from "../../../radio/statistics/level-shares.ts";
import { fromDb, toDb } from "../../../radio/units.ts";
import { transmittingExtent } from "../../model/filings/orbit.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import { stageReceiver, studyOf } from "./as-study.ts";
import type { GroundReceiver } from "./receiver.ts";

/** One ground path into a tracking antenna: its power at 0 dBi in each of `WEATHER_CELLS`, and where it comes from. */
export interface Arrival {
  powers: Float64Array;
  /** Absent for a power that already includes the antenna's gain. */
  from?: Direction | undefined;
}

export const WEATHER_CELLS = timeCells(15);
const CELLS_ACROSS_BEAM = 4;
const MAX_CACHED_DIRECTIONS = 2000;

/** A ground antenna that follows a moving satellite. Where it points is taken to be independent of the weather. */
export class TrackingAntenna {
  private readonly finestDeg: number;
  private readonly gains = new Map<string, LevelShares>();

  private constructor(
    private readonly pattern: Pattern,
    private readonly cells: readonly PointingCell[],
  ) {
    this.finestDeg = halfPowerBeamwidthDeg(pattern) / CELLS_ACROSS_BEAM;
  }

  /** Undefined unless the antenna is directional and follows a satellite whose path across the sky is known. */
  static of(ruleSet: RuleSet, receiver: GroundReceiver, minElevationDeg = 0): TrackingAntenna | undefined {
    const { tracks } = receiver;
    if (!tracks) return undefined;
    const lowest = transmittingExtent(tracks).geostationary ? 0 : minElevationDeg;
    const { study } = studyOf(ruleSet, {
      ...receiver,
      minElevationDeg: Math.max(receiver.minElevationDeg ?? 0, lowest),
    });
    const { scene } = stageReceiver(ruleSet, study);
    const { pattern } = scene.receiver;
    const { settlingS, neededPhases } = cyclesOf(scene);
    if (isUniform(pattern) || pattern.omnidirectional || neededPhases.length > 0) return undefined;
    const cells = pointingCells(scene.receiver, settlingS);
    return cells.length > 0 ? new TrackingAntenna(pattern, cells) : undefined;
  }

  /** The share of the time for which the antenna has each gain along a path. */
  gainsToward(path: Direction): LevelShares {
    const key = directionKey(path);
    const known = this.gains.get(key);
    if (known) return known;
    const shares = new LevelShares();
    for (const cell of refineToward(this.cells, [path], this.finestDeg))
      shares.add(this.gainDbi(cell, path), cell.share);
    if (this.gains.size >= MAX_CACHED_DIRECTIONS) this.gains.clear();
    this.gains.set(key, shares);
    return shares;
  }

  /** The distribution of the sum over every pair of a pointing and a state of the weather. */
  sum(arrivals: readonly Arrival[]): LevelShares {
    const merged = byDirection(arrivals);
    const [only] = merged;
    if (only?.from && merged.length === 1)
      return this.gainsToward(only.from).raisedBy(only.powers.map(toDb), WEATHER_CELLS.shares);
    const sum = new LevelShares();
    const row = new Float64Array(WEATHER_CELLS.shares.length);
    for (const cell of refineToward(
      this.cells,
      merged.flatMap(({ from }) => from ?? []),
      this.finestDeg,
    )) {
      row.fill(0);
      for (const { powers, from } of merged) {
        const gain = from ? fromDb(this.gainDbi(cell, from)) : 1;
        for (let at = 0; at < row.length; at++) (row[at] as number) += gain * (powers[at] as number);
      }
      for (let at = 0; at < row.length; at++)
        sum.add(toDb(row[at] as number), cell.share * (WEATHER_CELLS.shares[at] as number));
    }
    return sum;
  }

  private gainDbi(cell: Direction, path: Direction): number {
    return this.pattern.gainDbi(angleBetweenDeg(cell, path.azimuthDeg, path.elevationDeg));
  }
}

function directionKey({ azimuthDeg, elevationDeg }: Direction): string {
  return `${azimuthDeg.toFixed(3)} ${elevationDeg.toFixed(3)}`;
}

function byDirection(arrivals: readonly Arrival[]): Arrival[] {
  const merged = new Map<string, Arrival>();
  for (const { powers, from } of arrivals) {
    const key = from ? directionKey(from) : "";
    const earlier = merged.get(key)?.powers;
    merged.set(key, { from, powers: earlier ? earlier.map((power, at) => power + (powers[at] as number)) : powers });
  }
  return [...merged.values()];
}

/** A curve's power at each percentage. Before its first point, only an upper bound is left unbounded. */
export function powersOf(curve: Curve | null, percentTimes: readonly number[], side: Side): Float64Array {
  if (!curve) return new Float64Array(percentTimes.length).fill(Infinity);
  const held = side === "most" ? curve : { ...curve, peakDb: curve.peakDb ?? curve.points[0]?.[1] };
  return new Float64Array(percentTimes.map((percentTime) => fromDb(levelAt(held, percentTime))));
}
