import { formatNumber } from "../../engine/model/format.ts";
import type { PathSection } from "../../engine/model/path-section.ts";
import type { Finding, Report } from "../../engine/model/report.ts";
import { worstFirst } from "../../engine/model/verdict.ts";
import { interpolate } from "../../radio/interpolate.ts";
import { evenlySpaced, sortedDistinct } from "../../radio/minimise.ts";
import type { FigureOf } from "./figure.ts";

const CURVE_STEPS = 60;
const SOURCES: Record<PathSection["source"], string> = {
  tiles: "The ground is from the terrain tiles",
  registered: "The ground is the receiver's registered profile, with its clutter",
  smooth: "No terrain is known, so the ground is level",
};

function profileFigure({ receiverId, worstCase }: Finding, path: PathSection): FigureOf<"profile"> {
  const { distancesKm, heightsM, earthRadiusKm, horizons } = path;
  const lengthKm = distancesKm.at(-1) ?? 0;
  const bulgeM = (atKm: number): number => (500 * atKm * (lengthKm - atKm)) / earthRadiusKm;
  const raised = (distanceKm: number, heightM: number): { distanceKm: number; heightM: number } => ({
    distanceKm,
    heightM: heightM + bulgeM(distanceKm),
  });
  const ground = distancesKm.map((atKm, index) => [atKm, heightsM[index] ?? 0] as const);
  const [near, far] = horizons;
  const sight =
    near && far
      ? `The path is trans-horizon: the horizons are ${formatNumber(near.distanceKm, 1)} km from the transmitter and ${formatNumber(lengthKm - far.distanceKm, 1)} km from the receiver.`
      : "The antennas are in sight of each other.";
  const lossDb = worstCase?.predictedLossDb;
  return {
    kind: "profile",
    title: `The ${formatNumber(lengthKm, 1)} km path to ${receiverId}`,
    description: [
      sight,
      ...(typeof lossDb === "number" ? [`The worst finding has a loss of ${formatNumber(lossDb, 1)} dB.`] : []),
      `${SOURCES[path.source]}. It is drawn on an Earth of ${earthRadiusKm} km radius, over which rays are straight.`,
    ].join(" "),
    points: sortedDistinct([...distancesKm, ...evenlySpaced(0, lengthKm, CURVE_STEPS), ...path.seaKm.flat()]).map(
      (distanceKm) => ({ ...raised(distanceKm, interpolate(ground, distanceKm) ?? 0), seaLevelM: bulgeM(distanceKm) }),
    ),
    seaKm: path.seaKm,
    transmitterM: path.transmitterM,
    receiverM: path.receiverM,
    horizons: horizons.map(({ distanceKm, heightM }) => raised(distanceKm, heightM)),
  };
}

/** The ground paths that a report has kept, worst first. */
export function profileFigures({ findings }: Report): FigureOf<"profile">[] {
  return findings
    .toSorted(worstFirst)
    .flatMap((finding) => (finding.path ? [profileFigure(finding, finding.path)] : []));
}
