import { MEAN_RADIUS_KM } from "../../../radio/earth.ts";
import { type Coordinates, groundDistanceKm } from "../../../radio/great-circle.ts";
import { isOnLand } from "../../../radio/terrain/coastline.ts";
import { toDegrees, toRadians, wrap180 } from "../../../radio/units.ts";
import { overlaps } from "../../model/bands.ts";
import { leakageEdgesMHz } from "../../model/documents/emission-edges.ts";
import { carriersOf } from "../../model/filings/emissions.ts";
import { type Filing, type GroundStation, hasInterference } from "../../model/filings/filing.ts";
import { quote } from "../../model/schema/problem.ts";
import { refuse, refuseMissing } from "../../model/schema/refusal.ts";
import { parseWith } from "../../model/schema/validate.ts";
import type { Terrain } from "../../model/terrain.ts";
import { verdictOf } from "../../model/verdict.ts";
import { ENGINE_VERSION } from "../../model/version.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import { pointingOf } from "../../stations/pointing.ts";
import { type GroundReceiver, isOnGround, type ProtectedReceiver } from "../common/receiver.ts";
import { siteOf } from "../ground/ground-link.ts";
import { Route } from "../ground/route.ts";
import { seaLevelM, surfaceAt } from "../ground/surface.ts";
import { PreparedReceiver } from "../prepared-receiver.ts";
import { StationEncounter } from "../station-encounter.ts";
import { AREA_DEFAULTS, type Area, type AreaOptions, areaOptionsSchema, CELLS } from "./area-schema.ts";

const MAX_SIDE = 2001;
const MAX_LATITUDE_DEG = 88;
/** What a filing says of its own site, and is not true of any other. */
const OF_ONE_SITE = /^(farEnd|horizon|obstacles$)/;

function gridAround({ latitudeDeg, longitudeDeg }: Coordinates, radiusKm: number, stepM: number): Area["grid"] {
  const [rowDeg, radiusDeg] = [toDegrees(stepM / 1000 / MEAN_RADIUS_KM), toDegrees(radiusKm / MEAN_RADIUS_KM)];
  if (Math.abs(latitudeDeg) + radiusDeg > MAX_LATITUDE_DEG)
    refuse("radiusKm", `reaches beyond ${MAX_LATITUDE_DEG}° of latitude, where no area is drawn. Give a smaller one.`);
  const squeeze = Math.cos(toRadians(latitudeDeg));
  const halfWidthDeg = toDegrees(Math.asin(Math.sin(toRadians(radiusDeg)) / squeeze));
  const count = (halfDeg: number, stepDeg: number): number => 2 * Math.floor(halfDeg / stepDeg + 1e-6) + 1;
  const [rows, columns] = [count(radiusDeg, rowDeg), count(halfWidthDeg, rowDeg / squeeze)];
  if (rows < 3) refuse("stepM", `${stepM} m is more than the radius. Give a smaller step.`);
  if (rows > MAX_SIDE)
    refuse(
      "stepM",
      `${stepM} m makes ${rows} rows, and the most is ${MAX_SIDE}. Give a step of ${Math.ceil(radiusKm)} m or more.`,
    );
  return { latitudeDeg, longitudeDeg: wrap180(longitudeDeg), rowDeg, columnDeg: rowDeg / squeeze, rows, columns };
}

/** The station without its site, and with the angles that its far end gave it. */
function movable(filing: GroundStation): GroundStation {
  const pointing = filing.kind === "fixed-station" ? pointingOf(filing) : undefined;
  const angles = pointing && "azimuthDeg" in pointing && { azimuthDeg: pointing.azimuthDeg };
  const kept = Object.entries(filing).filter(([field]) => !OF_ONE_SITE.test(field));
  return { ...angles, ...Object.fromEntries(kept) } as GroundStation;
}

/** Puts one transmitter at the centre of each cell round a receiver, and holds it to the criteria as a check would. */
export class AreaPlan {
  readonly grid: Area["grid"];
  private readonly options: Required<AreaOptions>;
  private readonly station: GroundStation;
  private readonly receiver: GroundReceiver;
  /** Of a carrier that the receiver hears. */
  private readonly frequencyMHz: number;
  private readonly prepared: PreparedReceiver;

  /** Throws `InputError`. */
  constructor(
    private readonly ruleSet: RuleSet,
    receiver: ProtectedReceiver,
    filing: Filing,
    options: AreaOptions = {},
  ) {
    const {
      radiusKm = AREA_DEFAULTS.radiusKm,
      stepM = AREA_DEFAULTS.stepM,
      aim = AREA_DEFAULTS.aim,
    } = parseWith(areaOptionsSchema, options);
    if (!hasInterference(filing, "ground")) refuse("kind", "only a fixed-station or earth-station has an area.");
    if (!isOnGround(receiver))
      refuse("", `${quote(receiver.id)} is in orbit. Only a receiver on the ground has an area.`);
    this.prepared = new PreparedReceiver(receiver);
    const { bandMHz } = this.prepared;
    const heard = carriersOf(filing).find((each) => overlaps(leakageEdgesMHz(each.filing, ruleSet.defaults), bandMHz));
    if (!heard) refuse("frequencyMHz", `is outside the band of ${quote(receiver.id)}, ${bandMHz.join(" to ")} MHz.`);
    this.frequencyMHz = heard.filing.frequencyMHz;
    [this.receiver, this.station, this.options] = [receiver, movable(filing), { radiusKm, stepM, aim }];
    this.grid = gridAround(receiver, radiusKm, stepM);
  }

