import type { Defaults } from "../../engine/model/documents/defaults.ts";
import type { FluxMask } from "../../engine/model/documents/mask.ts";
import { type Mask, maskFor, pieceLimit } from "../../engine/model/documents/mask.ts";
import type { SpaceStation } from "../../engine/model/filings/space-station.ts";
import { formatNumber, unitPer } from "../../engine/model/format.ts";
import type { Finding } from "../../engine/model/report.ts";
import { onlyProvisions } from "../../engine/rules/band-index.ts";
import { evaluateProvisions } from "../../engine/rules/evaluate.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { evenlySpaced, sortedDistinct } from "../../radio/minimise.ts";
import { curveBehind } from "../flux-curve.ts";
import { clausePhrase } from "../phrases.ts";
import type { FigureOf } from "./figure.ts";

type Pfd = FigureOf<"pfd">;

function cornersOf(mask: Mask, raisedByDb: number): Pfd["mask"] {
  return mask.flatMap((piece) =>
    evenlySpaced(piece.fromDeg, piece.toDeg, piece.logDb ? 24 : 1).map((arrivalAngleDeg) => ({
      arrivalAngleDeg,
      level: pieceLimit(piece, arrivalAngleDeg) + raisedByDb,
    })),
  );
}

function pfdFigure(fluxMask: FluxMask, filing: SpaceStation, finding: Finding, defaults: Defaults): Pfd {
  const { rule, clause, value, limit, marginDb, verdict } = finding;
  const unit = unitPer("dBW/m²", fluxMask.referenceBandwidthMHz);
  const head = { kind: "pfd", title: `Power flux-density under ${clausePhrase({ rule, clause })}`, unit } as const;
  const curve = curveBehind(finding, fluxMask, filing, defaults);
  if (!curve || value === null || limit === null) {
    const description = "Only the mask is drawn: the flux cannot be worked out from the filing as it stands.";
    return { ...head, description, mask: cornersOf(maskFor(fluxMask, filing), 0), pfd: [] };
  }
  const { satellite, altitudeKm, worstDeg } = curve;
  const anglesDeg = sortedDistinct([...evenlySpaced(0, 90, 180), ...satellite.backoffCornersDeg, worstDeg]);
  const sentences = [
    `At the Earth's surface, from the worst altitude, ${formatNumber(altitudeKm, 0)} km.`,
    `The worst point arrives at ${formatNumber(worstDeg, 1)}°: ${formatNumber(value)} against ${formatNumber(limit)} ${unit}.`,
    ...curve.remarks,
  ];
  return {
    ...head,
    description: sentences.join(" "),
    mask: cornersOf(curve.mask, curve.allowanceDb),
    pfd: anglesDeg.map((each) => ({ arrivalAngleDeg: each, level: curve.fluxAt(each) })),
    worst: { arrivalAngleDeg: worstDeg, level: value, limit, altitudeKm, marginDb, verdict },
  };
}

/** One for each mask that applies, least margin first. Clauses need not be unique, so each provision is run again. */
export function pfdFigures(ruleSet: RuleSet, filing: SpaceStation): Pfd[] {
  const marginOf = ({ worst }: Pfd): number => worst?.marginDb ?? Number.MAX_VALUE;
  return ruleSet.provisions
    .flatMap((compiled) => {
      const { fluxMask } = compiled;
      if (!fluxMask) return [];
      const { findings } = evaluateProvisions(onlyProvisions(ruleSet, [compiled]), filing);
      return findings.map((finding) => pfdFigure(fluxMask, filing, finding, ruleSet.defaults));
    })
    .sort((a, b) => marginOf(a) - marginOf(b));
}
