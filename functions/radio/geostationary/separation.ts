import type { Pattern } from "../antennas/pattern.ts";
import { patternFrom } from "../antennas/pattern.ts";
import { edgeOf, evenlySpaced, type Minimum, minimise, sortedDistinct } from "../minimise.ts";
import type { LooseDirection } from "../pointing.ts";
import { angleBetweenDeg, isLoose, leastAngleDeg } from "../pointing.ts";
import { wrap360 } from "../units.ts";
import type { GeostationarySky, Sighting } from "./sky.ts";

export interface Beam extends Readonly<LooseDirection> {
  pattern: Pattern;
}

/** The most gain that an antenna can have toward a point of the orbit, and the angle off its axis at which it has it. */
export interface Coupling {
  sighting: Sighting;
  separationDeg: number;
  gainDbi: number;
}

/** Shares of the way from the meridian to the horizon. They crowd toward it, since refraction makes extra dips there. */
const HALF_ARC_SCAN = [0, 0.5, 0.8, 0.9, 0.94, 0.965, 0.98, 0.992, 1];
const SKYLINE_SCAN_INTERVALS = 180;
const LONGITUDE_TOLERANCE_DEG = 2e-4;

function offAxisDeg(beam: Beam, azimuthDeg: number, elevationDeg: number): number {
  return beam.pattern.omnidirectional
    ? Math.abs(elevationDeg - beam.elevationDeg)
    : angleBetweenDeg(beam, azimuthDeg, elevationDeg);
}

/** The least angle between the beam and a sighting, whatever the refraction (F.1249-5 Annex 2 eqs. 8 and 9). */
export function separationDeg(beam: Beam, { azimuthDeg, lowestElevationDeg, highestElevationDeg }: Sighting): number {
  if (isLoose(beam))
    return leastAngleDeg(
      beam,
      beam.pattern.omnidirectional ? beam.azimuthDeg : azimuthDeg,
      lowestElevationDeg,
      highestElevationDeg,
    );
  return offAxisDeg(beam, azimuthDeg, Math.min(highestElevationDeg, Math.max(lowestElevationDeg, beam.elevationDeg)));
}

function greatestSeparationDeg(beam: Beam, { azimuthDeg, lowestElevationDeg, highestElevationDeg }: Sighting): number {
  if (isLoose(beam)) return 180;
  return Math.max(offAxisDeg(beam, azimuthDeg, lowestElevationDeg), offAxisDeg(beam, azimuthDeg, highestElevationDeg));
}

/** A pattern need not fall steadily, so the least separation is not always the worst that refraction can give. */
export function couplingToward(beam: Beam, sighting: Sighting): Coupling {
  const nearestDeg = separationDeg(beam, sighting);
  let highest = beam.pattern.highestBetween(nearestDeg, 180);
  if (highest.offAxisDeg > nearestDeg) {
    highest = beam.pattern.highestBetween(nearestDeg, Math.max(nearestDeg, greatestSeparationDeg(beam, sighting)));
  }
  return { sighting, separationDeg: highest.offAxisDeg, gainDbi: highest.gainDbi };
}

/** Orders couplings by gain, highest first, and then by separation. */
function strongestFirst(a: Coupling, b: Coupling): number {
  return b.gainDbi - a.gainDbi || a.separationDeg - b.separationDeg;
}

/** An unbroken stretch of the visible orbit, with its nearest point to a beam and that point's squared separation. */
interface Stretch {
  nearest: Minimum;
  /** Where to look for its farthest point. */
  farScan(): readonly number[];
}

function stretchesOf(beam: Beam, sky: GeostationarySky): Stretch[] {
  const arcs = sky.visibleArcs();
  // The square is a parabola near its minimum even where the beam crosses the orbit, so it converges in a few steps.
  const nearestIn = (scan: readonly number[]): Minimum =>
    minimise((longitudeDeg) => separationDeg(beam, sky.onVisibleArc(longitudeDeg)) ** 2, scan, LONGITUDE_TOLERANCE_DEG);
  if (!sky.site.skyline && sky.site.topAltitudeM === undefined && !isLoose(beam)) {
    // Over a flat horizon the arc mirrors itself about the meridian, so its nearest point is on the beam's side.
    const side = wrap360(beam.azimuthDeg) < 180 ? 1 : -1;
    return arcs.map(() => ({ nearest: nearestIn(halfArcScan(sky, side)), farScan: () => halfArcScan(sky, -side) }));
  }
  const corners = sky.longitudesAtSkylineCorners();
  return arcs.map(([westDeg, eastDeg]) => {
    const inside = corners.filter((each) => each > westDeg && each < eastDeg);
    const scan = sortedDistinct([...evenlySpaced(westDeg, eastDeg, SKYLINE_SCAN_INTERVALS), ...inside]);
    return { nearest: nearestIn(scan), farScan: () => scan };
  });
}

