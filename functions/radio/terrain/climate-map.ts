import type { Coordinates } from "../great-circle.ts";
import { wrap360 } from "../units.ts";

/** The grid of the ITU's maps of ΔN and N0: from 90° N down, and from 0° to 360° E across. */
export const CLIMATE_GRID = { rows: 121, columns: 241, stepDeg: 1.5 };

/** Row after row. */
export type ClimateMap = Float64Array;

/** Bilinear between the four nearest points, as P.452 prescribes. */
export function climateMapAt(map: ClimateMap, { latitudeDeg, longitudeDeg }: Coordinates): number {
  const { rows, columns, stepDeg } = CLIMATE_GRID;
  const [down, across] = [(90 - latitudeDeg) / stepDeg, wrap360(longitudeDeg) / stepDeg];
  const [row, column] = [Math.min(rows - 2, Math.floor(down)), Math.min(columns - 2, Math.floor(across))];
  const along = (at: number): number => {
    const [west, east] = [map[at * columns + column] as number, map[at * columns + column + 1] as number];
    return west + (east - west) * (across - column);
  };
  return along(row) + (along(row + 1) - along(row)) * (down - row);
}
