import type { VNode } from "preact";
import { levelAxis, linearAxis } from "./axes.ts";
import { areaOf, Frame, type PlotProps } from "./frame.tsx";
import { type Look, Marker, Path, type Point, trace } from "./marks.tsx";
import { BLUE, GROUND, INK, MUTED, PAPER, STONE } from "./theme.ts";

const LAND: Look = { fill: GROUND, stroke: STONE, thickness: 1 };
const SEA: Look = { stroke: BLUE, thickness: 4 };
const SEA_LEVEL: Look = { stroke: MUTED, dash: "2 3", thickness: 1 };
const RAY: Look = { stroke: BLUE, thickness: 1.5 };
const BLOCKED_RAY: Look = { stroke: INK, dash: "6 3", thickness: 1 };
const MAST: Look = { stroke: INK };
const TRANSMITTER: Look = { shape: "up", fill: INK };
const RECEIVER: Look = { shape: "square", fill: INK };
const HORIZON: Look = { shape: "circle", stroke: BLUE, fill: PAPER };
/** Keeps the antennas' marks inside the frame. */
const INSET = 10;
/** Rays that meet higher than this many times the ground's top run off the plot, and do not flatten it. */
const MAX_APEX_RATIO = 2;

type Corner = readonly [distanceKm: number, heightM: number];

/** Where the ray from each antenna over its horizon meets the other's. */
function crossing([, fromM]: Corner, [lengthKm, toM]: Corner, near: Corner, far: Corner): Corner {
  const [outSlope, backSlope] = [(near[1] - fromM) / near[0], (far[1] - toM) / (lengthKm - far[0])];
  const atKm = (toM - fromM + backSlope * lengthKm) / (outSlope + backSlope);
  return atKm > near[0] && atKm < far[0] ? [atKm, fromM + outSlope * atKm] : near;
}

export function ProfilePlot({ figure, width }: PlotProps<"profile">): VNode {
  const { points, seaKm, transmitterM, receiverM } = figure;
  const lengthKm = points.at(-1)?.distanceKm ?? 0;
  const [from, to]: [Corner, Corner] = [
    [0, transmitterM],
    [lengthKm, receiverM],
  ];
  const horizons = figure.horizons.map(({ distanceKm, heightM }): Corner => [distanceKm, heightM]);
  const [near, far] = horizons;
  const area = areaOf(width, 220);
  const x = linearAxis("Distance from the transmitter (km)", [0, lengthKm], [INSET, area.width - INSET]);
  const heightsM = [0, transmitterM, receiverM, ...points.map(({ heightM }) => heightM)];
  const apex = near && far && crossing(from, to, near, far);
  const fitsApex = apex && apex[1] < MAX_APEX_RATIO * Math.max(...heightsM);
  const y = levelAxis("Height, with the Earth's bulge (m)", fitsApex ? [...heightsM, apex[1]] : heightsM, area.height);
  const line = (along: readonly Point[]): string => trace(x, y, along);
  const ground = points.map(({ distanceKm, heightM }): Corner => [distanceKm, heightM]);
  const seaLevel = points.map(({ distanceKm, seaLevelM }): Corner => [distanceKm, seaLevelM]);
  const sea = seaKm.map(([fromKm, toKm]) => line(ground.filter(([atKm]) => atKm >= fromKm && atKm <= toKm))).join("");
  return (
    <Frame
      figure={figure}
      area={area}
      x={x}
      y={y}
      keys={[
        ["Transmitter", TRANSMITTER],
        ["Receiver", RECEIVER],
        [near ? "Rays over the horizons" : "Ray", RAY],
        near && ["Horizon", HORIZON],
        near && ["Direct line, blocked", BLOCKED_RAY],
        ["Ground", LAND],
        sea !== "" && ["Taken as sea", SEA],
        ["Sea level", SEA_LEVEL],
      ]}
    >
      <Path d={`${line(ground)}V${area.height + 1}H${INSET}Z`} look={LAND} />
      <Path d={line(seaLevel)} look={SEA_LEVEL} />
      <Path d={sea} look={SEA} />
      <Path d={line([ground[0] ?? from, from]) + line([ground.at(-1) ?? to, to])} look={MAST} />
      <Path d={line([from, to])} look={near ? BLOCKED_RAY : RAY} />
      {apex && <Path d={line([from, apex, to])} look={RAY} />}
      {horizons.map(([atKm, heightM]) => (
        <Marker x={x.at(atKm)} y={y.at(heightM)} look={HORIZON} />
      ))}
      <Marker x={x.at(0)} y={y.at(transmitterM)} look={TRANSMITTER} />
      <Marker x={x.at(lengthKm)} y={y.at(receiverM)} look={RECEIVER} />
    </Frame>
  );
}
