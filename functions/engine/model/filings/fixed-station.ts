import { type Static, Type } from "@sinclair/typebox";
import { wrap180 } from "../../../radio/units.ts";
import {
  altitudeM,
  azimuthDeg,
  choice,
  closed,
  date,
  elevationDeg,
  latitudeDeg,
  longitudeDeg,
  optional,
  quantity,
} from "../schema/fields.ts";
import type { Problem } from "../schema/problem.ts";
import { commonFields, transmitterFields } from "./common.ts";
import { carrierFields } from "./emissions.ts";
import { carrierAntennaFields, groundAntennaFields, groundConditions, groundProblems, siteFields } from "./ground.ts";
import { fieldIsOneOf, flagIs, type KindDefinition } from "./kind.ts";
import { groundRanges } from "./ranges.ts";
import { territoryFields } from "./territory.ts";

const system = choice(
  "System",
  ["point-to-point", "pmp-central", "pmp-outstation"],
  "Default point-to-point, which includes such links within a multipoint system.",
);
const pmpDensity = choice("Multipoint density", ["low", "high"], "Low (high power, the default) or high (low power).");

const obstacle = closed({
  azimuthFromDeg: azimuthDeg("Left edge"),
  azimuthToDeg: azimuthDeg("Right edge"),
  distanceM: quantity("Distance", "m", 1, 500_000),
  topElevationDeg: elevationDeg("Elevation of the top"),
});
export type Obstacle = Static<typeof obstacle>;

const schema = closed(
  {
    kind: Type.Literal("fixed-station"),
    ...commonFields,
    ...transmitterFields,
    ...optional({
      system,
      ...siteFields,
      farEndLatitudeDeg: latitudeDeg("Far-end latitude"),
      farEndLongitudeDeg: longitudeDeg("Far-end longitude"),
      farEndAltitudeM: altitudeM("Far-end antenna altitude"),
      farEndAntennaHeightM: quantity(
        "Far-end antenna height",
        "m",
        0,
        1000,
        "Above the ground. With terrain tiles it gives the far end's altitude. 0 is unknown.",
      ),
      ...groundAntennaFields,
      pmpDensity,
      tdmaLoadPercent: quantity(
        "TDMA loading",
        "%",
        0.01,
        100,
        "For a TDMA out-station: subscribers connected, as a share of the most that its central station takes.",
      ),
      installedOn: date("Installed on", "Exempts the station from slots protected only since a later date."),
      waterVapourDensityGm3: quantity("Water vapour", "g/m³", 0, 35, "At the site, averaged over the driest month."),
      obstacles: Type.Array(obstacle, {
        title: "Obstacles",
        maxItems: 360,
        description: "Buildings or ridges, each running clockwise from its left edge to its right.",
      }),
      transhorizon: Type.Boolean({ title: "Transhorizon system", description: "Such as troposcatter. Default false." }),
    }),
    ...territoryFields,
    ranges: Type.Optional(groundRanges),
    ...carrierFields(carrierAntennaFields),
  },
  { title: "Fixed station" },
);
export type FixedStation = Static<typeof schema>;

function farEndProblems(filing: FixedStation): Problem[] {
  const { latitudeDeg, longitudeDeg, farEndLatitudeDeg, farEndLongitudeDeg } = filing;
  const problems: Problem[] = [];
  if (longitudeDeg !== undefined && farEndLongitudeDeg !== undefined && latitudeDeg !== undefined) {
    if (latitudeDeg === farEndLatitudeDeg && wrap180(longitudeDeg - farEndLongitudeDeg) === 0) {
      const message =
        "the far end is at the station itself, so it gives no direction. Correct it, or give azimuthDeg and elevationDeg in its place.";
      problems.push({ field: "farEndLatitudeDeg", message });
    }
  }
  return problems;
}

export const fixedStation = {
  schema,
  supports: { interference: "ground", planning: true },
  problems: (filing) => [...groundProblems(filing), ...farEndProblems(filing)],
  conditions: {
    system: fieldIsOneOf("system", system, "point-to-point"),
    pmpDensity: fieldIsOneOf("pmpDensity", pmpDensity, "low"),
    transhorizon: flagIs<FixedStation>("transhorizon"),
    ...groundConditions,
  },
} satisfies KindDefinition<typeof schema>;
