import { type Static, type TNumber, type TString, type TUnion, Type } from "@sinclair/typebox";
import { memoised } from "../../../radio/memoised.ts";
import { elementSetExtent } from "../../../radio/orbits/element-set.ts";
import {
  GEOSTATIONARY_ALTITUDE_KM,
  isGeostationary,
  longitudeSwingDeg,
  MAX_GEOSTATIONARY_INCLINATION_DEG,
  type OrbitExtent,
} from "../../../radio/orbits/extent.ts";
import { OutOfRangeError } from "../../../radio/out-of-range.ts";
import { closed, longitudeDeg, optional, quantity, tagged, text } from "../schema/fields.ts";
import type { Problem } from "../schema/problem.ts";

const altitudeKm = (title: string): ReturnType<typeof quantity> =>
  quantity(title, "km", 80, 2_000_000, "Above the equatorial radius.");
const inclinationDeg = quantity("Inclination", "°", 0, 180);
const transmitting = optional({ minTransmitAltitudeKm: altitudeKm("Least altitude at which it transmits") });
const phase = optional({
  raanDeg: quantity("Right ascension of the ascending node", "°", 0, 360, "For simulations."),
  meanAnomalyDeg: quantity("Mean anomaly", "°", 0, 360, "For simulations."),
});

// Space-Track writes every OMM value as a string, and CelesTrak as a number.
const ommNumber = (title: string): TUnion<[TNumber, TString]> =>
  Type.Union([Type.Number(), Type.String({ maxLength: 40 })], { title });

export const orbit = tagged(
  "type",
  [
    closed({
      type: Type.Literal("circular"),
      altitudeKm: altitudeKm("Altitude"),
      ...optional({ inclinationDeg }),
      ...phase,
    }),
    closed({
      type: Type.Literal("elliptical"),
      perigeeKm: altitudeKm("Perigee"),
      apogeeKm: altitudeKm("Apogee"),
      ...optional({
        inclinationDeg,
        argumentOfPerigeeDeg: quantity("Argument of perigee", "°", 0, 360, "For simulations."),
      }),
      ...transmitting,
      ...phase,
    }),
    closed({
      type: Type.Literal("geostationary"),
      ...optional({
        longitudeDeg: longitudeDeg("Longitude"),
        inclinationDeg: quantity("Inclination", "°", 0, MAX_GEOSTATIONARY_INCLINATION_DEG, "Default 0."),
      }),
    }),
    closed({ type: Type.Literal("tle"), line1: text("Line 1", 80), line2: text("Line 2", 80), ...transmitting }),
    Type.Object(
      {
        type: Type.Literal("omm"),
        EPOCH: text("Epoch", 40),
        MEAN_MOTION: ommNumber("Mean motion"),
        ECCENTRICITY: ommNumber("Eccentricity"),
        INCLINATION: ommNumber("Inclination"),
        RA_OF_ASC_NODE: ommNumber("Right ascension of the ascending node"),
        ARG_OF_PERICENTER: ommNumber("Argument of perigee"),
        MEAN_ANOMALY: ommNumber("Mean anomaly"),
        ...optional({
          BSTAR: ommNumber("Drag term, B*"),
          MEAN_MOTION_DOT: ommNumber("First derivative of mean motion"),
          MEAN_MOTION_DDOT: ommNumber("Second derivative of mean motion"),
        }),
        ...transmitting,
      },
      {
        additionalProperties: false,
        patternProperties: { "^[A-Z][A-Z0-9_]*$": {} },
        description: "CCSDS keywords, as CelesTrak gives them in JSON.",
      },
    ),
  ],
  { title: "Orbit" },
);
export type Orbit = Static<typeof orbit>;

const keptExtent = memoised(elementSetExtent);

export function wholeExtent(filed: Orbit): OrbitExtent {
  switch (filed.type) {
    case "geostationary": {
      const swingDeg = longitudeSwingDeg(filed.inclinationDeg ?? 0);
      const longitudesDeg =
        filed.longitudeDeg === undefined
          ? undefined
          : ([filed.longitudeDeg - swingDeg, filed.longitudeDeg + swingDeg] as const);
      return {
        lowestKm: GEOSTATIONARY_ALTITUDE_KM,
        highestKm: GEOSTATIONARY_ALTITUDE_KM,
        geostationary: true,
        inclinationDeg: filed.inclinationDeg ?? 0,
        longitudesDeg,
      };
    }
    case "circular":
    case "elliptical": {
      const [lowestKm, highestKm] =
        filed.type === "circular" ? [filed.altitudeKm, filed.altitudeKm] : [filed.perigeeKm, filed.apogeeKm];
      const { inclinationDeg } = filed;
      return {
        lowestKm,
        highestKm,
        inclinationDeg,
        geostationary: isGeostationary(lowestKm, highestKm, inclinationDeg ?? 0),
      };
    }
    default:
      return keptExtent(filed);
  }
}

/** The part of the orbit in which the station transmits. */
export function transmittingExtent(filed: Orbit): OrbitExtent {
  const extent = wholeExtent(filed);
  const minKm = "minTransmitAltitudeKm" in filed ? (filed.minTransmitAltitudeKm ?? 0) : 0;
  return { ...extent, lowestKm: Math.max(extent.lowestKm, minKm) };
}

export function orbitProblems(field: string, filed: Orbit | undefined): Problem[] {
  if (!filed) return [];
  if (filed.type === "elliptical" && filed.perigeeKm > filed.apogeeKm) {
    return [
      {
        field: `${field}.perigeeKm`,
        message: `${filed.perigeeKm} km is above the apogee of ${filed.apogeeKm} km. Are they swapped?`,
      },
    ];
  }
  try {
    const { lowestKm, highestKm } = transmittingExtent(filed);
    if (lowestKm <= highestKm) return [];
    const message = `${lowestKm} km is above the apogee of ${Math.round(highestKm)} km, so the station would never transmit.`;
    return [{ field: `${field}.minTransmitAltitudeKm`, message }];
  } catch (error) {
    if (error instanceof OutOfRangeError) return [{ field, message: error.message }];
    throw error;
  }
}
