import { RANGES } from "../../../radio/p452/input.ts";
import { percentName } from "../../model/format.ts";
import { distinct } from "../../model/lists.ts";
import type { Finding, Step } from "../../model/report.ts";
import { isUnmet } from "../../model/verdict.ts";
import type { Eirp } from "../../stations/emission.ts";
import type { GroundLevel } from "./ground-levels.ts";

const TRACKING =
  "The receiver follows its satellite, so its gain along the path is a distribution, independent of the weather.";
const TRACKS_HINT =
  "Registering the orbit that the receiver tracks, in place of its worst pointing, could lift this finding.";

export interface Working {
  eirp: Eirp;
  level: GroundLevel;
  /** The same in the climate that carries most, for which the separation distance is given. */
  worst: GroundLevel;
  /** The description of the receiver's pattern. */
  receiverPattern: string;
  tracking: boolean;
}

function stepsOf({ eirp, level, receiverPattern, tracking }: Working): Step[] {
  const {
    link: { path, sending, pattern },
    receiving,
    terms,
    gainDbi,
  } = level;
  return [
    ...eirp.steps(),
    ...(terms.riseDb > 0 ? [{ label: "Rise under power control", value: terms.riseDb, unit: "dB" }] : []),
    { label: `Length of the ${path.pathType} path`, value: path.distanceKm, unit: "km" },
    ...(path.seaPercent > 0 ? [{ label: "Share of it over sea", value: path.seaPercent, unit: "%" }] : []),
    { label: "ΔN", value: path.refractivity.deltaN, unit: "N-units" },
    { label: "N0", value: path.refractivity.n0, unit: "N-units" },
    { label: "Angle of the path off the station's beam", value: sending.offAxisDeg, unit: "°" },
    {
      label: "Less the station's discrimination there",
      value: pattern.gainDbi(0) - sending.gainDbi,
      unit: "dB",
      source: pattern.description,
    },
    ...(tracking
      ? []
      : [{ label: "Angle of the path off the receiver's beam", value: receiving.offAxisDeg, unit: "°" }]),
    {
      label: tracking ? "Steady gain that equals the receiver's distribution of gain" : "Receiver's gain there",
      value: gainDbi,
      unit: "dBi",
      source: receiverPattern,
    },
    {
      label: `Less the loss predicted for ${percentName(terms.lossPercentTime)} of the time`,
      value: terms.lossDb,
      unit: "dB",
      source: "P.452-18",
    },
  ];
}

/** Adds the path's assumptions and figures to a criterion's finding; and if `explained`, its steps, section and separation distance. */
export function withGroundWorking(finding: Finding, working: Working, explained: boolean): Finding {
  const { eirp, level, worst, tracking } = working;
  const { link, receiving, terms } = level;
  const pointing = tracking ? TRACKING : receiving.assumption;
  const assumptions = distinct(
    [...eirp.assumptions, ...link.assumptions],
    [...finding.assumptions, ...(pointing ? [pointing] : [])],
  );
  const remedies = explained && isUnmet(finding) && receiving.mayBeLower ? [{ summary: TRACKS_HINT }] : [];
  const drawn = explained && !link.path.coLocated && { path: link.path.section() };
  if (finding.marginDb === null) return { ...finding, assumptions, ...drawn };
  const requiredLossDb = terms.lossDb - finding.marginDb;
  const worstCase = {
    distanceKm: link.path.distanceKm,
    ...(link.path.seaPercent > 0 && { seaPercent: link.path.seaPercent }),
    predictedLossDb: terms.lossDb,
    requiredLossDb,
    ...finding.worstCase,
  };
  if (!explained) return { ...finding, assumptions, worstCase };

  const gainsDbi = { transmitter: worst.link.sending.gainDbi, receiver: tracking ? 0 : worst.gainDbi };
  const worstRequiredDb = worst.terms.lossDb - finding.marginDb + worst.levelDbw - level.levelDbw;
  const separationKm = Number.isFinite(worstRequiredDb)
    ? worst.link.path.separationKm(worstRequiredDb, worst.terms.lossPercentTime, gainsDbi)
    : Infinity;
  const reachable = Number.isFinite(separationKm);
  const steps: Step[] = [
    ...stepsOf(working),
    ...finding.steps,
    { label: "Loss required", value: requiredLossDb, unit: "dB" },
    reachable
      ? { label: "Separation distance over smooth Earth, with these gains", value: separationKm, unit: "km" }
      : { label: `No separation distance: no path up to ${RANGES.pathLengthKm.most} km loses so much` },
  ];
  // JSON has no infinite number.
  const separationDistanceKm = reachable ? separationKm : "Infinity";
  return { ...finding, assumptions, steps, remedies, worstCase: { ...worstCase, separationDistanceKm }, ...drawn };
}
