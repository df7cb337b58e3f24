import { mesh } from "topojson-client";
import { MEAN_RADIUS_KM } from "../earth.ts";
import type { Coordinates } from "../great-circle.ts";
import { toRadians, wrap180, wrap360 } from "../units.ts";
import { loadLand } from "./land.cjs";

// Natural Earth's coasts at 1:50 million. They have no lakes but the Caspian Sea.

/** A straight piece of coast. It starts at a longitude from -180° up to 180°, and may end past either. */
interface Edge {
  longitudeDeg: number;
  latitudeDeg: number;
  eastDeg: number;
  northDeg: number;
}

const KM_PER_DEG = toRadians(MEAN_RADIUS_KM);
/** No distance to the coast is given as more than this. */
export const COAST_SEARCH_KM = 70;
const MAX_CACHED_SQUARES = 2000;

let edgesByMeridian: Edge[][] | undefined;
const edgesBySquare = new Map<number, Edge[]>();

/** The edges that reach into the degree of longitude east of a whole meridian. The index is built on first use. */
function edgesFrom(meridianDeg: number): Edge[] {
  if (!edgesByMeridian) {
    edgesByMeridian = Array.from({ length: 360 }, () => []);
    const atlas = loadLand();
    const { coordinates } = mesh(atlas, atlas.objects.land);
    for (const outline of coordinates as [number, number][][]) {
      for (let at = 1; at < outline.length; at++) {
        const [from, to] = [outline[at - 1], outline[at]] as [[number, number], [number, number]];
        const [longitudeDeg, eastDeg] = [wrap180(from[0]), wrap180(to[0] - from[0])];
        const edge = { longitudeDeg, latitudeDeg: from[1], eastDeg, northDeg: to[1] - from[1] };
        const lastDeg = longitudeDeg + Math.max(0, eastDeg);
        for (let deg = Math.floor(longitudeDeg + Math.min(0, eastDeg)); deg <= lastDeg; deg++)
          edgesByMeridian[wrap360(deg)]?.push(edge);
      }
    }
  }
  return edgesByMeridian[wrap360(meridianDeg)] ?? [];
}

/** The North Pole is at sea, so a place is on land if the way there crosses the coast an odd number of times. */
export function isOnLand(place: Coordinates): boolean {
  // A meridian through a corner of the coast would count it twice or not at all, and no corner is at so odd a longitude.
  const longitudeDeg = place.longitudeDeg + 1.234567e-7;
  let onLand = false;
  for (const edge of edgesFrom(Math.floor(longitudeDeg))) {
    const share = wrap180(longitudeDeg - edge.longitudeDeg) / edge.eastDeg;
    // The outline of Antarctica is closed by a ring round the South Pole, which is no coast.
    if (share >= 0 && share < 1 && edge.latitudeDeg + share * edge.northDeg > Math.max(place.latitudeDeg, -89))
      onLand = !onLand;
  }
  return onLand;
}

/** The edges that may be within the search distance of some place in the square degree. */
function edgesNear(southDeg: number, westDeg: number): Edge[] {
  const key = southDeg * 360 + wrap360(westDeg);
  const known = edgesBySquare.get(key);
  if (known) return known;
  const reachDeg = COAST_SEARCH_KM / KM_PER_DEG;
  const polewardDeg = Math.min(89, Math.abs(southDeg + 0.5) + 0.5 + reachDeg);
  const meridians = Math.ceil(reachDeg / Math.cos(toRadians(polewardDeg)));
  const near = new Set<Edge>();
  for (let deg = westDeg - meridians; deg <= westDeg + meridians; deg++) {
    for (const edge of edgesFrom(deg)) {
      const apartDeg = Math.abs(edge.latitudeDeg + edge.northDeg / 2 - southDeg - 0.5);
      if (edge.latitudeDeg > -89 && apartDeg <= 0.5 + reachDeg + Math.abs(edge.northDeg) / 2) near.add(edge);
    }
  }
  if (edgesBySquare.size >= MAX_CACHED_SQUARES) edgesBySquare.clear();
  edgesBySquare.set(key, [...near]);
  return [...near];
}

/** From land or from sea, on a plane that touches the Earth at the place. */
export function coastDistanceKm({ latitudeDeg, longitudeDeg }: Coordinates): number {
  const squeeze = Math.cos(toRadians(latitudeDeg));
  let leastSquared = (COAST_SEARCH_KM / KM_PER_DEG) ** 2;
  for (const edge of edgesNear(Math.floor(latitudeDeg), Math.floor(longitudeDeg))) {
    const x = wrap180(edge.longitudeDeg - longitudeDeg) * squeeze;
    const y = edge.latitudeDeg - latitudeDeg;
    const east = edge.eastDeg * squeeze;
    const north = edge.northDeg;
    const share = Math.max(0, Math.min(1, -(x * east + y * north) / (east * east + north * north) || 0));
    leastSquared = Math.min(leastSquared, (x + share * east) ** 2 + (y + share * north) ** 2);
  }
  return Math.sqrt(leastSquared) * KM_PER_DEG;
}

/** How far each place on a line is from the coast: positive on land, negative at sea. */
export function inlandDistancesKm(distancesKm: readonly number[], placeAt: (index: number) => Coordinates): number[] {
  const found: number[] = [];
  for (const [index, atKm] of distancesKm.entries()) {
    const place = placeAt(index);
    const [fromCoastKm, before = 0] = [coastDistanceKm(place), found[index - 1]];
    const sameSide = Math.abs(before) > 1.1 * (atKm - (distancesKm[index - 1] ?? 0));
    found.push((sameSide ? before > 0 : isOnLand(place)) ? fromCoastKm : -fromCoastKm);
  }
  return found;
}
