import { BLUE, GRID, GROUND, INK, MUTED, RED, STONE } from "../../functions/report/plots/theme.ts";

/** Longitude and latitude, in degrees. */
export type Position = [number, number];
export type Outline = Position[];

export interface MapSite {
  at: Position;
  look: Look;
}

/** Polygons, each with its holes, in one colour. */
export interface MapRegion {
  polygons: Outline[][];
  fill: string;
  stroke: string;
}

export interface MapContent {
  sites: readonly MapSite[];
  /** Drawn in order, under the coasts. The first is what the map is fitted to. */
  regions?: readonly MapRegion[];
}

/** An equirectangular view, true to shape at `parallelDeg`. */
export interface View {
  centre: Position;
  pixelsPerDeg: number;
  parallelDeg: number;
}

export interface Size {
  width: number;
  height: number;
}

interface Look {
  colour: string;
  sign: string;
  /** Its corners about the site, in pixels. */
  shape: Position[];
}

const polygon = (corners: number, radius: number, turn = 0): Position[] =>
  Array.from({ length: corners }, (_, index) => {
    const angle = (2 * Math.PI * (index + turn)) / corners;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });

/** Best first, so that the worst are drawn on top. Each has its own shape, so that colour is not needed. */
export const LOOKS = {
  Pass: { colour: "#5c9c78", sign: "●", shape: polygon(8, 3) },
  "Not covered, or no verdict yet": { colour: MUTED, sign: "▼", shape: polygon(3, 4, 0.5) },
  Incomplete: { colour: BLUE, sign: "■", shape: polygon(4, 4.5, 0.5) },
  Coordinate: { colour: "#9a5d00", sign: "◆", shape: polygon(4, 5) },
  Fail: { colour: RED, sign: "▲", shape: polygon(3, 6) },
} satisfies Record<string, Look>;

export const RECEIVER_LOOK: Look = { colour: INK, sign: "■", shape: polygon(4, 7, 0.5) };

const squeeze = ({ parallelDeg }: Pick<View, "parallelDeg">): number =>
  Math.max(0.3, Math.cos((parallelDeg * Math.PI) / 180));

export function project(view: View, { width, height }: Size, [longitudeDeg, latitudeDeg]: Position): Position {
  return [
    width / 2 + (longitudeDeg - view.centre[0]) * view.pixelsPerDeg * squeeze(view),
    height / 2 - (latitudeDeg - view.centre[1]) * view.pixelsPerDeg,
  ];
}

/** The view after the map is dragged by so many pixels, and then zoomed about its centre. */
export function moved(view: View, [right, down]: Position, zoom = 1): View {
  const within = (value: number, most: number): number => Math.min(most, Math.max(-most, value));
  return {
    ...view,
    centre: [
      within(view.centre[0] - right / view.pixelsPerDeg / squeeze(view), 180),
      within(view.centre[1] + down / view.pixelsPerDeg, 90),
    ],
    pixelsPerDeg: Math.min(20_000, Math.max(0.8, view.pixelsPerDeg * zoom)),
  };
}

const MIN_SPAN_DEG = 6;

export function fitted({ sites, regions }: MapContent, { width, height }: Size): View {
  const places = regions?.[0]?.polygons.flat(2) ?? sites.map(({ at }) => at);
  const minSpanDeg = regions ? 0 : MIN_SPAN_DEG;
  const extent = (axis: 0 | 1): [middle: number, span: number] => {
    const low = places.reduce((least, at) => Math.min(least, at[axis]), Infinity);
    const high = places.reduce((most, at) => Math.max(most, at[axis]), -Infinity);
    return places.length > 0 ? [(low + high) / 2, Math.max(minSpanDeg, 1.15 * (high - low))] : [0, 180];
  };
  const [[longitudeDeg, acrossDeg], [parallelDeg, upDeg]] = [extent(0), extent(1)];
  const pixelsPerDeg = Math.min(width / acrossDeg / squeeze({ parallelDeg }), height / upDeg);
  return { centre: [longitudeDeg, parallelDeg], pixelsPerDeg, parallelDeg };
}

function drawGraticule(pen: CanvasRenderingContext2D, view: View, size: Size): void {
  const stepDeg = [0.01, 0.05, 0.1, 0.5, 1, 2, 5, 10, 30].find((step) => step * view.pixelsPerDeg > 80) ?? 60;
  const linesNear = (deg: number, most: number): number[] =>
    Array.from({ length: 81 }, (_, index) =>
      Number(((Math.round(deg / stepDeg) + index - 40) * stepDeg).toFixed(2)),
    ).filter((each) => Math.abs(each) <= most);
  const line = (x: number, y: number, width: number, height: number, label: string): void => {
    pen.fillStyle = GRID;
    pen.fillRect(x, y, width, height);
    pen.fillStyle = MUTED;
    pen.fillText(label, x + 4, y + height - 4);
  };
  pen.font = "11px system-ui, sans-serif";
  for (const deg of linesNear(view.centre[0], 180))
    line(project(view, size, [deg, 0])[0], 0, 1, size.height, `${Math.abs(deg)}° ${deg < 0 ? "W" : "E"}`);
  for (const deg of linesNear(view.centre[1], 90))
    line(0, project(view, size, [0, deg])[1], size.width, 1, `${Math.abs(deg)}° ${deg < 0 ? "S" : "N"}`);
}

export function drawMap(
  pen: CanvasRenderingContext2D,
  view: View,
  size: Size,
  coasts: Outline[],
  { sites, regions = [] }: MapContent,
): void {
  pen.fillStyle = "#fbfaf7";
  pen.fillRect(0, 0, size.width, size.height);
  for (const { polygons, fill, stroke } of regions) {
    pen.beginPath();
    for (const ring of polygons.flat()) {
      for (const [index, at] of ring.entries()) pen[index === 0 ? "moveTo" : "lineTo"](...project(view, size, at));
    }
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke });
    pen.fill("evenodd");
    pen.stroke();
  }
  drawGraticule(pen, view, size);
  pen.beginPath();
  for (const outline of coasts) {
    outline.forEach((at, index) => {
      const crossesDateLine = Math.abs(at[0] - (outline[index - 1]?.[0] ?? Infinity)) > 180;
      pen[crossesDateLine ? "moveTo" : "lineTo"](...project(view, size, at));
    });
  }
  pen.strokeStyle = STONE;
  pen.stroke();

  pen.strokeStyle = GROUND;
  for (const look of [...Object.values(LOOKS), RECEIVER_LOOK]) {
    pen.fillStyle = look.colour;
    // A mark is not drawn over one like it, which bounds the work by the map's size and not the register's.
    const covered = new Set<number>();
    for (const site of sites) {
      if (site.look !== look) continue;
      const [x, y] = project(view, size, site.at);
      const cell = (x >> 2) * 4096 + (y >> 2);
      if (x < 0 || y < 0 || x > size.width || y > size.height || covered.has(cell)) continue;
      covered.add(cell);
      pen.beginPath();
      for (const [right, down] of look.shape) pen.lineTo(x + right, y + down);
      pen.closePath();
      pen.stroke();
      pen.fill();
    }
  }
}
