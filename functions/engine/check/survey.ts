import { carriersOf } from "../model/filings/emissions.ts";
import { type Filing, type GroundStation, hasInterference } from "../model/filings/filing.ts";
import type { FixedStation, Obstacle } from "../model/filings/fixed-station.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { formatNumber } from "../model/format.ts";
import type { Finding, Report } from "../model/report.ts";
import { describeProblem, type Problem } from "../model/schema/problem.ts";
import { describeGaps, heightAboveTileM, type Terrain, type TerrainRecord } from "../model/terrain.ts";
import { isUnmet } from "../model/verdict.ts";
import { surfaceAt } from "../protection/ground/surface.ts";
import { provisionsOver } from "../rules/band-index.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import type { CompiledProvision, RuleSet } from "../rules/rule-set.ts";
import type { Study } from "../studies/study.ts";
import { type Altitudes, altitudesOf, tiledElevations, withAltitudeRange, withElevationRange } from "./altitudes.ts";
import { altitudesWithin, mountingsOf, type Site } from "./mountings.ts";
import { type Blockage, blockageOf } from "./own-beam.ts";
import { evaluateReadings, type Readings } from "./readings.ts";
import { GroundAround, obstaclesOf } from "./skyline.ts";
import { surveyedReceiver, surveyedStudy } from "./surveyed-inputs.ts";
import { horizonDoubts, viewpointOf, withinSkyline, worstHorizon } from "./tiled-horizon.ts";

const TURNS_ON_HOP =
  "It is exceeded unless the skyline shields the orbit, and that ground may stand in the link's own beam. It counts only if the hop is shown to be clear of it.";
const TURNS_ON_HEIGHT =
  "With the skyline that the terrain tiles give, it is exceeded at some of the heights that the antenna may have, and may be met at others.";

function grantsObstacles({ provision }: CompiledProvision): boolean {
  return Boolean((provision.check as { allowances?: { obstacles?: object } }).allowances?.obstacles);
}

/** What the skyline can give a station under the provisions that apply to it. */
interface SkylineUse {
  obstacles?: Obstacle[];
  blockage?: Blockage | undefined;
  takesWalls?: boolean;
  takesHorizon?: boolean;
}

/** One filing with what the tiles add to it. The limit methods see only filings with more fields. */
export class SurveyedSite {
  /** With its altitudes. Which ranges and skyline it needs depends on its band and beam, so `evaluate` adds those to each variant. */
  readonly filing: Filing;
  readonly assumptions: string[];
  private readonly altitudes: Altitudes;
  private readonly supplied: Record<string, unknown>;
  private readonly warnings: Problem[];
  private readonly notes: string[] = [];
  private traced?: [Site | undefined];
  private readonly walls = new Map<string, Obstacle[]>();

  /** Throws `TilesNotLoaded`. */
  constructor(
    private readonly ruleSet: RuleSet,
    private readonly filed: Filing,
    private readonly terrain: Terrain,
  ) {
    this.altitudes = altitudesOf(terrain.tiles, hasInterference(filed, "ground") ? filed : {}, ruleSet.defaults);
    const { supplied, assumptions, warnings } = this.altitudes;
    this.filing = { ...filed, ...supplied };
    [this.supplied, this.assumptions, this.warnings] = [{ ...supplied }, [...assumptions], [...warnings]];
    for (const [field, altitudeM] of Object.entries(supplied))
      this.notes.push(`The terrain tiles give ${field} as ${altitudeM} m.`);
    if (hasInterference(this.filing, "ground")) this.explain(this.filing);
  }

  /** The filing, or a change of it at the same place, with a range of elevation if the tiles leave that in doubt. */
  withElevationRange(filing: Filing): Filing {
    return filing.kind === "fixed-station" ? withElevationRange(filing, this.altitudes) : filing;
  }

  /** Holds the filing, or a change of it at the same place, to the provisions over all that the tiles leave in doubt. */
  readonly evaluate: typeof evaluateProvisions = (rules, filing, supplied, explained) =>
    evaluateReadings(hasInterference(filing, "ground") ? this.readingsOf(filing) : { filing }, (reading) =>
      evaluateProvisions(rules, reading, supplied, explained),
    );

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

