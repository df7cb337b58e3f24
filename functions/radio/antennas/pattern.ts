import { OutOfRangeError } from "../out-of-range.ts";

export interface PatternPoint {
  offAxisDeg: number;
  gainDbi: number;
}

/** An antenna's gain against the angle off its axis, from 0° to 180°. */
export interface Pattern {
  description: string;
  peakGainDbi: number;
  /** The angle is then the elevation off the beam's tilt, and azimuth does not matter. */
  omnidirectional?: true | undefined;
  /** Exactly at a step in the pattern, the higher side counts. */
  gainDbi(offAxisDeg: number): number;
  /** The exact highest gain over a closed interval, at the smallest angle that has it. */
  highestBetween(fromDeg: number, toDeg: number): PatternPoint;
}

/** Two formulas that meet at one level may differ in their last bit. */
const SAME_GAIN_DB = 1e-12;

/**
 * Completes a pattern from its gain and its crests: the angles, ascending, at which the gain may stop rising or step up.
 * The highest gain over any interval is then at a crest or at an end.
 */
export function patternFrom(
  description: string,
  peakGainDbi: number,
  gainAt: (offAxisDeg: number) => number,
  crestsDeg: readonly number[],
): Pattern {
  return {
    description,
    peakGainDbi,
    gainDbi: (offAxisDeg) => gainAt(withinHalfTurn(Math.abs(offAxisDeg))),
    highestBetween(fromDeg, toDeg) {
      const firstDeg = withinHalfTurn(Math.min(fromDeg, toDeg));
      const lastDeg = withinHalfTurn(Math.max(fromDeg, toDeg));
      let offAxisDeg = firstDeg;
      let gainDbi = gainAt(firstDeg);
      for (const crestDeg of crestsDeg) {
        if (crestDeg <= firstDeg) continue;
        const candidateDeg = Math.min(crestDeg, lastDeg);
        const candidateDbi = gainAt(candidateDeg);
        if (candidateDbi > gainDbi + SAME_GAIN_DB) {
          offAxisDeg = candidateDeg;
          gainDbi = candidateDbi;
        }
        if (crestDeg >= lastDeg) break;
      }
      return { offAxisDeg, gainDbi };
    },
  };
}

function withinHalfTurn(offAxisDeg: number): number {
  if (Number.isNaN(offAxisDeg)) throw new OutOfRangeError("offAxisDeg must be a number from 0° to 180°.");
  return Math.min(180, Math.max(0, offAxisDeg));
}

/** The full width of the cone outside which the gain is more than 3 dB below its peak: 360° if there is none. */
export function halfPowerBeamwidthDeg(pattern: Pattern): number {
  let insideDeg = 0;
  let outsideDeg = 180;
  while (outsideDeg - insideDeg > 1e-9) {
    const middleDeg = (insideDeg + outsideDeg) / 2;
    if (pattern.highestBetween(middleDeg, 180).gainDbi >= pattern.peakGainDbi - 3) insideDeg = middleDeg;
    else outsideDeg = middleDeg;
  }
  return 2 * outsideDeg;
}

/** The higher of two patterns at every angle. It is omnidirectional if the first is. */
export function higherOf(first: Pattern, second: Pattern): Pattern {
  return {
    ...first,
    description: `the higher of ${first.description} and ${second.description}`,
    peakGainDbi: Math.max(first.peakGainDbi, second.peakGainDbi),
    gainDbi: (offAxisDeg) => Math.max(first.gainDbi(offAxisDeg), second.gainDbi(offAxisDeg)),
    highestBetween(fromDeg, toDeg) {
      const [a, b] = [first.highestBetween(fromDeg, toDeg), second.highestBetween(fromDeg, toDeg)];
      return (b.gainDbi - a.gainDbi || a.offAxisDeg - b.offAxisDeg) > 0 ? b : a;
    },
  };
}

/** For a beam that may point anywhere. On the axis it keeps its own gain, which the filed e.i.r.p. is for. */
export function atPeakAllRound(pattern: Pattern): Pattern {
  const { description, peakGainDbi } = pattern;
  return patternFrom(
    `the peak of ${description}`,
    peakGainDbi,
    (offAxisDeg) => (offAxisDeg > 0 ? peakGainDbi : pattern.gainDbi(0)),
    [180],
  );
}

/** For a beam whose axis may be anywhere within `byDeg` of where it is said to be. */
export function widened(pattern: Pattern, byDeg: number): Pattern {
  return {
    ...pattern,
    gainDbi: (offAxisDeg) =>
      offAxisDeg === 0 ? pattern.gainDbi(0) : pattern.highestBetween(offAxisDeg - byDeg, offAxisDeg + byDeg).gainDbi,
    highestBetween(fromDeg, toDeg) {
      const { offAxisDeg, gainDbi } = pattern.highestBetween(fromDeg - byDeg, toDeg + byDeg);
      return { offAxisDeg: Math.min(toDeg, Math.max(fromDeg, offAxisDeg)), gainDbi };
    },
  };
}

/**
 * The least gain of a pattern whose axis may be `byDeg` from where it is said to be. One that does not fall all the way
 * gives `cornersDeg`, the angles at which it may have a dip.
 */
export function turnedAway(pattern: Pattern, byDeg: number, cornersDeg: readonly number[] = []): Pattern {
  const { description, peakGainDbi } = pattern;
  const gainAt = (offAxisDeg: number): number => {
    if (offAxisDeg === 0) return pattern.gainDbi(0);
    let leastDbi = Math.min(pattern.gainDbi(offAxisDeg + byDeg), pattern.gainDbi(offAxisDeg));
    if (cornersDeg.length > 0) leastDbi = Math.min(leastDbi, pattern.gainDbi(Math.max(0, offAxisDeg - byDeg)));
    for (const cornerDeg of cornersDeg)
      if (Math.abs(cornerDeg - offAxisDeg) < byDeg) leastDbi = Math.min(leastDbi, pattern.gainDbi(cornerDeg));
    return leastDbi;
  };
  const turned = patternFrom(description, peakGainDbi, gainAt, []);
  return {
    ...turned,
    omnidirectional: pattern.omnidirectional,
    highestBetween: (fromDeg, toDeg) => turned.highestBetween(Math.max(1e-9, fromDeg), Math.max(1e-9, toDeg)),
  };
}
