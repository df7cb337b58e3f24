import { toDb } from "../../radio/units.ts";
import { maxBandwidthMHz } from "../model/documents/emission-edges.ts";
import { bandwidthName, roundDown, roundTo, roundUp } from "../model/format.ts";
import type { Proposal } from "../model/outcome.ts";
import { lowered, type Transmitter, totalEirp } from "../stations/emission.ts";
import type { Trial } from "./trial.ts";

// Remedies that change what any kind of station transmits.

const POWER_STEP_DB = 0.01;
const MAX_EXTRA_CUT_DB = 40;
const BANDWIDTH_STEP_DB = 0.02;

export function lowerPower(trial: Trial): Proposal[] {
  const { filing, finding } = trial;
  const { marginDb } = finding;
  if (marginDb === null) return [];
  const eirp = totalEirp(filing as Transmitter);
  const propose = (extraSteps: number): Proposal => {
    const byDb = roundUp(extraSteps * POWER_STEP_DB - marginDb);
    const highest =
      "missing" in eirp
        ? ""
        : `, to an e.i.r.p. of ${roundDown(eirp.dbw + marginDb - extraSteps * POWER_STEP_DB)} dBW at most`;
    return { summary: `Lower the power by ${byDb} dB${highest}.`, patch: lowered(filing as Transmitter, byDb) };
  };
  // The margin is enough unless another limit takes over, such as one on power control.
  return trial.mends(propose(0).patch) ? [propose(0)] : trial.firstThatMends(MAX_EXTRA_CUT_DB / POWER_STEP_DB, propose);
}

export function widenBandwidth(trial: Trial): Proposal[] {
  const { bandwidthMHz } = trial.filing;
  if (bandwidthMHz === undefined) return [];
  const maxDb = toDb(maxBandwidthMHz(trial.filing, trial.bench.defaults) / bandwidthMHz);
  return trial.firstThatMends(Math.floor(maxDb / BANDWIDTH_STEP_DB), (steps) => {
    const widerMHz = Number((bandwidthMHz * 10 ** ((steps * BANDWIDTH_STEP_DB) / 10)).toPrecision(3));
    return { summary: `Spread the same power over ${bandwidthName(widerMHz)}.`, patch: { bandwidthMHz: widerMHz } };
  });
}

/** Just outside an edge of one of the provision's bands, or inside a part of the band that it spares. */
export function moveFrequency(trial: Trial): Proposal[] {
  const { frequencyMHz, bandwidthMHz } = trial.filing;
  if (bandwidthMHz === undefined) return [];
  const { bandsMHz, notWithinMHz } = trial.provision.provision.appliesTo;
  const spared = Array.isArray(notWithinMHz)
    ? [notWithinMHz[0] + bandwidthMHz / 2, notWithinMHz[1] - bandwidthMHz / 2].map((each) => roundTo(each, 9))
    : [];
  const nearest = [...bandsMHz.flatMap(([low, high]) => [low - bandwidthMHz / 2, high + bandwidthMHz / 2]), ...spared]
    .map((each) => roundTo(each, 9))
    .sort((a, b) => Math.abs(a - frequencyMHz) - Math.abs(b - frequencyMHz))
    .find((each) => trial.works({ frequencyMHz: each }));
  if (nearest === undefined) return [];
  const summary = `Move to ${nearest} MHz, where this provision does not apply. Check that the band is allocated to the service.`;
  return [{ summary, patch: { frequencyMHz: nearest }, changesDesign: !spared.includes(nearest) }];
}
