import { periodS } from "../orbits/track.ts";
import type { Direction } from "../pointing.ts";
import { angleBetweenDeg } from "../pointing.ts";
import { toRadians } from "../units.ts";
import { DAY_S } from "./pace.ts";
import type { Site } from "./site.ts";
import { IN_VIEW, type Station } from "./station.ts";

/** A patch of sky, and the share of a tracking antenna's time of reception for which it points there. */
export interface PointingCell extends Direction {
  widthDeg: number;
  heightDeg: number;
  share: number;
}

const SPAN_S = 365 * DAY_S;
/** It is not a whole number, so that the samples do not fall on the same places in every revolution. */
const SAMPLES_PER_REVOLUTION = 600 * Math.SQRT1_2;
const SAMPLES_PER_DAY_ON_STATION = 720;
/** Cells grow with their elevation above the lowest, since the gain toward the horizon then changes more slowly. */
const ROWS = [
  { upToDeg: 10, heightDeg: 1, widthDeg: 2 },
  { upToDeg: 40, heightDeg: 3, widthDeg: 6 },
  { upToDeg: 90, heightDeg: 5, widthDeg: 20 },
];
/** A cell is cut up until it is this many times smaller than its angle from a path. */
const ANGLE_OVER_SIZE = 5;

/** Calls `visit` with each sampled direction in which the antenna points while its satellite is in view. */
function follow(
  station: Station,
  site: Site,
  stepS: number,
  spanS: number,
  visit: (direction: Direction) => void,
): void {
  for (let timeS = 0; timeS < spanS; ) {
    const hiddenForS = station.moveTo(timeS);
    if (hiddenForS === IN_VIEW)
      visit({ azimuthDeg: site.azimuthDeg(station.axis), elevationDeg: site.elevationDeg(station.axis) });
    timeS += stepS * Math.max(1, Math.floor(hiddenForS / stepS));
  }
}

/** Where a ground antenna that follows a moving satellite points, over a year or `settlingS` if that is longer. */
export function pointingCells(station: Station, settlingS: number): PointingCell[] {
  const { site, target } = station;
  if (!site || !target?.rates) return [];
  const cells = new Map<number, PointingCell>();
  if (target.stationKept) {
    const dayS = periodS(target.rates);
    follow(station, site, dayS / SAMPLES_PER_DAY_ON_STATION, dayS, (direction) =>
      cells.set(cells.size, { ...direction, widthDeg: 0, heightDeg: 0, share: 1 }),
    );
  } else {
    const lowestDeg = site.apparentDeg(station.minElevationDeg);
    follow(station, site, periodS(target.rates) / SAMPLES_PER_REVOLUTION, Math.max(SPAN_S, settlingS), (direction) => {
      const aboveDeg = Math.max(0, direction.elevationDeg - lowestDeg);
      const index = ROWS.findIndex(({ upToDeg }) => aboveDeg < upToDeg);
      const { heightDeg, widthDeg } = ROWS.at(index) as (typeof ROWS)[number];
      const fromDeg = ROWS[index - 1]?.upToDeg ?? 0;
      const rowDeg = fromDeg + heightDeg * Math.floor((aboveDeg - fromDeg) / heightDeg);
      const columnDeg = widthDeg * Math.floor(direction.azimuthDeg / widthDeg);
      const key = 1000 * rowDeg + columnDeg;
      const cell = cells.get(key);
      if (cell) cell.share++;
      else {
        const elevationDeg = Math.min(90, lowestDeg + rowDeg + heightDeg / 2);
        cells.set(key, { azimuthDeg: columnDeg + widthDeg / 2, elevationDeg, widthDeg, heightDeg, share: 1 });
      }
    });
  }
  const total = [...cells.values()].reduce((sum, { share }) => sum + share, 0);
  return [...cells.values()].map((cell) => ({ ...cell, share: cell.share / total }));
}

/** Cuts up the cells near any of the paths, down to `finestDeg`, so that the gain along each is nearly even over a cell. */
export function refineToward(
  cells: readonly PointingCell[],
  paths: readonly Direction[],
  finestDeg: number,
): PointingCell[] {
  const refined: PointingCell[] = [];
  const refine = (cell: PointingCell): void => {
    const { azimuthDeg, elevationDeg, widthDeg, heightDeg, share } = cell;
    const sizeDeg = Math.max(widthDeg * Math.cos(toRadians(elevationDeg)), heightDeg);
    const nearDeg = ANGLE_OVER_SIZE * sizeDeg;
    const isNear = (path: Direction): boolean =>
      Math.abs(path.elevationDeg - elevationDeg) < nearDeg && angleBetweenDeg(path, azimuthDeg, elevationDeg) < nearDeg;
    if (sizeDeg <= finestDeg || !paths.some(isNear)) return void refined.push(cell);
    for (const across of [-1, 1]) {
      for (const up of [-1, 1]) {
        refine({
          azimuthDeg: azimuthDeg + (across * widthDeg) / 4,
          elevationDeg: elevationDeg + (up * heightDeg) / 4,
          widthDeg: widthDeg / 2,
          heightDeg: heightDeg / 2,
          share: share / 4,
        });
      }
    }
  };
  for (const cell of cells) refine(cell);
  return refined;
}