function pointsAlike(a: Beam, b: Beam): boolean {
  return (
    a.azimuthDeg === b.azimuthDeg &&
    a.elevationDeg === b.elevationDeg &&
    a.azimuthSlackDeg === b.azimuthSlackDeg &&
    a.elevationSlackDeg === b.elevationSlackDeg &&
    a.pattern.omnidirectional === b.pattern.omnidirectional
  );
}

/** Several limits, and most remedies, ask about one direction under one sky with different patterns. */
let latest: { beam: Beam; sky: GeostationarySky; stretches: Stretch[] } | undefined;

/** The worst point of the whole visible orbit, its ends at the horizon included. */
export function strongestOnArc(beam: Beam, sky: GeostationarySky): Coupling | undefined {
  if (latest?.sky !== sky || !pointsAlike(latest.beam, beam)) latest = { beam, sky, stretches: stretchesOf(beam, sky) };
  let strongest: Coupling | undefined;
  for (const stretch of latest.stretches) {
    const coupling = strongestAlong(beam, sky, stretch);
    if (!strongest || strongestFirst(coupling, strongest) < 0) strongest = coupling;
  }
  return strongest;
}

/** Rising longitudes over the eastern (1) or western (-1) half, with the corner where the least refraction loses the orbit. */
function halfArcScan({ site, reachDeg, assuredReachDeg }: GeostationarySky, side: number): number[] {
  const scan: number[] = [];
  let previousDeg = 0;
  for (const share of HALF_ARC_SCAN) {
    const awayDeg = share * reachDeg;
    if (assuredReachDeg > 0 && previousDeg <= assuredReachDeg && assuredReachDeg < awayDeg)
      scan.push(site.longitudeDeg + side * assuredReachDeg);
    scan.push(site.longitudeDeg + side * awayDeg);
    previousDeg = awayDeg;
  }
  return side > 0 ? scan : scan.reverse();
}

/** Along an unbroken stretch the separation takes every value between its least and its greatest. */
function strongestAlong(beam: Beam, sky: GeostationarySky, { nearest, farScan }: Stretch): Coupling {
  const separationAt = (longitudeDeg: number): number => separationDeg(beam, sky.onVisibleArc(longitudeDeg));
  const nearestDeg = Math.sqrt(nearest.value);
  let highest = beam.pattern.highestBetween(nearestDeg, 180);
  let longitudeDeg = nearest.at;
  if (highest.offAxisDeg > nearestDeg) {
    const farthest = minimise(
      (each) => -greatestSeparationDeg(beam, sky.onVisibleArc(each)),
      farScan(),
      LONGITUDE_TOLERANCE_DEG,
    );
    highest = beam.pattern.highestBetween(nearestDeg, Math.max(nearestDeg, -farthest.value));
    const lobeDeg = highest.offAxisDeg;
    if (lobeDeg > nearestDeg)
      longitudeDeg = edgeOf((each) => separationAt(each) <= lobeDeg, nearest.at, farthest.at, LONGITUDE_TOLERANCE_DEG);
  }
  return { sighting: sky.onVisibleArc(longitudeDeg), separationDeg: highest.offAxisDeg, gainDbi: highest.gainDbi };
}

/** A pattern that falls steadily, so that its strongest point of the orbit is the nearest. */
const FALLING = patternFrom("", 0, (offAxisDeg) => -offAxisDeg, []);
const FALLING_ALL_ROUND: Pattern = { ...FALLING, omnidirectional: true };

/** The point of the visible orbit that is nearest to the beam's axis. */
export function nearestOnArc(beam: Beam, sky: GeostationarySky): Omit<Coupling, "gainDbi"> | undefined {
  const { pattern } = beam;
  const nearest = strongestOnArc({ ...beam, pattern: pattern.omnidirectional ? FALLING_ALL_ROUND : FALLING }, sky);
  // An antenna with its peak gain behind it has no axis to keep clear.
  return nearest && !pattern.omnidirectional && pattern.gainDbi(180) >= pattern.peakGainDbi
    ? { ...nearest, separationDeg: 0 }
    : nearest;
}
