import { groundDistanceKm } from "../../../radio/great-circle.ts";
import { type Ends, type PathProfile, type ProfilePoint, RANGES, type Zone } from "../../../radio/p452/index.ts";
import { Geodesic } from "../../../radio/terrain/geodesic.ts";
import type { ZoneReading } from "../../../radio/terrain/zones.ts";
import { altitudesToTry } from "../../bounds/completions.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import { formatNumber } from "../../model/format.ts";
import { type Problem, quote } from "../../model/schema/problem.ts";
import { altitudeDoubt, describeGaps, isBuried, MIN_UNKNOWN_HEIGHT_M, type PathTerrain } from "../../model/terrain.ts";
import type { GroundReceiver } from "../common/receiver.ts";
import { type Climate, Climates, climateKey } from "./climates.ts";
import { GroundPath } from "./ground-path.ts";
import { type PathGround, registeredGround, smoothGround, tiledGround } from "./path-ground.ts";
import { PathCoast, seaPercentOf } from "./path-zones.ts";
import { type GroundSite, profileFrom, SAME_SITE_KM } from "./site.ts";

const CO_LOCATED =
  `The stations are within ${SAME_SITE_KM * 1000} m, too near for their coordinates to give a distance or a bearing: ` +
  "they are taken as side by side, with their beams on each other.";
const CLEAR_AIR =
  "The P.452 path is in clear air at 1013 hPa and 15 °C, vertically polarised at both ends. Its percentages are of an average year.";
/** A registered zone on land gets a warning where at least this much of the path is surely sea. */
const DOUBTED_SEA_PERCENT = 10;

let latest: { zones: readonly Zone[]; profile: PathProfile } | undefined;

/** All that lies between a site and a receiver, whatever the frequency: the ground, its zones and the climates. */
export class Route {
  readonly distanceKm: number;
  readonly coLocated: boolean;
  readonly ground: PathGround;
  readonly climates: Climates;
  readonly assumptions: string[];
  readonly warnings: Problem[] = [];
  private readonly zones: Record<ZoneReading, Zone[]>;
  private overUncut?: Route;
  private raised?: Route[];
  private readonly paths = new Map<string, GroundPath>();

  /** Throws `TilesNotLoaded`. */
  constructor(
    readonly site: GroundSite,
    readonly receiver: GroundReceiver,
    private readonly defaults: Defaults,
    private readonly terrain?: PathTerrain,
    ground?: PathGround,
  ) {
    this.distanceKm = groundDistanceKm(site, receiver);
    this.coLocated = this.distanceKm <= SAME_SITE_KM;
    const line = Geodesic.between(site, receiver);
    const coast = new PathCoast(line, defaults);
    this.ground = ground ?? this.groundUnder(line, coast, terrain);
    const { distancesKm, heightsM, points, source } = this.ground;
    const mapped = (reading: ZoneReading): Zone[] =>
      coast.zones(reading, distancesKm, source === "smooth" ? undefined : heightsM);
    const zonesBy = (reading: ZoneReading): Zone[] => {
      const { zone } = receiver;
      const zones = zone ? distancesKm.map(() => zone) : mapped(reading);
      return points ? zones.map((each, index) => points[index]?.zone ?? each) : zones;
    };
    const [driest, wettest] = [zonesBy("driest"), zonesBy("wettest")];
    const zonesAreKnown = driest.every((zone, index) => zone === wettest[index]);
    this.zones = { driest, likely: zonesAreKnown ? driest : zonesBy("likely"), wettest };
    this.climates = new Climates(receiver, line.at(line.lengthKm / 2), zonesAreKnown, defaults, terrain);
    if (receiver.zone && receiver.zone !== "sea" && !points?.some(({ zone }) => zone))
      this.doubtZone(seaPercentOf(mapped("driest"), distancesKm));
    const usesCoastline = !receiver.zone && !points?.every(({ zone }) => zone);
    this.assumptions = [
      ...(this.coLocated ? [CO_LOCATED] : []),
      ...this.ground.assumptions,
      CLEAR_AIR,
      ...(usesCoastline ? [this.coastlineAssumption(zonesAreKnown)] : []),
      ...this.climates.assumptions,
    ];
  }

  pathAt(frequencyMHz: number, climate: Climate): GroundPath {
    const key = `${frequencyMHz} ${climateKey(climate)}`;
    const path = this.paths.get(key) ?? new GroundPath(this, frequencyMHz, climate, this.profileBy(climate.zone));
    this.paths.set(key, path);
    return path;
  }

  /** The same route over the tiles as they stand, if the ground that was cut down would have been a horizon. */
  uncut(frequencyMHz: number): Route | undefined {
    const { uncut, ...ground } = this.ground;
    if (!uncut) return undefined;
    const { leaves } = this.pathAt(frequencyMHz, this.climates.central);
    const ends = ["transmitter", "receiver"] as const;
    if (ends.every((end) => uncut.elevationsDeg[end] <= leaves[end].elevationDeg)) return undefined;
    this.overUncut ??= new Route(this.site, this.receiver, this.defaults, this.terrain, {
      ...ground,
      heightsM: uncut.heightsM,
    });
    return this.overUncut;
  }

