import { Type } from "@sinclair/typebox";
import { freeSpaceLossDb } from "../../../radio/free-space.ts";
import { fromDb, toDb } from "../../../radio/units.ts";
import { clauseReference, limitAt, type OneLimit } from "../../criteria/references.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import type { MobileSystem } from "../../model/filings/mobile-system.ts";
import { formatNumber, roundUp, unitPer } from "../../model/format.ts";
import { absent, missingFrom } from "../../model/missing.ts";
import { atMost, type Outcome, undecided } from "../../model/outcome.ts";
import type { Remedy, Step } from "../../model/report.ts";
import { optional, quantity } from "../../model/schema/fields.ts";
import { lowered } from "../../stations/emission.ts";
import {
  cumulativeLevel,
  peakActivityRiseDb,
  peakingDb,
  type Spot,
  unitDensity,
  unitsOnOneFrequency,
} from "../../stations/population.ts";
import { radiated } from "../../stations/radiated.ts";
import { defineMethod } from "../method.ts";
import { exposureOf, increaseDb, type Receiver, receiverSchema } from "./population-receiver.ts";

interface Criterion extends OneLimit {
  peakActivityDb?: number;
  maxEnvironmentLossDb?: number;
}

interface Assessed extends Outcome {
  /** Where the limit is not met: the level that would have to come down to it for a pass. */
  worstDbw?: number;
}

const NEEDS_STATISTICS = "File an interference-assessment, or run a study, to show for how much of the time.";

/** The filed loss in buildings and trees, as far as the provision grants it. */
function environmentLoss(filing: MobileSystem, maxDb = Infinity): { lossDb: number; assumptions: string[] } {
  const { environmentLossDb: filedDb } = filing;
  if (filedDb === undefined) {
    return { lossDb: 0, assumptions: maxDb > 0 ? ["No environmentLossDb is filed: taken as 0 dB."] : [] };
  }
  if (filedDb <= maxDb) return { lossDb: filedDb, assumptions: [] };
  return { lossDb: maxDb, assumptions: [`environmentLossDb is ${filedDb} dB, but this provision grants ${maxDb} dB.`] };
}

/** From one unit's e.i.r.p. density to the level from `units` of them at one spot. A mean loss need not shield the first. */
function termsAtSpot(
  { rangeKm, gainDbi }: Spot,
  units: number,
  lossDb: number,
  frequencyMHz: number,
): Required<Omit<Step, "source">>[] {
  const others = { label: `${units} units there on one frequency, one of them in the open`, unit: "dB" };
  return [
    {
      label: `Free-space loss to the worst place, ${formatNumber(rangeKm, 1)} km away`,
      value: -freeSpaceLossDb(rangeKm, frequencyMHz),
      unit: "dB",
    },
    { label: "Receiver's gain toward that place", value: gainDbi, unit: "dBi" },
    ...(units > 1 ? [{ ...others, value: toDb(1 + (units - 1) * fromDb(-lossDb)) }] : []),
  ];
}

