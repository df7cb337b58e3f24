import type { Pattern } from "../../../radio/antennas/pattern.ts";
import { OutOfRangeError } from "../../../radio/out-of-range.ts";
import { RANGES } from "../../../radio/p452/input.ts";
import { clamp, toDb } from "../../../radio/units.ts";
import type { Interference, Judgement, LevelInterval } from "../../criteria/interference.ts";
import { explainComputed } from "../../criteria/interference.ts";
import type { Occupancy } from "../../criteria/windows.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import { percentName, roundUp } from "../../model/format.ts";
import type { Finding } from "../../model/report.ts";
import type { Problem } from "../../model/schema/problem.ts";
import { refuseMissing } from "../../model/schema/refusal.ts";
import type { AppliedCriterion, Threshold } from "../../rules/criteria-for.ts";
import { eirpDensity } from "../../stations/emission.ts";
import { occupancyOf, percentTimesFor } from "../../studies/criteria.ts";
import { shiftedSpread } from "../../studies/curves.ts";
import { linkPattern } from "../../studies/emitters.ts";
import { antennaOf } from "../../studies/stations.ts";
import { interfererOf } from "../common/as-study.ts";
import type { Exposure } from "../common/exposure.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import type { Share } from "../common/share.ts";
import { SAME_WEATHER } from "../common/share.ts";
import type { TrackingAntenna } from "../common/tracking.ts";
import type { Climate, ClimateField } from "./climates.ts";
import { peakGain, receiverGain } from "./gains.ts";
import type { Coupling } from "./ground-levels.ts";
import { GroundLevels } from "./ground-levels.ts";
import { COMMONEST_PERCENT, GroundLink, RAREST_PERCENT, siteOf } from "./ground-link.ts";
import { withGroundWorking } from "./ground-working.ts";
import type { Route } from "./route.ts";
import type { GroundSite } from "./site.ts";

const TOO_RARE = `P.452 gives no loss for less than ${RAREST_PERCENT} % of the time, and so no peak or mean.`;
const FLIGHT_AS_YEAR =
  "Shares of a year stand for shares of a flight: a flight that falls within a spell of ducting fares worse.";

/** What a ground exposure asks of the receiver and of the check, which keep what is costly to work out. */
export interface GroundContext {
  defaults: Defaults;
  routeFrom(site: GroundSite): Route;
  trackingAntenna(threshold: Threshold): TrackingAntenna | undefined;
}

type Interval = LevelInterval & { percentTime: number; levels: GroundLevels; threshold: Threshold };

/** A fixed station and a receiver on the ground, by P.452. */
export class GroundExposure implements Exposure {
  private readonly assumptions: string[] = [];
  readonly route: Route;
  private readonly pattern: Pattern;
  private readonly receiverPattern: Pattern;
  private readonly links: GroundLink[];
  private readonly levels = new Map<string, GroundLevels>();

  constructor(
    private readonly filing: GroundStation,
    private readonly receiver: GroundReceiver,
    private readonly context: GroundContext,
  ) {
    const { least, most } = RANGES.frequencyMHz;
    if (filing.frequencyMHz < least || filing.frequencyMHz > most) {
      throw new OutOfRangeError(
        `P.452 covers ${least} to ${most} MHz, and bandcheck has no other ground path model. File an interference-assessment.`,
      );
    }
    const { defaults } = context;
    this.route = context.routeFrom(siteOf(filing));
    this.pattern = linkPattern(filing, { defaults, assume: (assumption) => this.assumptions.push(assumption) });
    this.receiverPattern = antennaOf(receiver);
    this.links = this.route.climates.all().map((climate) => this.linkIn(climate));
    this.assumptions.push(...this.route.assumptions);
  }

  get warnings(): Problem[] {
    return this.route.warnings;
  }

  findings(criterion: AppliedCriterion, explained: boolean): Finding[] {
    const mean = criterion.statistic === "mean";
    const read = criterion.thresholds.flatMap((threshold) => {
      const levels = this.levelsFor(criterion, threshold);
      const percentTimes = mean ? [0] : percentTimesFor(criterion, threshold);
      return percentTimes.map((each) => this.intervalAt(criterion, threshold, levels, each));
    });
    const at = (percentTime = 0): Interval => read.find((each) => each.percentTime === percentTime) as Interval;
    const interference: Interference = {
      inReferenceBandwidth: true,
      at,
      mean: at,
      points: () => read,
      explain: (judgement) => this.explain(judgement, at((judgement.level as Interval).percentTime)),
    };
    const assumptions = [...(criterion.timeBase === "flight" ? [FLIGHT_AS_YEAR] : []), ...this.assumptions];
    return criterion.judge(interference, { explained, assumptions }).map((finding) => {
      const { levels } = at(finding.percentTime);
      const percentTime = mean ? COMMONEST_PERCENT : clamp(finding.percentTime ?? 0, RAREST_PERCENT, COMMONEST_PERCENT);
      const worst = levels.at(percentTime, "most");
      const level = finding.verdict === "pass" ? worst : levels.at(percentTime, "least");
      const working = {
        eirp: levels.eirp,
        level,
        worst,
        receiverPattern: this.receiverPattern.description,
        tracking: levels.arrivesFrom !== undefined,
      };
      return withGroundWorking(finding, working, explained);
    });
  }

