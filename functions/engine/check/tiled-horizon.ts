import { closedSkyline } from "../../radio/geostationary/sky.ts";
import { interpolate } from "../../radio/interpolate.ts";
import { clamp } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { formatNumber } from "../model/format.ts";
import type { Finding } from "../model/report.ts";
import type { Problem } from "../model/schema/problem.ts";
import { altitudeExcessM, heightAboveTileM, isBuried } from "../model/terrain.ts";
import { decidingFinding, worstFirst } from "../model/verdict.ts";
import { onlyProvisions } from "../rules/band-index.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { horizonNearest } from "../stations/horizon.ts";
import { SLACK } from "../stations/slack.ts";
import type { Skyline } from "./skyline.ts";

type Horizon = NonNullable<GroundStation["horizon"]>;

/** A filed horizon gets a warning where it is this far outside what the tiles allow. */
const DOUBTED_HORIZON_DEG = 1;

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

function lowestHorizon({ low, highDeg }: Skyline): Horizon {
  return highDeg.map((mostDeg, azimuthDeg) => ({
    azimuthDeg,
    elevationDeg: Math.min(mostDeg, low[azimuthDeg]?.elevationDeg ?? 0),
  }));
}

/** The station with a horizon that may be anywhere between the skyline's bounds. */
export function withinSkyline(station: GroundStation, skyline: Skyline): GroundStation {
  const slack = { [SLACK]: { topHorizonDeg: skyline.highDeg } };
  return { ...station, horizon: lowestHorizon(skyline), ...slack };
}

/** The one horizon between those bounds that is worst under the limits toward the horizon. */
export function worstHorizon(ruleSet: RuleSet, station: GroundStation, skyline: Skyline): Horizon {
  const rules = onlyProvisions(
    ruleSet,
    ruleSet.provisions.filter(({ horizonMask }) => horizonMask),
  );
  const findingFor = (reading: GroundStation): Finding | undefined =>
    decidingFinding(evaluateProvisions(rules, reading));
  const worstDeg = Number(findingFor(withinSkyline(station, skyline))?.worstCase?.horizonDeg ?? -90);
  const judged = [-90, worstDeg, 90].flatMap((towardDeg) => {
    const horizon = horizonNearest(towardDeg, lowestHorizon(skyline), skyline.highDeg);
    const finding = findingFor({ ...station, horizon });
    return finding ? [{ horizon, finding }] : [];
  });
  return judged.sort((a, b) => worstFirst(a.finding, b.finding))[0]?.horizon ?? lowestHorizon(skyline);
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