/** The even spread of SA.1154 Annex 1 can show a failure. Only the worst placing of the units can show a pass. */
function assess(receiver: Receiver, criterion: Criterion, filing: MobileSystem, defaults: Defaults): Assessed {
  const { limit, referenceBandwidthMHz: referenceMHz, percentTime = 0 } = criterion;
  const { bandwidthMHz, channelBandwidthMHz: channelMHz } = filing;
  const unit = unitPer("dBW", referenceMHz);
  const { view, count, worstSpot, unitsMayGather, ...exposure } = exposureOf(receiver, filing);
  const eirp = radiated(filing);
  const single = unitDensity(filing, referenceMHz, defaults);
  if ("missing" in count || "missing" in eirp || bandwidthMHz === undefined) {
    return { ...undecided([...missingFrom(count, eirp, single), ...absent(filing, ["bandwidthMHz"])]), limit, unit };
  }
  if (count.activeUnits === 0) {
    const message = `No unit is on ${view.description}, and this model leaves out those beyond. ${NEEDS_STATISTICS}`;
    return { met: "undecided", limit, unit, message };
  }

  const peakDb = "missing" in single || !channelMHz ? 0 : peakingDb(eirp, single, channelMHz, referenceMHz);
  const crowd = { eirp, activeUnits: count.activeUnits, bandwidthMHz, peakingDb: peakDb };
  const cumulative = cumulativeLevel(crowd, view, referenceMHz);
  const environment = environmentLoss(filing, criterion.maxEnvironmentLossDb);
  const busyDb = peakActivityRiseDb(count, criterion.peakActivityDb ?? 0);
  const terms = [
    { label: "Loss in buildings and trees", value: -environment.lossDb },
    ...exposure.terms,
    { label: "Increase at peak activity, up to every unit on the air", value: busyDb },
    { label: "Receiver's gain", value: receiver.gainDbi },
  ].filter(({ value }) => value !== 0);
  const spreadDbw = terms.reduce((sum, { value }) => sum + value, cumulative.dbw);
  const spreadSteps: Step[] = [
    ...cumulative.steps,
    ...terms.map((term) => ({ ...term, unit: "dB" })),
    { label: "Aggregate from units spread evenly", value: spreadDbw, unit },
  ];
  const limitStep = { label: "Limit", value: limit, unit, source: criterion.source };
  const worstCase = receiver.place === "orbit" ? { altitudeKm: receiver.altitudeKm } : undefined;
  const assumptions = [...eirp.assumptions, ...count.assumptions, ...environment.assumptions, ...exposure.assumptions];
  const evenly = "The units are taken to be spread evenly over the area and the band.";
  const spread = atMost(spreadDbw, limit, unit, {
    worstCase,
    assumptions: [...assumptions, evenly],
    steps: () => [...spreadSteps, limitStep],
  });
  if ("missing" in single || !channelMHz) {
    const missing = "missing" in single ? single.missing : ["channelBandwidthMHz"];
    return spread.met ? { ...undecided(missing), limit, unit } : spread;
  }

  const channels = bandwidthMHz / Math.max(channelMHz, referenceMHz);
  const together = unitsMayGather ? unitsOnOneFrequency(count, busyDb, channels, percentTime) : 1;
  const spotTerms = termsAtSpot(worstSpot, together, environment.lossDb, filing.frequencyMHz);
  const spotDbw = spotTerms.reduce((sum, { value }) => sum + value, single.dbw);
  const worstDbw = Math.max(spreadDbw, spotDbw);
  if (!spread.met) return { ...spread, worstDbw };

  const steps = (): Step[] => [
    ...spreadSteps,
    { label: "One unit's e.i.r.p. density on its axis", value: single.dbw, unit },
    ...spotTerms,
    { label: "Interference from the worst place", value: spotDbw, unit },
    limitStep,
  ];
  const anywhere = "The units may be anywhere in view. Each is taken to pick its time and channel at random.";
  assumptions.push(unitsMayGather ? anywhere : evenly);
  const worst = atMost(worstDbw, limit, unit, { worstCase, assumptions, steps });
  if (worst.met) return worst;
  const who = together > 1 ? `${together} units together` : "one unit";
  const excess = `${who} ${formatNumber(worstSpot.rangeKm, 0)} km away would exceed it by ${formatNumber(spotDbw - limit, 1)} dB`;
  const message = `The population's mean meets the limit, but ${excess}. ${NEEDS_STATISTICS}`;
  return { met: "undecided", limit, unit, message, assumptions, steps, worstDbw };
}

/** A failure comes first, then what is undecided, and among like outcomes the least margin. */
function worse(a: Assessed, b: Assessed): Assessed {
  const rank = ({ met }: Outcome): number => [false, "undecided", true].indexOf(met);
  return (rank(b) - rank(a) || (b.marginDb ?? 0) - (a.marginDb ?? 0)) < 0 ? b : a;
}

/** Lowering the power by a failure's own margin would only leave it undecided. */
function lowerToPass(filing: MobileSystem, assessed: readonly Assessed[], limit: number): Required<Remedy>[] {
  const byDb = roundUp(Math.max(...assessed.map(({ worstDbw = limit }) => worstDbw - limit)));
  const failsByDb = roundUp(Math.max(...assessed.map(({ marginDb = 0 }) => -marginDb)));
  const summary = `Lower the power by ${byDb} dB, so that the limit is met with units at the worst place.`;
  return byDb > failsByDb ? [{ summary, patch: lowered(filing, byDb) }] : [];
}

export const populationInterference = defineMethod({
  name: "population-interference",
  adds: true,
  description: "Holds the aggregate from a filed population of units to a criterion, at the worst of some receivers.",
  kinds: ["mobile-system"],
  parameters: {
    criterion: clauseReference,
    ...optional({
      peakActivityDb: increaseDb("Increase at peak activity"),
      maxEnvironmentLossDb: quantity("Most environment loss granted", "dB", 0, 60, "Default: whatever is filed."),
    }),
    receivers: Type.Array(receiverSchema, {
      minItems: 1,
      maxItems: 100,
      description: "The receivers to try. The worst counts.",
    }),
  },
  compile({ receivers, criterion: reference, peakActivityDb, maxEnvironmentLossDb }, compilation) {
    for (const [index, receiver] of receivers.entries()) {
      if (receiver.place === "ground" && receiver.farthestKm <= receiver.nearestKm) {
        compilation.refuse(`receivers[${index}].farthestKm`, `must be beyond nearestKm, ${receiver.nearestKm} km.`);
      }
    }
    const criterion = { ...limitAt(reference, compilation), peakActivityDb, maxEnvironmentLossDb };
    return (filing): Outcome => {
      const assessed = receivers.map((receiver) => assess(receiver, criterion, filing, compilation.defaults));
      const proposals = (): Required<Remedy>[] => lowerToPass(filing, assessed, criterion.limit);
      return { ...assessed.reduce(worse), percentTime: criterion.percentTime, proposals };
    };
  },
});
