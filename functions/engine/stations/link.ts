import { atPeakAllRound } from "../../radio/antennas/pattern.ts";
import { type Beam, type Coupling, nearestOnArc } from "../../radio/geostationary/separation.ts";
import { GeostationarySky } from "../../radio/geostationary/sky.ts";
import type { Place } from "../../radio/pointing.ts";
import { angleBetweenDeg } from "../../radio/pointing.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Slot } from "../model/documents/slots.ts";
import type { EarthStation } from "../model/filings/earth-station.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import { formatNumber } from "../model/format.ts";
import { absent, type MissingFields, missingFrom } from "../model/missing.ts";
import type { Outcome } from "../model/outcome.ts";
import type { Step } from "../model/report.ts";
import { aimOf } from "./aim.ts";
import { type PatternName, patternAssumption, patternOf } from "./link-pattern.ts";
import { NearSlots } from "./near-slots.ts";
import type { Pointing } from "./pointing.ts";
import { POINTING_AGREEMENT_DEG, placeOf, pointingOf, SITE_FIELDS } from "./pointing.ts";
import { slackOf } from "./slack.ts";

const AT_FAR_END = "The filed angles and the far end differ slightly. The figures are for the far end, which is worse.";

/** A fixed station's beam under the geostationary orbit. It keeps what several provisions ask of it. */
export class Link {
  readonly sky: GeostationarySky;
  readonly axisGainDbi: number;
  private nearest?: [ReturnType<typeof nearestOnArc>];
  private listed?: NearSlots;

  constructor(
    readonly filing: GroundStation,
    place: Place,
    readonly beam: Beam,
    readonly assumptions: string[],
    /** The same station aimed at its filed far end, where the filed angles point elsewhere. */
    readonly rival?: Link,
  ) {
    const { horizonAltitudeM = Math.min(0, place.altitudeM), horizon: skyline } = filing;
    if (filing.horizonAltitudeM === undefined) {
      assumptions.push(
        horizonAltitudeM < 0
          ? "No horizonAltitudeM is filed: taken as the antenna's own altitude, which is below sea level."
          : "No horizonAltitudeM is filed: taken as sea level.",
      );
    }
    if (skyline) assumptions.push("What stays below the filed horizon under the most refraction is taken as hidden.");
    const { latitudeDeg, longitudeDeg, altitudeM } = place;
    this.sky = GeostationarySky.of({
      latitudeDeg,
      longitudeDeg,
      altitudeM,
      horizonAltitudeM,
      skyline,
      topAltitudeM: slackOf(filing)?.topAltitudeM,
    });
    this.axisGainDbi = beam.pattern.gainDbi(0);
  }

  /** The point of the visible orbit that is nearest to the axis. */
  nearestOnOrbit(): ReturnType<typeof nearestOnArc> {
    this.nearest ??= [nearestOnArc(this.beam, this.sky)];
    return this.nearest[0];
  }

  nearestFirst(slots: readonly Slot[]): NearSlots {
    if (this.listed?.slots !== slots) this.listed = new NearSlots(this.beam, this.sky, slots);
    return this.listed;
  }

  stepsToward(target: string, coupling: Coupling): Step[] {
    const { gainDbi } = coupling;
    return [
      ...this.separationSteps(target, coupling),
      { label: "Antenna gain at that angle", value: gainDbi, unit: "dBi", source: this.beam.pattern.description },
      { label: "Less discrimination: gain on the axis over gain there", value: this.axisGainDbi - gainDbi, unit: "dB" },
    ];
  }

