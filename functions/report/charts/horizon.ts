import { maskLimit } from "../../engine/model/documents/mask.ts";
import type { GroundStation } from "../../engine/model/filings/filing.ts";
import { formatNumber } from "../../engine/model/format.ts";
import { onlyProvisions } from "../../engine/rules/band-index.ts";
import { evaluateProvisions } from "../../engine/rules/evaluate.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { horizonOf } from "../../engine/stations/horizon.ts";
import { sortedDistinct } from "../../radio/minimise.ts";
import { clausePhrase } from "../phrases.ts";
import type { FigureOf } from "./figure.ts";

/** E.i.r.p. round the horizon, under the limit that leaves the least margin. */
export function horizonFigures(ruleSet: RuleSet, filing: GroundStation): FigureOf<"horizon">[] {
  const figures = ruleSet.provisions.flatMap((compiled): FigureOf<"horizon">[] => {
    const { horizonMask } = compiled;
    const [finding] = horizonMask ? evaluateProvisions(onlyProvisions(ruleSet, [compiled]), filing).findings : [];
    const azimuthDeg = finding?.worstCase?.azimuthDeg;
    if (!horizonMask || !finding || typeof azimuthDeg !== "number") return [];
    const { rule, clause, value, limit, unit, marginDb, verdict } = finding;
    const horizon = horizonOf(filing, horizonMask.defaultPattern, ruleSet.defaults);
    if ("missing" in horizon || value === null || limit === null) return [];
    const atZeroDbi = value - horizon.at(azimuthDeg).gainDbi;
    const azimuths = sortedDistinct([...horizon.azimuthsDeg(horizonMask.mask), azimuthDeg]).map((each) => {
      const { horizonDeg, gainDbi } = horizon.at(each);
      const there = maskLimit(horizonMask.mask, horizonDeg);
      return { azimuthDeg: each, level: atZeroDbi + gainDbi, limit: there === Infinity ? null : there };
    });
    return [
      {
        kind: "horizon",
        title: `E.i.r.p. toward the horizon under ${clausePhrase({ rule, clause })}`,
        description: `The worst point is at azimuth ${formatNumber(azimuthDeg, 1)}°: ${formatNumber(value)} against ${formatNumber(limit)} ${unit}. The limit follows the horizon's elevation, and is not drawn where there is none.`,
        unit: unit ?? "dBW",
        azimuths,
        worst: { azimuthDeg, level: value, limit, marginDb, verdict },
      },
    ];
  });
  return figures.sort((a, b) => a.worst.limit - a.worst.level - (b.worst.limit - b.worst.level)).slice(0, 1);
}
