import type { Verdict } from "../../../functions/engine/model/verdict.ts";
import type { ColourName } from "../../../functions/report/plots/palette.ts";
import { onSheet, type Point, type Position } from "./view.ts";

export interface Look {
  name: string;
  colour: ColourName;
  /** Its corners about the site, in pixels. */
  shape: Point[];
}

const polygon = (corners: number, radius: number, turn = 0): Point[] =>
  Array.from({ length: corners }, (_, index) => {
    const angle = (2 * Math.PI * (index + turn)) / corners;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });

const star = polygon(10, 9).map(([x, y], index): Point => (index % 2 === 0 ? [x, y] : [0.45 * x, 0.45 * y]));

/** In the order of drawing, with the worst on top. Each has its own shape, so that colour is not needed. */
export const LOOKS: Record<Verdict | "unchecked" | "receiver", Look> = {
  "not-covered": { name: "Not covered", colour: "not-covered", shape: polygon(3, 5, 0.5) },
  pass: { name: "Pass", colour: "pass", shape: polygon(12, 3.8) },
  unchecked: { name: "No verdict yet", colour: "blue", shape: polygon(5, 4.5) },
  incomplete: { name: "Incomplete", colour: "incomplete", shape: polygon(4, 5.2, 0.5) },
  coordinate: { name: "Coordinate", colour: "coordinate", shape: polygon(4, 6) },
  fail: { name: "Fail", colour: "fail", shape: polygon(3, 6.5) },
  receiver: { name: "Protected receiver", colour: "ink", shape: star },
};

export interface Site {
  name: string;
  look: Look;
  position: Position;
  /** On the sheet, as is `farEnd`. */
  at: Point;
  farEnd?: Point | undefined;
  /** Where it points, if it has no far end. */
  azimuthDeg?: number | undefined;
}

/** Polygons, each with its holes, washed in one colour. */
export interface Region {
  name: string;
  polygons: Position[][][];
  colour: ColourName;
  isOutline?: boolean;
}

export interface MapContent<S extends Site = Site> {
  sites: readonly S[];
  regions?: readonly Region[];
}

/** The fields that place a filing or a receiver. In a form, any of them may be absent or not yet a number. */
export type Placed = Partial<
  Record<"id" | "latitudeDeg" | "longitudeDeg" | "farEndLatitudeDeg" | "farEndLongitudeDeg" | "azimuthDeg", unknown>
>;

const isWithin = (deg: unknown, maxDeg: number): deg is number => typeof deg === "number" && Math.abs(deg) <= maxDeg;

function positionFrom(longitudeDeg: unknown, latitudeDeg: unknown): Position | undefined {
  if (!isWithin(longitudeDeg, 360) || !isWithin(latitudeDeg, 90)) return undefined;
  return [longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg, latitudeDeg];
}

export function siteOf(placed: Placed, look: Look): Site | undefined {
  const position = positionFrom(placed.longitudeDeg, placed.latitudeDeg);
  const farEnd = positionFrom(placed.farEndLongitudeDeg, placed.farEndLatitudeDeg);
  return (
    position && {
      name: String(placed.id ?? ""),
      look,
      position,
      at: onSheet(position),
      farEnd: farEnd && onSheet(farEnd),
      azimuthDeg: isWithin(placed.azimuthDeg, 360) ? placed.azimuthDeg : undefined,
    }
  );
}

/** Everything that a map of the content should have in view. */
export function pointsOf({ sites, regions = [] }: MapContent): Point[] {
  return [
    ...sites.flatMap(({ at, farEnd }) => (farEnd ? [at, farEnd] : [at])),
    ...regions.flatMap(({ polygons }) => polygons.flat(2).map(onSheet)),
  ];
}
