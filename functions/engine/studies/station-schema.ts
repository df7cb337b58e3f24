import { type Static, type TObject, Type } from "@sinclair/typebox";
import { REFERENCE_PATTERN_NAMES } from "../../radio/antennas/reference.ts";
import { gainTable, transmitterFields } from "../model/filings/common.ts";
import { walker } from "../model/filings/constellation.ts";
import type { Filing } from "../model/filings/filing.ts";
import { flightDurationS, noiseTemperatureK } from "../model/filings/interference-assessment.ts";
import { orbit } from "../model/filings/orbit.ts";
import {
  altitudeM,
  azimuthDeg,
  choice,
  closed,
  count,
  described,
  elevationDeg,
  frequencyMHz,
  latitudeDeg,
  longitudeDeg,
  optional,
  quantity,
  tagged,
  text,
} from "../model/schema/fields.ts";

const band = {
  frequencyMHz: frequencyMHz("Centre frequency"),
  bandwidthMHz: quantity("Bandwidth", "MHz", 1e-7, 100_000),
};

const antennaFields = {
  antennaPattern: Type.Union([choice("Reference pattern", REFERENCE_PATTERN_NAMES), gainTable], {
    title: "Antenna pattern",
    description: "A reference pattern's name, or a measured pattern in dBi.",
  }),
  ...optional({
    antennaGainDbi: quantity("Antenna gain", "dBi", -50, 85, "On the beam axis."),
    antennaDiameterM: quantity("Dish diameter", "m", 0.01, 100, "Default: estimated from the gain."),
    beamwidthDeg: quantity("Beamwidth", "°", 0.001, 360, "Between the 3 dB points. Default: from the size or gain."),
  }),
};

/** Where a station is, on the ground or in orbit, and where it points. */
const placeFields = optional({
  latitudeDeg: latitudeDeg("Latitude"),
  longitudeDeg: longitudeDeg("Longitude"),
  antennaAltitudeM: altitudeM("Antenna altitude"),
  antennaHeightM: quantity(
    "Antenna height",
    "m",
    0.1,
    9000,
    "Above the ground. With terrain tiles it gives the altitude.",
  ),
  azimuthDeg: azimuthDeg("Beam azimuth"),
  elevationDeg: elevationDeg("Beam elevation"),
  orbit,
  tracks: Type.Unsafe<Static<typeof orbit>>({
    ...orbit,
    title: "Tracked satellite",
    description: "The orbit of the satellite that the antenna follows while it is in view.",
  }),
  minElevationDeg: quantity("Least elevation", "°", 0, 90, "At which a station on the ground tracks. Default 0."),
});

export type AntennaFields = Static<TObject<typeof antennaFields & typeof band>>;
export type PlaceFields = Static<TObject<typeof placeFields>>;

/** The fields of a receiver that a simulation reads. */
export const simulatedReceiverFields = {
  ...band,
  ...antennaFields,
  ...placeFields,
  ...optional({
    id: text("Identifier", 200),
    receiverType: text("Receiver type", 100, "A type that a rule document defines. Its criteria are then applied."),
    feederLossDb: quantity("Feeder loss", "dB", 0, 50, "Taken off every level. Default 0."),
    noiseTemperatureK: described(noiseTemperatureK, "After the feeder, for the fractional degradation."),
    flightDurationS,
  }),
};
export const receiverSchema = closed(simulatedReceiverFields, { title: "Receiver" });
export type Receiver = Static<typeof receiverSchema>;

const duty = optional({ dutyCyclePercent: quantity("Duty cycle", "%", 0.001, 100, "Default 100.") });
const emission = { ...band, ...transmitterFields, ...antennaFields, ...duty };
const constellation = optional({ walker });

const deployment = closed({
  type: Type.Literal("deployment"),
  count: count("Transmitters", 1, 50_000),
  areas: Type.Array(
    closed({
      latitudeDeg: latitudeDeg("Latitude of the centre"),
      longitudeDeg: longitudeDeg("Longitude of the centre"),
      radiusKm: quantity("Radius", "km", 0, 20_016, "Along the ground; 20016 km is the whole Earth."),
    }),
    { minItems: 1, maxItems: 5000, description: "Circles that take the transmitters in turn, evenly over each." },
  ),
  ...emission,
  ...optional({
    antennaAltitudeM: altitudeM("Antenna altitude", "Above sea level. Default 0."),
    elevationFromDeg: elevationDeg("Least beam elevation"),
    elevationToDeg: elevationDeg("Greatest beam elevation"),
  }),
});
export type Deployment = Static<typeof deployment>;

export const interfererSchema = tagged(
  "type",
  [
    closed({ type: Type.Literal("station"), ...emission, ...placeFields, ...constellation }),
    closed({
      type: Type.Literal("filing"),
      filing: Type.Unsafe<Filing>({ type: "object", description: "A fixed-station or space-station filing." }),
      ...constellation,
    }),
    closed({
      type: Type.Literal("pfd-mask"),
      rule: text("Rule document", 100),
      clause: text("Clause", 200),
      orbit,
      ...constellation,
      ...duty,
    }),
    deployment,
  ],
  { title: "Interferer" },
);
export type Interferer = Static<typeof interfererSchema>;
