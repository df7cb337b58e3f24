import { geoOrthographic, geoPath } from "d3-geo";
import { longitudeName } from "../../../functions/engine/model/format.ts";
import type { Colours } from "../../lib/use-colours.ts";
import { latitudeName } from "../../lib/words.ts";
import type { Geography } from "./use-geography.ts";
import { kmPerPixel, onScreen, onSheet, type Point, positionOf, roundNumberBelow, type View } from "./view.ts";

export interface Drawing {
  pen: CanvasRenderingContext2D;
  view: View;
  colours: Colours;
}

const MAX_SCALE_PX = 120;
const MAX_GRID_PX = 280;
const GLOBE_RADIUS_PX = 32;

/** Text edged in the colour of the land, so that it reads over lines. */
export function write({ pen, colours }: Drawing, text: string, [x, y]: Point, colour: string, font = "11px"): void {
  pen.font = `${font} system-ui, sans-serif`;
  pen.lineWidth = 3;
  pen.strokeStyle = colours.land;
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function drawLand({ pen, view, colours }: Drawing, { pieces, outlineUnits }: Geography): void {
  const { centre, worldPx, width, height } = view;
  const [halfWidth, halfHeight, zoom] = [width / 2 / worldPx, height / 2 / worldPx, worldPx / outlineUnits];
  pen.fillStyle = colours.sea;
  pen.fillRect(0, 0, width, height);
  for (const middle of [centre[0] - 1, centre[0], centre[0] + 1]) {
    pen.save();
    pen.translate(width / 2 - middle * worldPx, height / 2 - centre[1] * worldPx);
    pen.scale(zoom, zoom);
    pen.fillStyle = colours.land;
    pen.strokeStyle = colours.border;
    pen.lineWidth = 0.8 / zoom;
    for (const { box, outline } of pieces) {
      const [[left, top], [right, bottom]] = box;
      if (right < middle - halfWidth || left > middle + halfWidth) continue;
      if (bottom < centre[1] - halfHeight || top > centre[1] + halfHeight) continue;
      pen.fill(outline());
      pen.stroke(outline());
    }
    pen.restore();
  }
}

/** Names each country that has room for it, in the middle of its largest piece. */
export function drawCountryNames(drawing: Drawing, { countries }: Geography): void {
  const { pen, view, colours } = drawing;
  const taken: { x: number; y: number; half: number }[] = [];
  pen.save();
  pen.textAlign = "center";
  pen.font = "11px system-ui, sans-serif";
  for (const { name, middle, breadth } of countries) {
    const [x, y] = onScreen(view, middle);
    if (x < 0 || y < 12 || x > view.width || y > view.height - 24) continue;
    const half = pen.measureText(name).width / 2;
    if (breadth * view.worldPx < 1.6 * half) continue;
    if (taken.some((other) => Math.abs(other.x - x) < other.half + half + 6 && Math.abs(other.y - y) < 16)) continue;
    taken.push({ x, y, half });
    write(drawing, name, [x, y], colours["not-covered"]);
  }
  pen.restore();
}

export function drawGraticule(drawing: Drawing): void {
  const { pen, view, colours } = drawing;
  const { centre, worldPx, width, height } = view;
  const roomDeg = (360 * Math.min(MAX_GRID_PX, 0.6 * width)) / worldPx;
  const stepDeg = roomDeg >= 50 ? 60 : roundNumberBelow(roomDeg);
  const linesBetween = (fromDeg: number, toDeg: number): number[] => {
    const first = Math.ceil(fromDeg / stepDeg);
    const length = Math.floor(toDeg / stepDeg) - first + 1;
    return Array.from({ length }, (_, index) => Number(((first + index) * stepDeg).toFixed(4)));
  };
  const rule = (x: number, y: number, across: number, down: number): void => {
    pen.globalAlpha = 0.3;
    pen.fillStyle = colours.border;
    pen.fillRect(Math.round(x), Math.round(y), across, down);
    pen.globalAlpha = 1;
  };
  const [halfWidth, halfHeight] = [width / 2 / worldPx, height / 2 / worldPx];
  for (const deg of linesBetween(360 * (centre[0] - halfWidth), 360 * (centre[0] + halfWidth))) {
    const x = width / 2 + (deg / 360 - centre[0]) * worldPx;
    rule(x, 0, 1, height);
    if (x > 50 && x < width - 90) write(drawing, longitudeName(deg), [x + 4, 13], colours.muted, "10px");
  }
  const latitudeAt = (y: number): number => positionOf([0, y])[1];
  for (const deg of linesBetween(latitudeAt(centre[1] + halfHeight), latitudeAt(centre[1] - halfHeight))) {
    const [, y] = onScreen(view, onSheet([0, deg]));
    rule(0, y, width, 1);
    if (y > 16 && y < height - 40) write(drawing, latitudeName(deg), [4, y - 4], colours.muted, "10px");
  }
}

/** True along the parallel through the middle of the map. */
export function drawScale(drawing: Drawing): void {
  const { pen, view, colours } = drawing;
  const lengthKm = roundNumberBelow(MAX_SCALE_PX * kmPerPixel(view));
  const [left, y] = [10.5, view.height - 10.5];
  const right = left + lengthKm / kmPerPixel(view);
  pen.lineWidth = 1.5;
  pen.strokeStyle = colours.ink;
  pen.stroke(new Path2D(`M${left} ${y - 5}V${y}H${right}v-5`));
  const name = lengthKm < 1 ? `${Math.round(1000 * lengthKm)} m` : `${lengthKm.toLocaleString("en-GB")} km`;
  write(drawing, name, [left + 5, y - 5], colours.ink);
}

/** A close view can be all land or all sea. The globe shows where it is, and so gives away a wrong sign. */
export function drawGlobe({ pen, view, colours }: Drawing, { continents }: Geography): void {
  const [longitudeDeg, latitudeDeg] = positionOf(view.centre);
  const middle: Point = [view.width - GLOBE_RADIUS_PX - 8, view.height - GLOBE_RADIUS_PX - 8];
  const globe = geoOrthographic().rotate([-longitudeDeg, -latitudeDeg]).scale(GLOBE_RADIUS_PX).translate(middle);
  const path = geoPath(globe).pointRadius(2.5);
  const outline = (shape: Parameters<typeof path>[0]): Path2D => new Path2D(path(shape) ?? "");
  pen.fillStyle = colours.sea;
  pen.fill(outline({ type: "Sphere" }));
  pen.fillStyle = colours.border;
  pen.fill(outline(continents));
  pen.lineWidth = 1;
  pen.strokeStyle = colours.edge;
  pen.stroke(outline({ type: "Sphere" }));
  pen.fillStyle = colours.ink;
  pen.fill(outline({ type: "Point", coordinates: [longitudeDeg, latitudeDeg] }));
}
