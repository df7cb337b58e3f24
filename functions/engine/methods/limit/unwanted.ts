import { spectrumMaskOf } from "../../model/filings/emissions.ts";
import type { Filing } from "../../model/filings/filing.ts";
import { roundTo, roundUp } from "../../model/format.ts";
import type { Outcome } from "../../model/outcome.ts";
import type { Band } from "../../model/schema/fields.ts";
import { leastAttenuation } from "../../stations/leakage.ts";
import type { WorstPoint } from "./target.ts";

/** Holds a limit to what a carrier leaks into a band. With no spectrum mask, the excess is the attenuation that it needs. */
export function inUnwantedBand<F extends Filing>(
  bandMHz: Band,
  judge: (filing: F, point: WorstPoint) => Outcome,
): (filing: F, point: WorstPoint) => Outcome {
  return (filing, point) => {
    const { frequencyMHz, db } = leastAttenuation(filing, bandMHz);
    const mask = spectrumMaskOf(filing);
    const offsetMHz = roundTo(Math.abs(frequencyMHz - filing.frequencyMHz), 6);
    const outcome = judge(filing, {
      ...point,
      level: point.level - db,
      worstCase: { ...point.worstCase, frequencyMHz },
      sourceSteps: () => [
        ...point.sourceSteps(),
        ...(mask ? [{ label: `Less the spectrum mask, ${offsetMHz} MHz from the centre`, value: db, unit: "dB" }] : []),
      ],
      proposals: (raisedDb) => point.proposals?.(raisedDb - db) ?? [],
    });
    if (outcome.met !== false) return outcome;
    const neededDb = roundUp(db - (outcome.marginDb ?? 0), 1);
    if (offsetMHz < (filing.bandwidthMHz ?? 0) / 2)
      return {
        ...outcome,
        message: `The carrier itself is inside ${bandMHz.join("-")} MHz, and is ${neededDb} dB over the level there.`,
      };
    const need = `It needs ${neededDb} dB of attenuation from ${offsetMHz} MHz off its centre, across ${bandMHz.join("-")} MHz.`;
    const deeper = (mask ?? [])
      .filter((each) => each.offsetMHz > offsetMHz)
      .map((each) => ({ ...each, attenuationDb: Math.max(neededDb, each.attenuationDb) }));
    const spectrumMask = [
      ...(mask ?? []).filter((each) => each.offsetMHz < offsetMHz),
      { offsetMHz, attenuationDb: neededDb },
      ...deeper,
    ];
    return {
      ...outcome,
      message: mask ? need : `${need} File a spectrumMask to show that.`,
      proposals: () => [
        { summary: `Filter to ${neededDb} dB down from ${offsetMHz} MHz off the centre.`, patch: { spectrumMask } },
      ],
    };
  };
}
