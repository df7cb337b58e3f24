import type { Pattern } from "../../radio/antennas/pattern.ts";
import { widened } from "../../radio/antennas/pattern.ts";
import { EQUATORIAL_RADIUS_KM } from "../../radio/earth.ts";
import type { Emitter } from "../../radio/simulation/scene.ts";
import { isUniform, type Station } from "../../radio/simulation/station.ts";
import { toDb } from "../../radio/units.ts";
import { maskFor, maskLimit } from "../model/documents/mask.ts";
import { peakOverAxisDb } from "../model/filings/common.ts";
import type { WalkerFields } from "../model/filings/constellation.ts";
import { shellsOf } from "../model/filings/constellation.ts";
import type { EarthStation } from "../model/filings/earth-station.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import { hasInterference } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import type { Orbit } from "../model/filings/orbit.ts";
import { transmittingExtent } from "../model/filings/orbit.ts";
import type { SpaceStation } from "../model/filings/space-station.ts";
import { bandwidthName, unitPer } from "../model/format.ts";
import type { Step } from "../model/report.ts";
import { refuse, refuseMissing, refuseUnused, withErrorPath } from "../model/schema/refusal.ts";
import { aimOf } from "../stations/aim.ts";
import type { Eirp } from "../stations/emission.ts";
import { eirpDensity, type Transmitter } from "../stations/emission.ts";
import { mayBeAllRound, patternAssumption, patternOf } from "../stations/link-pattern.ts";
import { POINTING_AGREEMENT_DEG, pointingOf } from "../stations/pointing.ts";
import { satelliteOf } from "../stations/satellite.ts";
import { swingDeg } from "../stations/satellite-beam.ts";
import { slackOf } from "../stations/slack.ts";
import type { Part } from "./cases.ts";
import { sourceOf } from "./criteria.ts";
import { deployedPlaces } from "./deployment.ts";
import { linkStates, satelliteStates, withDutyCycle } from "./power-states.ts";
import type { Setting } from "./setting.ts";
import type { Interferer, Receiver } from "./station-schema.ts";
import { antennaOf, isotropicPattern, stationsOf } from "./stations.ts";

/** One interferer of a study, as the emitters that it stands for. */
export interface Group {
  emitters: Emitter[];
  steps: Step[];
}

interface Context {
  setting: Setting;
  receiver: Receiver;
  part: Part;
}

function minRadiusKm(orbit: Orbit | undefined): number {
  const minKm = orbit && "minTransmitAltitudeKm" in orbit ? orbit.minTransmitAltitudeKm : undefined;
  return minKm === undefined ? 0 : EQUATORIAL_RADIUS_KM + minKm;
}

function densityOf(source: Transmitter, { part }: Context): Eirp {
  const density = eirpDensity(source, part.widthMHz);
  return "missing" in density ? refuseMissing(density.missing) : density;
}

function radiating(
  density: Eirp,
  orbit: Orbit | undefined,
  stations: readonly Station[],
  traits: Pick<Emitter, "states" | "byArrival">,
  context: Context,
): Group {
  const { widthMHz, offsetDb } = context.part;
  density.assumptions.forEach(context.setting.assume);
  const emitters = stations.map((station) => ({
    station,
    powerDbw: density.dbw + offsetDb - station.pattern.gainDbi(0),
    givesPfd: false,
    minRadiusKm: minRadiusKm(orbit),
    ...traits,
  }));
  const label = `e.i.r.p. on the axis in the ${bandwidthName(widthMHz)} that counts`;
  return { emitters, steps: [{ label, value: density.dbw, unit: "dBW", source: stations[0]?.pattern.description }] };
}

export function linkPattern(
  filing: GroundStation,
  { assume, defaults }: Pick<Setting, "assume" | "defaults">,
): Pattern {
  if (mayBeAllRound(filing)) {
    assume("No antennaPattern is filed: peak e.i.r.p. is taken in every direction.");
    return isotropicPattern(filing.frequencyMHz);
  }
  const pattern = patternOf(filing, "F.699", defaults);
  if ("missing" in pattern) refuseMissing(pattern.missing);
  const trusted = patternAssumption(filing, "F.699", defaults);
  if (trusted) assume(trusted);
  return pattern;
}

/** A beam that moves follows its satellite if that is known, and otherwise has its peak gain toward the receiver. */
function fromEarthStation(filing: EarthStation, context: Context): Group {
  const { setting } = context;
  const { latitudeDeg, longitudeDeg, antennaAltitudeM, tracks, minElevationDeg } = filing;
  const site = { latitudeDeg, longitudeDeg, antennaAltitudeM };
  const pattern = linkPattern(filing, setting);
  const aim = tracks ? undefined : aimOf(filing);
  if (aim && "missing" in aim) refuseMissing(aim.missing);
  const [beam] = aim?.beams ?? [];
  if (aim && !beam)
    setting.assume(
      "The earth station names no orbit in tracks: its peak gain is taken toward the receiver at all times.",
    );
  const stations = tracks
    ? stationsOf({ ...site, tracks, minElevationDeg }, pattern, setting)
    : stationsOf({ ...site, ...beam }, beam ? pattern : isotropicPattern(filing.frequencyMHz), setting);
  const density = densityOf(filing, context);
  const peakDb = aim && !beam ? peakOverAxisDb(filing.antennaPattern) : 0;
  return radiating(
    { ...density, dbw: density.dbw + peakDb },
    undefined,
    stations,
    { states: linkStates(filing, setting) },
    context,
  );
}

