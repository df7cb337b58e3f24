import { type Static, Type } from "@sinclair/typebox";
import { findingSchema, forceSchema } from "../../engine/model/report.ts";
import { choice, closed, optional, tagged } from "../../engine/model/schema/fields.ts";

// What a plot shows, as plain data. Nothing here knows of pixels or colours.

const number = Type.Number();
const numberOrNull = Type.Union([number, Type.Null()]);
const range = Type.Unsafe<[number, number]>({ type: "array", items: number, minItems: 2, maxItems: 2 });
const { verdict } = findingSchema.properties;
const caption = {
  title: Type.String(),
  description: Type.String({ description: "What it shows, in words that stand without the picture." }),
};

const direction = { azimuthDeg: number, elevationDeg: number };
const sighting = closed({
  longitudeDeg: number,
  azimuthDeg: number,
  lowestElevationDeg: number,
  highestElevationDeg: number,
});

const sky = closed(
  {
    kind: Type.Literal("sky"),
    ...caption,
    view: choice("View", ["whole", "close-up"]),
    azimuthRangeDeg: range,
    elevationRangeDeg: range,
    horizon: Type.Array(closed(direction)),
    arcs: Type.Array(Type.Array(sighting), { description: "Each visible stretch of the geostationary orbit." }),
    slots: Type.Array(sighting),
    worst: Type.Array(
      closed({ target: choice("Target", ["slot", "arc"]), label: Type.String(), verdict, ...direction }),
    ),
    obstacles: Type.Array(closed({ azimuthFromDeg: number, azimuthToDeg: number, topElevationDeg: number })),
    beam: Type.Optional(
      closed({
        ...direction,
        widthDeg: Type.Optional(number),
        outline: Type.Array(closed(direction), { description: "The 3 dB contour; empty where it is not known." }),
      }),
    ),
  },
  { description: "Azimuths run on below 0° and above 360°, so that no line breaks at north." },
);

const allowedEirp = closed({
  kind: Type.Literal("allowed-eirp"),
  ...caption,
  azimuthRangeDeg: range,
  azimuths: Type.Array(closed({ azimuthDeg: number, maxEirpDbw: numberOrNull })),
  avoid: Type.Array(closed({ fromDeg: number, toDeg: number })),
  ...optional({ filedAzimuthDeg: number, filedEirpDbw: number }),
});

const horizon = closed({
  kind: Type.Literal("horizon"),
  ...caption,
  unit: Type.String(),
  azimuths: Type.Array(closed({ azimuthDeg: number, level: number, limit: numberOrNull })),
  worst: closed({ azimuthDeg: number, level: number, limit: number, marginDb: numberOrNull, verdict }),
});

const atArrival = { arrivalAngleDeg: number, level: number };
const pfd = closed({
  kind: Type.Literal("pfd"),
  ...caption,
  unit: Type.String(),
  mask: Type.Array(closed(atArrival)),
  pfd: Type.Array(closed(atArrival), { description: "Empty where the filing lacks what it needs." }),
  worst: Type.Optional(closed({ ...atArrival, limit: number, altitudeKm: number, marginDb: numberOrNull, verdict })),
});

const distribution = closed({
  kind: Type.Literal("distribution"),
  ...caption,
  unit: Type.String(),
  source: choice("Source", ["declared", "measured", "simulated"], "Nothing is known between declared levels."),
  points: Type.Array(closed({ percentTime: number, level: number }), { description: "By rising share of time." }),
  criteria: Type.Array(
    closed({
      label: Type.String(),
      interpolated: Type.Boolean(),
      limits: Type.Array(closed({ level: number, ...optional({ percentTime: number, verdict }) })),
    }),
  ),
});

const budget = closed({
  kind: Type.Literal("budget"),
  ...caption,
  shares: Type.Array(closed({ label: Type.String(), percent: number }), { description: "Of the criterion." }),
  othersPercent: Type.Number({ description: "Taken by contributors that are not named." }),
  leftPercent: Type.Number({ description: "Negative where the budget is overdrawn." }),
});

const pointingMap = closed({
  kind: Type.Literal("pointing-map"),
  ...caption,
  unit: Type.String(),
  eastDeg: Type.Array(number),
  northDeg: Type.Array(number),
  levels: Type.Array(Type.Array(numberOrNull), { description: "By row and column; null for no interference." }),
  worst: closed({ eastDeg: number, northDeg: number }),
});

const azimuthSweep = closed({
  kind: Type.Literal("azimuth-sweep"),
  ...caption,
  unit: Type.String(),
  azimuths: Type.Array(closed({ azimuthDeg: number, mean: numberOrNull, peak: numberOrNull })),
  worstAzimuthDeg: number,
});

const bands = closed({
  kind: Type.Literal("bands"),
  ...caption,
  rangeMHz: range,
  rows: Type.Array(
    closed({
      rule: Type.String(),
      bands: Type.Array(closed({ bandMHz: range, force: forceSchema, clauses: Type.Array(Type.String()) })),
    }),
  ),
});

const onPath = { distanceKm: number, heightM: number };
const profile = closed(
  {
    kind: Type.Literal("profile"),
    ...caption,
    points: Type.Array(closed({ ...onPath, seaLevelM: number })),
    seaKm: Type.Array(range),
    transmitterM: number,
    receiverM: number,
    horizons: Type.Array(closed(onPath)),
  },
  { description: "Heights are above the chord between sea level at the two ends, so they include the Earth's bulge." },
);

const figureSchema = tagged("kind", [
  sky,
  allowedEirp,
  horizon,
  pfd,
  distribution,
  budget,
  pointingMap,
  azimuthSweep,
  bands,
  profile,
]);
export const figuresSchema = Type.Array(figureSchema);

export type Figure = Static<typeof figureSchema>;
export type FigureOf<K extends Figure["kind"]> = Extract<Figure, { kind: K }>;
