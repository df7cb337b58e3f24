import { type Static, type TObject, Type } from "@sinclair/typebox";
import { REFERENCE_PATTERN_NAMES } from "../../../radio/antennas/reference.ts";
import {
  altitudeM,
  azimuthDeg,
  choice,
  closed,
  elevationDeg,
  latitudeDeg,
  longitudeDeg,
  percentTime,
  quantity,
} from "../schema/fields.ts";
import type { Problem } from "../schema/problem.ts";
import { mustRise } from "../schema/problem.ts";
import { axisGainDbi, gainTable, gainTableProblems, peakOverAxisDb, type transmitterFields } from "./common.ts";
import { condition, numberWithin } from "./kind.ts";
import { countryProblems, groundTerritory, type territoryFields } from "./territory.ts";

// What fixed stations and earth stations have in common: a site, an antenna, a horizon and power control.

export const siteFields = {
  latitudeDeg: latitudeDeg("Latitude"),
  longitudeDeg: longitudeDeg("Longitude"),
  antennaAltitudeM: altitudeM("Antenna altitude"),
  azimuthDeg: azimuthDeg("Beam azimuth"),
  elevationDeg: elevationDeg("Beam elevation"),
};

export const groundAntennaFields = {
  antennaHeightM: quantity(
    "Antenna height",
    "m",
    0,
    1000,
    "Above the ground, for paths to protected receivers. With terrain tiles it gives the altitude. 0 is unknown.",
  ),
  antennaDiameterM: quantity("Dish diameter", "m", 0.01, 100, "Default: estimated from the gain."),
  antennaPattern: Type.Union([choice("Reference pattern", REFERENCE_PATTERN_NAMES), gainTable], {
    title: "Antenna pattern",
    description:
      "A measured envelope, or a reference pattern's name. Default: the one that the rule names, which no other dish pattern can go under, except an earth station's S.580, or SA.509 for space research.",
  }),
  horizonAltitudeM: altitudeM("Horizon altitude", "Of flat ground or sea at the horizon. Default sea level."),
  horizon: Type.Array(closed({ azimuthDeg: azimuthDeg("Azimuth"), elevationDeg: elevationDeg("Elevation") }), {
    title: "Skyline",
    minItems: 1,
    maxItems: 1441,
    description:
      "The terrain's elevation all round, by rising azimuth, linear between points. It hides the orbit below it.",
  }),
  atpcRangeDb: quantity("Power-control range", "dB", 0, 60, "Its largest rise over clear-sky power. Default 0."),
  atpcExceedance: Type.Array(
    closed({ riseDb: quantity("Rise", "dB", 0, 60), percentTime: percentTime("Share of the month") }),
    {
      title: "Use of power control",
      minItems: 1,
      maxItems: 200,
      description: "The share of the month for which power is more than each rise above clear sky, by rising riseDb.",
    },
  ),
};

export const carrierAntennaFields = {
  antennaPattern: groundAntennaFields.antennaPattern,
  antennaDiameterM: groundAntennaFields.antennaDiameterM,
};

type GroundFields = Partial<
  Static<TObject<typeof siteFields & typeof groundAntennaFields & typeof transmitterFields & typeof territoryFields>>
>;

export const NO_POWER_CONTROL = "No atpcRangeDb is filed: taken to have no power control.";

const WIDEST_SKYLINE_GAP_DEG = 90;

/** A hill filed on its own would be carried all round, and hide parts of the orbit that are in plain view. */
function skylineProblems({ horizon }: GroundFields): Problem[] {
  if (!horizon) return [];
  const disorder = mustRise("horizon", horizon, "azimuthDeg");
  if (disorder.length > 0) return disorder;
  return horizon.flatMap((point, index) => {
    const next = horizon[(index + 1) % horizon.length] ?? point;
    const gapDeg = next.azimuthDeg - point.azimuthDeg + (index === horizon.length - 1 ? 360 : 0);
    if (gapDeg <= WIDEST_SKYLINE_GAP_DEG || Math.max(point.elevationDeg, next.elevationDeg) <= 0) return [];
    const message =
      `no point follows ${point.azimuthDeg}° within ${WIDEST_SKYLINE_GAP_DEG}°, so high ground would be drawn across the gap. ` +
      "Give the skyline all round, or end each hill with a point at 0° elevation or less.";
    return [{ field: `horizon[${index}].azimuthDeg`, message }];
  });
}

function powerControlProblems({ atpcExceedance: rows, atpcRangeDb }: GroundFields): Problem[] {
  if (!rows) return [];
  if (atpcRangeDb === undefined)
    return [
      { field: "atpcRangeDb", message: "is required with atpcExceedance. Give the largest rise over clear sky." },
    ];
  const problems = mustRise("atpcExceedance", rows, "riseDb");
  rows.forEach(({ riseDb, percentTime }, index) => {
    if (percentTime > (rows[index - 1]?.percentTime ?? 100)) {
      const message = `${percentTime} % is more than for a smaller rise. A larger rise cannot be exceeded for longer.`;
      problems.push({ field: `atpcExceedance[${index}].percentTime`, message });
    }
    if (percentTime > 0 && riseDb >= atpcRangeDb) {
      const message = `${riseDb} dB cannot be exceeded with an atpcRangeDb of ${atpcRangeDb} dB. Correct one of them.`;
      problems.push({ field: `atpcExceedance[${index}].riseDb`, message });
    }
  });
  return problems;
}

function horizonProblems({ antennaAltitudeM, horizonAltitudeM }: GroundFields): Problem[] {
  if (antennaAltitudeM === undefined || horizonAltitudeM === undefined || horizonAltitudeM <= antennaAltitudeM)
    return [];
  const message = `${horizonAltitudeM} m is above the antenna at ${antennaAltitudeM} m. Give higher ground as horizon or obstacles.`;
  return [{ field: "horizonAltitudeM", message }];
}

export function groundProblems(filing: GroundFields): Problem[] {
  return [
    ...horizonProblems(filing),
    ...countryProblems("country", filing.country),
    ...powerControlProblems(filing),
    ...gainTableProblems("antennaPattern", filing.antennaPattern),
    ...skylineProblems(filing),
  ];
}

export const groundConditions = {
  antennaGainAboveDbi: condition(quantity("Gain above", "dBi", -50, 85), (filing: GroundFields, minDbi) => {
    const gainDbi = axisGainDbi(filing);
    if (gainDbi === undefined) return { missing: "antennaGainDbi" };
    return gainDbi + peakOverAxisDb(filing.antennaPattern) > minDbi;
  }),
  powerControl: condition(Type.Boolean(), (filing: GroundFields, wanted, assume) => {
    if (filing.atpcRangeDb === undefined) assume(NO_POWER_CONTROL);
    return (filing.atpcRangeDb ?? 0) > 0 === wanted;
  }),
  antennaDiameterM: numberWithin(
    "Dish diameter, in m",
    ({ antennaDiameterM }: GroundFields) => antennaDiameterM ?? { missing: "antennaDiameterM" },
  ),
  ...groundTerritory,
};
