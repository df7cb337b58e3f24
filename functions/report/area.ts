import { contours } from "d3-contour";
import { formatNumber } from "../engine/model/format.ts";
import { describeGaps } from "../engine/model/terrain.ts";
import type { Area } from "../engine/protection/area/area-schema.ts";

// Shared with the browser.

type Position = [longitudeDeg: number, latitudeDeg: number];
export type Polygon = Position[][];

/** As `CELLS` in the area's schema, which the browser does not load. */
const MARKS = { exceeded: "x", undecided: "?" } as const;
export type Standing = keyof typeof MARKS;

export function areaKm2({ cells, grid, stepM, firstRow }: Area, standing: Standing): number {
  const cosine = (deg: number): number => Math.cos((deg * Math.PI) / 180);
  return cells.reduce((sum, row, index) => {
    const latitudeDeg = grid.latitudeDeg - (firstRow + index - (grid.rows - 1) / 2) * grid.rowDeg;
    const cellKm2 = ((stepM / 1000) ** 2 * cosine(latitudeDeg)) / cosine(grid.latitudeDeg);
    return sum + (row.split(MARKS[standing]).length - 1) * cellKm2;
  }, 0);
}

/** The outlines of the cells with one standing, among the columns that `keeps` accepts. Outer rings run anticlockwise. */
export function outlinesOf(
  area: Area,
  standing: Standing,
  keeps = (_longitudeDeg: number): boolean => true,
): Polygon[] {
  const { cells, grid, firstRow } = area;
  const longitudeAt = (x: number): number => grid.longitudeDeg + (x - grid.columns / 2) * grid.columnDeg;
  const latitudeAt = (y: number): number => grid.latitudeDeg - (firstRow + y - grid.rows / 2) * grid.rowDeg;
  const marked = cells.flatMap((row) =>
    [...row].map((cell, column) => Number(cell === MARKS[standing] && keeps(longitudeAt(column + 0.5)))),
  );
  const { coordinates } = contours().size([grid.columns, cells.length]).smooth(false).contour(marked, 0.5);
  return coordinates.map((rings) =>
    rings.map((ring) => corners(ring as Position[]).map(([x, y]): Position => [longitudeAt(x), latitudeAt(y)])),
  );
}

/** Without the points that lie on a straight stretch. */
function corners(ring: readonly Position[]): Position[] {
  return ring.filter(([x, y], index) => {
    const [before, after] = [ring[index - 1], ring[index + 1]];
    return !before || !after || (x - before[0]) * (after[1] - y) !== (y - before[1]) * (after[0] - x);
  });
}

/** RFC 7946 has a shape that crosses the date line cut there. */
function cutAtDateLine(area: Area, standing: Standing): Polygon[] {
  const rounded = (deg: number): number => Number(deg.toFixed(6));
  return [-360, 0, 360].flatMap((turnDeg) =>
    outlinesOf(area, standing, (deg) => deg + turnDeg >= -180 && deg + turnDeg < 180).map((rings) =>
      rings.map((ring) =>
        ring.map(([east, north]): Position => [rounded(Math.max(-180, Math.min(180, east + turnDeg))), rounded(north)]),
      ),
    ),
  );
}

export function reachesRadius({ cells, grid }: Area): boolean {
  return cells.some(
    (row, index) => /^ *x|x *$/.test(row) || ((index === 0 || index === grid.rows - 1) && row.includes("x")),
  );
}

/** What a reader must know beside the picture. */
export function areaSentences(area: Area): string[] {
  const { filingId, receiverId, radiusKm, stepM, missing, terrain } = area;
  const size = (standing: Standing): string => `${formatNumber(areaKm2(area, standing), 1)} km²`;
  return [
    `Within ${radiusKm} km, in cells of ${stepM} m, ${filingId} would exceed the criteria of ${receiverId} from ${size("exceeded")}, and ${size("undecided")} is undecided.`,
    ...(reachesRadius(area) ? ["The area reaches the radius, and may go on beyond it."] : []),
    ...(missing.length > 0 ? [`More cells would be decided with ${missing.join(", ")}.`] : []),
    ...(terrain?.gaps.length
      ? [
          `A cell with no height is undecided, and a path that crosses one is taken as smooth Earth. ${describeGaps(terrain.gaps)}`,
        ]
      : []),
  ];
}

/** The exceeded and the undecided parts, and the receiver. All else about the area is in the member `bandcheck`. */
export function areaGeoJson(area: Area): object {
  const { cells: _cells, firstRow: _firstRow, grid, ...about } = area;
  const { receiverId, filingId } = area;
  const parts = (Object.keys(MARKS) as Standing[]).map((standing) => ({
    type: "Feature",
    properties: { standing, receiverId, filingId, areaKm2: Number(areaKm2(area, standing).toFixed(2)) },
    geometry: { type: "MultiPolygon", coordinates: cutAtDateLine(area, standing) },
  }));
  const receiver = {
    type: "Feature",
    properties: { receiverId },
    geometry: { type: "Point", coordinates: [grid.longitudeDeg, grid.latitudeDeg] },
  };
  return { type: "FeatureCollection", bandcheck: about, features: [...parts, receiver] };
}
