import type { Coordinates } from "../../radio/great-circle.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import type { Direction } from "../../radio/pointing.ts";
import { Geodesic } from "../../radio/terrain/geodesic.ts";
import type { Crest } from "../../radio/terrain/skyline.ts";
import { unknownsFor } from "../bounds/unknowns.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { pointingOf } from "../stations/pointing.ts";
import type { GroundAround } from "./skyline.ts";

// A link that works has a clear path to its far end. If the tiles block that path, they or the filing are wrong about the site.

const AZIMUTH_STEP_DEG = 0.5;

export interface Blockage {
  crest: Crest;
  /** The absent fields that could show the hop to be clear. */
  missing: string[];
}

/** Undefined unless both ends are placed. */
export function hopOf(link: FixedStation): { from: Coordinates; lengthKm: number } | undefined {
  const { latitudeDeg, longitudeDeg, farEndLatitudeDeg, farEndLongitudeDeg } = link;
  if (latitudeDeg === undefined || longitudeDeg === undefined) return undefined;
  if (farEndLatitudeDeg === undefined || farEndLongitudeDeg === undefined) return undefined;
  const from = { latitudeDeg, longitudeDeg };
  const { lengthKm } = Geodesic.between(from, { latitudeDeg: farEndLatitudeDeg, longitudeDeg: farEndLongitudeDeg });
  return { from, lengthKm };
}

/** The lowest that the beam may be at each azimuth that it may have, and the angles that are not filed. */
function lowestBeams(link: FixedStation, defaults: Defaults): { beams: Direction[]; unknown: string[] } {
  const pointing = pointingOf(link);
  if (!("missing" in pointing)) return { beams: pointing.rival ? [pointing, pointing.rival] : [pointing], unknown: [] };
  const unknowns = unknownsFor(link, pointing.missing, defaults) ?? {};
  const elevationDeg = link.elevationDeg ?? unknowns.elevationDeg?.[0] ?? -90;
  const lowest = { ...link, elevationDeg };
  const unknown = Object.keys(unknowns);
  if (!("missing" in pointingOf(lowest))) return { beams: lowestBeams(lowest, defaults).beams, unknown };
  const [fromDeg, toDeg] = unknowns.azimuthDeg ?? [0, 360];
  const widthDeg = toDeg - fromDeg + (fromDeg > toDeg ? 360 : 0);
  const azimuthsDeg = evenlySpaced(fromDeg, fromDeg + widthDeg, Math.max(1, Math.ceil(widthDeg / AZIMUTH_STEP_DEG)));
  return { beams: azimuthsDeg.map((azimuthDeg) => ({ azimuthDeg, elevationDeg })), unknown };
}

/** Ground that stands in the link's beam, unless the far end shows that it lies beyond the hop. */
export function blockageOf(
  link: FixedStation,
  ground: GroundAround,
  antennaM: number,
  defaults: Defaults,
): Blockage | undefined {
  const hop = hopOf(link);
  // Just short of the far end, the ground may be the slope that it stands on.
  const withinKm = hop && hop.lengthKm - defaults.terrainMargin.ignoredWithinKm;
  const { beams, unknown } = lowestBeams(link, defaults);
  for (const { azimuthDeg, elevationDeg } of beams) {
    const crest = ground.sureCrest(azimuthDeg, antennaM, withinKm);
    if (crest && crest.elevationDeg > elevationDeg)
      return { crest, missing: hop ? unknown : ["farEndLatitudeDeg", "farEndLongitudeDeg", ...unknown] };
  }
  return undefined;
}