  separationSteps(target: string, { sighting, separationDeg }: Omit<Coupling, "gainDbi">): Step[] {
    const source = "F.1249-5 Annex 2";
    return [
      { label: "Beam azimuth", value: this.beam.azimuthDeg, unit: "°" },
      { label: "Beam elevation", value: this.beam.elevationDeg, unit: "°" },
      { label: `Azimuth of ${target}`, value: sighting.azimuthDeg, unit: "°", source: `${source} eq. 5` },
      {
        label: "Its elevation without refraction",
        value: sighting.geometricElevationDeg,
        unit: "°",
        source: `${source} eq. 6`,
      },
      {
        label: "Its elevation with the least refraction",
        value: sighting.lowestElevationDeg,
        unit: "°",
        source: `${source} eq. 7b`,
      },
      {
        label: "Its elevation with the most refraction",
        value: sighting.highestElevationDeg,
        unit: "°",
        source: `${source} eq. 7a`,
      },
      { label: "Separation from the beam", value: separationDeg, unit: "°", source: `${source} eqs. 8 and 9` },
    ];
  }
}

/** An earth station's beam, if it has only one. One that moves may be on any point of the orbit. */
function singleBeamOf(filing: EarthStation): (Pointing & { moves?: true }) | MissingFields {
  const aim = aimOf(filing);
  if ("missing" in aim) return aim;
  const [beam, second] = aim.beams;
  if (beam && !second) return { ...beam, assumptions: [] };
  return {
    azimuthDeg: 0,
    elevationDeg: 90,
    moves: true,
    assumptions: ["The beam moves: its peak gain is taken in every direction."],
  };
}

export function linkOf(filing: GroundStation, fallback: PatternName, defaults: Defaults): Link | MissingFields {
  const place = placeOf(filing.latitudeDeg, filing.longitudeDeg, filing.antennaAltitudeM);
  const pointing = filing.kind === "fixed-station" ? pointingOf(filing) : singleBeamOf(filing);
  const own = patternOf(filing, fallback, defaults);
  if (!place || "missing" in pointing || "missing" in own)
    return { missing: [...absent(filing, SITE_FIELDS), ...missingFrom(pointing, own)] };
  const { azimuthDeg, elevationDeg, azimuthSlackDeg, elevationSlackDeg, assumptions } = pointing;
  const pattern = "moves" in pointing ? atPeakAllRound(own) : own;
  const trusted = patternAssumption(filing, fallback, defaults);
  if (trusted) assumptions.push(trusted);
  const rival = pointing.rival && new Link(filing, place, { ...pointing.rival, pattern }, []);
  return new Link(
    filing,
    place,
    { azimuthDeg, elevationDeg, azimuthSlackDeg, elevationSlackDeg, pattern },
    assumptions,
    rival,
  );
}

/** A filing that points two ways passes only if it would pass in both. */
export function judgeEitherPointing(link: Link, judge: (link: Link) => Outcome): Outcome {
  const outcome = judge(link);
  if (!link.rival || outcome.met === "undecided") return outcome;
  const other = judge(link.rival);
  const isOneBeam =
    angleBetweenDeg(link.beam, link.rival.beam.azimuthDeg, link.rival.beam.elevationDeg) <= POINTING_AGREEMENT_DEG;
  const isWorse = (outcome.met && other.met !== true) || (other.marginDb ?? Infinity) < (outcome.marginDb ?? Infinity);
  if (isOneBeam && isWorse) return { ...other, assumptions: [...(outcome.assumptions ?? []), AT_FAR_END] };
  if (!outcome.met || other.met === true) return outcome;
  const { azimuthDeg, elevationDeg } = link.rival.beam;
  const message =
    `It passes at the filed angles, but not when aimed at the filed far end, at azimuth ${formatNumber(azimuthDeg)}° ` +
    `and elevation ${formatNumber(elevationDeg)}°. Correct or remove whichever is wrong.`;
  return { ...outcome, met: "undecided", value: undefined, marginDb: undefined, message };
}

type LinkBuilder = (filing: GroundStation) => Link | MissingFields;

const builders = new WeakMap<Defaults, Partial<Record<PatternName, LinkBuilder>>>();

/** The same function for the same pattern, so that `Evaluation.once` shares one link among provisions. */
export function linkBuilder(fallback: PatternName, defaults: Defaults): LinkBuilder {
  const known = builders.get(defaults) ?? {};
  builders.set(defaults, known);
  known[fallback] ??= (filing) => linkOf(filing, fallback, defaults);
  return known[fallback];
}
