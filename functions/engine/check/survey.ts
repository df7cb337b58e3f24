import { closedSkyline } from "../../radio/geostationary/sky.ts";
import type { Coordinates } from "../../radio/great-circle.ts";
import { interpolate } from "../../radio/interpolate.ts";
import { clamp } from "../../radio/units.ts";
import { maskCornersDeg } from "../model/documents/mask.ts";
import { carriersOf } from "../model/filings/emissions.ts";
import { type Filing, type GroundStation, hasInterference } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { formatNumber } from "../model/format.ts";
import type { Report } from "../model/report.ts";
import { describeProblem, type Problem } from "../model/schema/problem.ts";
import type { Terrain, TerrainRecord } from "../model/terrain.ts";
import { describeGaps, heightAboveTileM, heightAt } from "../model/terrain.ts";
import { decidingFinding, worstFirst } from "../model/verdict.ts";
import { provisionsOver } from "../rules/band-index.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import type { CompiledProvision, RuleSet } from "../rules/rule-set.ts";
import { pointingOf } from "../stations/pointing.ts";
import type { Study } from "../studies/study.ts";
import { altitudesOf } from "./altitudes.ts";
import { obstaclesOf, type Skyline, traceSkyline } from "./skyline.ts";
import { surveyedReceiver, surveyedStudy } from "./surveyed-inputs.ts";

/** A filed horizon gets a warning where it is this far outside what the tiles allow. */
const DOUBTED_HORIZON_DEG = 1;

function grantsObstacles({ provision }: CompiledProvision): boolean {
  return Boolean((provision.check as { allowances?: { obstacles?: object } }).allowances?.obstacles);
}

/** One filing with what the tiles add to it. The limit methods see only a filing with more fields. */
export class SurveyedSite {
  /** With its altitudes. Which skyline it needs depends on its band and beam, so `withSkyline` adds that to each variant. */
  readonly filing: Filing;
  readonly assumptions: string[];
  private readonly supplied: Record<string, unknown>;
  private readonly warnings: Problem[];
  private readonly notes: string[] = [];
  private traced?: [Skyline | undefined];
  private readonly walls = new Map<number, FixedStation["obstacles"]>();

  /** Throws `TilesNotLoaded`. */
  constructor(
    private readonly ruleSet: RuleSet,
    filed: Filing,
    private readonly terrain: Terrain,
  ) {
    const station = hasInterference(filed, "ground") ? filed : {};
    const altitudes = altitudesOf(terrain.tiles, station, ruleSet.defaults);
    this.filing = { ...filed, ...altitudes.supplied };
    ({ assumptions: this.assumptions, warnings: this.warnings } = altitudes);
    for (const [field, altitudeM] of Object.entries(altitudes.supplied))
      this.notes.push(`The terrain tiles give ${field} as ${altitudeM} m.`);
    const skyline = hasInterference(this.filing, "ground") ? this.skylineFields(this.filing) : {};
    this.supplied = { ...altitudes.supplied, ...skyline };
    this.explainSkyline();
  }

  /** The filing, or a change of it at the same place, with the horizon or obstacles that its provisions can use. */
  withSkyline<F extends Filing>(filing: F): F {
    if ((filing as Filing) === this.filing) return { ...filing, ...this.supplied };
    return hasInterference(filing, "ground") ? { ...filing, ...this.skylineFields(filing) } : filing;
  }

  record(): TerrainRecord {
    return { ...this.terrain.record(), ...(Object.keys(this.supplied).length > 0 && { supplied: this.supplied }) };
  }

  /** All that it has to say, for a result that has only assumptions. */
  remarks(): string[] {
    return [...this.assumptions, ...this.notes, ...this.warnings.map(describeProblem)];
  }

  addTo(report: Report): void {
    report.notes.push(...this.notes);
    report.warnings?.push(...this.warnings);
    const record = this.record();
    if (record.files.length + record.gaps.length > 0) report.terrain = record;
  }

  private skylineFields(filing: GroundStation): Pick<FixedStation, "horizon" | "obstacles"> {
    if (filing.horizon || !this.terrain.tiles) return {};
    const carriers = carriersOf(filing).map((each) => each.filing);
    const provisions = carriers.flatMap((carrier) =>
      provisionsOver(this.ruleSet, carrier).filter((each) => each.applies(carrier, () => {})),
    );
    const cornersDeg = provisions.flatMap(({ horizonMask }) => (horizonMask ? maskCornersDeg(horizonMask.mask) : []));
    const takesWalls = filing.kind === "fixed-station" && !filing.obstacles && provisions.some(grantsObstacles);
    const skyline = (takesWalls || cornersDeg.length > 0) && this.skyline();
    if (!skyline) return {};
    return {
      ...(takesWalls && this.obstaclesUnder(skyline, carriers)),
      ...(cornersDeg.length > 0 && { horizon: this.worstHorizon(filing, skyline, cornersDeg) }),
    };
  }

  private obstaclesUnder(skyline: Skyline, carriers: readonly GroundStation[]): Pick<FixedStation, "obstacles"> {
    // Walls that are cautious at the lowest frequency are so at every other.
    const { frequencyMHz, latitudeDeg = 0 } = carriers.reduce((a, b) => (b.frequencyMHz < a.frequencyMHz ? b : a));
    const obstacles = this.walls.get(frequencyMHz) ?? obstaclesOf(skyline, latitudeDeg, frequencyMHz);
    this.walls.set(frequencyMHz, obstacles);
    return obstacles.length > 0 ? { obstacles } : {};
  }

