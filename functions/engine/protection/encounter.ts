import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { declaredLevels } from "../criteria/declared-levels.ts";
import { maxBandwidthMHz } from "../model/documents/emission-edges.ts";
import type { Filing } from "../model/filings/filing.ts";
import { hasInterference } from "../model/filings/filing.ts";
import type { Outcome } from "../model/outcome.ts";
import { undecided } from "../model/outcome.ts";
import type { Finding } from "../model/report.ts";
import { describeProblem, InputError, type Problem } from "../model/schema/problem.ts";
import { MissingInputError, refuseMissing } from "../model/schema/refusal.ts";
import { TilesNotLoaded } from "../model/terrain.ts";
import type { AppliedCriterion, Threshold } from "../rules/criteria-for.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import { toFinding } from "../rules/finding.ts";
import type { CompiledProvision, RuleSet } from "../rules/rule-set.ts";
import { provisionsFor } from "../rules/unknown-type.ts";
import { occupancyOf } from "../studies/criteria.ts";
import { thresholdKey } from "./budget/budget-limits.ts";
import { interfererOf, studyOf } from "./common/as-study.ts";
import type { Exposure } from "./common/exposure.ts";
import { assessmentOf } from "./common/own-findings.ts";
import { type GroundReceiver, isOnGround, needsOrbit } from "./common/receiver.ts";
import type { Contribution, Share } from "./common/share.ts";
import { unknownShare } from "./common/share.ts";
import type { Route } from "./ground/route.ts";
import type { GroundSite } from "./ground/site.ts";
import { groundExposure } from "./ground/worse-ground.ts";
import type { Criteria, PreparedReceiver } from "./prepared-receiver.ts";
import type { RunQuota } from "./space-exposure.ts";
import { SpaceExposure } from "./space-exposure.ts";
import { mayBeWanted } from "./wanted.ts";

const FILING_PREFIX = /^interferers\[0\](\.filing)?\.?/;
/** The fields that a criterion may lack, and that are the receiver's to give. */
const RECEIVER_FIELDS = ["noiseTemperatureK", "flightDurationS"];

const MAY_BE_WANTED =
  "This shares the position that the receiver works with, so it is either its own signal or a strong interferer. List the receiver's own filings in receives.";

export interface SourcedFinding {
  finding: Finding;
  provision: CompiledProvision;
}

/** What the check of a filing shares with the trials of its remedies. */
export interface SharedWork {
  routeFrom(site: GroundSite, receiver: GroundReceiver): Route;
  quota: RunQuota;
}

/** Any error leaves the criterion undecided. Field paths are rewritten from the study's to the filing's. */
function outcomeOfError(error: unknown): Outcome {
  if (error instanceof TilesNotLoaded) throw error;
  if (error instanceof OutOfRangeError) return undecided([], error.message);
  if (!(error instanceof InputError))
    return undecided([], `The calculation failed, which is a fault in bandcheck: ${error}`);
  const problems = error.problems.map(({ field, message }) => ({ field: field.replace(FILING_PREFIX, ""), message }));
  if (error instanceof MissingInputError) return undecided(problems.map(({ field }) => field));
  return undecided([], problems.map(describeProblem).join(" "));
}

export function meetOnGround(filing: Filing, { receiver }: PreparedReceiver): boolean {
  return hasInterference(filing, "ground") && isOnGround(receiver);
}

