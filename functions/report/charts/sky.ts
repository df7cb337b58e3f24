import type { Defaults } from "../../engine/model/documents/defaults.ts";
import type { FixedStation } from "../../engine/model/filings/fixed-station.ts";
import { formatNumber, longitudeName } from "../../engine/model/format.ts";
import type { Report } from "../../engine/model/report.ts";
import { worstFirst } from "../../engine/model/verdict.ts";
import { provisionsOver } from "../../engine/rules/band-index.ts";
import type { CompiledProvision, RuleSet } from "../../engine/rules/rule-set.ts";
import { type PatternName, patternOf } from "../../engine/stations/link-pattern.ts";
import { pointingOf } from "../../engine/stations/pointing.ts";
import { halfPowerBeamwidthDeg, type Pattern } from "../../radio/antennas/pattern.ts";
import { GeostationarySky, type Sighting } from "../../radio/geostationary/sky.ts";
import { evenlySpaced, sortedDistinct } from "../../radio/minimise.ts";
import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { angleBetweenDeg, type Direction } from "../../radio/pointing.ts";
import { clamp, toDegrees, toRadians, wrap180, wrap360 } from "../../radio/units.ts";
import { clausePhrase } from "../phrases.ts";
import type { FigureOf } from "./figure.ts";

type Sky = FigureOf<"sky">;
type Range = [number, number];

const ARC_INTERVALS = 120;
/** A beam farther than this from the orbit gets no close-up: the whole sky shows it well enough. */
const CLOSE_DEG = 12;
/** A close-up holds data for a picture up to this many times as wide as it is high. */
const WIDEST_ASPECT = 4;
const TURNS_DEG = [-360, 0, 360];

/** The middle of the orbit as a site sees it: south, or north in the southern hemisphere. */
export function equatorwardDeg({ latitudeDeg = 0 }: FixedStation): number {
  return latitudeDeg < 0 ? 0 : 180;
}

/** The same azimuth, within half a turn of `centreDeg`. */
export function around(centreDeg: number, azimuthDeg: number): number {
  return centreDeg + wrap180(azimuthDeg - centreDeg);
}

function patternUnder(
  provisions: readonly CompiledProvision[],
  filing: FixedStation,
  defaults: Defaults,
): Pattern | undefined {
  const fallback = provisions.map(({ provision }) => provision.check.defaultPattern).find(Boolean);
  if (!fallback && !filing.antennaPattern) return undefined;
  try {
    const pattern = patternOf(filing, (fallback ?? "F.699") as PatternName, defaults);
    return "missing" in pattern ? undefined : pattern;
  } catch (error) {
    if (error instanceof OutOfRangeError) return undefined;
    throw error;
  }
}

/** A cone about the axis; or a belt, where it would go all round or over the zenith. */
function outlineOf({ azimuthDeg, elevationDeg }: Direction, widthDeg: number, omnidirectional = false): Direction[] {
  if (omnidirectional)
    return [
      { azimuthDeg: azimuthDeg - 360, elevationDeg: elevationDeg - widthDeg / 2 },
      { azimuthDeg: azimuthDeg + 360, elevationDeg: elevationDeg - widthDeg / 2 },
      { azimuthDeg: azimuthDeg + 360, elevationDeg: elevationDeg + widthDeg / 2 },
      { azimuthDeg: azimuthDeg - 360, elevationDeg: elevationDeg + widthDeg / 2 },
    ];
  if (Math.abs(elevationDeg) + widthDeg / 2 >= 90) return [];
  const [axis, radius] = [toRadians(elevationDeg), toRadians(widthDeg / 2)];
  return evenlySpaced(0, 2 * Math.PI, 48).map((turn) => {
    const [along, up] = [Math.cos(radius), Math.sin(radius) * Math.cos(turn)];
    const ahead = along * Math.cos(axis) - up * Math.sin(axis);
    return {
      azimuthDeg: azimuthDeg + toDegrees(Math.atan2(Math.sin(radius) * Math.sin(turn), ahead)),
      elevationDeg: toDegrees(Math.asin(along * Math.sin(axis) + up * Math.cos(axis))),
    };
  });
}

function beamOf(filing: FixedStation, pattern: Pattern | undefined): Sky["beam"] {
  const pointing = pointingOf(filing);
  if ("missing" in pointing) return undefined;
  const axis = { azimuthDeg: around(equatorwardDeg(filing), pointing.azimuthDeg), elevationDeg: pointing.elevationDeg };
  if (!pattern) return { ...axis, outline: [] };
  const widthDeg = halfPowerBeamwidthDeg(pattern);
  return { ...axis, widthDeg, outline: outlineOf(axis, widthDeg, pattern.omnidirectional) };
}

