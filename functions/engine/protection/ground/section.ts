import type { PathProfile, PreparedPath, ProfilePoint } from "../../../radio/p452/index.ts";
import type { PathSection } from "../../model/path-section.ts";

/** About as many as a plot has room for. */
const MAX_POINTS = 300;

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;
const topM = ({ heightM, clutterHeightM = 0 }: ProfilePoint): number => heightM + clutterHeightM;

/** The ends, the given points, and the highest point of each stretch. */
function thinned(profile: PathProfile, kept: readonly ProfilePoint[]): ProfilePoint[] {
  const size = Math.ceil(profile.length / MAX_POINTS);
  const highest = Array.from({ length: Math.ceil(profile.length / size) }, (_, index) =>
    profile.slice(index * size, (index + 1) * size).reduce((a, b) => (topM(b) > topM(a) ? b : a)),
  );
  return [...new Set([...kept, ...highest])].sort((a, b) => a.distanceKm - b.distanceKm);
}

function seaStretchesKm(profile: PathProfile): [number, number][] {
  const stretches: [number, number][] = [];
  for (const [index, { zone, distanceKm }] of profile.entries()) {
    if (zone !== "sea") continue;
    const halfWayKm = (to = index): number => rounded((distanceKm + (profile[to]?.distanceKm ?? distanceKm)) / 2, 3);
    if (profile[index - 1]?.zone !== "sea") stretches.push([halfWayKm(index - 1), 0]);
    (stretches.at(-1) as [number, number])[1] = halfWayKm(index + 1);
  }
  return stretches;
}

/** What a report keeps of a path, so that it can be drawn without the tiles. */
export function sectionOf(source: PathSection["source"], profile: PathProfile, path: PreparedPath): PathSection {
  const { lengthKm, antennaM, horizonKm, pathType } = path.geometry;
  const nearest = (atKm: number): ProfilePoint =>
    profile.reduce((a, b) => (Math.abs(b.distanceKm - atKm) < Math.abs(a.distanceKm - atKm) ? b : a));
  const ends = [nearest(0), nearest(lengthKm)];
  const horizons =
    pathType === "trans-horizon" ? [nearest(horizonKm.transmitter), nearest(lengthKm - horizonKm.receiver)] : [];
  const points = source === "smooth" ? ends : thinned(profile, [...ends, ...horizons]);
  return {
    source,
    earthRadiusKm: rounded(path.climate.medianRadiusKm, 0),
    distancesKm: points.map(({ distanceKm }) => rounded(distanceKm, 3)),
    heightsM: points.map((point) => rounded(topM(point), 1)),
    seaKm: seaStretchesKm(profile),
    transmitterM: rounded(antennaM.transmitter, 1),
    receiverM: rounded(antennaM.receiver, 1),
    horizons: horizons.map(({ distanceKm, heightM }) => ({
      distanceKm: rounded(distanceKm, 3),
      heightM: rounded(heightM, 1),
    })),
  };
}
