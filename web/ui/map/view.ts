import { geoMercator } from "d3-geo";

/** Longitude and latitude, in degrees. */
export type Position = [longitudeDeg: number, latitudeDeg: number];
export type Point = [x: number, y: number];

export const EARTH_RADIUS_KM = 6371;
const EQUATOR_KM = 2 * Math.PI * EARTH_RADIUS_KM;
const MAX_LATITUDE_DEG = 85;
/** About two metres to a pixel. */
const MAX_WORLD_PX = 2e7;

/** Mercator's projection, which keeps bearings true. It puts the world on a sheet from -0.5 to 0.5 each way. */
export const mercator = geoMercator()
  .scale(1 / (2 * Math.PI))
  .translate([0, 0]);

export interface Size {
  width: number;
  height: number;
}

export interface View extends Size {
  /** On the sheet. */
  centre: Point;
  /** The width of the whole sheet. */
  worldPx: number;
}

const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** The sheet repeats sideways. This gives the shorter way round, so that nothing is torn at the date line. */
export const wrapped = (across: number): number => across - Math.round(across);

export function onSheet([longitudeDeg, latitudeDeg]: Position): Point {
  return mercator([longitudeDeg, clamp(latitudeDeg, -MAX_LATITUDE_DEG, MAX_LATITUDE_DEG)]) as Point;
}

export const positionOf = ([x, y]: Point): Position => mercator.invert?.([wrapped(x), y]) as Position;

export function onScreen({ centre, worldPx, width, height }: View, [x, y]: Point): Point {
  return [width / 2 + wrapped(x - centre[0]) * worldPx, height / 2 + (y - centre[1]) * worldPx];
}

const sheetKm = (at: Point): number => EQUATOR_KM * Math.cos((positionOf(at)[1] * Math.PI) / 180);

/** At the centre of the view. */
export const kmPerPixel = ({ centre, worldPx }: View): number => sheetKm(centre) / worldPx;

function bounded(view: View): View {
  const worldPx = clamp(view.worldPx, Math.max(view.width, view.height), MAX_WORLD_PX);
  const room = 0.5 - view.height / 2 / worldPx;
  return { ...view, worldPx, centre: [wrapped(view.centre[0]), clamp(view.centre[1], -room, room)] };
}

export function dragged(view: View, [right, down]: Point): View {
  const { centre, worldPx } = view;
  return bounded({ ...view, centre: [centre[0] - right / worldPx, centre[1] - down / worldPx] });
}

/** What is at the pixel `about` stays there. */
export function zoomed(view: View, factor: number, about: Point = [view.width / 2, view.height / 2]): View {
  const { worldPx } = bounded({ ...view, worldPx: view.worldPx * factor });
  const shift = 1 - worldPx / view.worldPx;
  return dragged({ ...view, worldPx }, [(about[0] - view.width / 2) * shift, (about[1] - view.height / 2) * shift]);
}

function extentOf(values: readonly number[]): { middle: number; span: number } {
  const low = values.reduce((min, value) => Math.min(min, value), Infinity);
  const high = values.reduce((max, value) => Math.max(max, value), -Infinity);
  return { middle: (low + high) / 2, span: high - low };
}

/** The view that holds all the points with a margin, and is at least `minSpanKm` each way. */
export function fitted(points: readonly Point[], size: Size, minSpanKm: number): View {
  if (points.length === 0) return bounded({ ...size, centre: [0, -0.06], worldPx: 0 });
  const aboutGreenwich = extentOf(points.map(([x]) => x));
  const aboutDateLine = extentOf(points.map(([x]) => (x < 0 ? x + 1 : x)));
  const across = aboutDateLine.span < aboutGreenwich.span ? aboutDateLine : aboutGreenwich;
  const down = extentOf(points.map(([, y]) => y));
  const centre: Point = [across.middle, down.middle];
  const padded = (span: number): number => Math.max(1.25 * span, minSpanKm / sheetKm(centre));
  const worldPx = Math.min(size.width / padded(across.span), size.height / padded(down.span));
  return bounded({ ...size, centre, worldPx });
}

const ROUND_STEPS = [5, 2, 1];

/** The largest 1, 2 or 5 times a power of ten that is no more than the value. */
export function roundNumberBelow(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * (ROUND_STEPS.find((step) => step * decade <= value) ?? 1);
}
