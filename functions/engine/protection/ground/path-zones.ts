import type { Zone } from "../../../radio/p452/index.ts";
import { inlandDistancesKm } from "../../../radio/terrain/coastline.ts";
import { type Geodesic, placeAt } from "../../../radio/terrain/geodesic.ts";
import { distanceFromBoxKm, isNearLake, ZONE_BY_READING, type ZoneReading } from "../../../radio/terrain/zones.ts";
import type { Defaults } from "../../model/documents/defaults.ts";

const STEP_KM = 1;
const MAX_STEPS = 1000;

/** Where a path lies against the coast and the large lakes. A place on it is given as a share of its length. */
export class PathCoast {
  private readonly inlandKm: number[];
  private readonly fromLakeKm: number[];

  constructor(
    line: Geodesic,
    private readonly defaults: Defaults,
  ) {
    const steps = Math.max(1, Math.min(MAX_STEPS, Math.ceil(line.lengthKm / STEP_KM)));
    const distancesKm = Array.from({ length: steps + 1 }, (_, index) => (index * line.lengthKm) / steps);
    const places = line.placesAt(distancesKm);
    const lakes = defaults.largeLakes.filter((box) =>
      isNearLake(distanceFromBoxKm(placeAt(places, 0), box) - 2 * line.lengthKm),
    );
    this.inlandKm = inlandDistancesKm(distancesKm, (index) => placeAt(places, index));
    this.fromLakeKm = distancesKm.map((_, index) =>
      Math.min(...lakes.map((box) => distanceFromBoxKm(placeAt(places, index), box))),
    );
  }

  /** Negative at sea. */
  inlandKmAt(share: number): number {
    const along = share * (this.inlandKm.length - 1);
    const before = this.inlandKm[Math.floor(along)] as number;
    return before + ((this.inlandKm[Math.ceil(along)] as number) - before) * (along - Math.floor(along));
  }

  /** The zone of each point of a profile. With no `heightsM`, the ground is unknown. */
  zones(reading: ZoneReading, distancesKm: readonly number[], heightsM?: ArrayLike<number>): Zone[] {
    const { coastline, terrainMargin, climate } = this.defaults;
    const doubt = {
      errorKm: coastline.errorKm,
      maxSeaHeightM: coastline.maxSeaHeightM,
      heightErrorM: terrainMargin.heightErrorM,
      lakeZone: climate.zone,
    };
    const [lengthKm, zoneOf] = [distancesKm.at(-1) ?? 1, ZONE_BY_READING[reading]];
    return distancesKm.map((distanceKm, index) => {
      const share = distanceKm / lengthKm;
      const fromLakeKm = this.fromLakeKm[Math.round(share * (this.fromLakeKm.length - 1))] as number;
      return zoneOf({ inlandKm: this.inlandKmAt(share), fromLakeKm, heightM: heightsM?.[index] ?? Number.NaN }, doubt);
    });
  }
}

/** As P.452 counts it: each point stands for the ground half-way to its neighbours. */
export function seaPercentOf(zones: readonly Zone[], distancesKm: readonly number[]): number {
  const spanKm = (index: number): number =>
    (distancesKm[index + 1] ?? distancesKm[index] ?? 0) - (distancesKm[index - 1] ?? 0);
  const seaKm = zones.reduce((sum, zone, index) => (zone === "sea" ? sum + spanKm(index) / 2 : sum), 0);
  return (100 * seaKm) / (distancesKm.at(-1) ?? 1);
}