  /** The ends whose altitude is under the tiles' ground, and that have no height. */
  buriedEnds(): (keyof Ends)[] {
    const { site, receiver, defaults, ground } = this;
    if (ground.source !== "tiles") return [];
    return [
      ...(isBuried(site, ground.heightsM[0] ?? 0, defaults.terrainMargin) ? (["transmitter"] as const) : []),
      ...(isBuried(receiver, ground.heightsM.at(-1) ?? 0, defaults.terrainMargin) ? (["receiver"] as const) : []),
    ];
  }

  /**
   * The same route with that end at each height that it may have. A near hill could slip between two of them, so each is
   * also given over smooth Earth. Empty where the path is so short that too many would be needed.
   */
  atEachHeightOf(end: keyof Ends): Route[] {
    const { site, receiver, defaults, terrain, ground } = this;
    const groundM = ground.heightsM.at(end === "transmitter" ? 0 : -1) ?? 0;
    const heightsM = altitudesToTry([MIN_UNKNOWN_HEIGHT_M, defaults.terrainMargin.maxAntennaHeightM], this.distanceKm);
    this.raised ??= heightsM.flatMap((antennaHeightM) => {
      const mounting = { antennaAltitudeM: groundM + antennaHeightM, antennaHeightM };
      return [terrain, { climateMaps: terrain?.climateMaps }].map((each) =>
        end === "transmitter"
          ? new Route({ ...site, ...mounting }, receiver, defaults, each)
          : new Route(site, { ...receiver, ...mounting }, defaults, each),
      );
    });
    return this.raised;
  }

  /** Only the latest is kept: a check may hold a thousand routes, and points take far more memory than columns. */
  private profileBy(reading: ZoneReading): () => PathProfile {
    const { distancesKm, heightsM, points } = this.ground;
    const zones = this.zones[reading];
    const pointAt = (zone: Zone, index: number): ProfilePoint => ({
      distanceKm: distancesKm[index] as number,
      heightM: heightsM[index] as number,
      clutterHeightM: points?.[index]?.clutterHeightM ?? 0,
      zone,
    });
    return () => {
      if (latest?.zones !== zones) latest = { zones, profile: zones.map(pointAt) };
      return latest.profile;
    };
  }

  private groundUnder(line: Geodesic, coast: PathCoast, terrain: PathTerrain | undefined): PathGround {
    const { site, receiver, defaults } = this;
    const smooth = (why = "No terrain profile is registered for this path"): PathGround =>
      smoothGround(site, receiver, this.coLocated ? RANGES.pathLengthKm.least : this.distanceKm, why);
    if (this.coLocated) return smooth();
    const registered = profileFrom(site, receiver);
    if (registered) return registeredGround(site, receiver, registered);
    if (!terrain?.tiles || line.lengthKm > RANGES.pathLengthKm.most) return smooth();

    const ground = tiledGround(terrain.tiles, { site, receiver, line, coast }, defaults);
    if ("gaps" in ground) {
      const message = `The path to ${quote(receiver.id)} is taken as smooth Earth. ${describeGaps(ground.gaps)}`;
      this.warnings.push({ field: "terrain", message });
      return smooth("The terrain tiles do not cover the whole path");
    }
    const doubt = altitudeDoubt(receiver, ground.heightsM.at(-1) ?? 0, defaults.terrainMargin);
    if (doubt)
      this.warnings.push({ field: "receiver.antennaAltitudeM", message: `For ${quote(receiver.id)}, ${doubt}` });
    return ground;
  }

  private doubtZone(seaPercent: number): void {
    const { id, zone } = this.receiver;
    if (seaPercent < DOUBTED_SEA_PERCENT) return;
    this.warnings.push({
      field: "receiver.zone",
      message: `${quote(id)} is registered as ${zone}, which is used, but at least ${formatNumber(seaPercent, 0)} % of this path is over sea, where signals carry farther. Remove its zone to use the coastline.`,
    });
  }

  private coastlineAssumption(zonesAreKnown: boolean): string {
    const source = "The receiver has no zone: land, coast and sea are read from the coastline";
    if (zonesAreKnown) return `${source}.`;
    const [least, most] = [this.zones.driest, this.zones.wettest].map((zones) =>
      formatNumber(seaPercentOf(zones, this.ground.distancesKm), 0),
    );
    const sea = most === "0" ? "" : `, with ${least} to ${most} % over sea`;
    return `${source}, which may be ${this.defaults.coastline.errorKm} km out and has no lakes. The path is tried at its driest and its wettest${sea}.`;
  }
}