/** One link's sky, with every azimuth within half a turn of the middle of the orbit. */
class Scene {
  readonly beam: Sky["beam"];
  private readonly slotsDeg: number[];

  constructor(
    private readonly sky: GeostationarySky,
    private readonly filing: FixedStation,
    ruleSet: RuleSet,
  ) {
    const provisions = provisionsOver(ruleSet, filing).filter(({ applies }) => applies(filing, () => undefined));
    const slots = provisions.flatMap(({ dependsOn }) =>
      dependsOn.flatMap((id) => ruleSet.documents.get(id)?.slots ?? []),
    );
    this.slotsDeg = sortedDistinct(slots.map(({ longitudeDeg }) => wrap180(longitudeDeg)));
    this.beam = beamOf(filing, patternUnder(provisions, filing, ruleSet.defaults));
  }

  /** Where a point of the orbit comes nearest to the beam, whatever the refraction. */
  nearest(longitudeDeg: number): Direction & { separationDeg: number } {
    const { azimuthDeg, lowestElevationDeg, highestElevationDeg } = this.placed(this.sky.onVisibleArc(longitudeDeg));
    const elevationDeg = Math.min(highestElevationDeg, Math.max(lowestElevationDeg, this.beam?.elevationDeg ?? 0));
    const separationDeg = this.beam ? angleBetweenDeg(this.beam, azimuthDeg, elevationDeg) : Infinity;
    return { azimuthDeg, elevationDeg, separationDeg };
  }

  within([leftDeg, rightDeg]: Range, arcsDeg: readonly Range[]): Pick<Sky, "horizon" | "arcs" | "slots" | "obstacles"> {
    const { horizon = [], obstacles = [] } = this.filing;
    const shown = (azimuthDeg: number): boolean => azimuthDeg >= leftDeg && azimuthDeg <= rightDeg;
    const cornersDeg = horizon.flatMap(({ azimuthDeg }) => TURNS_DEG.map((turn) => azimuthDeg + turn)).filter(shown);
    return {
      horizon: sortedDistinct([leftDeg, ...cornersDeg, rightDeg]).map((azimuthDeg) => ({
        azimuthDeg,
        elevationDeg: this.sky.horizonDeg(wrap360(azimuthDeg)),
      })),
      arcs: arcsDeg.map(([westDeg, eastDeg]) =>
        evenlySpaced(westDeg, eastDeg, ARC_INTERVALS).map((each) => this.placed(this.sky.onVisibleArc(each))),
      ),
      slots: this.slotsDeg
        .flatMap((each) => this.sky.sighting(each) ?? [])
        .map((each) => this.placed(each))
        .filter(({ azimuthDeg }) => shown(azimuthDeg)),
      obstacles: obstacles
        .flatMap(({ azimuthFromDeg: from, azimuthToDeg: to, topElevationDeg }) => {
          const widthDeg = to - from === 360 ? 360 : wrap360(to - from);
          return [-720, ...TURNS_DEG].map((turn) => ({
            azimuthFromDeg: from + turn,
            azimuthToDeg: from + turn + widthDeg,
            topElevationDeg,
          }));
        })
        .filter(({ azimuthFromDeg, azimuthToDeg }) => azimuthToDeg > leftDeg && azimuthFromDeg < rightDeg),
    };
  }

  private placed({
    longitudeDeg,
    azimuthDeg,
    lowestElevationDeg,
    highestElevationDeg,
  }: Sighting): Sky["slots"][number] {
    return {
      longitudeDeg: wrap180(longitudeDeg),
      azimuthDeg: around(equatorwardDeg(this.filing), azimuthDeg),
      lowestElevationDeg,
      highestElevationDeg,
    };
  }
}

type Worst = Sky["worst"][number] & { separationDeg: number; sentence: string };

/** The slot and the point of the orbit that the report found worst, the one that decides first. */
function worstPoints(scene: Scene, { findings }: Report): Worst[] {
  const found = new Map<Worst["target"], Worst>();
  for (const { worstCase = {}, rule, clause, verdict } of findings.toSorted(worstFirst)) {
    const longitudeDeg = worstCase.slotLongitudeDeg ?? worstCase.arcLongitudeDeg;
    const target = worstCase.slotLongitudeDeg === undefined ? "arc" : "slot";
    if (typeof longitudeDeg !== "number" || found.has(target)) continue;
    const place = longitudeName(Number(wrap180(longitudeDeg).toFixed(2)));
    const name = target === "slot" ? "slot" : "point of the orbit";
    const point = scene.nearest(longitudeDeg);
    const offAxisDeg = Number(worstCase.separationDeg ?? point.separationDeg);
    const sentence = `The worst ${name} for ${clausePhrase({ rule, clause })} is at ${place}, ${formatNumber(offAxisDeg)}° from the beam.`;
    found.set(target, { target, label: `Worst ${name}, ${place}`, verdict, ...point, sentence });
  }
  return [...found.values()];
}

