import { evenlySpaced, firstIndexWhere } from "../../radio/minimise.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { blockageOf } from "./own-beam.ts";
import type { GroundAround } from "./skyline.ts";
import type { Viewpoint } from "./tiled-horizon.ts";

// The heights at which an antenna of unknown height is tried, for one at which it passes.

/** The ground at a site and all round it. `groundM` is NaN where the tiles have a gap at the site. */
export interface Site extends Viewpoint {
  groundM: number;
  around: GroundAround;
}

const INTERVALS = 12;
/** A height of 0 would be read as none. */
const MIN_HEIGHT_M = 0.1;

/** Closer together near the bottom, where most antennas are. */
export function altitudesWithin([lowM, highM]: ValueRange): number[] {
  return evenlySpaced(0, 1, INTERVALS).map((share) => lowM + share ** 2 * (highM - lowM));
}

/** The link at each of those, and where its beam only just clears the ground: there the skyline shields the most that it can. */
export function mountingsOf(
  link: FixedStation,
  { altitudesM, groundM, around }: Site,
  defaults: Defaults,
): FixedStation[] {
  const { antennaAltitudeM: _, ...ranges } = link.ranges ?? {};
  const at = (antennaAltitudeM: number): FixedStation => ({
    ...link,
    ranges,
    antennaAltitudeM,
    antennaHeightM: Math.max(MIN_HEIGHT_M, antennaAltitudeM - groundM),
  });
  const [lowM, highM] = altitudesM;
  const isClear = (riseM: number): boolean => !blockageOf(at(lowM + riseM), around, lowM + riseM, defaults);
  return [...altitudesWithin(altitudesM), lowM + firstIndexWhere(Math.floor(highM - lowM), isClear)].map(at);
}