  private readingsOf(filing: GroundStation): Readings {
    const { obstacles, blockage, takesWalls, takesHorizon } = this.skylineUse(filing);
    const bare = withAltitudeRange(this.withElevationRange(filing) as GroundStation, this.altitudes);
    const shielded = obstacles ? { ...bare, obstacles } : bare;
    const sure = blockage ? bare : shielded;
    const unseen = takesHorizon ? this.unseenHorizon(sure) : undefined;
    const site = takesHorizon && this.site();
    if (site) {
      const seenFrom = (altitudesM: ValueRange): Filing => withinSkyline(sure, site.around.skylineFrom(altitudesM));
      const cases = (): Filing[] => altitudesWithin(site.altitudesM).map((atM) => seenFrom([atM, atM]));
      const open = site.missing && { missing: [site.missing], message: TURNS_ON_HEIGHT, cases };
      return { filing: seenFrom(site.altitudesM), open, unseen };
    }
    if (blockage?.missing.length)
      return {
        filing: sure,
        open: { missing: blockage.missing, message: TURNS_ON_HOP, cases: () => [shielded] },
        unseen,
      };
    const isUnmounted = takesWalls && filing.antennaAltitudeM === undefined;
    return { filing: sure, open: isUnmounted ? this.wallsAtEachHeight(filing as FixedStation) : undefined, unseen };
  }

  /** A link of unknown height earns no allowance, but may at the height that it has. */
  private wallsAtEachHeight(link: FixedStation): Readings["open"] {
    const cases = (): Filing[] => {
      const site = this.site();
      return (site ? mountingsOf(link, site, this.ruleSet.defaults) : []).flatMap((mounted) => {
        const { obstacles, blockage } = this.skylineUse(mounted);
        return obstacles && blockage?.missing.length !== 0 ? [{ ...mounted, obstacles }] : [];
      });
    };
    return {
      missing: [link.ranges?.antennaAltitudeM ? "antennaAltitudeM" : "antennaHeightM"],
      message: TURNS_ON_HEIGHT,
      cases,
      isWorthTrying: (finding, provision) => isUnmet(finding) && grantsObstacles(provision),
    };
  }

  private unseenHorizon(filing: GroundStation): Readings["unseen"] {
    const site = this.trace();
    if (!site?.around.gaps.length) return undefined;
    const message = ({ worstCase }: Finding): string => {
      const toward =
        typeof worstCase?.azimuthDeg === "number" ? ` toward azimuth ${formatNumber(worstCase.azimuthDeg, 0)}°` : "";
      return `Ground that the terrain tiles lack${toward} could rise near enough to the beam to exceed it. File the horizon, or add the tiles. ${describeGaps(site.around.gaps)}`;
    };
    return {
      missing: ["horizon"],
      message,
      filing: withinSkyline(filing, site.around.skylineWithGapsFilled(site.altitudesM)),
    };
  }

  private skylineUse(filing: GroundStation): SkylineUse {
    if (filing.horizon || !this.terrain.tiles) return {};
    const carriers = carriersOf(filing).map((each) => each.filing);
    const provisions = carriers.flatMap((carrier) =>
      provisionsOver(this.ruleSet, carrier).filter((each) => each.applies(carrier, () => {})),
    );
    const takesWalls = filing.kind === "fixed-station" && !filing.obstacles && provisions.some(grantsObstacles);
    return {
      ...(takesWalls && this.obstaclesFor(filing, Math.min(...carriers.map((each) => each.frequencyMHz)))),
      takesWalls,
      takesHorizon: provisions.some(({ horizonMask }) => horizonMask),
    };
  }

  /**
   * Walls that are cautious at the lowest frequency are so at every other. An altitude that is set aside has become a
   * range, over which no allowance is granted: the walls then only show that the true altitude could earn a pass.
   */
  private obstaclesFor(link: FixedStation, lowestMHz: number): SkylineUse {
    const { latitudeDeg = 0, antennaAltitudeM, antennaHeightM } = link;
    const site = antennaAltitudeM !== undefined && this.site();
    if (!site || Number.isNaN(site.groundM)) return {};
    const antennaM = site.groundM + heightAboveTileM({ antennaAltitudeM, antennaHeightM }, site.groundM);
    const key = `${lowestMHz} ${antennaM}`;
    const obstacles =
      this.walls.get(key) ?? obstaclesOf(site.around.skylineFrom([antennaM, antennaM]), latitudeDeg, lowestMHz);
    this.walls.set(key, obstacles);
    if (obstacles.length === 0) return {};
    return { obstacles, blockage: blockageOf(link, site.around, antennaM, this.ruleSet.defaults) };
  }

