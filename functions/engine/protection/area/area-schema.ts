import { type Static, Type } from "@sinclair/typebox";
import { choice, closed, optional, quantity } from "../../model/schema/fields.ts";
import { terrainRecordSchema } from "../../model/terrain.ts";

export const AREA_DEFAULTS = { radiusKm: 50, stepM: 500, aim: "receiver" } as const;

export const areaOptionFields = optional({
  radiusKm: quantity("Radius", "km", 0.5, 1000, `Round the receiver. Default ${AREA_DEFAULTS.radiusKm}.`),
  stepM: quantity("Step", "m", 30, 50_000, `The side of a cell. Default ${AREA_DEFAULTS.stepM}.`),
  aim: choice(
    "Aim",
    ["receiver", "filed"],
    "Whether a fixed station is turned toward the receiver from every cell (the default), or keeps its azimuth.",
  ),
});
export const areaOptionsSchema = closed(areaOptionFields);
export type AreaOptions = Static<typeof areaOptionsSchema>;

/** The character that stands for each kind of cell. */
export const CELLS = { exceeded: "x", undecided: "?", met: ".", outside: " " } as const;

export const areaSchema = closed({
  receiverId: Type.String(),
  filingId: Type.String(),
  ruleSetDigest: Type.String(),
  engineVersion: Type.String(),
  radiusKm: Type.Number(),
  stepM: Type.Number(),
  grid: closed(
    {
      latitudeDeg: Type.Number(),
      longitudeDeg: Type.Number(),
      rowDeg: Type.Number(),
      columnDeg: Type.Number(),
      rows: Type.Integer(),
      columns: Type.Integer(),
    },
    { description: "Its middle cell is on the receiver, at these coordinates. Rows run from north to south." },
  ),
  firstRow: Type.Integer(),
  cells: Type.Array(Type.String(), {
    description:
      "A string for each row from firstRow on, west to east: x exceeded, ? undecided, . met, and a space outside the radius.",
  }),
  assumptions: Type.Array(Type.String()),
  missing: Type.Array(Type.String(), { description: "The receiver's fields that would decide more cells." }),
  terrain: Type.Optional(terrainRecordSchema),
});
/** Where a transmitter would exceed a receiver's criteria: all of the area, or some of its rows. */
export type Area = Static<typeof areaSchema>;
