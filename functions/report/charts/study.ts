import { formatNumber, unitPer } from "../../engine/model/format.ts";
import type { ResultOf, StudyResult } from "../../engine/studies/result.ts";
import { clausePhrase } from "../phrases.ts";
import { criteriaSentences } from "./distribution.ts";
import type { Figure, FigureOf } from "./figure.ts";

function meanPhrase(meanDbw: number | null, unit: string): string {
  return meanDbw === null ? "no interference" : `a mean of ${formatNumber(meanDbw)} ${unit}`;
}

function timeDistribution(result: ResultOf<"time-distribution">, unit: string): FigureOf<"distribution"> {
  const { findings = [], distribution, complete } = result;
  const byClause = new Map<string, FigureOf<"distribution">["criteria"][number]["limits"]>();
  for (const { rule, clause, limit: level, percentTime, verdict, unit: limitUnit } of findings) {
    const label = clausePhrase({ rule, clause });
    if (level !== null && limitUnit === unit)
      byClause.set(label, [...(byClause.get(label) ?? []), { level, percentTime, verdict }]);
  }
  const criteria = [...byClause].map(([label, limits]) => ({ label, interpolated: false, limits }));
  const sentences = [
    "The level exceeded for each share of the time.",
    ...criteriaSentences({ criteria, unit }),
    findings.some((each) => each.limit !== null && each.unit !== unit) && "Criteria in other units are not drawn.",
    !complete && "The run is too short to decide all that was asked.",
  ];
  return {
    kind: "distribution",
    title: `Interference over time in ${result.studyId}`,
    description: sentences.filter(Boolean).join(" "),
    unit,
    source: "simulated",
    points: distribution
      .map(({ percentTime, levelDbw }) => ({ percentTime, level: levelDbw }))
      .sort((a, b) => a.percentTime - b.percentTime || b.level - a.level),
    criteria,
  };
}

/** The figure that shows a study's result. It needs no rule set, so a browser can make it. */
export function studyFigure(result: StudyResult): Figure {
  const unit = unitPer("dBW", result.referenceBandwidthMHz);
  if (result.kind === "time-distribution") return timeDistribution(result, unit);
  const worstMean = meanPhrase(result.worst.meanDbw, unit);
  if (result.kind === "azimuth-sweep")
    return {
      kind: "azimuth-sweep",
      title: `Interference by azimuth in ${result.studyId}`,
      description: `The worst azimuth of the receiver is ${formatNumber(result.worst.azimuthDeg)}°, with ${worstMean}.`,
      unit,
      azimuths: result.azimuths.map(({ azimuthDeg, meanDbw, peakDbw }) => ({
        azimuthDeg,
        mean: meanDbw,
        peak: peakDbw,
      })),
      worstAzimuthDeg: result.worst.azimuthDeg,
    };
  const { eastDeg, northDeg } = result.worst;
  return {
    kind: "pointing-map",
    title: `Mean interference by pointing in ${result.studyId}`,
    description: `The worst pointing is ${formatNumber(eastDeg)}° east and ${formatNumber(northDeg)}° north of nadir, with ${worstMean}.`,
    unit,
    eastDeg: result.eastDeg,
    northDeg: result.northDeg,
    levels: result.levelsDbw,
    worst: { eastDeg, northDeg },
  };
}
