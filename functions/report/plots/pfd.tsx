import type { VNode } from "preact";
import { marginPhrase } from "../phrases.ts";
import { levelAxis, linearAxis, steppedTicks } from "./axes.ts";
import { areaOf, Frame, type PlotProps } from "./frame.tsx";
import { type Look, Marker, Path, trace, worstLook } from "./marks.tsx";
import { BLUE, INK } from "./theme.ts";

const FLUX: Look = { stroke: BLUE, thickness: 2 };
const MASK: Look = { stroke: INK, dash: "6 3" };

export function PfdPlot({ figure, width }: PlotProps<"pfd">): VNode {
  const { mask, pfd, worst, unit } = figure;
  const look = worstLook(worst?.verdict);
  const area = areaOf(width, 180);
  // The worst point is often at 0° or 90°, where its ring needs room.
  const across = linearAxis("Angle of arrival above the horizontal (°)", [0, 90], [9, area.width - 9]);
  const x = { ...across, ticks: steppedTicks([0, 90], area.width > 400 ? 10 : 15) };
  const y = levelAxis(
    `pfd (${unit})`,
    [...mask, ...pfd].map((each) => each.level),
    area.height,
  );
  const line = (points: typeof mask): string =>
    trace(
      x,
      y,
      points.map((each) => [each.arrivalAngleDeg, each.level]),
    );
  const margin = typeof worst?.marginDb === "number" ? `, margin ${marginPhrase(worst.marginDb)}` : "";
  return (
    <Frame
      figure={figure}
      area={area}
      x={x}
      y={y}
      keys={[pfd.length > 0 && ["Flux at the surface", FLUX], ["Mask", MASK], worst && [`Worst point${margin}`, look]]}
    >
      <Path d={line(mask)} look={MASK} />
      <Path d={line(pfd)} look={FLUX} />
      {worst && <Path d={line([worst, { ...worst, level: worst.limit }])} look={{ stroke: look.stroke }} />}
      {worst && <Marker x={x.at(worst.arrivalAngleDeg)} y={y.at(worst.level)} look={look} />}
    </Frame>
  );
}