function fromLink(filing: FixedStation, context: Context): Group {
  const { setting } = context;
  const { latitudeDeg, longitudeDeg, antennaAltitudeM } = filing;
  const pointing = pointingOf(filing);
  const own = linkPattern(filing, setting);
  const other = "missing" in pointing || isUniform(own) ? undefined : pointing.rival;
  const rival = other && other.apartDeg > POINTING_AGREEMENT_DEG ? other : undefined;
  const looseDeg = (other && !rival ? other.apartDeg : 0) + (slackOf(filing)?.elevationDeg ?? 0);
  const pattern = looseDeg > 0 && !isUniform(own) ? widened(own, looseDeg) : own;
  if (rival)
    setting.assume("The filed angles and far end point apart: the station is taken to send both ways at once.");
  else if (!("missing" in pointing)) pointing.assumptions.forEach(setting.assume);
  const beams = ["missing" in pointing ? filing : pointing, ...(rival ? [rival] : [])];
  const stations = beams.flatMap(({ azimuthDeg, elevationDeg }) =>
    stationsOf({ latitudeDeg, longitudeDeg, antennaAltitudeM, azimuthDeg, elevationDeg }, pattern, setting),
  );
  return radiating(densityOf(filing, context), undefined, stations, { states: linkStates(filing, setting) }, context);
}

function fromSatellite(filing: SpaceStation, walker: WalkerFields | undefined, context: Context): Group {
  const { setting, receiver } = context;
  const satellite = satelliteOf(filing, context.part.widthMHz, setting.defaults);
  if ("missing" in satellite) refuseMissing(satellite.missing);
  satellite.assumptions.forEach(setting.assume);
  const { beam } = satellite;
  const patternIn = (orbit: Orbit | undefined): Pattern => {
    if (!beam.pattern || !orbit) return isotropicPattern(filing.frequencyMHz);
    // The beam swings furthest from the lowest altitude.
    const swing = swingDeg(beam, transmittingExtent(orbit).lowestKm);
    return swing > 0 ? widened(beam.pattern, swing) : beam.pattern;
  };
  if (filing.powerBackoff && receiver.orbit) setting.assume("powerBackoff is not counted toward a receiver in orbit.");
  const byArrival = filing.powerBackoff && {
    levelDb: (arrivalDeg: number): number => -satellite.backoffDb(arrivalDeg),
    cornersDeg: satellite.backoffCornersDeg,
  };
  const traits = { states: satelliteStates(filing, setting), byArrival };
  const shells = shellsOf({ ...filing, walker }).map((shell) =>
    radiating(satellite.density, shell.orbit, stationsOf(shell, patternIn(shell.orbit), setting), traits, context),
  );
  return { emitters: shells.flatMap(({ emitters }) => emitters), steps: shells[0]?.steps ?? [] };
}

function fromFiling(interferer: Extract<Interferer, { type: "filing" }>, context: Context): Group {
  const { filing, walker } = interferer;
  if (hasInterference(filing, "orbit"))
    return withErrorPath("filing", () => fromSatellite(filing, walker ?? filing.walker, context));
  if (!hasInterference(filing, "ground")) {
    refuse("filing.kind", `a ${filing.kind} has no place to simulate. Give a fixed, earth or space station.`);
  }
  refuseUnused(interferer, ["walker"], "with a station on the ground");
  return withErrorPath("filing", () =>
    filing.kind === "fixed-station" ? fromLink(filing, context) : fromEarthStation(filing, context),
  );
}

function fromMask(interferer: Extract<Interferer, { type: "pfd-mask" }>, { setting, receiver, part }: Context): Group {
  const cited = setting.masks[part.index];
  if (!cited || receiver.orbit) refuse("type", "a pfd mask holds at the ground, but the receiver is in orbit.");
  const [mask, maskMHz] = [maskFor(cited, interferer), cited.referenceBandwidthMHz];
  setting.assume("A satellite that radiates a mask does so evenly over the receiver's band, and below 0° as at 0°.");
  const powerDbw = toDb(part.widthMHz / maskMHz) + part.offsetDb;
  const traits = {
    powerDbw,
    givesPfd: true,
    byArrival: {
      levelDb: (arrivalDeg: number): number => maskLimit(mask, arrivalDeg),
      cornersDeg: mask.map(({ fromDeg }) => fromDeg),
    },
    states: withDutyCycle(interferer.dutyCyclePercent),
    minRadiusKm: minRadiusKm(interferer.orbit),
  };
  const stations = stationsOf(interferer, isotropicPattern(receiver.frequencyMHz), setting);
  const unit = unitPer("dBW/m²", setting.referenceBandwidthMHz);
  const source = `${interferer.rule} ${interferer.clause}`;
  return {
    emitters: stations.map((station) => ({ station, ...traits })),
    steps: [0, 90].map((deg) => ({
      label: `pfd arriving at ${deg}°`,
      value: maskLimit(mask, deg) + powerDbw,
      unit,
      source,
    })),
  };
}

export function groupOf(interferer: Interferer, context: Context): Group {
  if (interferer.type === "filing") return fromFiling(interferer, context);
  if (interferer.type === "pfd-mask") return fromMask(interferer, context);
  const {
    setting,
    part: { index },
  } = context;
  const pattern = antennaOf(interferer);
  const places = interferer.type === "station" ? [interferer] : deployedPlaces(interferer, setting.seed, index);
  if (interferer.type === "deployment") {
    setting.assume(
      `Deployed links are placed and pointed at random with seed ${setting.seed}: another seed gives another result.`,
    );
  } else if (interferer.tracks) setting.assume("An interferer that tracks a satellite is silent while that is hidden.");
  const stations = places.flatMap((place) => stationsOf(place, pattern, setting));
  const source = { ...interferer, antennaGainDbi: pattern.gainDbi(0) };
  return radiating(
    densityOf(source, context),
    sourceOf(interferer).orbit,
    stations,
    { states: withDutyCycle(interferer.dutyCyclePercent) },
    context,
  );
}
