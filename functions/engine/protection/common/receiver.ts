import { type Static, type TUnsafe, Type } from "@sinclair/typebox";
import { RANGES } from "../../../radio/p452/input.ts";
import { ZONES } from "../../../radio/p452/profile.ts";
import { receiverTypeName } from "../../model/filings/interference-assessment.ts";
import {
  altitudeM,
  choice,
  closed,
  latitudeDeg,
  longitudeDeg,
  optional,
  quantity,
  text,
} from "../../model/schema/fields.ts";
import type { RuleSet } from "../../rules/rule-set.ts";
import { simulatedReceiverFields } from "../../studies/station-schema.ts";

function ranged(name: keyof typeof RANGES, title: string, unit: string, description?: string): TUnsafe<number> {
  return quantity(title, unit, RANGES[name].least, RANGES[name].most, description);
}

const terrainProfile = closed({
  latitudeDeg: latitudeDeg("Latitude of the transmitting site"),
  longitudeDeg: longitudeDeg("Longitude of the transmitting site"),
  points: Type.Array(
    closed({
      distanceKm: quantity("Distance", "km", 0, RANGES.pathLengthKm.most, "From the transmitting site."),
      heightM: ranged("heightM", "Ground altitude", "m", "Above sea level."),
      ...optional({
        clutterHeightM: ranged("clutterHeightM", "Clutter height", "m", "Default 0."),
        zone: choice("Zone", ZONES, "Default: the receiver's, or else from the coastline."),
      }),
    }),
    { title: "Points", minItems: 3, maxItems: 20_000 },
  ),
});
export type TerrainProfile = Static<typeof terrainProfile>;

export const protectedReceiverSchema = closed(
  {
    ...simulatedReceiverFields,
    id: text("Identifier", 200, "What findings call this receiver."),
    receiverType: receiverTypeName,
    ...optional({
      notes: Type.String({ title: "Notes", maxLength: 65_536, description: "Free text. It changes no verdict." }),
      receives: Type.Array(text("Filing id", 200), {
        title: "Wanted satellites",
        maxItems: 1000,
        description:
          "The ids of the space-station filings that it receives, which are not its interferers. Default: any on the orbit that it tracks.",
      }),
      pointsAtNadir: Type.Boolean({ title: "Points at nadir", description: "For a receiver in orbit." }),
      horizonAltitudeM: altitudeM("Horizon altitude", "Of the lowest ground around the site. Default sea level."),
      zone: choice("Zone", ZONES, "The radio climate of all paths to the site. Default: from the coastline."),
      deltaN: ranged(
        "deltaN",
        "ΔN",
        "N-units",
        "Through the lowest kilometre. Without it or the ITU's map, a verdict must hold for any.",
      ),
      n0: ranged(
        "n0",
        "N0",
        "N-units",
        "Sea-level surface refractivity. Without it or the ITU's map, a verdict must hold for any.",
      ),
      terrainProfiles: Type.Array(terrainProfile, {
        title: "Terrain profiles",
        maxItems: 1000,
        description: "Each from one transmitting site to the receiver. It is used for any station at that site.",
      }),
    }),
  },
  { title: "Protected receiver" },
);
export type ProtectedReceiver = Static<typeof protectedReceiverSchema>;

/** `parseReceiver` sees to it that every receiver without an orbit is one of these. */
export type GroundReceiver = ProtectedReceiver &
  Required<Pick<ProtectedReceiver, "latitudeDeg" | "longitudeDeg" | "antennaAltitudeM">>;

/** Of a type that flies on a satellite, but registered with a place on the ground. No path to it can be worked out. */
export function needsOrbit(ruleSet: RuleSet, { receiverType, orbit }: ProtectedReceiver): boolean {
  return orbit === undefined && ruleSet.receiverTypes.get(receiverType)?.location === "orbit";
}

export function isOnGround(receiver: ProtectedReceiver): receiver is GroundReceiver {
  return receiver.orbit === undefined;
}
