import {
  basicLoss,
  type Ends,
  type PathProfile,
  type PreparedPath,
  separationDistanceKm,
  withHorizonGains,
  type Zone,
} from "../../../radio/p452/index.ts";
import type { Place } from "../../../radio/pointing.ts";
import { type Direction, pointingToward } from "../../../radio/pointing.ts";
import type { PathSection } from "../../model/path-section.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import type { Refractivity } from "./climates.ts";
import type { PathGround } from "./path-ground.ts";
import { sectionOf } from "./section.ts";
import { type GroundSite, pathOver, smoothPath } from "./site.ts";

const WETTEST_FIRST: readonly Zone[] = ["sea", "coastal", "inland"];

/** What a path needs of its route. */
interface Way {
  site: GroundSite;
  receiver: GroundReceiver;
  distanceKm: number;
  coLocated: boolean;
  ground: PathGround;
}

function placeOf({ latitudeDeg, longitudeDeg, antennaAltitudeM }: GroundSite): Place {
  return { latitudeDeg, longitudeDeg, altitudeM: antennaAltitudeM };
}

/** The P.452 path from a site to a receiver at one frequency, in one climate. No change of power or antenna alters it. */
export class GroundPath {
  readonly distanceKm: number;
  readonly coLocated: boolean;
  /** The direction in which the path leaves each antenna. */
  readonly leaves: Ends<Direction>;
  private readonly prepared: PreparedPath;
  /** Each search for a separation distance tries mostly the same lengths. */
  private readonly tried = new Map<number, PreparedPath>();
  /** Dozens of percentages are asked for in a row with the same gains. */
  private last?: { gainsDbi: Ends; path: PreparedPath };
  private drawn?: PathSection;

  constructor(
    private readonly way: Way,
    private readonly frequencyMHz: number,
    readonly refractivity: Refractivity,
    private readonly profile: () => PathProfile,
  ) {
    const { site, receiver, ground } = way;
    this.distanceKm = way.distanceKm;
    this.coLocated = way.coLocated;
    const ends = { transmitter: site, receiver };
    this.prepared = pathOver(profile(), ground.antennaHeightsM, ends, frequencyMHz, refractivity);
    const { horizonElevationDeg } = this.prepared;
    const bearingDeg = (from: GroundSite, to: GroundSite): number =>
      pointingToward(placeOf(from), placeOf(to)).azimuthDeg;
    this.leaves = {
      transmitter: { azimuthDeg: bearingDeg(site, receiver), elevationDeg: horizonElevationDeg.transmitter },
      receiver: { azimuthDeg: bearingDeg(receiver, site), elevationDeg: horizonElevationDeg.receiver },
    };
  }

  get pathType(): string {
    return this.prepared.pathType;
  }

  get seaPercent(): number {
    return 100 * this.prepared.climate.seaFraction;
  }

  section(): PathSection {
    this.drawn ??= sectionOf(this.way.ground.source, this.profile(), this.prepared);
    return this.drawn;
  }

  /** The loss that is not exceeded for a share of the time. */
  lossDb(percentTime: number, gainsDbi: Ends): number {
    const { transmitter, receiver } = gainsDbi;
    if (this.last?.gainsDbi.transmitter !== transmitter || this.last.gainsDbi.receiver !== receiver)
      this.last = { gainsDbi, path: withHorizonGains(this.prepared, gainsDbi) };
    return basicLoss(this.last.path, percentTime).lossDb;
  }

  /**
   * Over smooth Earth with the same antennas, all in the wettest zone that the path has. Infinity where no length in
   * P.452's range loses enough.
   */
  separationKm(requiredLossDb: number, percentTime: number, gainsDbi: Ends): number {
    const { site, receiver } = this.way;
    const zones = new Set(this.profile().map((point) => point.zone));
    const climate = { ...this.refractivity, zone: WETTEST_FIRST.find((zone) => zones.has(zone)) ?? "sea" };
    return separationDistanceKm(requiredLossDb, (lengthKm) => {
      const path = this.tried.get(lengthKm) ?? smoothPath(site, receiver, this.frequencyMHz, lengthKm, climate);
      this.tried.set(lengthKm, path);
      return basicLoss(withHorizonGains(path, gainsDbi), percentTime).lossDb;
    });
  }
}
