import { type Static, Type } from "@sinclair/typebox";
import { evenlySpaced, localMinima, sortedDistinct, stretchesWhere } from "../../radio/minimise.ts";
import { Geodesic } from "../../radio/terrain/geodesic.ts";
import { PROBE_DBW } from "../bounds/unknowns.ts";
import { carriersOf } from "../model/filings/emissions.ts";
import type { Filing } from "../model/filings/filing.ts";
import { canBePlanned, FILING_KINDS, KINDS } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { formatNumber, roundDown, roundUp } from "../model/format.ts";
import type { Finding } from "../model/report.ts";
import { closed, optional, quantity } from "../model/schema/fields.ts";
import { InputError } from "../model/schema/problem.ts";
import { refuse } from "../model/schema/refusal.ts";
import { parseWith } from "../model/schema/validate.ts";
import { terrainRecordSchema } from "../model/terrain.ts";
import { decidingFinding } from "../model/verdict.ts";
import { ENGINE_VERSION } from "../model/version.ts";
import { loweredCarriers } from "../remedies/carriers.ts";
import { onlyProvisions } from "../rules/band-index.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { totalEirp, understatedDb } from "../stations/emission.ts";
import { pointingOf } from "../stations/pointing.ts";
import { hopOf } from "./own-beam.ts";
import type { Survey } from "./survey.ts";

const binding = optional({ rule: Type.String(), clause: Type.String(), slotLongitudeDeg: Type.Number() });

export const planSchema = closed({
  filingId: Type.String(),
  ruleSetDigest: Type.String(),
  engineVersion: Type.String(),
  elevationDeg: Type.Number(),
  eirpDbw: Type.Optional(
    Type.Number({ description: "The filed clear-sky e.i.r.p., for which the sectors are drawn." }),
  ),
  azimuths: Type.Array(
    closed({
      azimuthDeg: Type.Number(),
      maxEirpDbw: Type.Union([Type.Number(), Type.Null()], {
        description: "Clear sky, on the axis, at exactly this azimuth. Null where nothing limits it.",
      }),
      ...binding,
    }),
    { description: "Evenly spaced, with the filed azimuth and the bottom of each dip added." },
  ),
  avoid: Type.Array(closed({ fromDeg: Type.Number(), toDeg: Type.Number() }), {
    description: "Clockwise sectors in which the filed e.i.r.p. is too high.",
  }),
  assumptions: Type.Array(Type.String()),
  terrain: Type.Optional(terrainRecordSchema),
});
export type Plan = Static<typeof planSchema>;

export const planOptionsSchema = closed(optional({ stepDeg: quantity("Azimuth step", "°", 0.1, 90) }));

const SCAN_INTERVALS = 1440;
const TOLERANCE_DEG = 1e-3;

/** Of a station's carriers. Undefined if one of them has no power. */
function strongestEirpDbw(site: FixedStation): number | undefined {
  const levels = carriersOf(site).map(({ filing }) => totalEirp(filing));
  return levels.reduce<number | undefined>(
    (most, each) => (most === undefined || "missing" in each ? undefined : Math.max(most, each.dbw)),
    -Infinity,
  );
}

/** The station with its power replaced by the probe, keeping the shape of its spectrum. */
function probeOf(site: FixedStation, eirpDbw: number | undefined): FixedStation {
  const {
    powerDbw,
    feederLossDb,
    powerDensityDbwPerHz,
    farEndLatitudeDeg,
    farEndLongitudeDeg,
    farEndAltitudeM,
    ...rest
  } = site;
  if (site.emissions) {
    if (eirpDbw === undefined) refuse("emissions", "each needs a power, so that they can be scaled together.");
    return { ...rest, feederLossDb, ...loweredCarriers(site, () => eirpDbw - PROBE_DBW) };
  }
  if (powerDensityDbwPerHz === undefined) return { ...rest, eirpDbw: PROBE_DBW };
  if (eirpDbw === undefined)
    throw new InputError([
      { field: "eirpDbw", message: "is needed with powerDensityDbwPerHz, to scale the two together." },
    ]);
  const peakDbwPerHz = powerDensityDbwPerHz + understatedDb(site);
  return { ...rest, eirpDbw: PROBE_DBW, powerDensityDbwPerHz: peakDbwPerHz + PROBE_DBW - eirpDbw };
}

function refusalFor(finding: Finding | undefined): InputError {
  if (!finding)
    return new InputError([
      {
        field: "frequencyMHz",
        message: "no limit in this rule set applies to the station, so there is nothing to plan against.",
      },
    ]);
  const needed = finding.missing.map((field) => ({
    field,
    message: `is needed for ${finding.rule} ${finding.clause}.`,
  }));
  return new InputError(
    needed.length > 0 ? needed : [{ field: "", message: `${finding.rule} ${finding.clause}: ${finding.message}` }],
  );
}

