import type { VNode } from "preact";
import { azimuthAxis, levelAxis } from "./axes.ts";
import { areaOf, Frame, type PlotProps } from "./frame.tsx";
import { type Look, Marker, Path, trace, worstLook } from "./marks.tsx";
import { BLUE, MUTED } from "./theme.ts";

const MEAN: Look = { stroke: BLUE, thickness: 2 };
const PEAK: Look = { stroke: MUTED, dash: "4 3" };
const WORST = worstLook();

export function AzimuthSweepPlot({ figure, width }: PlotProps<"azimuth-sweep">): VNode {
  const { azimuths, worstAzimuthDeg, unit } = figure;
  const area = areaOf(width);
  const x = azimuthAxis([-10, 370], area.width);
  const y = levelAxis(
    `Interference (${unit})`,
    azimuths.flatMap(({ mean, peak }) => [mean, peak]),
    area.height,
  );
  const line = (which: "mean" | "peak"): string =>
    trace(
      x,
      y,
      azimuths.map((each) => [each.azimuthDeg, each[which]]),
    );
  const worst = azimuths.find(({ azimuthDeg }) => azimuthDeg === worstAzimuthDeg)?.mean ?? null;
  return (
    <Frame
      figure={figure}
      area={area}
      x={x}
      y={y}
      keys={[["Mean", MEAN], ["Peak", PEAK], worst !== null && ["Worst azimuth", WORST]]}
    >
      <Path d={line("peak")} look={PEAK} />
      <Path d={line("mean")} look={MEAN} />
      {worst !== null && <Marker x={x.at(worstAzimuthDeg)} y={y.at(worst)} look={WORST} />}
    </Frame>
  );
}