  /**
   * Gives a function that works out rows from `firstRow` on, for as long as `wanted` says so. It may throw
   * `TilesNotLoaded`, and when called again goes on from the cell at which it stopped.
   */
  rows(firstRow: number, wanted: (row: number) => boolean): (terrain?: Terrain) => Area {
    const { grid, ruleSet, options } = this;
    const [cells, missing] = [[] as string[], new Set<string>()];
    let partRow = "";
    return (terrain) => {
      for (let row = firstRow + cells.length; row < grid.rows && (partRow || wanted(row)); row++) {
        while (partRow.length < grid.columns) partRow += this.cellAt(row, partRow.length, missing, terrain);
        cells.push(partRow);
        partRow = "";
      }
      return {
        receiverId: this.receiver.id,
        filingId: this.station.id,
        ruleSetDigest: ruleSet.digest,
        engineVersion: ENGINE_VERSION,
        radiusKm: options.radiusKm,
        stepM: options.stepM,
        grid,
        firstRow,
        cells,
        assumptions: this.assumptions(terrain),
        missing: [...missing].sort(),
        ...(terrain && { terrain: terrain.record() }),
      };
    };
  }

  private cellAt(row: number, column: number, missing: Set<string>, terrain: Terrain | undefined): string {
    const { grid, receiver, ruleSet } = this;
    const place = {
      latitudeDeg: grid.latitudeDeg - (row - (grid.rows - 1) / 2) * grid.rowDeg,
      longitudeDeg: wrap180(grid.longitudeDeg + (column - (grid.columns - 1) / 2) * grid.columnDeg),
    };
    const antennaAltitudeM = this.altitudeAt(groundDistanceKm(place, receiver), place, terrain);
    if (typeof antennaAltitudeM === "string") return antennaAltitudeM;
    const placed = { ...this.station, ...place, antennaAltitudeM };
    const route = new Route(siteOf(placed), receiver, ruleSet.defaults, terrain);
    const shared = { routeFrom: () => route, quota: { mayRun: () => false } };
    const found = new StationEncounter(ruleSet, this.aimed(placed, route), this.prepared, shared).judge(false);
    const findings = found.map(({ finding }) => finding);
    const needed = findings.flatMap((finding) => finding.missing);
    const ofStation = needed.filter((field) => !field.startsWith("receiver."));
    if (ofStation.length > 0) refuseMissing([...new Set(ofStation)]);
    const verdict = verdictOf(findings);
    if (verdict === "not-covered")
      refuse("", `No criterion for this kind of interferer, at these frequencies, applies to ${quote(receiver.id)}.`);
    if (verdict === "fail" || verdict === "coordinate") return CELLS.exceeded;
    if (verdict === "pass") return CELLS.met;
    for (const field of needed) missing.add(field);
    return CELLS.undecided;
  }

  /** The antenna's altitude in a cell, or the cell's character if it can have none. */
  private altitudeAt(distanceKm: number, place: Coordinates, terrain: Terrain | undefined): number | string {
    const { antennaAltitudeM, antennaHeightM } = this.station;
    if (distanceKm > this.options.radiusKm + 1e-6) return CELLS.outside;
    if (!terrain?.tiles)
      return antennaAltitudeM ?? refuse("antennaAltitudeM", "is needed, since there are no terrain tiles to stand on.");
    if (!antennaHeightM) refuse("antennaHeightM", "is needed, to stand the antenna on the ground of each cell.");
    const { defaults } = this.ruleSet;
    const groundM = surfaceAt(terrain.tiles, place, defaults).heightM;
    if (!Number.isNaN(groundM)) return groundM + antennaHeightM;
    if (!isOnLand(place)) return seaLevelM(place, defaults) + antennaHeightM;
    terrain.tiles.gapAt(place);
    return CELLS.undecided;
  }

  private aimed(station: GroundStation, route: Route): GroundStation {
    if (station.kind !== "fixed-station") return station;
    if (this.options.aim === "filed") return { elevationDeg: 0, ...station };
    const { azimuthDeg, elevationDeg } = route.pathAt(this.frequencyMHz, route.climates.central).leaves.transmitter;
    return { ...station, azimuthDeg, elevationDeg };
  }

  private assumptions(terrain: Terrain | undefined): string[] {
    const { station, options } = this;
    const aim =
      options.aim === "filed"
        ? `Its beam keeps its azimuth, at an elevation of ${station.elevationDeg ?? 0}°.`
        : "Its beam is aimed along the path to the receiver, which is the worst that it can do.";
    return [
      terrain?.tiles
        ? `The transmitter stands ${station.antennaHeightM} m above the ground at the centre of each cell. A summit elsewhere in a cell may do worse.`
        : `There are no terrain tiles: the Earth is smooth, and the transmitter is ${station.antennaAltitudeM} m above sea level everywhere.`,
      station.kind === "fixed-station" ? aim : "Its beam points as filed.",
      "It is held to the receiver's criteria alone. What other filings take of the budget is not counted.",
    ];
  }
}
