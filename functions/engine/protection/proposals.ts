import type { Filing } from "../model/filings/filing.ts";
import { roundTo, roundUp } from "../model/format.ts";
import type { Proposal } from "../model/outcome.ts";
import type { Finding } from "../model/report.ts";
import type { Band } from "../model/schema/fields.ts";
import type { Transmitter } from "../stations/emission.ts";
import { lowered } from "../stations/emission.ts";

/** A simulation sorts levels into bins, so a rerun may come out a little higher than the shift alone would give. */
const RERUN_MARGIN_DB = 0.1;

/** A failing finding's margin uses the level's lower bound, but a pass needs the upper bound under the limit. */
export function lowerSimulatedPower(filing: Filing, { worstCase, marginDb }: Finding): Proposal[] {
  const excessDb = worstCase?.mostExcessDb ?? (marginDb === null ? undefined : -marginDb);
  if (typeof excessDb !== "number") return [];
  return [lowerPowerBy(filing, roundUp(excessDb + RERUN_MARGIN_DB, 1))];
}

export function lowerPowerBy(filing: Filing, byDb: number): Proposal {
  return { summary: `Lower the power by ${byDb} dB.`, patch: lowered(filing as Transmitter, byDb) };
}

/** To just below and just above the receiver's band, the nearer first. */
export function clearBand({ frequencyMHz, bandwidthMHz }: Filing, [lowMHz, highMHz]: Band): Proposal[] {
  if (bandwidthMHz === undefined) return [];
  return [lowMHz - bandwidthMHz / 2, highMHz + bandwidthMHz / 2]
    .map((each) => roundTo(each, 9))
    .sort((a, b) => Math.abs(a - frequencyMHz) - Math.abs(b - frequencyMHz))
    .map((each) => ({
      summary: `Move to ${each} MHz, clear of this receiver's band. Check that the band is allocated to the service.`,
      patch: { frequencyMHz: each },
      changesDesign: true,
    }));
}
