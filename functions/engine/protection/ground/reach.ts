import { groundDistanceKm } from "../../../radio/great-circle.ts";
import { basicLoss, RANGES, ZONES } from "../../../radio/p452/index.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import { peakOverAxisDb } from "../../model/filings/common.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import type { AppliedCriterion } from "../../rules/criteria-for.ts";
import { totalEirp } from "../../stations/emission.ts";
import { antennaOf } from "../../studies/stations.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import { profileFrom, smoothPath } from "./site.ts";

/** Distances at which the least loss is worked out. All are beyond any horizon, where loss only grows with distance. */
const RINGS_KM = [1000, 1500, 2000, 3000, 5000, RANGES.pathLengthKm.most];
const ALTITUDES_M = [1, 10, 100, 1000, RANGES.heightM.most];
/** The floor is worked out this far below the receiver's centre, and holds for any station from there up. */
const LOWEST_FREQUENCY_RATIO = 0.9;
/** Above this, gases absorb less at some higher frequencies, so the floor takes the loss here. */
const FALLING_ABSORPTION_MHZ = 15_000;

/** How far a receiver can be reached along the ground. It spares a path calculation for each distant station. */
export class Reach {
  private readonly floorsDb = new Map<number, number>();
  private readonly frequencyMHz: number;
  private readonly gainDbi: number;

  constructor(
    private readonly receiver: GroundReceiver,
    private readonly defaults: Defaults,
  ) {
    this.frequencyMHz = Math.min(receiver.frequencyMHz * LOWEST_FREQUENCY_RATIO, FALLING_ABSORPTION_MHZ);
    this.gainDbi = antennaOf(receiver).peakGainDbi;
  }

  /** Whether the station's whole power, beam on beam over the best path, stays negligible under every limit. */
  excludes(filing: GroundStation, criteria: readonly AppliedCriterion[]): boolean {
    const { latitudeDeg, longitudeDeg, frequencyMHz, atpcRangeDb = 0 } = filing;
    if (latitudeDeg === undefined || longitudeDeg === undefined) return false;
    if (this.frequencyMHz < RANGES.frequencyMHz.least || frequencyMHz < this.frequencyMHz) return false;
    if (frequencyMHz > RANGES.frequencyMHz.most) return false;
    const distanceKm = groundDistanceKm({ latitudeDeg, longitudeDeg }, this.receiver);
    const ringKm = RINGS_KM.findLast((each) => each <= distanceKm);
    if (ringKm === undefined || profileFrom({ latitudeDeg, longitudeDeg }, this.receiver)) return false;
    const eirp = totalEirp(filing);
    if ("missing" in eirp || criteria.some(({ missing }) => missing.length > 0)) return false;
    const limitDbw = Math.min(...criteria.flatMap(({ thresholds }) => thresholds.map((each) => each.limitDbw)));
    const maxDbw = eirp.dbw + peakOverAxisDb(filing.antennaPattern) + atpcRangeDb + this.gainDbi;
    return maxDbw - this.floorDb(ringKm) < limitDbw - this.defaults.negligibleDb;
  }

  /** The least loss at a ring: in the tropics, at P.452's rarest percentage, from the best height and zone. */
  floorDb(ringKm: number): number {
    const known = this.floorsDb.get(ringKm);
    if (known !== undefined) return known;
    const { deltaN, n0 } = this.defaults.climateRange;
    const lossesDb = ZONES.flatMap((zone) =>
      ALTITUDES_M.map((antennaAltitudeM) => {
        const site = { latitudeDeg: 0, longitudeDeg: 0, antennaAltitudeM, antennaHeightM: antennaAltitudeM };
        const receiver = { ...this.receiver, latitudeDeg: 0, longitudeDeg: 1, horizonAltitudeM: undefined, zone };
        const climate = { zone, deltaN: receiver.deltaN ?? deltaN.max, n0: receiver.n0 ?? n0.max };
        return basicLoss(smoothPath(site, receiver, this.frequencyMHz, ringKm, climate), RANGES.percentTime.least)
          .lossDb;
      }),
    );
    this.floorsDb.set(ringKm, Math.min(...lossesDb));
    return Math.min(...lossesDb);
  }
}