  /** Nothing if the station is not placed, or no ground round it is known. */
  private site(): Site | undefined {
    const site = this.trace();
    return site?.around.isUnknown ? undefined : site;
  }

  private trace(): Site | undefined {
    const { tiles } = this.terrain;
    const filed = this.filed as GroundStation;
    const { latitudeDeg, longitudeDeg } = filed;
    if (!tiles || latitudeDeg === undefined || longitudeDeg === undefined) return undefined;
    if (this.traced) return this.traced[0];
    const [place, { defaults }] = [{ latitudeDeg, longitudeDeg }, this.ruleSet];
    const { heightM: groundM, cellM } = surfaceAt(tiles, place, defaults);
    // A link needs no skyline to be judged cautiously, but a level horizon may be kinder than the real one.
    const around =
      Number.isNaN(groundM) && filed.kind === "fixed-station"
        ? undefined
        : new GroundAround(tiles, place, cellM, defaults);
    const site = around && { groundM, around, ...viewpointOf(filed, groundM, defaults) };
    if (!around || around.isUnknown)
      this.warnings.push({ field: "terrain", message: `No skyline is traced. ${tiles.gapAt(place).reason}` });
    this.traced = [site];
    return site;
  }

  /** Records what the filing itself is given, and says what that rests on. */
  private explain(filing: GroundStation): void {
    const { heightErrorM, ignoredWithinKm } = this.ruleSet.defaults.terrainMargin;
    if (filing.kind === "fixed-station" && filing.elevationDeg === undefined && tiledElevations(filing, this.altitudes))
      this.assumptions.push(
        `The beam is aimed at the far end, and the tiles' ground may be ${heightErrorM} m out at each end.`,
      );
    const traced = `the skyline in the terrain tiles, without the nearest ${ignoredWithinKm * 1000} m`;
    const { obstacles, blockage, takesHorizon } = this.skylineUse(filing);
    if (blockage) this.explainBlockage(blockage);
    else if (obstacles) {
      this.supplied.obstacles = obstacles;
      this.assumptions.push(
        `The obstacles are ${traced}, and lowered by ${heightErrorM} m for trees, roofs and errors.`,
      );
    }
    const site = takesHorizon || filing.horizon || this.traced ? this.site() : undefined;
    if (!site) return;
    if (takesHorizon) {
      this.supplied.horizon = worstHorizon(this.ruleSet, filing, site.around.skylineFrom(site.altitudesM));
      this.assumptions.push(`The horizon is ${traced}: as given or up to ${heightErrorM} m lower, whichever is worse.`);
      const [lowM, highM] = site.altitudesM.map((each) => formatNumber(each, 0));
      if (site.missing) this.assumptions.push(`It is seen from any altitude from ${lowM} to ${highM} m.`);
    }
    if (filing.horizon) this.warnings.push(...horizonDoubts(filing.horizon, site.around.skylineFrom(site.altitudesM)));
    else if (site.around.gaps.length > 0)
      this.notes.push(`The skyline has only the ground that is known. ${describeGaps(site.around.gaps)}`);
  }

  private explainBlockage({ crest, missing }: Blockage): void {
    const ground = `ground that rises to ${formatNumber(crest.elevationDeg, 1)}° at ${formatNumber(crest.distanceKm, 1)} km`;
    const message =
      missing.length > 0
        ? `The beam may meet ${ground}, so the skyline earns no allowance. If the hop is clear of that ground, give ${missing.join(", ")}.`
        : `The beam meets ${ground}, short of the far end, so the skyline earns no allowance. Check the coordinates and the heights.`;
    this.warnings.push({ field: missing[0] ?? "elevationDeg", message });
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