/** The highest e.i.r.p. that a site may use at each azimuth, at its beam's elevation. Throws `InputError`. */
export function planSite(
  ruleSet: RuleSet,
  filing: Filing,
  options: Static<typeof planOptionsSchema> = {},
  survey?: Survey,
): Plan {
  const surveyed = survey?.siteOf(ruleSet, filing);
  const site = surveyed?.filing ?? filing;
  if (!canBePlanned(site)) {
    const kinds = FILING_KINDS.filter((kind) => KINDS[kind].supports.planning);
    refuse("kind", `only a ${kinds.join(" or ")} can be planned.`);
  }
  const { stepDeg = 1 } = parseWith(planOptionsSchema, options);
  const eirpDbw = strongestEirpDbw(site);
  const beam = pointingOf({ azimuthDeg: 0, ...site });
  const elevationDeg = "missing" in beam ? 0 : beam.elevationDeg;
  const filedBeam = pointingOf(site);
  const filedDeg = "missing" in filedBeam ? [] : [filedBeam.azimuthDeg % 360];
  const probe = probeOf(site, eirpDbw);
  const limits = onlyProvisions(
    ruleSet,
    ruleSet.provisions.filter(({ provision }) => provision.force !== "advice"),
  );
  // Only obstacles depend on the length of the hop.
  const hop = surveyed || site.obstacles ? hopOf(site) : undefined;
  const aimedAt = (azimuthDeg: number): FixedStation => {
    if (!hop) return { ...probe, azimuthDeg, elevationDeg };
    const { latitudeDeg, longitudeDeg } = new Geodesic(hop.from, azimuthDeg, hop.lengthKm).at(hop.lengthKm);
    const isAimedByFarEnd = site.elevationDeg === undefined && !("missing" in beam);
    return {
      ...probe,
      azimuthDeg,
      farEndLatitudeDeg: latitudeDeg,
      farEndLongitudeDeg: longitudeDeg,
      ...(isAimedByFarEnd ? { farEndAltitudeM: site.farEndAltitudeM } : { elevationDeg }),
    };
  };
  const evaluate = surveyed?.evaluate ?? evaluateProvisions;
  const tried = new Map<number, Finding>();
  const tightest = (azimuthDeg: number): Finding => {
    const finding = tried.get(azimuthDeg) ?? decidingFinding(evaluate(limits, aimedAt(azimuthDeg)));
    if (finding?.verdict !== "pass") throw refusalFor(finding);
    tried.set(azimuthDeg, finding);
    return finding;
  };
  const maxDbw = (azimuthDeg: number): number => PROBE_DBW + (tightest(azimuthDeg).marginDb ?? Infinity);

  const scan = evenlySpaced(0, 360, SCAN_INTERVALS);
  const dips = localMinima(maxDbw, scan, TOLERANCE_DEG).filter(({ value }) => Number.isFinite(value));
  const dipsDeg = dips.map(({ at }) => Number(at.toFixed(3)));
  const gridDeg = Array.from({ length: Math.ceil(360 / stepDeg) }, (_, index) => Number((index * stepDeg).toFixed(3)));
  const tooHigh = (azimuthDeg: number): boolean => maxDbw(azimuthDeg) < (eirpDbw ?? -Infinity);
  return {
    filingId: site.id,
    ruleSetDigest: ruleSet.digest,
    engineVersion: ENGINE_VERSION,
    elevationDeg,
    eirpDbw,
    azimuths: sortedDistinct([...gridDeg, ...filedDeg, ...dipsDeg.filter((each) => each > 0 && each < 360)]).map(
      (each) => row(each, tightest(each)),
    ),
    avoid:
      eirpDbw === undefined
        ? []
        : sectors(stretchesWhere(tooHigh, sortedDistinct([...scan, ...dips.map(({ at }) => at)]), TOLERANCE_DEG)),
    assumptions: [
      ...(site.elevationDeg === undefined
        ? [
            `No elevationDeg is filed: planned for ${"missing" in beam ? "a level beam" : "the elevation toward the far end"}.`,
          ]
        : []),
      ...(hop ? [`At each azimuth the hop is ${formatNumber(hop.lengthKm, 1)} km long, as the filed one is.`] : []),
      ...(site.emissions ? ["The figures are for the strongest carrier, with the others scaled alike."] : []),
      ...tightest(dipsDeg[0] ?? 0).assumptions,
      ...(surveyed?.remarks() ?? []),
    ],
    ...(surveyed && { terrain: surveyed.record() }),
  };
}

function row(azimuthDeg: number, { marginDb, rule, clause, worstCase }: Finding): Plan["azimuths"][number] {
  if (marginDb === null) return { azimuthDeg, maxEirpDbw: null };
  const slot = worstCase?.slotLongitudeDeg;
  return {
    azimuthDeg,
    maxEirpDbw: roundDown(PROBE_DBW + marginDb),
    rule,
    clause,
    ...(typeof slot === "number" && { slotLongitudeDeg: slot }),
  };
}

/** Rounds each sector outward, and joins the two halves of one that crosses north. */
function sectors(stretches: readonly [number, number][]): Plan["avoid"] {
  const all = stretches.map(([from, to]) => ({
    fromDeg: Math.max(0, roundDown(from - TOLERANCE_DEG)),
    toDeg: Math.min(360, roundUp(to + TOLERANCE_DEG)),
  }));
  const [first, last] = [all[0], all.at(-1)];
  if (all.length < 2 || first?.fromDeg !== 0 || last?.toDeg !== 360) return all;
  return [...all.slice(1, -1), { fromDeg: last.fromDeg, toDeg: first.toDeg }];
}
