import { LOOKS, type Region, type Site } from "./content.ts";
import { type Drawing, write } from "./draw-ground.ts";
import { onScreen, onSheet, type Point, type View, wrapped } from "./view.ts";

/** With more in view than this, marks are drawn smaller and without their beams. */
const CROWD = 400;
const MAX_NAMED = 40;
const BEAM_PX = 30;
const BEAM_HALF_ANGLE = 0.16;

interface Shown {
  site: Site;
  from: Point;
  to: Point | undefined;
}

export function drawRegions({ pen, view, colours }: Drawing, regions: readonly Region[]): void {
  for (const { polygons, colour, isOutline } of regions) {
    const path = new Path2D();
    for (const ring of polygons.flat()) {
      const points = ring.map(onSheet);
      const [first = [0, 0]] = points;
      const start = onScreen(view, first);
      path.moveTo(...start);
      for (const at of points) path.lineTo(...beside(view, start, first, at));
    }
    pen.save();
    pen.lineWidth = 1;
    pen.strokeStyle = pen.fillStyle = colours[colour];
    if (isOutline) pen.setLineDash([4, 4]);
    pen.stroke(path);
    pen.globalAlpha = 0.16;
    if (!isOutline) pen.fill(path, "evenodd");
    pen.restore();
  }
}

/** The pixel of `at`, on the same copy of the world as `anchor`, which is at `pixel`. */
function beside({ worldPx }: View, pixel: Point, anchor: Point, at: Point): Point {
  return [pixel[0] + wrapped(at[0] - anchor[0]) * worldPx, pixel[1] + (at[1] - anchor[1]) * worldPx];
}

function inView(view: View, sites: readonly Site[]): Shown[] {
  const meets = (a: number, b: number, size: number): boolean => Math.max(a, b) >= 0 && Math.min(a, b) <= size;
  const shown: Shown[] = [];
  for (const site of sites) {
    const from = onScreen(view, site.at);
    const to = site.farEnd && beside(view, from, site.at, site.farEnd);
    const end = to ?? from;
    if (meets(from[0], end[0], view.width) && meets(from[1], end[1], view.height)) shown.push({ site, from, to });
  }
  return shown;
}

/** Leaves out what would be drawn over its like, which bounds the work by the map's size and not the register's. */
function distinct(shown: readonly Shown[]): Shown[] {
  const cell = ([x, y]: Point): number => (x >> 2) * 4096 + (y >> 2);
  const seen = new Set<number>();
  return shown.filter(({ from, to = from }) => {
    const key = cell(from) * 2 ** 24 + cell(to);
    return !seen.has(key) && seen.add(key);
  });
}

function drawReach({ pen }: Drawing, { site: { azimuthDeg }, from, to }: Shown, isCrowded: boolean): void {
  pen.beginPath();
  if (to) {
    pen.moveTo(...from);
    pen.lineTo(...to);
    pen.stroke();
    if (isCrowded) return;
    pen.beginPath();
    pen.arc(...to, 2.2, 0, 2 * Math.PI);
    pen.fill();
  } else if (azimuthDeg !== undefined && !isCrowded) {
    const angle = ((azimuthDeg - 90) * Math.PI) / 180;
    pen.moveTo(...from);
    pen.arc(...from, BEAM_PX, angle - BEAM_HALF_ANGLE, angle + BEAM_HALF_ANGLE);
    pen.globalAlpha = 0.4;
    pen.fill();
    pen.globalAlpha = 1;
  }
}

function drawNames(drawing: Drawing, shown: readonly Shown[]): void {
  const { pen, view, colours } = drawing;
  const taken = shown.map(({ from: [x, y] }) => ({ left: x - 4, right: x + 4, y }));
  pen.font = "600 11px system-ui, sans-serif";
  for (const { site, from, to } of shown) {
    const name = site.name.length > 28 ? `${site.name.slice(0, 27)}…` : site.name;
    const [x, y, width] = [...from, pen.measureText(name).width];
    const sides = [x + 11, x - 11 - width];
    const pointsEast = to ? to[0] > x : site.azimuthDeg !== undefined && site.azimuthDeg < 180;
    const left = (pointsEast ? sides.reverse() : sides).find(
      (start) =>
        start > 0 &&
        start + width < view.width &&
        !taken.some((other) => Math.abs(other.y - y) < 13 && other.left < start + width && other.right > start),
    );
    if (left === undefined) continue;
    taken.push({ left, right: left + width, y });
    const isOverLink = to !== undefined && left > x === pointsEast;
    const drop = isOverLink ? Math.sign(y - to[1] || 1) * 10 : 0;
    write(drawing, name, [left, y + 4 + drop], colours.ink, "600 11px");
  }
}

/** Each link is a line to its far end. A station with only an azimuth has a wedge, whose size means nothing. */
export function drawSites(drawing: Drawing, sites: readonly Site[]): void {
  const { pen, view, colours } = drawing;
  const shown = inView(view, sites);
  const isCrowded = shown.length > CROWD;
  const layers = Object.values(LOOKS).map((look) => ({
    look,
    members: distinct(shown.filter(({ site }) => site.look === look)),
  }));
  pen.lineWidth = isCrowded ? 1 : 2;
  for (const { look, members } of layers) {
    pen.strokeStyle = pen.fillStyle = colours[look.colour];
    for (const member of members) drawReach(drawing, member, isCrowded);
  }
  pen.lineWidth = 2;
  pen.strokeStyle = colours.paper;
  for (const { look, members } of layers) {
    const size = isCrowded && look !== LOOKS.receiver ? 0.6 : 1;
    pen.fillStyle = colours[look.colour];
    for (const { from } of members) {
      pen.beginPath();
      for (const [right, down] of look.shape) pen.lineTo(from[0] + size * right, from[1] + size * down);
      pen.closePath();
      if (size === 1) pen.stroke();
      pen.fill();
    }
  }
  if (shown.length <= MAX_NAMED) drawNames(drawing, shown);
}
