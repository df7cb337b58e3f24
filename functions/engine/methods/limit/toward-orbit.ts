import type { PatternPoint } from "../../../radio/antennas/pattern.ts";
import { strongestOnArc } from "../../../radio/geostationary/separation.ts";
import { evenlySpaced, minimise, sortedDistinct } from "../../../radio/minimise.ts";
import { wrap180 } from "../../../radio/units.ts";
import type { Mask } from "../../model/documents/mask.ts";
import { checkMask, maskLimit } from "../../model/documents/mask.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import { longitudeName } from "../../model/format.ts";
import { distinct } from "../../model/lists.ts";
import type { Link } from "../../stations/link.ts";
import type { Target, WorstPoint } from "./target.ts";
import { discriminationSteps, withLink } from "./target.ts";

export const ORBIT_HIDDEN = "No part of the geostationary orbit is above this station's horizon.";

type Found = Pick<WorstPoint, "limit" | "worstCase" | "pathSteps"> & { gainDbi: number };

const SCAN_INTERVALS = 8;
const TOLERANCE_DEG = 1e-5;

function onOrbit(link: Link, limit: number): Found | undefined {
  const coupling = strongestOnArc(link.beam, link.sky);
  if (!coupling) return undefined;
  const arcLongitudeDeg = wrap180(coupling.sighting.longitudeDeg);
  return {
    limit,
    gainDbi: coupling.gainDbi,
    worstCase: { arcLongitudeDeg, separationDeg: coupling.separationDeg },
    pathSteps: () => link.stepsToward(`the worst point of the orbit, ${longitudeName(arcLongitudeDeg)}`, coupling),
  };
}

/** If the axis is s from the orbit, every direction that is δ from the orbit is at least |s - δ| off the axis. */
function roundOrbit(link: Link, mask: Mask): Found | undefined {
  const nearest = link.nearestOnOrbit();
  if (!nearest) return undefined;
  const { pattern } = link.beam;
  const { separationDeg } = nearest;
  const strongestAt = (fromOrbitDeg: number): PatternPoint =>
    pattern.highestBetween(Math.abs(separationDeg - fromOrbitDeg), 180);
  const scan = mask.flatMap(({ fromDeg, toDeg }) => evenlySpaced(fromDeg, toDeg, SCAN_INTERVALS));
  const { at: fromOrbitDeg } = minimise(
    (each) => maskLimit(mask, each) - strongestAt(each).gainDbi,
    sortedDistinct(maskLimit(mask, separationDeg) < Infinity ? [...scan, separationDeg] : scan),
    TOLERANCE_DEG,
  );
  const { gainDbi, offAxisDeg } = strongestAt(fromOrbitDeg);
  const arcLongitudeDeg = wrap180(nearest.sighting.longitudeDeg);
  return {
    limit: maskLimit(mask, fromOrbitDeg),
    gainDbi,
    worstCase: { arcLongitudeDeg, separationDeg, fromOrbitDeg },
    pathSteps: () => [
      ...link.separationSteps(`the nearest point of the orbit, ${longitudeName(arcLongitudeDeg)}`, nearest),
      { label: "The direction with the least margin, from the orbit", value: fromOrbitDeg, unit: "°" },
      ...discriminationSteps(pattern, { offAxisDeg, gainDbi }),
    ],
  };
}

/** Toward every visible point of the geostationary orbit. A mask is of the angle from the orbit, and holds round it. */
export const towardOrbit: Target<GroundStation> = (measure) => {
  const { check, compilation, judge, without } = measure;
  const { mask, limit = 0 } = check;
  if (mask) checkMask(mask, compilation, [0, mask.at(-1)?.toDeg ?? 0]);
  return withLink(measure, (link, level) => {
    const assumptions = distinct(level.assumptions, link.assumptions);
    const found = mask ? roundOrbit(link, mask) : onOrbit(link, limit);
    if (!found) return without({ met: true, assumptions, message: ORBIT_HIDDEN });
    return judge(link.filing, {
      limit: found.limit,
      worstCase: found.worstCase,
      pathSteps: found.pathSteps,
      level: level.dbw + found.gainDbi - link.axisGainDbi,
      assumptions,
      sourceSteps: level.steps,
    });
  });
};
