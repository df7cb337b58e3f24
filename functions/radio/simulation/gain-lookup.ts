import type { Pattern } from "../antennas/pattern.ts";
import { memoised } from "../memoised.ts";
import { fromDb, toDegrees } from "../units.ts";

const CELLS = 16_384;
/** Of the gain as a ratio: 0.00004 dB. */
const TOLERANCE = 1e-5;
const UNTRIED = 0;
const NOT_STRAIGHT = -1;

function offAxisDeg(cell: number): number {
  return toDegrees(2 * Math.asin(Math.min(1, cell / CELLS)));
}

/**
 * A pattern's gain as a ratio, from the cosine of the angle off its axis, without an arc cosine, a logarithm or a power.
 * Cells are equal in the sine of half the angle. One in which the gain is not a straight line, such as at a step or in a
 * narrow beam, is left to the pattern itself.
 */
export class GainLookup {
  /** For each cell, the gain at its start and the rise across it. */
  private readonly lines = new Float64Array(2 * (CELLS + 1));

  private constructor(private readonly pattern: Pattern) {}

  static readonly of = memoised((pattern: Pattern): GainLookup => new GainLookup(pattern));

  gain(cosine: number): number {
    const place = cosine >= 1 ? 0 : CELLS * Math.sqrt(0.5 - 0.5 * cosine);
    const cell = place | 0;
    const start = this.lines[2 * cell] as number;
    return start > 0 ? start + (place - cell) * (this.lines[2 * cell + 1] as number) : this.slowGain(place, cell);
  }

  private slowGain(place: number, cell: number): number {
    const { lines } = this;
    if (lines[2 * cell] === UNTRIED) this.fit(cell);
    const start = lines[2 * cell] as number;
    return start > 0 ? start + (place - cell) * (lines[2 * cell + 1] as number) : this.exactGain(place);
  }

  private exactGain(place: number): number {
    return fromDb(this.pattern.gainDbi(offAxisDeg(place)));
  }

  private fit(cell: number): void {
    const [start, end] = [this.exactGain(cell), this.exactGain(cell + 1)];
    const highest = fromDb(this.pattern.highestBetween(offAxisDeg(cell), offAxisDeg(cell + 1)).gainDbi);
    const straight =
      Math.abs((2 * this.exactGain(cell + 0.5)) / (start + end) - 1) < TOLERANCE / 2 &&
      highest < Math.max(start, end) * (1 + TOLERANCE / 2);
    this.lines.set([straight ? start : NOT_STRAIGHT, end - start], 2 * cell);
  }
}
