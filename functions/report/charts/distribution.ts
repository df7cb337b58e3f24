import { bandwidthFactorDb, levelUnit } from "../../engine/criteria/criterion.ts";
import { measuredSeries } from "../../engine/criteria/time-series.ts";
import type { InterferenceAssessment } from "../../engine/model/filings/interference-assessment.ts";
import { formatNumber, percentName } from "../../engine/model/format.ts";
import { onlyProvisions } from "../../engine/rules/band-index.ts";
import { type AppliedCriterion, criteriaFor } from "../../engine/rules/criteria-for.ts";
import { evaluateProvisions } from "../../engine/rules/evaluate.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { sortedDistinct } from "../../radio/minimise.ts";
import type { FigureOf } from "./figure.ts";

type Distribution = FigureOf<"distribution">;

const POINTS_PER_DECADE = 5;

/** Each criterion's limits, in words. */
export function criteriaSentences({ criteria, unit }: Pick<Distribution, "criteria" | "unit">): string[] {
  return criteria.map(({ label, limits }) => {
    const each = limits.map(({ level, percentTime, verdict }) => {
      const time = percentTime === undefined ? "" : ` at ${percentName(percentTime)}`;
      return `${formatNumber(level)} ${unit}${time}${verdict ? ` (${verdict})` : ""}`;
    });
    return `${label}: ${each.join(", ")}.`;
  });
}

/** Across the filed bandwidth. A series is read as the criteria read it, at their own percentages among others. */
function pointsOf(filing: InterferenceAssessment, criteria: readonly AppliedCriterion[]): Distribution["points"] {
  const { timeSeries } = filing;
  if (!timeSeries)
    return (filing.levels ?? [])
      .toSorted((a, b) => a.percentTime - b.percentTime)
      .map(({ percentTime, powerDbw }) => ({ percentTime, level: powerDbw }));
  const series = measuredSeries(timeSeries, criteria[0]?.flightDurationS);
  const length = Math.ceil(Math.log10(timeSeries.powerDbw.length) * POINTS_PER_DECADE);
  const grid = Array.from({ length }, (_, index) => 100 * 10 ** (-(index + 1) / POINTS_PER_DECADE));
  const named = criteria.flatMap(({ thresholds }) => thresholds.map(({ percentTime = 0 }) => percentTime));
  return sortedDistinct([0, ...grid, ...named, 100]).flatMap((percentTime) => {
    const level = series.at(percentTime).atMostDbw;
    return level === undefined ? [] : [{ percentTime, level }];
  });
}

function drawnCriterion(
  ruleSet: RuleSet,
  criterion: AppliedCriterion,
  filing: InterferenceAssessment,
): Distribution["criteria"][number] {
  const { document, provision } = criterion.provision;
  const { findings } = evaluateProvisions(onlyProvisions(ruleSet, [criterion.provision]), filing);
  return {
    label: `${document.id} ${provision.clause}`,
    interpolated: criterion.logTimeInterpolation,
    limits: criterion.thresholds.map(({ limitDbw, percentTime }) => ({
      level: limitDbw,
      percentTime,
      verdict: findings.find((finding) => finding.percentTime === percentTime)?.verdict,
    })),
  };
}

function distributionFigure(
  ruleSet: RuleSet,
  filing: InterferenceAssessment,
  first: AppliedCriterion,
  group: AppliedCriterion[],
): Distribution {
  const { bandwidthMHz } = filing;
  const unit = levelUnit(first);
  const comparable = first.totalPower || bandwidthMHz !== undefined;
  const factorDb = bandwidthFactorDb(first, bandwidthMHz);
  const points = comparable ? pointsOf(filing, group) : [];
  const criteria = group.map((criterion) => drawnCriterion(ruleSet, criterion, filing));
  const lead =
    points.length === 0
      ? "Only the criteria are drawn: the filing gives nothing to compare."
      : `The level exceeded for each share of the time${first.flightDurationS && filing.timeSeries ? " in the worst flight" : ""}.`;
  return {
    kind: "distribution",
    title: `Interference into ${filing.receiverType}`,
    description: [lead, ...criteriaSentences({ criteria, unit })].join(" "),
    unit,
    source: filing.timeSeries ? "measured" : "declared",
    points: points.map(({ percentTime, level }) => ({ percentTime, level: level + factorDb })),
    criteria,
  };
}

/** Criteria share a figure where they read the interference alike. Throws `InputError` for an unknown receiver type. */
export function distributionFigures(ruleSet: RuleSet, filing: InterferenceAssessment): Distribution[] {
  const { receiverType } = filing;
  if (receiverType === undefined) return [];
  const groups = new Map<string, [AppliedCriterion, ...AppliedCriterion[]]>();
  for (const criterion of criteriaFor(ruleSet, { ...filing, receiverType })) {
    if (criterion.statistic !== "level" || criterion.thresholds.length === 0) continue;
    const key = `${levelUnit(criterion)} ${filing.timeSeries && criterion.flightDurationS}`;
    const group = groups.get(key);
    if (group) group.push(criterion);
    else groups.set(key, [criterion]);
  }
  return [...groups.values()].map((group) => distributionFigure(ruleSet, filing, group[0], group));
}
