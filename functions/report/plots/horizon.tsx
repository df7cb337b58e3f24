import type { VNode } from "preact";
import { marginPhrase } from "../phrases.ts";
import { azimuthAxis, levelAxis } from "./axes.ts";
import { areaOf, Frame, type PlotProps } from "./frame.tsx";
import { type Look, Marker, Path, trace, worstLook } from "./marks.tsx";
import { BLUE, INK } from "./theme.ts";

const LEVEL: Look = { stroke: BLUE, thickness: 2 };
const LIMIT: Look = { stroke: INK, dash: "6 3" };

export function HorizonPlot({ figure, width }: PlotProps<"horizon">): VNode {
  const { azimuths, worst, unit } = figure;
  const area = areaOf(width, 180);
  const x = azimuthAxis([0, 360], area.width);
  const y = levelAxis(
    `E.i.r.p. (${unit})`,
    azimuths.flatMap(({ level, limit }) => [level, limit]),
    area.height,
  );
  const line = (of: "level" | "limit"): string =>
    trace(
      x,
      y,
      azimuths.map((each) => [each.azimuthDeg, each[of]]),
    );
  const margin = worst.marginDb === null ? "" : `, margin ${marginPhrase(worst.marginDb)}`;
  return (
    <Frame
      figure={figure}
      area={area}
      x={x}
      y={y}
      keys={[
        ["Toward the horizon", LEVEL],
        ["Limit", LIMIT],
        [`Worst point${margin}`, worstLook(worst.verdict)],
      ]}
    >
      <Path d={line("limit")} look={LIMIT} />
      <Path d={line("level")} look={LEVEL} />
      <Marker x={x.at(worst.azimuthDeg)} y={y.at(worst.level)} look={worstLook(worst.verdict)} />
    </Frame>
  );
}