function closeUp(scene: Scene, whole: Sky, arcsDeg: readonly Range[], worst: readonly Worst[]): Sky[] {
  const { beam } = scene;
  const scans = arcsDeg.map(([westDeg, eastDeg]) =>
    evenlySpaced(westDeg, eastDeg, ARC_INTERVALS).map((at) => ({ at, ...scene.nearest(at) })),
  );
  const awayDeg =
    worst.find(({ separationDeg }) => separationDeg <= CLOSE_DEG)?.separationDeg ??
    Math.min(...scans.flat().map(({ separationDeg }) => separationDeg));
  if (!beam || awayDeg > CLOSE_DEG) return [];

  const halfHeightDeg = clamp(Math.max(0.8 * (beam.widthDeg ?? 0), 1.3 * awayDeg), 0.5, 1.3 * CLOSE_DEG);
  const reachDeg = WIDEST_ASPECT * halfHeightDeg;
  const halfWidthDeg = Math.min(90, reachDeg / Math.cos(toRadians(beam.elevationDeg)));
  const azimuthRangeDeg: Range = [beam.azimuthDeg - halfWidthDeg, beam.azimuthDeg + halfWidthDeg];
  const nearArcsDeg = scans.flatMap((scan): Range[] => {
    // Two degrees is more than a step of the scan, so the stretch runs on out of the picture.
    const near = scan.filter(({ separationDeg }) => separationDeg < reachDeg + halfHeightDeg + 2).map(({ at }) => at);
    return near.length > 0 ? [[Math.min(...near), Math.max(...near)]] : [];
  });
  return [
    {
      ...whole,
      title: "Close-up round the beam",
      description: `The sky within ${formatNumber(halfHeightDeg, 1)}° above and below the beam. The orbit is a band because refraction varies, and the side of it that is worst counts.`,
      view: "close-up",
      azimuthRangeDeg,
      elevationRangeDeg: [beam.elevationDeg - halfHeightDeg, beam.elevationDeg + halfHeightDeg],
      ...scene.within(azimuthRangeDeg, nearArcsDeg),
    },
  ];
}

function beamSentence(beam: Sky["beam"]): string {
  if (!beam) return "The filing does not say where the beam points.";
  const width = beam.widthDeg === undefined ? "" : `, and is ${formatNumber(beam.widthDeg)}° wide at 3 dB`;
  return `The beam points at azimuth ${formatNumber(wrap360(beam.azimuthDeg))}° and elevation ${formatNumber(beam.elevationDeg)}°${width}.`;
}

/** The whole sky, and a close-up where the beam comes near the orbit. It needs only the site. */
export function skyFigures(ruleSet: RuleSet, filing: FixedStation, report: Report): Sky[] {
  const { latitudeDeg, longitudeDeg, antennaAltitudeM: altitudeM, horizon: skyline } = filing;
  if (latitudeDeg === undefined || longitudeDeg === undefined || altitudeM === undefined) return [];
  const { horizonAltitudeM = Math.min(0, altitudeM) } = filing;
  const sky = new GeostationarySky({ latitudeDeg, longitudeDeg, altitudeM, horizonAltitudeM, skyline });
  const scene = new Scene(sky, filing, ruleSet);
  const arcsDeg = sky.visibleArcs();
  const azimuthRangeDeg: Range = [equatorwardDeg(filing) - 180, equatorwardDeg(filing) + 180];
  const drawn = scene.within(azimuthRangeDeg, arcsDeg);
  const worst = worstPoints(scene, report);
  const elevationsDeg = [
    ...drawn.horizon.map((each) => each.elevationDeg),
    ...drawn.arcs.flat().map((each) => each.highestElevationDeg),
    ...drawn.obstacles.map((each) => each.topElevationDeg),
    scene.beam?.elevationDeg ?? 0,
  ];
  const whole: Sky = {
    kind: "sky",
    title: "The sky from the station",
    description: [
      beamSentence(scene.beam),
      ...(arcsDeg.length === 0 ? ["No part of the geostationary orbit is above the horizon."] : []),
      ...worst.map(({ sentence }) => sentence),
    ].join(" "),
    view: "whole",
    azimuthRangeDeg,
    elevationRangeDeg: [Math.max(-90, Math.min(...elevationsDeg) - 4), Math.min(90, Math.max(...elevationsDeg) + 6)],
    ...drawn,
    worst: worst.map(({ separationDeg, sentence, ...point }) => point),
    beam: scene.beam,
  };
  return [whole, ...closeUp(scene, whole, arcsDeg, worst)];
}
