import type { VNode } from "preact";
import { formatNumber as decimal, longitudeName } from "../../engine/model/format.ts";
import type { FigureOf } from "../charts/figure.ts";
import { type Axis, azimuthAxis, linearAxis, type Range } from "./axes.ts";
import { type Area, areaOf, Frame, type Key, type PlotProps } from "./frame.tsx";
import { box, Label, type Look, Marker, Path, type Point, pixel, trace, worstLook } from "./marks.tsx";
import { textWidth } from "./text.ts";
import { BLUE, GROUND, INK, LINE_HEIGHT, MUTED, PALE_BLUE, PAPER, STONE } from "./theme.ts";

type Sky = FigureOf<"sky">;

const LOOKS = {
  ground: { fill: GROUND, stroke: MUTED, thickness: 1 },
  obstacle: { fill: STONE, stroke: MUTED, thickness: 1 },
  orbit: { fill: PALE_BLUE, stroke: BLUE, thickness: 1 },
  slot: { shape: "circle", fill: BLUE, stroke: PAPER, thickness: 0.75 },
  slotSpan: { stroke: BLUE, thickness: 3 },
  axis: { shape: "plus", stroke: INK, thickness: 2 },
  outline: { stroke: INK, dash: "4 3", thickness: 1.25 },
} satisfies Record<string, Look>;

function lookOf({ target, verdict }: Sky["worst"][number]): Look {
  return target === "slot" ? worstLook(verdict) : { ...worstLook(verdict), shape: "diamond", thickness: 1.5 };
}

/** A close-up is cropped to the same scale both ways, so that a round beam looks round. */
function shownAzimuths({ view, azimuthRangeDeg, elevationRangeDeg: [low, high] }: Sky, area: Area): Range {
  if (view === "whole") return azimuthRangeDeg;
  const [left, right] = azimuthRangeDeg;
  const trueDeg = ((high - low) * area.width) / area.height / Math.cos(((low + high) * Math.PI) / 360);
  const cropDeg = Math.max(0, right - left - trueDeg) / 2;
  return [left + cropDeg, right - cropDeg];
}

/** Names the slots in view, on the side away from the middle, but none that would run into another's name. */
function slotLabels({ slots }: Sky, x: Axis, y: Axis, area: Area): VNode[] {
  const placed: { x: number; y: number; text: string; half: number }[] = [];
  const fromMiddle = (slot: Sky["slots"][number]): number => Math.abs(x.at(slot.azimuthDeg) - area.width / 2);
  for (const slot of slots.toSorted((a, b) => fromMiddle(a) - fromMiddle(b))) {
    const text = longitudeName(slot.longitudeDeg);
    const half = textWidth(text) / 2;
    const across = x.at(slot.azimuthDeg);
    const up = y.at((slot.lowestElevationDeg + slot.highestElevationDeg) / 2);
    const label = { x: across + (across < area.width / 2 ? -1 : 1) * (half + 12), y: up + 4, text, half };
    const inside = label.x > half && label.x < area.width - half && up > 8 && up < area.height - 8;
    const clear = placed.every(
      (other) => Math.abs(other.x - label.x) > other.half + half || Math.abs(other.y - label.y) > LINE_HEIGHT,
    );
    if (inside && clear) placed.push(label);
  }
  return placed.map((label) => <Label x={label.x} y={label.y} text={label.text} anchor="middle" />);
}

export function SkyPlot({ figure, width }: PlotProps<"sky">): VNode {
  const { view, horizon, arcs, obstacles, beam } = figure;
  const area = areaOf(width, view === "whole" ? 150 : 190);
  const x = azimuthAxis(shownAzimuths(figure, area), area.width);
  const y = linearAxis("Elevation (°)", figure.elevationRangeDeg, [area.height, 0]);
  const line = (points: Sky["horizon"]): string =>
    trace(
      x,
      y,
      points.map((each) => [each.azimuthDeg, each.elevationDeg]),
    );
  const band = (arc: Sky["slots"]): Point[] => [
    ...arc.map((each): Point => [each.azimuthDeg, each.highestElevationDeg]),
    ...arc.map((each): Point => [each.azimuthDeg, each.lowestElevationDeg]).reverse(),
  ];
  const inView = (azimuthDeg: number, elevationDeg: number): boolean =>
    Math.abs(x.at(azimuthDeg) / area.width - 0.5) <= 0.5 && Math.abs(y.at(elevationDeg) / area.height - 0.5) <= 0.5;
  const worst = figure.worst.filter((each) => inView(each.azimuthDeg, each.elevationDeg));
  const keys: (Key | false | undefined)[] = [
    beam && ["Beam axis", LOOKS.axis],
    !!beam?.outline.length && [`3 dB width, ${decimal(beam.widthDeg ?? 0)}°`, LOOKS.outline],
    arcs.length > 0 && ["Orbit, least to most refraction", LOOKS.orbit],
    figure.slots.length > 0 && ["Protected slot", LOOKS.slot],
    ...worst.map((point): Key => [point.label, lookOf(point)]),
    horizon.some((each) => y.at(each.elevationDeg) < area.height) && ["Below the horizon", LOOKS.ground],
    obstacles.length > 0 && ["Obstacle", LOOKS.obstacle],
  ];
  return (
    <Frame figure={figure} area={area} x={x} y={y} keys={keys}>
      {/* Edges first and then faces, so that obstacles which overlap have one outline. */}
      {[{ ...LOOKS.obstacle, thickness: 2 }, { fill: STONE }].map((look) =>
        obstacles.map(({ azimuthFromDeg, azimuthToDeg, topElevationDeg }) => (
          <Path d={box(x.at(azimuthFromDeg), y.at(topElevationDeg), x.at(azimuthToDeg), y.at(-90))} look={look} />
        )),
      )}
      <Path d={`${line(horizon)}V${pixel(y.at(-90))}H${pixel(x.at(figure.azimuthRangeDeg[0]))}Z`} look={LOOKS.ground} />
      {arcs.map((arc) => (
        <Path d={`${trace(x, y, band(arc))}Z`} look={LOOKS.orbit} />
      ))}
      {figure.slots.map((slot) => (
        <>
          <Path d={trace(x, y, band([slot]))} look={LOOKS.slotSpan} />
          <Marker
            x={x.at(slot.azimuthDeg)}
            y={y.at((slot.lowestElevationDeg + slot.highestElevationDeg) / 2)}
            look={LOOKS.slot}
          />
        </>
      ))}
      {!!beam?.outline.length && <Path d={`${line(beam.outline)}Z`} look={LOOKS.outline} />}
      {view === "close-up" && slotLabels(figure, x, y, area)}
      {worst.map((point) => (
        <Marker x={x.at(point.azimuthDeg)} y={y.at(point.elevationDeg)} look={lookOf(point)} />
      ))}
      {beam && <Marker x={x.at(beam.azimuthDeg)} y={y.at(beam.elevationDeg)} look={LOOKS.axis} />}
    </Frame>
  );
}
