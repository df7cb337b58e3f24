import { maskLimit } from "../../engine/model/documents/mask.ts";
import { axisGainDbi, peakOverAxisDb } from "../../engine/model/filings/common.ts";
import { leadingWithEachShell, shellsOf } from "../../engine/model/filings/constellation.ts";
import { type Carrier, carriersOf } from "../../engine/model/filings/emissions.ts";
import type { Filing } from "../../engine/model/filings/filing.ts";
import { transmittingExtent } from "../../engine/model/filings/orbit.ts";
import type { SpaceStation } from "../../engine/model/filings/space-station.ts";
import { groupBy } from "../../engine/model/lists.ts";
import type { Finding, Report } from "../../engine/model/report.ts";
import { verdictOf } from "../../engine/model/verdict.ts";
import { onlyProvisions } from "../../engine/rules/band-index.ts";
import { evaluateProvisions } from "../../engine/rules/evaluate.ts";
import type { CompiledProvision, RuleSet } from "../../engine/rules/rule-set.ts";
import { satelliteOf } from "../../engine/stations/satellite.ts";
import { relativeGainDb } from "../../engine/stations/satellite-beam.ts";
import { spreadingLossDb } from "../../radio/free-space.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { offNadirDeg, slantRangeKm } from "../../radio/satellite-view.ts";
import { MAX_CARRIERS_SHOWN, worstCarriersFirst } from "../carriers.ts";
import { curveBehind, type FluxCurve, fluxCurve, type MaskedCurve } from "../flux-curve.ts";
import { marginPhrase } from "../phrases.ts";
import type { Annex, AnnexLine, AnnexPoint, AnnexTable } from "./schema.ts";

const ANGLES_DEG = evenlySpaced(0, 90, 18);
/** A worst point this near to one of those angles gets no row of its own. */
const SAME_ANGLE_DEG = 0.005;
/** Where no mask applies, the flux is given in the bandwidth that applications usually ask for. It decides nothing. */
const USUAL_REFERENCE_MHZ = 0.004;

/** One carrier under one mask, or under none. It has no curve where the filing lacks what that needs. */
interface Case {
  heading: Omit<AnnexLine, "verdict" | "worst">;
  curve: FluxCurve | MaskedCurve | undefined;
  remarks: string[];
}

export interface AnnexCarrier {
  line: AnnexLine;
  tables: AnnexTable[];
}

interface CarrierCases extends Carrier<SpaceStation> {
  findings: Finding[];
  /** The least margin first. */
  cases: Case[];
}

function pointAt(carrier: SpaceStation, curve: FluxCurve | MaskedCurve, arrivalAngleDeg: number): AnnexPoint {
  const {
    altitudeKm,
    satellite: { beam },
  } = curve;
  const [rangeKm, flux] = [slantRangeKm(altitudeKm, arrivalAngleDeg), curve.fluxAt(arrivalAngleDeg)];
  const axisDbi = axisGainDbi(carrier);
  const relativeDb = beam.pattern
    ? relativeGainDb(beam, offNadirDeg(altitudeKm, arrivalAngleDeg), altitudeKm)
    : peakOverAxisDb(carrier.antennaPattern);
  const limit = "mask" in curve ? maskLimit(curve.mask, arrivalAngleDeg) + curve.allowanceDb : undefined;
  return {
    arrivalAngleDeg,
    slantRangeKm: rangeKm,
    gainDbi: axisDbi === undefined ? undefined : axisDbi + relativeDb,
    eirp: flux + spreadingLossDb(rangeKm),
    flux,
    limit,
    marginDb: limit === undefined ? undefined : Number((limit - flux).toFixed(9)),
  };
}

function unmaskedCurve(carrier: SpaceStation, { defaults }: RuleSet, lowestKm: number): FluxCurve | undefined {
  try {
    const satellite = satelliteOf(carrier, USUAL_REFERENCE_MHZ, defaults);
    return "missing" in satellite ? undefined : fluxCurve(satellite, lowestKm, carrier.powerBoostDb ?? 0);
  } catch (error) {
    if (error instanceof OutOfRangeError) return undefined;
    throw error;
  }
}

/** A mask that only may apply is taken to, so that the annex has its figures. */
function takenToApply(compiled: CompiledProvision): CompiledProvision {
  return { ...compiled, applies: (filing, assume) => compiled.applies(filing, assume) && [] };
}

/** What the report adds to a carrier's own finding: the carriers that it is summed with, and any doubt. */
function inReport(alone: Finding, findings: readonly Finding[]): { marginTogetherDb?: number; remarks: string[] } {
  const same = findings.filter(({ rule, clause }) => rule === alone.rule && clause === alone.clause);
  const missing = [...new Set(same.flatMap((each) => each.missing))];
  const remarks = missing.length > 0 ? [`The finding under this mask needs ${missing.join(", ")}.`] : [];
  if (alone.force === "advice") remarks.push("This mask is advice.");
  const sumsDb = same.flatMap(({ emissionIds = [], marginDb }) => (emissionIds.length > 1 ? (marginDb ?? []) : []));
  if (sumsDb.length === 0) return { remarks };
  const marginTogetherDb = Math.min(...sumsDb);
  const together = `The table is for this carrier alone. With those that add to it, the margin is ${marginPhrase(marginTogetherDb)}.`;
  return { marginTogetherDb, remarks: [...remarks, together] };
}

