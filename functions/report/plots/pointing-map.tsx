import type { VNode } from "preact";
import { extentOf, linearAxis, type Range } from "./axes.ts";
import { areaOf, Frame, type Key, type PlotProps } from "./frame.tsx";
import { box, type Look, Marker, Path } from "./marks.tsx";
import { light } from "./palette.ts";
import { numeral } from "./text.ts";
import { INK, PAPER } from "./theme.ts";

/** Highest level first. Each is lighter than the last, so they keep their order in grey. */
const SHADES = ([1, 2, 3, 4, 5, 6] as const).map((step) => light(`shade-${step}`));
const SHADE_STEPS_DB = [1, 2, 3, 5];
const WIDEST_STEP_DB = 10;
const WORST: Look = { shape: "diamond", fill: PAPER, stroke: INK, thickness: 2 };
const MAX_SIDE = 380;

/** The cells' outer edges, and half the width of one. */
function cellsOf(centresDeg: readonly number[]): { range: Range; halfDeg: number } {
  const [low, high] = extentOf(centresDeg);
  const halfDeg = (high - low) / (2 * (centresDeg.length - 1)) || 0.5;
  return { range: [low - halfDeg, high + halfDeg], halfDeg };
}

export function PointingMapPlot({ figure, width }: PlotProps<"pointing-map">): VNode {
  const { eastDeg, northDeg, levels, worst, unit } = figure;
  const side = Math.min(MAX_SIDE, areaOf(width).width);
  const area = { ...areaOf(width, side), width: side };
  const [east, north] = [cellsOf(eastDeg), cellsOf(northDeg)];
  const x = linearAxis("East of nadir (°)", east.range, [0, side]);
  const y = linearAxis("North of nadir (°)", north.range, [side, 0]);
  const [lowest, highest] = extentOf(levels.flat().filter((each) => each !== null));
  const stepDb = SHADE_STEPS_DB.find((each) => each * SHADES.length >= highest - lowest) ?? WIDEST_STEP_DB;
  const top = Math.ceil(highest / stepDb) * stepDb;

  // One path for each shade, since a fine map has tens of thousands of cells.
  const paths = SHADES.map(() => "");
  northDeg.forEach((up, row) => {
    eastDeg.forEach((across, column) => {
      const level = levels[row]?.[column] ?? null;
      if (level === null) return;
      const [left, right] = [x.at(across - east.halfDeg), x.at(across + east.halfDeg)];
      const shade = Math.min(SHADES.length - 1, Math.floor((top - level) / stepDb));
      paths[shade] += box(left, y.at(up + north.halfDeg), right, y.at(up - north.halfDeg));
    });
  });
  const keys = SHADES.map((fill, index): Key | false => {
    const [from, to] = [numeral(top - (index + 1) * stepDb), numeral(top - index * stepDb)];
    const span = index === SHADES.length - 1 ? `Up to ${to}` : `${from} to ${to}`;
    return !!paths[index] && [`${span} ${unit}`, { fill }];
  });
  return (
    <Frame figure={figure} area={area} x={x} y={y} keys={[...keys, ["Worst pointing", WORST]]}>
      {paths.map((d, index) => (
        <Path d={d} look={{ fill: SHADES[index] }} />
      ))}
      <Marker x={x.at(worst.eastDeg)} y={y.at(worst.northDeg)} look={WORST} />
    </Frame>
  );
}
