import type { Minimum } from "../../radio/minimise.ts";
import { clamp, fromDb, toDb } from "../../radio/units.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { roundDown, roundUp } from "../model/format.ts";
import type { TurningPoint } from "../model/report.ts";
import type { UnknownField, Unknowns } from "./unknowns.ts";

// Where in a field's range a limit begins to be met, with every other absent field still at its worst.

/** The worst margin with one range narrowed: minus infinity where it is not met but has no figure. */
export type MarginOver = (field: UnknownField, range: ValueRange) => number;

interface Scale {
  /** The ends that the field may be confined toward. */
  toward: readonly ("low" | "high")[];
  /** To and from the scale on which the margin is nearly straight. */
  to(value: number): number;
  from(place: number): number;
  tolerance: number;
  digits(value: number): number;
}

const same = (value: number): number => value;
const linear = (toward: Scale["toward"], tolerance = 0.02): Scale => ({
  toward,
  to: same,
  from: same,
  tolerance,
  digits: () => 2,
});
const logarithmic: Scale = {
  toward: ["high"],
  to: toDb,
  from: fromDb,
  tolerance: 0.02,
  digits: (value) => Math.max(0, 3 - Math.floor(Math.log10(value))),
};

const SCALES: Partial<Record<UnknownField, Scale>> = {
  eirpDbw: linear(["low"]),
  powerDbw: linear(["low"]),
  antennaGainDbi: linear(["low", "high"]),
  bandwidthMHz: logarithmic,
  elevationDeg: linear(["low", "high"], 0.002),
  minElevationDeg: linear(["high"], 0.002),
  orbit: logarithmic,
};

const MAX_STEPS = 60;
/** A margin this small on the passing side is the turning point, if it moves by more than a tenth of a dB for each unit. */
const ON_THE_LIMIT_DB = 0.005;

/** The Illinois form of false position, between a place that meets the limit and one that does not. */
function lastMet(
  marginAt: (place: number) => number,
  met: Minimum,
  unmet: Minimum,
  tolerance: number,
  guess?: number,
): number {
  let [metWeight, unmetWeight, last] = [met.value, unmet.value, 0];
  for (let step = 0; step < MAX_STEPS && Math.abs(met.at - unmet.at) > tolerance; step++) {
    const share =
      Number.isFinite(metWeight + unmetWeight) && step % 4 !== 3 ? metWeight / (metWeight - unmetWeight) : 0.5;
    const inward = tolerance / 8 / Math.abs(unmet.at - met.at);
    const at =
      step === 0 && guess !== undefined
        ? guess
        : met.at + clamp(share - inward, inward, 1 - inward) * (unmet.at - met.at);
    const value = marginAt(at);
    if (value >= 0) {
      if (value < ON_THE_LIMIT_DB && value < met.value) return at;
      [met, metWeight, unmetWeight, last] = [{ at, value }, value, last > 0 ? unmetWeight / 2 : unmetWeight, 1];
    } else [unmet, unmetWeight, metWeight, last] = [{ at, value }, value, last < 0 ? metWeight / 2 : metWeight, -1];
  }
  return met.at;
}

/** `worstDb` is the margin over the whole ranges, and `referenceMHz` the limit's reference bandwidth, if it has one. */
export function turningPoints(
  unknowns: Unknowns,
  marginOver: MarginOver,
  worstDb: number,
  referenceMHz: number,
  fixedEirp: boolean,
): TurningPoint[] {
  const points: TurningPoint[] = [];
  for (const field of Object.keys(unknowns) as UnknownField[]) {
    const [scale, [low, high]] = [SCALES[field], unknowns[field] as ValueRange];
    for (const toward of scale && low < high ? scale.toward : []) {
      // At one e.i.r.p., less gain never helps.
      if (field === "antennaGainDbi" && fixedEirp && toward === "low") continue;
      const { to, from, tolerance, digits } = scale as Scale;
      const marginAt = (place: number): number =>
        marginOver(field, toward === "low" ? [low, from(place)] : [from(place), high]);
      const [best, worst] = toward === "low" ? [to(low), to(high)] : [to(high), to(low)];
      // Past the reference bandwidth, the margin grows by a dB for each dB of bandwidth.
      const spread =
        field === "bandwidthMHz" && referenceMHz > 0 ? toDb(Math.max(low, referenceMHz)) - worstDb + 1e-6 : Number.NaN;
      const bestDb = marginAt(best);
      if (bestDb < 0) continue;
      const value = from(
        lastMet(
          marginAt,
          { at: best, value: bestDb },
          { at: worst, value: worstDb },
          tolerance,
          spread < best ? spread : undefined,
        ),
      );
      const [inward, outward] = toward === "low" ? [roundDown, roundUp] : [roundUp, roundDown];
      // The search stops just short, so a turning point of exactly 55 would otherwise be given as 54.99.
      const next = outward(value, digits(value));
      const isMet = next > low && next < high && marginAt(to(next)) >= 0;
      const edge = isMet ? next : inward(value, digits(value));
      points.push(toward === "low" ? { field, atMost: edge } : { field, atLeast: edge });
    }
  }
  return points;
}