function casesOf(ruleSet: RuleSet, filing: SpaceStation, report: Report): CarrierCases[] {
  const masks = onlyProvisions(ruleSet, ruleSet.provisions.filter(({ fluxMask }) => fluxMask).map(takenToApply));
  const { findings, sources } = evaluateProvisions(masks, { ...filing, emissionsAreAlternatives: true });
  const alone = groupBy(
    findings.map((finding, at) => ({ finding, fluxMask: sources[at]?.provision.fluxMask })),
    ({ finding }) => finding.emissionIds?.[0],
  );
  const reported = groupBy(
    report.findings.flatMap((finding) => (finding.emissionIds ?? [undefined]).map((id) => ({ id, finding }))),
    ({ id }) => id,
  );
  const lowestKm = Math.min(
    ...shellsOf(filing).flatMap(({ orbit }) => (orbit ? transmittingExtent(orbit).lowestKm : [])),
  );

  return carriersOf(leadingWithEachShell(filing)[0] ?? filing).map(({ id, filing: carrier }) => {
    const own = (reported.get(id) ?? []).map(({ finding }) => finding);
    const tuning = { emissionId: id, frequencyMHz: carrier.frequencyMHz, bandwidthMHz: carrier.bandwidthMHz };
    const masked = (alone.get(id) ?? []).flatMap(({ finding, fluxMask }) => {
      if (!fluxMask) return [];
      const { marginTogetherDb, remarks } = inReport(finding, own);
      const { rule, clause } = finding;
      return {
        heading: { ...tuning, referenceBandwidthMHz: fluxMask.referenceBandwidthMHz, rule, clause, marginTogetherDb },
        curve: curveBehind(finding, fluxMask, carrier, ruleSet.defaults),
        remarks,
        marginDb: marginTogetherDb ?? finding.marginDb ?? Number.MAX_VALUE,
      };
    });
    const unmasked = (): Case => ({
      heading: { ...tuning, referenceBandwidthMHz: USUAL_REFERENCE_MHZ },
      curve: unmaskedCurve(carrier, ruleSet, lowestKm),
      remarks: ["No mask in this rule set applies to this carrier."],
    });
    const cases = masked.length > 0 ? masked.sort((a, b) => a.marginDb - b.marginDb) : [unmasked()];
    return { id, filing: carrier, findings: own, cases };
  });
}

function tablesOf({ filing, cases }: CarrierCases): AnnexTable[] {
  return cases.flatMap(({ heading, curve, remarks }) => {
    if (!curve) return [];
    const worstDeg = "mask" in curve ? curve.worstDeg : 0;
    const isListed = ANGLES_DEG.some((each) => Math.abs(each - worstDeg) < SAME_ANGLE_DEG);
    const anglesDeg = isListed ? ANGLES_DEG : [...ANGLES_DEG, worstDeg].sort((a, b) => a - b);
    const backoff = curve.satellite.backoffCornersDeg.length > 0 ? ["The e.i.r.p. includes the filed back-off."] : [];
    return {
      ...heading,
      altitudeKm: curve.altitudeKm,
      remarks: [...curve.remarks, ...backoff, ...remarks],
      rows: anglesDeg.map((each) => pointAt(filing, curve, each)),
    };
  });
}

/** With no mask, the worst point is that of the highest flux. */
function lineOf({ filing, findings, cases }: CarrierCases): AnnexLine {
  const [{ heading, curve }] = cases as [Case];
  const anglesDeg = curve && "mask" in curve ? [curve.worstDeg] : ANGLES_DEG;
  const [worst] = curve ? anglesDeg.map((each) => pointAt(filing, curve, each)).sort((a, b) => b.flux - a.flux) : [];
  return { ...heading, verdict: verdictOf(findings), worst };
}

/** A space station's annex, given its report under the same rule set. Other kinds have none. */
export function annexOf(ruleSet: RuleSet, filing: Filing, report: Report): Annex | undefined {
  if (filing.kind !== "space-station") return undefined;
  const carriers = casesOf(ruleSet, filing, report);
  const picked = new Set(worstCarriersFirst(carriers, report).slice(0, MAX_CARRIERS_SHOWN));
  return {
    summary: carriers.map(lineOf),
    tables: carriers.filter((carrier) => picked.has(carrier)).flatMap(tablesOf),
    tabulatedCount: picked.size,
  };
}

/** Every carrier, however many there are. One whose flux cannot be worked out has no table. */
export function* allAnnexCarriers(ruleSet: RuleSet, filing: Filing, report: Report): Iterable<AnnexCarrier> {
  if (filing.kind !== "space-station") return;
  for (const carrier of casesOf(ruleSet, filing, report)) yield { line: lineOf(carrier), tables: tablesOf(carrier) };
}
