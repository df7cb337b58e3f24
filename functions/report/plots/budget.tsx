import type { VNode } from "preact";
import { roundDown, roundUp } from "../../engine/model/format.ts";
import { linearAxis } from "./axes.ts";
import { Frame, type PlotProps } from "./frame.tsx";
import { box, Label, type Look, Path, pixel } from "./marks.tsx";
import { light } from "./palette.ts";
import { rowLayout } from "./rows.ts";
import { textWidth } from "./text.ts";
import { BLUE, INK, PALE_BLUE, PAPER } from "./theme.ts";

const NAMED: Look = { fill: BLUE, stroke: BLUE, thickness: 1 };
const OTHERS: Look = { fill: PALE_BLUE, stroke: BLUE, thickness: 1 };
const LEFT: Look = { fill: PAPER, stroke: INK, thickness: 1 };
const OVERDRAWN: Look = { fill: light("amber-fill"), stroke: light("coordinate") };
const CRITERION: Look = { stroke: INK, dash: "6 3" };

/** Each share starts where the last ended, and the last row runs from their sum to the criterion. */
export function BudgetPlot({ figure, width }: PlotProps<"budget">): VNode {
  const { shares, othersPercent, leftPercent } = figure;
  const taken = [
    ...shares.map((share) => ({ ...share, look: NAMED })),
    ...(othersPercent > 0 ? [{ label: "Others", percent: othersPercent, look: OTHERS }] : []),
  ];
  let sum = 0;
  const rows = taken.map(({ label, percent, look }) => {
    sum += percent;
    return { label, from: sum - percent, to: sum, shown: roundUp(percent), look };
  });
  if (leftPercent < 0)
    rows.push({ label: "Overdrawn", from: 100, to: sum, shown: roundUp(-leftPercent), look: OVERDRAWN });
  else rows.push({ label: "Left", from: sum, to: 100, shown: roundDown(leftPercent), look: LEFT });
  const { area, y } = rowLayout(
    rows.map((row) => row.label),
    width,
    22,
  );
  const room = Math.max(...rows.map(({ shown }) => textWidth(`${shown} %`))) + 8;
  const x = linearAxis("Share of the criterion (%)", [0, Math.max(100, sum)], [0, area.width - room]);
  return (
    <Frame figure={figure} area={area} x={x} y={y} keys={[["The criterion, 100 %", CRITERION]]}>
      <Path d={`M${pixel(x.at(100))} 0V${area.height}`} look={CRITERION} />
      {rows.map(({ from, to, shown, look }, index) => (
        <>
          <Path d={box(x.at(from), y.at(index) - 7, x.at(to), y.at(index) + 7)} look={look} />
          <Label x={x.at(to) + 5} y={y.at(index) + 4} text={`${shown} %`} />
        </>
      ))}
    </Frame>
  );
}
