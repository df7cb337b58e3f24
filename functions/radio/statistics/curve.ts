import { firstIndexWhere, sortedDistinct } from "../minimise.ts";

/**
 * The level that is exceeded for each share of the time, as plain JSON. The level is linear in dB against the
 * logarithm of time between two points, and steps where two have the same percentage. After the last there is silence.
 */
export interface Curve {
  /** By rising percentage, which is above 0. */
  points: [percentTime: number, levelDb: number][];
  /** The level for any percentage before the first point. Absent where nothing bounds it. */
  peakDb?: number;
}

export const SILENCE: Curve = { points: [] };

export function steadyCurve(levelDb: number): Curve {
  return levelDb === -Infinity ? SILENCE : { points: [[100, levelDb]], peakDb: levelDb };
}

/** Each level lasts until its percentage, and the next then takes over. Strongest first; minus infinity is silence. */
export function staircase(steps: readonly (readonly [untilPercent: number, levelDb: number])[]): Curve {
  const heard = steps.filter(([, levelDb]) => levelDb > -Infinity);
  const points = heard.flatMap(([untilPercent, levelDb], index): Curve["points"] => {
    const fromPercent = heard[index - 1]?.[0];
    if (levelDb === Infinity) return [];
    return fromPercent
      ? [
          [fromPercent, levelDb],
          [untilPercent, levelDb],
        ]
      : [[untilPercent, levelDb]];
  });
  const peakDb = heard[0]?.[1];
  return Number.isFinite(peakDb) ? { points, peakDb } : { points };
}

/** At a step, the lower level. Minus infinity for silence, and infinity where the curve does not say. */
export function levelAt({ points, peakDb = Infinity }: Curve, percentTime: number): number {
  const next = firstIndexWhere(points.length, (index) => (points[index]?.[0] ?? 0) > percentTime);
  const [before, after] = [points[next - 1], points[next]];
  if (!before) return after ? peakDb : -Infinity;
  if (!after) return before[0] === percentTime ? before[1] : -Infinity;
  return before[1] + ((after[1] - before[1]) * Math.log(percentTime / before[0])) / Math.log(after[0] / before[0]);
}

/** The same curve raised by `byDb`, with figures short enough to store. */
export function shifted({ points, peakDb }: Curve, byDb: number): Curve {
  const level = (levelDb: number): number => Math.round((levelDb + byDb) * 1e5) / 1e5;
  return {
    points: points.map(([percentTime, levelDb]) => [percentTime, level(levelDb)]),
    ...(peakDb !== undefined && { peakDb: level(peakDb) }),
  };
}

/** Drops the points that the line between their neighbours passes within `toleranceDb` of. */
export function thinned({ points, peakDb }: Curve, toleranceDb: number): Curve {
  const kept: Curve["points"] = [];
  const logs = points.map((point) => Math.log(point[0]));
  const levels = points.map((point) => point[1]);
  let anchor = 0;
  const strays = (at: number, end: number): boolean => {
    const fromLog = logs[anchor] as number;
    const fromDb = levels[anchor] as number;
    if (fromLog === logs[end]) return false;
    const share = ((logs[at] as number) - fromLog) / ((logs[end] as number) - fromLog);
    return Math.abs(fromDb + ((levels[end] as number) - fromDb) * share - (levels[at] as number)) > toleranceDb;
  };
  for (const [index, point] of points.entries()) {
    let isNeeded = index === 0 || index === points.length - 1;
    for (let at = anchor + 1; !isNeeded && at <= index; at++) isNeeded = strays(at, index + 1);
    if (isNeeded) {
      kept.push(point);
      anchor = index;
    }
  }
  return { points: kept, ...(peakDb !== undefined && { peakDb }) };
}

/** At each percentage, the higher of two curves. */
export function higherCurve(a: Curve, b: Curve): Curve {
  const higherAt = (percentTime: number): number => Math.max(levelAt(a, percentTime), levelAt(b, percentTime));
  const points = sortedDistinct([...a.points, ...b.points].map(([percentTime]) => percentTime)).flatMap((percentTime) =>
    [higherAt(percentTime * (1 - 1e-9)), higherAt(percentTime * (1 + 1e-9))]
      .filter(Number.isFinite)
      .map((levelDb): Curve["points"][number] => [percentTime, levelDb]),
  );
  const peakDb = higherAt(0);
  return thinned(Number.isFinite(peakDb) ? { points, peakDb } : { points }, 1e-3);
}
