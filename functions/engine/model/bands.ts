import { formatNumber } from "./format.ts";
import { ROUNDING_ERROR } from "./outcome.ts";
import type { Band } from "./schema/fields.ts";

export function bandName([lowMHz, highMHz]: Band): string {
  return `${formatNumber(lowMHz, 6)}-${formatNumber(highMHz, 6)} MHz`;
}

/** Touching at an edge is no overlap. */
export function overlaps(a: Band, b: Band): boolean {
  return a[0] < b[1] - ROUNDING_ERROR && a[1] > b[0] + ROUNDING_ERROR;
}

/** How far a frequency is from the nearest of the bands: 0 within one. */
export function gapToBandsMHz(bandsMHz: readonly Band[], frequencyMHz: number): number {
  let gapMHz = Infinity;
  for (const band of bandsMHz) gapMHz = Math.min(gapMHz, Math.max(0, band[0] - frequencyMHz, frequencyMHz - band[1]));
  return gapMHz;
}

/** The place of a receiver or an emission in the spectrum. */
export interface Tuning {
  frequencyMHz: number;
  bandwidthMHz: number;
}

export function edgesOf({ frequencyMHz, bandwidthMHz }: Tuning): Band {
  return [frequencyMHz - bandwidthMHz / 2, frequencyMHz + bandwidthMHz / 2];
}

/** The part of the first band that lies in the second; undefined where they do not overlap. */
export function intersection(a: Band, b: Band): Band | undefined {
  return overlaps(a, b) ? [Math.max(a[0], b[0]), Math.min(a[1], b[1])] : undefined;
}

export function tuningOf([lowMHz, highMHz]: Band): Tuning {
  return { frequencyMHz: (lowMHz + highMHz) / 2, bandwidthMHz: highMHz - lowMHz };
}

/** Those that overlap a band, or that hold a single frequency given as both its edges. */
export function bandsWithin(bands: readonly Band[], wanted: Band): Band[] {
  const [low, high] = wanted;
  return bands.filter((band) => (low === high ? band[0] <= low && low <= band[1] : overlaps(band, wanted)));
}

/** From the lowest edge to the highest. */
export function spanOf(bands: readonly Band[]): Band {
  return bands.reduce<Band>(
    ([low, high], band) => [Math.min(low, band[0]), Math.max(high, band[1])],
    [Infinity, -Infinity],
  );
}