/** One filing against one receiver. */
export class Encounter {
  private readonly criteria: Criteria | undefined;
  private exposure?: Exposure;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly filing: Filing,
    readonly prepared: PreparedReceiver,
    private readonly shared: SharedWork,
  ) {
    const { receiver } = prepared;
    this.criteria = ruleSet.receiverTypes.has(receiver.receiverType) ? prepared.criteria(ruleSet, filing) : undefined;
  }

  /** The longest attempt that its simulations have needed. */
  get attempt(): number {
    return this.exposure instanceof SpaceExposure ? this.exposure.attempt : 0;
  }

  /** Where the ground disagrees with the receiver, or is not known. Call `judge` first. */
  get warnings(): Problem[] {
    return this.exposure?.warnings ?? [];
  }

  judge(explained: boolean): SourcedFinding[] {
    const { receiver } = this.prepared;
    const named = (finding: Finding, provision: CompiledProvision): SourcedFinding => {
      const missing = finding.missing.map((field) => (RECEIVER_FIELDS.includes(field) ? `receiver.${field}` : field));
      return {
        provision,
        finding: {
          ...finding,
          receiverId: receiver.id,
          missing,
          remedies: finding.remedies.filter(({ patch }) => !patch),
        },
      };
    };
    if (!this.criteria) {
      const assessment = assessmentOf(receiver);
      const { findings, sources } = evaluateProvisions(provisionsFor(this.ruleSet, assessment), assessment);
      return sources.map(({ provision }, index) => named(findings[index] as Finding, provision));
    }
    return this.criteria.single.flatMap((criterion) => {
      const { provision } = criterion;
      if (mayBeWanted(receiver, this.filing))
        return [named(toFinding(provision, undecided(["receiver.receives"], MAY_BE_WANTED), [], explained), provision)];
      try {
        const findings =
          criterion.missing.length > 0
            ? criterion.judge(declaredLevels())
            : this.exposed().findings(criterion, explained);
        return findings.map((finding) => named(finding, provision));
      } catch (error) {
        return [named(toFinding(provision, outcomeOfError(error), [], explained), provision)];
      }
    });
  }

  /** A share that cannot be worked out is unknown, never zero. */
  contribution(): Contribution {
    if (mayBeWanted(this.prepared.receiver, this.filing)) return {};
    const shares = (this.criteria?.aggregate ?? []).flatMap((criterion) =>
      criterion.thresholds.map(
        (threshold) => [thresholdKey(criterion, threshold), this.sharesOf(criterion, threshold)] as const,
      ),
    );
    return Object.fromEntries(shares.filter(([, some]) => some.length > 0));
  }

  private sharesOf(criterion: AppliedCriterion, threshold: Threshold): Share[] {
    const { filing, prepared, ruleSet } = this;
    const widest = { ...filing, bandwidthMHz: filing.bandwidthMHz ?? maxBandwidthMHz(filing, ruleSet.defaults) };
    const occupancy = occupancyOf(prepared.receiver, interfererOf(widest), criterion);
    if (!occupancy) return [];
    try {
      // Spreading them would give each share a hidden class of its own, which slows every sum of a budget severalfold.
      return [Object.assign({ bandMHz: occupancy.bandMHz }, occupancy, this.exposed().share(criterion, threshold))];
    } catch (error) {
      if (!(error instanceof InputError || error instanceof OutOfRangeError)) throw error;
      return [unknownShare(occupancy.bandMHz, criterion.referenceBandwidthMHz)];
    }
  }

  private exposed(): Exposure {
    const { ruleSet, filing, shared, criteria, prepared } = this;
    const { receiver } = prepared;
    if (this.exposure) return this.exposure;
    if (needsOrbit(ruleSet, receiver)) refuseMissing(["receiver.orbit"]);
    if (hasInterference(filing, "ground") && isOnGround(receiver)) {
      this.exposure = groundExposure(filing, receiver, {
        defaults: ruleSet.defaults,
        routeFrom: (site) => shared.routeFrom(site, receiver),
        trackingAntenna: (threshold) => prepared.budgetModel(ruleSet).trackingAntenna(threshold),
      });
    } else {
      const { study, assumptions } = studyOf(ruleSet, receiver, filing);
      const all = [...(criteria?.single ?? []), ...(criteria?.aggregate ?? [])];
      this.exposure = new SpaceExposure(ruleSet, study, assumptions, all, shared.quota);
    }
    return this.exposure;
  }
}
