import type { VNode } from "preact";
import type { Finding } from "../../engine/model/report.ts";
import type { Axis } from "./axes.ts";
import { light } from "./palette.ts";
import { INK, PAPER } from "./theme.ts";

export type Point = readonly [x: number, y: number | null];

const SHAPES = {
  circle: "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  ring: "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
  diamond: "M0-6L6 0L0 6L-6 0Z",
  square: "M-4-4h8v8h-8Z",
  down: "M-5.5-4h11L0 5.5Z",
  up: "M-5.5 4h11L0-5.5Z",
  plus: "M-6 0H6M0-6V6",
  cross: "M-5-5L5 5M-5 5L5-5",
};

/** How one thing is drawn, on the plot and in its key. */
export interface Look {
  stroke?: string;
  fill?: string;
  dash?: string;
  thickness?: number;
  shape?: keyof typeof SHAPES;
}

/** The mark of a finding's worst point, in its verdict's colour. Advice, and a point with no verdict, are in ink. */
export function worstLook(verdict?: Finding["verdict"]): Look {
  return {
    shape: "ring",
    stroke: verdict === undefined || verdict === "advisory" ? INK : light(verdict),
    thickness: 2,
  };
}

export function pixel(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Path data for a line, which breaks where a value is null. */
export function trace(x: Pick<Axis, "at">, y: Pick<Axis, "at">, points: readonly Point[]): string {
  return points
    .map(([across, up], index) => {
      if (up === null) return "";
      const joined = typeof points[index - 1]?.[1] === "number";
      return `${joined ? "L" : "M"}${pixel(x.at(across))} ${pixel(y.at(up))}${joined ? "" : "h0"}`;
    })
    .join("");
}

export function box(left: number, top: number, right: number, bottom: number): string {
  return `M${pixel(left)} ${pixel(top)}H${pixel(right)}V${pixel(bottom)}H${pixel(left)}Z`;
}

export function Path({ d, look, transform }: { d: string; look: Look; transform?: string }): VNode | null {
  if (!d) return null;
  const { stroke = "none", fill = "none", dash, thickness = 1.5 } = look;
  return (
    <path d={d} transform={transform} stroke={stroke} fill={fill} stroke-dasharray={dash} stroke-width={thickness} />
  );
}

export function Marker({ x, y, look }: { x: number; y: number; look: Look }): VNode {
  return <Path d={SHAPES[look.shape ?? "circle"]} look={look} transform={`translate(${pixel(x)} ${pixel(y)})`} />;
}

interface LabelProps {
  x: number;
  y: number;
  text: string;
  anchor?: "start" | "middle" | "end";
}

/** Edged in the colour of the paper, so that it reads over lines. */
export function Label({ x, y, text, anchor = "start" }: LabelProps): VNode {
  return (
    <text
      x={pixel(x)}
      y={pixel(y)}
      text-anchor={anchor}
      fill={INK}
      stroke={PAPER}
      stroke-width={3}
      paint-order="stroke"
    >
      {text}
    </text>
  );
}
