import type { Defaults } from "../model/documents/defaults.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { Problem } from "../model/schema/problem.ts";
import { altitudeDoubt, heightAt, type Tiles } from "../model/terrain.ts";

const ENDS = [
  ["latitudeDeg", "longitudeDeg", "antennaHeightM", "antennaAltitudeM"],
  ["farEndLatitudeDeg", "farEndLongitudeDeg", "farEndAntennaHeightM", "farEndAltitudeM"],
] as const;
type Ends = Partial<Pick<FixedStation, (typeof ENDS)[number][number] | "ranges">>;

export interface Altitudes {
  supplied: Ends;
  assumptions: string[];
  warnings: Problem[];
}

/** The altitude of each antenna that has only a height, and a warning for each that disagrees with the ground. */
export function altitudesOf(tiles: Tiles | undefined, station: Ends, defaults: Defaults): Altitudes {
  const errorM = defaults.terrainMargin.heightErrorM;
  const found: Altitudes = { supplied: {}, assumptions: [], warnings: [] };
  for (const [latitude, longitude, height, field] of ENDS) {
    const { [latitude]: latitudeDeg, [longitude]: longitudeDeg, [height]: antennaHeightM, [field]: statedM } = station;
    if (!tiles || typeof latitudeDeg !== "number" || typeof longitudeDeg !== "number") continue;
    if (statedM === undefined && (!antennaHeightM || field in (station.ranges ?? {}))) continue;
    const groundM = heightAt(tiles, { latitudeDeg, longitudeDeg }).heightM;
    const warn = (message?: string): void => void (message && found.warnings.push({ field, message }));
    if (statedM !== undefined) {
      if (!Number.isNaN(groundM)) warn(altitudeDoubt({ antennaAltitudeM: statedM, antennaHeightM }, groundM, errorM));
    } else if (Number.isNaN(groundM)) {
      warn(`is not given, and the ground there is not known. ${tiles.gapAt({ latitudeDeg, longitudeDeg }).reason}`);
    } else {
      found.supplied[field] = Number((groundM + (antennaHeightM ?? 0)).toFixed(2));
      found.assumptions.push(`No ${field} is filed: it is taken as ${height} above the ground in the terrain tiles.`);
    }
  }
  return found;
}
