import type { Fields } from "../lib/views.ts";
import { isRequired, type Schema } from "./schema.ts";

interface Section {
  title: string;
  /** Always shown, in this order. */
  first: string[];
  /** Shown when they are asked for, have a value, or are needed. */
  more: string[];
  about?: string;
}

const section = (title: string, first: string, more = "", about?: string): Section => ({
  title,
  first: first.split(/\s+/),
  more: more.split(/\s+/),
  about,
});

export const FAR_END = "Far end";

const ORBIT = section("Orbit", "orbit", "walker shells satellitesInHemisphere");

/** Takes any field that no section names, so a new field appears in the form without a change here. */
const OTHER = section("Other details", "", "notes");

/** For every kind of filing and for receivers. A section that has none of a kind's fields is left out. */
const SECTIONS: readonly Section[] = [
  section(
    "Signal",
    "receiverType service direction application frequencyMHz bandwidthMHz powerDbw eirpDbw erpDbw emissions",
    `emissionsAreAlternatives spectrumMask powerDensityDbwPerHz
     system pmpDensity transhorizon dataRelay deepSpace operatingMode modulation channelSpacingMHz
     frequencyTolerancePpm powerToleranceAbovePercent powerToleranceBelowPercent noiseTemperatureK flightDurationS`,
  ),
  section("Interference", "entry path levels", "timeSeries meanPowerDbw interferer waveform notchFilter"),
  section(
    "Site",
    "latitudeDeg longitudeDeg antennaAltitudeM",
    "antennaHeightM country ituRegion horizonAltitudeM zone deltaN n0 terrainProfiles",
  ),
  ORBIT,
  section(
    "Antenna",
    "antennaGainDbi feederLossDb azimuthDeg elevationDeg minElevationDeg antennaPattern tracks",
    "antennaDiameterM beamwidthDeg antennaPointing pointsAtNadir receives",
  ),
  section(
    FAR_END,
    "farEndLatitudeDeg farEndLongitudeDeg farEndAltitudeM",
    "farEndAntennaHeightM",
    "It points the beam, in place of an azimuth and an elevation. If you give both, they must agree.",
  ),
  section("Deployment", "deployment units channelBandwidthMHz activityPercent", "densestAreas unitsPerKm2"),
  section(
    "Sharing the channel",
    "listenBeforeTalk frequencyAgility dutyCyclePercent timeCriticalData",
    "listenThresholdDbm listenAntennaGainDbi listenThresholdMicrovolts listenResponseMs transmissionsPerHour separationKm",
  ),
  section(
    "Unwanted emissions",
    "unwantedEmissionDbw unwantedBandwidthMHz",
    "unwantedEmissions adjacentChannelRatioDb receiverEmissionDbw",
  ),
  section(
    "Optional allowances",
    "",
    `atpcRangeDb atpcExceedance tdmaLoadPercent installedOn waterVapourDensityGm3 horizon obstacles powerBackoff
     powerBoostDb powerBoostPercentTime pulseDutyPercent environmentLossDb skyDiscriminationDb`,
    "Give any rise in power that the station uses. The rest may earn it margin.",
  ),
  OTHER,
];

/** A field is not among the first once the station has one of these, which replace it or make it unusual. */
const REPLACED_BY: Record<string, string[]> = {
  frequencyMHz: ["emissions"],
  bandwidthMHz: ["emissions"],
  powerDbw: ["emissions"],
  eirpDbw: ["emissions"],
  antennaGainDbi: ["emissions"],
  feederLossDb: ["emissions"],
  antennaPattern: ["emissions"],
  azimuthDeg: ["farEndLatitudeDeg", "tracks", "minElevationDeg"],
  elevationDeg: ["farEndLatitudeDeg", "tracks", "minElevationDeg"],
  latitudeDeg: ["orbit"],
  longitudeDeg: ["orbit"],
  antennaAltitudeM: ["orbit"],
  minElevationDeg: ["orbit"],
  dutyCyclePercent: ["orbit"],
  orbit: ["latitudeDeg"],
  levels: ["timeSeries"],
};

/** One of a list's many entries, or the way back of a hop, starts with fewer. */
const FIRST_WHEN_BRIEF = ["id", "frequencyMHz", "bandwidthMHz", "powerDbw", "antennaGainDbi"];
/** Only a simulation reads these. */
const RARE = ["raanDeg", "meanAnomalyDeg", "argumentOfPerigeeDeg"];
/** An object with no more fields than this shows all but the rare ones. */
const MAX_UNFOLDED = 8;
const FIRST = new Set(["id", ...SECTIONS.flatMap(({ first }) => first)]);
const ORDER = [...FIRST, ...SECTIONS.flatMap(({ more }) => more)];

export function isFirst(schema: Schema, name: string, value: Fields, brief: boolean): boolean {
  if (isRequired(schema, name, value)) return true;
  if (brief) return FIRST_WHEN_BRIEF.includes(name);
  if (namesOf(schema).length <= MAX_UNFOLDED) return !RARE.includes(name);
  return FIRST.has(name) && !REPLACED_BY[name]?.some((other) => value[other] !== undefined);
}

/** The fields that the user fills in: all but the constants. */
export function namesOf({ properties = {} }: Schema): string[] {
  return Object.keys(properties).filter((name) => properties[name]?.const === undefined);
}

/** A filing or a receiver, and not the inputs of a study or a derivation. */
export const isStation = ({ properties = {} }: Schema): boolean => "id" in properties && "frequencyMHz" in properties;

export function orderedNamesOf(schema: Schema): string[] {
  const rank = (name: string): number => {
    if (isStation(schema)) return ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length;
    return name === "id" ? 0 : schema.required?.includes(name) ? 1 : name === "notes" ? 3 : 2;
  };
  return namesOf(schema).sort((a, b) => rank(a) - rank(b));
}

export interface FormSection extends Pick<Section, "title" | "about"> {
  names: string[];
}

/** A station's fields by section, all but its id. */
export function sectionsOf(schema: Schema): FormSection[] {
  const names = orderedNamesOf(schema).filter((name) => name !== "id");
  const homeOf = (name: string): Section =>
    SECTIONS.find(({ first, more }) => first.includes(name) || more.includes(name)) ?? OTHER;
  const namesIn = (home: Section): string[] => names.filter((name) => homeOf(name) === home);
  // A satellite has a duty cycle, but no other means of sharing a channel: a lone number makes no section.
  const isLone = (home: Section): boolean =>
    namesIn(home).length === 1 && schema.properties?.[namesIn(home)[0] ?? ""]?.type === "number";
  const strays = SECTIONS.filter((each) => each !== OTHER && isLone(each)).flatMap(namesIn);
  // A satellite's orbit comes before its list of carriers, which may be long.
  const sections = names.includes("latitudeDeg") ? SECTIONS : [...new Set([ORBIT, ...SECTIONS])];
  return sections
    .map((each) => ({
      title: each.title,
      about: each.about,
      names: each === OTHER ? [...strays, ...namesIn(each)] : namesIn(each).filter((name) => !strays.includes(name)),
    }))
    .filter((each) => each.names.length > 0);
}