  /**
   * A higher horizon has a higher limit but is nearer to the beam, so neither bound is the cautious one. Between two
   * corners of a mask the margin is least at an end, so the worst is among the bounds and the corners between them.
   */
  private worstHorizon(
    filing: GroundStation,
    { low, highDeg }: Skyline,
    cornersDeg: number[],
  ): FixedStation["horizon"] {
    const horizons = [...new Set([-90, ...cornersDeg, 90])].map((towardDeg) =>
      highDeg.map((mostDeg, azimuthDeg) => ({
        azimuthDeg,
        elevationDeg: clamp(towardDeg, Math.min(mostDeg, low[azimuthDeg]?.elevationDeg ?? 0), mostDeg),
      })),
    );
    const judged = horizons.flatMap((horizon) => {
      const { findings } = evaluateProvisions(this.ruleSet, { ...filing, horizon });
      const finding = decidingFinding({ findings: findings.filter(({ worstCase }) => worstCase) });
      return finding ? [{ horizon, finding }] : [];
    });
    return judged.sort((a, b) => worstFirst(a.finding, b.finding))[0]?.horizon ?? horizons[0];
  }

  /** Nothing if the site's place, its altitude or the ground under it is not known. */
  private skyline(): Skyline | undefined {
    const { tiles } = this.terrain;
    const { latitudeDeg, longitudeDeg, antennaAltitudeM, antennaHeightM } = this.filing as GroundStation;
    if (!tiles || latitudeDeg === undefined || longitudeDeg === undefined || antennaAltitudeM === undefined)
      return undefined;
    if (this.traced) return this.traced[0];
    const place: Coordinates = { latitudeDeg, longitudeDeg };
    const { heightM: groundM, cellM } = heightAt(tiles, place);
    if (Number.isNaN(groundM)) {
      this.warnings.push({ field: "terrain", message: `No skyline is traced. ${tiles.gapAt(place).reason}` });
      this.traced = [undefined];
      return undefined;
    }
    const highestM = groundM + heightAboveTileM({ antennaAltitudeM, antennaHeightM }, groundM);
    const from = { ...place, highestM, lowestM: Math.max(groundM, antennaAltitudeM), cellM };
    this.traced = [traceSkyline(tiles, from, this.ruleSet.defaults)];
    return this.traced[0];
  }

  private explainSkyline(): void {
    const { heightErrorM, ignoredWithinKm } = this.ruleSet.defaults.terrainMargin;
    const traced = `the skyline in the terrain tiles, without the nearest ${ignoredWithinKm * 1000} m`;
    if (this.supplied.obstacles)
      this.assumptions.push(
        `The obstacles are ${traced}, and lowered by ${heightErrorM} m for trees, roofs and errors.`,
      );
    if (this.supplied.horizon)
      this.assumptions.push(`The horizon is ${traced}: as given or up to ${heightErrorM} m lower, whichever is worse.`);
    const gaps = this.traced?.[0]?.gaps ?? [];
    if (gaps.length > 0) this.notes.push(`The skyline has only the ground that is known. ${describeGaps(gaps)}`);
    const { horizon } = this.filing as GroundStation;
    if (horizon) this.doubtHorizon(horizon);
    if (this.supplied.obstacles) this.doubtBeam();
  }

  /** A link that aims into a hill is either very short or not where it is filed, and the hill may be earning it a pass. */
  private doubtBeam(): void {
    const beam = pointingOf(this.filing as FixedStation);
    const crest = "missing" in beam ? undefined : this.skyline()?.low[Math.round(beam.azimuthDeg) % 360];
    if ("missing" in beam || !crest || crest.elevationDeg <= beam.elevationDeg) return;
    this.warnings.push({
      field: "elevationDeg",
      message: `The beam meets ground that rises to ${formatNumber(crest.elevationDeg, 1)}° within ${formatNumber(crest.distanceKm, 1)} km, and that ground counts as an obstacle. If the hop is longer, check the coordinates and the height.`,
    });
  }

  private doubtHorizon(horizon: NonNullable<FixedStation["horizon"]>): void {
    const { low = [], highDeg = [] } = this.skyline() ?? {};
    const filed = closedSkyline(horizon);
    const points = highDeg.map((mostDeg, azimuthDeg) => {
      const filedDeg = interpolate(filed, azimuthDeg) ?? 0;
      const tiledDeg = clamp(filedDeg, low[azimuthDeg]?.elevationDeg ?? -90, mostDeg);
      return { azimuthDeg, filedDeg, tiledDeg, apartDeg: Math.abs(filedDeg - tiledDeg) };
    });
    const [worst] = points.sort((a, b) => b.apartDeg - a.apartDeg);
    if (!worst || worst.apartDeg <= DOUBTED_HORIZON_DEG) return;
    const { azimuthDeg, filedDeg, tiledDeg } = worst;
    this.warnings.push({
      field: "horizon",
      message: `is used, but at azimuth ${azimuthDeg}° it is ${formatNumber(filedDeg, 1)}°, and the terrain tiles give ${filedDeg > tiledDeg ? "at most" : "at least"} ${formatNumber(tiledDeg, 1)}°.`,
    });
  }
}

/** The terrain of one calculation. It lasts through the calculation's restarts, and so surveys a site only once. */
export class Survey {
  private last?: { ruleSet: RuleSet; filing: Filing; site: SurveyedSite };

  constructor(readonly terrain: Terrain) {}

  siteOf(ruleSet: RuleSet, filing: Filing): SurveyedSite {
    if (this.last?.ruleSet !== ruleSet || this.last.filing !== filing)
      this.last = { ruleSet, filing, site: new SurveyedSite(ruleSet, filing, this.terrain) };
    return this.last.site;
  }

  receiver({ defaults }: RuleSet, value: unknown): unknown {
    return surveyedReceiver(this.terrain, defaults, value);
  }

  study({ defaults }: RuleSet, study: Study): { study: Study; remarks: string[] } {
    return surveyedStudy(this.terrain, defaults, study);
  }
}