  share(criterion: AppliedCriterion, threshold: Threshold): Omit<Share, keyof Occupancy> {
    if (criterion.statistic === "mean" || (threshold.percentTime ?? 0) < RAREST_PERCENT)
      return { levels: null, together: SAME_WEATHER };
    const levels = this.levelsFor(criterion, threshold);
    const missing = this.route.climates.unknownFields.map((field) => `receiver.${field}`);
    return {
      levels: shiftedSpread(levels.spread(percentTimesFor(criterion, threshold)), -threshold.limitDbw),
      together: SAME_WEATHER,
      ...(levels.arrivesFrom && { arrivesFrom: levels.arrivesFrom }),
      ...(missing.length > 0 && { missing }),
    };
  }

  private linkIn(climate: Climate): GroundLink {
    const { filing } = this;
    return new GroundLink(filing, this.pattern, this.route.pathAt(filing.frequencyMHz, climate));
  }

  private couplingOf(link: GroundLink, { minElevationDeg }: Threshold): Coupling {
    const { receiver, receiverPattern } = this;
    const { coLocated, leaves } = link.path;
    return {
      link,
      receiving: coLocated
        ? peakGain(receiverPattern)
        : receiverGain(receiver, receiverPattern, leaves.receiver, minElevationDeg),
    };
  }

  private levelsFor(criterion: AppliedCriterion, threshold: Threshold): GroundLevels {
    const { filing, receiver, links } = this;
    const widthMHz = occupancyOf(receiver, interfererOf(filing), criterion)?.fillMHz ?? criterion.referenceBandwidthMHz;
    const key = `${widthMHz} ${Math.max(receiver.minElevationDeg ?? 0, threshold.minElevationDeg ?? 0)}`;
    const known = this.levels.get(key);
    if (known) return known;
    const eirp = eirpDensity(filing, widthMHz);
    if ("missing" in eirp) refuseMissing(eirp.missing);
    const antenna = links[0]?.path.coLocated ? undefined : this.context.trackingAntenna(threshold);
    const levels = new GroundLevels(
      eirp,
      links.map((link) => this.couplingOf(link, threshold)),
      antenna,
    );
    this.levels.set(key, levels);
    return levels;
  }

  /** Outside P.452's percentages, the level at the nearer end bounds one side only. The mean is at least half the median. */
  private intervalAt(
    criterion: AppliedCriterion,
    threshold: Threshold,
    levels: GroundLevels,
    percentTime: number,
  ): Interval {
    const mean = criterion.statistic === "mean";
    const within = mean ? COMMONEST_PERCENT : clamp(percentTime, RAREST_PERCENT, COMMONEST_PERCENT);
    const from = mean ? "half the median level" : `the level for ${percentName(within)} of the time`;
    const atMostDbw = percentTime < within ? Infinity : levels.at(within, "most").levelDbw;
    return {
      percentTime,
      levels,
      threshold,
      atMostDbw: atMostDbw === Infinity ? undefined : atMostDbw,
      atLeastDbw:
        percentTime > within ? undefined : levels.at(within, "least").levelDbw + (mean ? toDb(within / 100) : 0),
      atMostFrom: from,
      atLeastFrom: from,
      advice: TOO_RARE,
    };
  }

  private explain(judgement: Judgement, interval: Interval): ReturnType<Interference["explain"]> {
    const excessDb = -(judgement.upper?.marginDb ?? 0);
    const unknown = this.route.climates.unknownFields;
    if (judgement.met !== "undecided" || excessDb <= 0) return explainComputed(judgement);
    if (unknown.length === 0 || interval.atLeastDbw === undefined)
      return { message: `The level may exceed the limit by up to ${roundUp(excessDb)} dB. ${TOO_RARE}` };
    const deciding = unknown.filter((field) => this.turnsVerdict(field, interval, excessDb));
    const fields = deciding.length > 0 ? deciding : unknown;
    return {
      missing: fields.map((field) => `receiver.${field}`),
      message: `The limit is met in some climates, and exceeded by up to ${roundUp(excessDb)} dB in others. Register the receiver's ${fields.join(" and ")}.`,
    };
  }

  /** Whether the limit is met at one end of a field's range and not at another, with the other fields at their central values. */
  private turnsVerdict(field: ClimateField, { levels, percentTime, threshold }: Interval, excessDb: number): boolean {
    const { climates } = this.route;
    const limitDbw = levels.at(percentTime, "most").terms.powerDbw - excessDb;
    const met = climates.extremes().map((extreme) => {
      const coupling = this.couplingOf(this.linkIn({ ...climates.central, [field]: extreme[field] }), threshold);
      return levels.termsOf(coupling, percentTime).powerDbw <= limitDbw;
    });
    return met.includes(true) && met.includes(false);
  }
}
