import type { Pattern } from "../antennas/pattern.ts";
import { EQUATORIAL_RADIUS_KM, FLATTENING } from "../earth.ts";
import { memoised } from "../memoised.ts";
import { stillTrack, type Track } from "../orbits/track.ts";
import { EARTH_CENTRE, Vector } from "../orbits/vector.ts";
import { clamp, toDegrees, toRadians } from "../units.ts";
import { Site } from "./site.ts";

/** Returned in place of a time for which something stays hidden. */
export const IN_VIEW = -1;

const POLAR_STRETCH = 1 / (1 - FLATTENING);

export interface Aim {
  /** A direction that is fixed to the Earth. */
  axis?: Vector;
  /** A satellite to follow. With neither this nor an axis, the antenna points at nadir. */
  target?: Track;
  /** The least geometric elevation at which a station on the ground follows its target. */
  minElevationDeg?: number;
}

/** How long a satellite must stay below an elevation, given that its depth below it changes no faster than it moves. */
export function belowForS(sinElevation: number, sinLeast: number, rangeKm: number, speedKmPerS: number): number {
  if (sinElevation >= sinLeast) return IN_VIEW;
  return ((sinLeast - sinElevation) * rangeKm) / ((1 + Math.abs(sinLeast)) * speedKmPerS);
}

/** How long the Earth must stay between two satellites. Stretching z makes the ellipsoid a sphere. */
export function blockedForS(a: Vector, b: Vector, speedKmPerS: number): number {
  const az = a.z * POLAR_STRETCH;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z * POLAR_STRETCH - az;
  const alongKm2 = -(a.x * dx + a.y * dy + az * dz);
  const lengthKm2 = dx * dx + dy * dy + dz * dz;
  // The point of the line that is nearest to the Earth's centre is then not between them.
  if (alongKm2 <= 0 || alongKm2 >= lengthKm2) return IN_VIEW;
  const nearestKm2 = a.x * a.x + a.y * a.y + az * az - (alongKm2 * alongKm2) / lengthKm2;
  if (nearestKm2 >= EQUATORIAL_RADIUS_KM * EQUATORIAL_RADIUS_KM) return IN_VIEW;
  return (EQUATORIAL_RADIUS_KM - Math.sqrt(Math.max(0, nearestKm2))) / (POLAR_STRETCH * speedKmPerS);
}

/** Whether the gain is at its peak in every direction, tried at each tenth of a degree. */
export const isUniform = memoised((pattern: Pattern): boolean => {
  let tenths = 1800;
  while (tenths >= 0 && pattern.gainDbi(tenths / 10) === pattern.peakGainDbi) tenths--;
  return tenths < 0;
});

/** An antenna on the ground or in orbit, which sends or receives. */
export class Station {
  readonly site: Site | undefined;
  readonly track: Track;
  readonly target: Track | undefined;
  readonly minElevationDeg: number;
  /** Neither the station nor its beam moves over the Earth. */
  readonly still: boolean;
  readonly positionKm = new Vector();
  readonly axis: Vector;
  private readonly uniform: boolean;
  private readonly onNadir: boolean;
  private readonly sinMinElevation: number;
  private readonly targetKm = new Vector();
  private readonly hiddenForS: number;

  constructor(
    platform: Site | Track,
    readonly pattern: Pattern,
    { axis, target, minElevationDeg = 0 }: Aim = {},
  ) {
    this.site = platform instanceof Site ? platform : undefined;
    this.track = platform instanceof Site ? stillTrack(platform.positionKm) : platform;
    this.target = target;
    this.minElevationDeg = minElevationDeg;
    this.sinMinElevation = Math.sin(toRadians(minElevationDeg));
    this.still = !this.track.rates && !target?.rates;
    this.axis = axis ?? new Vector();
    this.uniform = isUniform(pattern);
    this.onNadir = !axis && !target;
    this.hiddenForS = this.point(0);
    // Once it has an axis at all, an antenna that is the same all round need not be turned.
    this.onNadir &&= !this.uniform;
  }

  /** Moves and points the antenna. Returns `IN_VIEW`, or how long its target is sure to stay hidden. */
  moveTo(timeS: number): number {
    return this.still ? this.hiddenForS : this.point(timeS);
  }

  private point(timeS: number): number {
    const { site, target, axis, positionKm, targetKm } = this;
    this.track.locate(timeS, positionKm);
    if (this.onNadir) axis.aim(positionKm, EARTH_CENTRE);
    if (!target) return IN_VIEW;
    target.locate(timeS, targetKm);
    const rangeKm = axis.aim(positionKm, targetKm);
    if (!site) return blockedForS(positionKm, targetKm, Math.max(target.fastestKmPerS, this.track.fastestKmPerS));
    const hiddenForS = belowForS(axis.dot(site.up), this.sinMinElevation, rangeKm, target.fastestKmPerS);
    if (hiddenForS === IN_VIEW) site.refract(axis);
    return hiddenForS;
  }

  gainDbi(direction: Vector): number {
    return this.uniform ? this.pattern.peakGainDbi : this.pattern.gainDbi(this.offAxisDeg(direction));
  }

  offAxisDeg(direction: Vector, axis: Vector = this.axis): number {
    if (this.site && this.pattern.omnidirectional) {
      return Math.abs(this.site.elevationDeg(direction) - this.site.elevationDeg(axis));
    }
    return toDegrees(Math.acos(clamp(direction.dot(axis), -1, 1)));
  }
}

/** The axis of a geostationary satellite's antenna, turned from nadir toward the east and then toward the north. */
export function steeredAxis(positionKm: Vector, eastDeg: number, northDeg: number): Vector {
  const down = new Vector();
  down.aim(positionKm, EARTH_CENTRE);
  const east = new Vector().set(down.y, -down.x, 0);
  const level = Math.cos(toRadians(northDeg));
  const axis = new Vector().blend(
    down,
    level * Math.cos(toRadians(eastDeg)),
    east,
    level * Math.sin(toRadians(eastDeg)),
  );
  return axis.set(axis.x, axis.y, Math.sin(toRadians(northDeg)));
}
