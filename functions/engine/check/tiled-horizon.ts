import { closedSkyline } from "../../radio/geostationary/sky.ts";
import { interpolate } from "../../radio/interpolate.ts";
import { clamp } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { formatNumber } from "../model/format.ts";
import type { Problem } from "../model/schema/problem.ts";
import { altitudeExcessM, heightAboveTileM, isBuried } from "../model/terrain.ts";
import { aimOf, lowestElevationDeg } from "../stations/aim.ts";
import type { Skyline } from "./skyline.ts";

type Horizon = NonNullable<GroundStation["horizon"]>;

/** A filed horizon gets a warning where it is this far outside what the tiles allow. */
const DOUBTED_HORIZON_DEG = 1;
/** The main lobe bends the margin's curve, so a horizon in doubt is also tried at these angles under the beam. */
const UNDER_BEAM_DEG = [0, 0.1, 0.25, 0.5, 1, 2];

export interface Viewpoint {
  /** The lowest and the highest that the antenna may be. */
  altitudesM: ValueRange;
  /** The field that would narrow them, if they are further apart than the tiles' error makes them. */
  missing?: "antennaAltitudeM" | "antennaHeightM" | undefined;
}

/** Of a station as it was filed. `groundM` is NaN where the tiles have a gap. */
export function viewpointOf(filed: GroundStation, groundM: number, defaults: Defaults): Viewpoint {
  const { antennaAltitudeM: statedM, antennaHeightM, ranges } = filed;
  const statedRangeM: ValueRange | undefined = statedM === undefined ? ranges?.antennaAltitudeM : [statedM, statedM];
  if (Number.isNaN(groundM)) {
    const { min, max } = defaults.unknownSite.antennaAltitudeM;
    return { altitudesM: statedRangeM ?? [min, max], missing: statedM === undefined ? "antennaAltitudeM" : undefined };
  }
  const margin = defaults.terrainMargin;
  const [footM, topM] = [groundM + (antennaHeightM ?? 0), groundM + (antennaHeightM || margin.maxAntennaHeightM)];
  if (!statedRangeM) return { altitudesM: [footM, topM], missing: antennaHeightM ? undefined : "antennaHeightM" };
  const low = { antennaAltitudeM: statedRangeM[0], antennaHeightM };
  const high = { antennaAltitudeM: statedRangeM[1], antennaHeightM };
  const [isTooHigh, isTooLow] = [altitudeExcessM(low, groundM, margin) > 0, isBuried(high, groundM, margin)];
  return {
    altitudesM: [
      isTooHigh ? footM : Math.max(groundM, low.antennaAltitudeM),
      isTooLow ? topM : groundM + heightAboveTileM(high, groundM),
    ],
    missing: statedM === undefined || isTooHigh || isTooLow ? "antennaAltitudeM" : undefined,
  };
}

/** The elevations of the horizon at which the margin may be least: a mask's corners, and those at and just under the beam. */
function criticalElevationsDeg(station: GroundStation, cornersDeg: readonly number[]): number[] {
  const aim = aimOf(station);
  const beamsDeg = [
    station.elevationDeg,
    "missing" in aim ? station.ranges?.elevationDeg?.[0] : lowestElevationDeg(aim),
  ].filter((each) => each !== undefined);
  const nearBeamDeg = beamsDeg.flatMap((beamDeg) => UNDER_BEAM_DEG.map((underDeg) => beamDeg - underDeg));
  return [...cornersDeg, ...nearBeamDeg.filter((each) => each < Math.max(...cornersDeg))];
}

/**
 * A higher horizon has a higher limit but is nearer to the beam, so neither bound is the cautious one. Between two
 * critical elevations the margin is least at an end, so the worst is among the bounds and the critical elevations between them.
 */
export function horizonsWithin(
  { low, highDeg }: Skyline,
  station: GroundStation,
  cornersDeg: readonly number[],
): Horizon[] {
  const bounds = highDeg.map(
    (mostDeg, azimuthDeg): ValueRange => [Math.min(mostDeg, low[azimuthDeg]?.elevationDeg ?? 0), mostDeg],
  );
  const betweenDeg = criticalElevationsDeg(station, cornersDeg).filter((each) =>
    bounds.some(([leastDeg, mostDeg]) => each > leastDeg && each < mostDeg),
  );
  return [...new Set([-90, ...betweenDeg, 90])].map((towardDeg) =>
    bounds.map((each, azimuthDeg) => ({ azimuthDeg, elevationDeg: clamp(towardDeg, ...each) })),
  );
}

/** Where a filed horizon is furthest from what the tiles allow, if that is far. */
export function horizonDoubts(horizon: Horizon, { low, highDeg }: Skyline): Problem[] {
  const filed = closedSkyline(horizon);
  const points = highDeg.map((mostDeg, azimuthDeg) => {
    const filedDeg = interpolate(filed, azimuthDeg) ?? 0;
    const tiledDeg = clamp(filedDeg, low[azimuthDeg]?.elevationDeg ?? -90, mostDeg);
    return { azimuthDeg, filedDeg, tiledDeg, apartDeg: Math.abs(filedDeg - tiledDeg) };
  });
  const [worst] = points.sort((a, b) => b.apartDeg - a.apartDeg);
  if (!worst || worst.apartDeg <= DOUBTED_HORIZON_DEG) return [];
  const { azimuthDeg, filedDeg, tiledDeg } = worst;
  const message = `is used, but at azimuth ${azimuthDeg}° it is ${formatNumber(filedDeg, 1)}°, and the terrain tiles give ${filedDeg > tiledDeg ? "at most" : "at least"} ${formatNumber(tiledDeg, 1)}°.`;
  return [{ field: "horizon", message }];
}
