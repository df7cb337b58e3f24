import { type Pattern, patternFrom } from "./pattern.ts";

/** One line of a reference pattern: a gain that never rises with angle, over a closed interval that may be empty. */
export interface Lobe {
  fromDeg: number;
  toDeg: number;
  gainDbi(offAxisDeg: number): number;
}

export function flat(fromDeg: number, toDeg: number, levelDbi: number): Lobe {
  return { fromDeg, toDeg, gainDbi: () => levelDbi };
}

/** A main lobe that is 3 dB down at `halfWidthDeg`, out to where it has fallen by `depthDb`. */
export function mainLobe(peakGainDbi: number, halfWidthDeg: number, depthDb: number): Lobe {
  return {
    fromDeg: 0,
    toDeg: halfWidthDeg * Math.sqrt(depthDb / 3),
    gainDbi: (offAxisDeg) => peakGainDbi - 3 * (offAxisDeg / halfWidthDeg) ** 2,
  };
}

/** The usual side-lobe envelope, A - 25 log φ. */
export function sideLobes(fromDeg: number, toDeg: number, atOneDegreeDbi: number): Lobe {
  return { fromDeg, toDeg, gainDbi: (offAxisDeg) => atOneDegreeDbi - 25 * Math.log10(offAxisDeg) };
}

/**
 * Joins lobes that together cover 0° to 180°. For a small antenna the printed intervals overlap, and the printed
 * back lobe can exceed the main one: the highest lobe counts, but never above the peak gain.
 */
export function patternOfLobes(description: string, peakGainDbi: number, lobes: readonly Lobe[]): Pattern {
  const gainAt = (offAxisDeg: number): number => {
    let highestDbi = Number.NEGATIVE_INFINITY;
    for (const lobe of lobes) {
      if (offAxisDeg >= lobe.fromDeg && offAxisDeg <= lobe.toDeg) {
        highestDbi = Math.max(highestDbi, lobe.gainDbi(offAxisDeg));
      }
    }
    return Math.min(peakGainDbi, highestDbi);
  };
  const crestsDeg = lobes.map((lobe) => lobe.fromDeg);
  // They are nearly always in order, and sorting would take as long as all the rest.
  if (crestsDeg.some((each, at) => at > 0 && each < (crestsDeg[at - 1] as number))) crestsDeg.sort((a, b) => a - b);
  return patternFrom(description, peakGainDbi, gainAt, crestsDeg);
}
