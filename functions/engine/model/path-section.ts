import { type Static, Type } from "@sinclair/typebox";
import { choice, closed } from "./schema/fields.ts";

const number = Type.Number();
const stretch = Type.Unsafe<[number, number]>({ type: "array", items: number, minItems: 2, maxItems: 2 });

export const pathSectionSchema = closed(
  {
    source: choice("Source of the ground", ["tiles", "registered", "smooth"]),
    earthRadiusKm: Type.Number({ description: "The median effective radius, over which rays are straight." }),
    distancesKm: Type.Array(number, { description: "From the transmitter. A long profile keeps its highest points." }),
    heightsM: Type.Array(number),
    seaKm: Type.Array(stretch, { description: "Each stretch that is taken as sea." }),
    transmitterM: number,
    receiverM: number,
    horizons: Type.Array(closed({ distanceKm: number, heightM: number }), {
      description: "The transmitter's and the receiver's; none on a line-of-sight path.",
    }),
  },
  { description: "A ground path as the finding took it. Heights are above sea level." },
);
export type PathSection = Static<typeof pathSectionSchema>;
