import { EQUATORIAL_RADIUS_KM, FLATTENING, GEOSTATIONARY_RADIUS_KM } from "../earth.ts";
import { interpolate, type Polyline } from "../interpolate.ts";
import { edgeOf, evenlySpaced, sortedDistinct, stretchesWhere } from "../minimise.ts";
import type { Direction, Place } from "../pointing.ts";
import { toDegrees, toRadians, wrap180, wrap360 } from "../units.ts";
import { Bending } from "./bending.ts";

export interface SkySite extends Place {
  horizonAltitudeM: number;
  /** The antenna may be anywhere from `altitudeM` up to this. Sightings then cover every altitude between. */
  topAltitudeM?: number | undefined;
  /** The terrain's apparent elevation, by rising azimuth. It closes on itself through north. */
  skyline?: readonly Direction[];
}

/** Where a geostationary position can appear, between the least and the most refraction. */
export interface Sighting {
  longitudeDeg: number;
  azimuthDeg: number;
  geometricElevationDeg: number;
  lowestElevationDeg: number;
  highestElevationDeg: number;
}

export interface LocalVector {
  east: number;
  north: number;
  up: number;
}

const EDGE_TOLERANCE_DEG = 1e-7;
const SKYLINE_SCAN_INTERVALS = 720;

/** The geostationary orbit as one site sees it (F.1249-5 Annex 2 §3 and §4). */
export class GeostationarySky {
  private readonly sinLatitude: number;
  private readonly cosLatitude: number;
  /** The site's distance from the Earth's centre over the orbit's: 1/K. */
  private readonly radiusRatio: number;
  private readonly most: Bending;
  private readonly least: Bending;
  private readonly settingDeg: number;
  /** How much lower the orbit is from the top altitude. */
  private readonly parallaxDeg: number;
  private readonly skyline?: Polyline;
  /** How far east and west the orbit clears a flat horizon under the most refraction; negative where it never does. */
  readonly reachDeg: number;
  /** The same under the least refraction. */
  readonly assuredReachDeg: number;

  private clearOfSkyline?: [number, number][];
  private cornerLongitudes?: number[];
  private static latest?: GeostationarySky;

  /** Plans and remedies ask for one site's sky thousands of times running, and under a skyline it is costly. */
  static of(site: SkySite): GeostationarySky {
    const known = GeostationarySky.latest;
    if (known && sameSite(known.site, site)) return known;
    GeostationarySky.latest = new GeostationarySky(site.skyline ? structuredClone(site) : site);
    return GeostationarySky.latest;
  }

  constructor(readonly site: SkySite) {
    const altitudeKm = site.altitudeM / 1000;
    const geocentricLatitude = Math.atan((1 - FLATTENING) ** 2 * Math.tan(toRadians(site.latitudeDeg)));
    this.sinLatitude = Math.sin(geocentricLatitude);
    this.cosLatitude = Math.cos(geocentricLatitude);
    this.radiusRatio =
      (EQUATORIAL_RADIUS_KM * (1 - FLATTENING * this.sinLatitude ** 2) + altitudeKm) / GEOSTATIONARY_RADIUS_KM;
    this.most = Bending.most(altitudeKm, site.horizonAltitudeM / 1000);
    const topKm = (site.topAltitudeM ?? site.altitudeM) / 1000;
    this.settingDeg = (
      site.topAltitudeM === undefined ? this.most : Bending.most(topKm, site.horizonAltitudeM / 1000)
    ).settingDeg;
    this.parallaxDeg = toDegrees((topKm - altitudeKm) / (GEOSTATIONARY_RADIUS_KM - EQUATORIAL_RADIUS_KM));
    this.least = Bending.least(topKm, site.horizonAltitudeM / 1000);
    this.skyline = site.skyline && closedSkyline(site.skyline);
    this.reachDeg = this.reachAbove(this.settingDeg);
    this.assuredReachDeg = this.reachAbove(this.least.settingDeg);
  }

  private reachAbove(geometricElevationDeg: number): number {
    const elevation = toRadians(geometricElevationDeg);
    const cosReach = Math.sin(elevation + Math.asin(this.radiusRatio * Math.cos(elevation))) / this.cosLatitude;
    return cosReach > 1 ? -1 : toDegrees(Math.acos(Math.max(0, cosReach)));
  }

  /** Where a point at the orbit's radius lies, without refraction (eqs. 3 to 6). Latitude is for an inclined orbit. */
  directionOf(longitudeDeg: number, latitudeDeg = 0): Direction {
    const gap = toRadians(longitudeDeg - this.site.longitudeDeg);
    const equatorial = latitudeDeg === 0 ? 1 : Math.cos(toRadians(latitudeDeg));
    const axial = latitudeDeg === 0 ? 0 : Math.sin(toRadians(latitudeDeg));
    const outward = equatorial * Math.cos(gap);
    const east = equatorial * Math.sin(gap);
    const north = axial * this.cosLatitude - outward * this.sinLatitude;
    const up = axial * this.sinLatitude + outward * this.cosLatitude - this.radiusRatio;
    return {
      azimuthDeg: wrap360(toDegrees(Math.atan2(east, north))),
      elevationDeg: toDegrees(Math.atan2(up, Math.sqrt(east * east + north * north))),
    };
  }

  /** Undefined where no refraction lifts the position above the horizon. */
  sighting(longitudeDeg: number): Sighting | undefined {
    if (Math.abs(wrap180(longitudeDeg - this.site.longitudeDeg)) > this.reachDeg) return undefined;
    const sighting = this.onVisibleArc(longitudeDeg);
    return sighting.highestElevationDeg < this.skylineDeg(sighting.azimuthDeg) ? undefined : sighting;
  }

  /** The most that refraction moves any position that is in view. */
  get mostBendingDeg(): number {
    return this.most.horizonDeg - this.settingDeg;
  }

  /** Toward a position, without refraction; undefined where it has set. */
  unitVectorTo(longitudeDeg: number): LocalVector | undefined {
    const { sinLatitude, cosLatitude, radiusRatio } = this;
    const gapDeg = wrap180(longitudeDeg - this.site.longitudeDeg);
    if (Math.abs(gapDeg) > this.reachDeg) return undefined;
    const cosGap = Math.cos(toRadians(gapDeg));
    const range = Math.sqrt(1 + radiusRatio * (radiusRatio - 2 * cosLatitude * cosGap));
    return {
      east: (Math.sign(gapDeg) * Math.sqrt(1 - cosGap * cosGap)) / range,
      north: (-sinLatitude * cosGap) / range,
      up: (cosLatitude * cosGap - radiusRatio) / range,
    };
  }

  /** For a longitude that is known to be visible. */
  onVisibleArc(longitudeDeg: number): Sighting {
    const { azimuthDeg, elevationDeg } = this.directionOf(longitudeDeg);
    return {
      longitudeDeg,
      azimuthDeg,
      geometricElevationDeg: elevationDeg,
      lowestElevationDeg: Math.max(
        this.least.apparentDeg(elevationDeg - this.parallaxDeg),
        this.skylineDeg(azimuthDeg),
      ),
      highestElevationDeg: this.most.apparentDeg(elevationDeg),
    };
  }

  /** The apparent elevation of the horizon at an azimuth, under the most refraction. */
  horizonDeg(azimuthDeg: number): number {
    return Math.max(this.most.horizonDeg, this.skylineDeg(azimuthDeg));
  }

  /** The visible stretches of the orbit, west to east, as longitudes that may run past ±180°. */
  visibleArcs(): [number, number][] {
    if (this.reachDeg < 0) return [];
    const [westDeg, eastDeg] = [this.site.longitudeDeg - this.reachDeg, this.site.longitudeDeg + this.reachDeg];
    if (!this.skyline) return [[westDeg, eastDeg]];
    if (this.clearOfSkyline) return this.clearOfSkyline;
    const clearsSkyline = (longitudeDeg: number): boolean => {
      const { azimuthDeg, highestElevationDeg } = this.onVisibleArc(longitudeDeg);
      return highestElevationDeg >= this.skylineDeg(azimuthDeg);
    };
    const points = [...evenlySpaced(westDeg, eastDeg, SKYLINE_SCAN_INTERVALS), ...this.longitudesAtSkylineCorners()];
    this.clearOfSkyline = stretchesWhere(clearsSkyline, sortedDistinct(points), EDGE_TOLERANCE_DEG);
    return this.clearOfSkyline;
  }

  /** A notch in the skyline can be narrower than any scan, so the orbit is looked for at each corner too. */
  longitudesAtSkylineCorners(): number[] {
    const equatorwardDeg = this.sinLatitude >= 0 ? 180 : 0;
    const swingDeg = (azimuthDeg: number): number => Math.abs(wrap180(azimuthDeg - equatorwardDeg));
    const hereDeg = this.site.longitudeDeg;
    this.cornerLongitudes ??= (this.site.skyline ?? []).map(({ azimuthDeg }) => {
      const endDeg = hereDeg + (wrap360(azimuthDeg) < 180 ? this.reachDeg : -this.reachDeg);
      const notPast = (longitudeDeg: number): boolean =>
        swingDeg(this.directionOf(longitudeDeg).azimuthDeg) <= swingDeg(azimuthDeg);
      return edgeOf(notPast, hereDeg, endDeg, EDGE_TOLERANCE_DEG);
    });
    return this.cornerLongitudes;
  }

  private skylineDeg(azimuthDeg: number): number {
    return (this.skyline && interpolate(this.skyline, azimuthDeg)) ?? -90;
  }
}

/** Skylines are compared point by point, against the copy that `of` keeps, since a caller may change its own. */
function sameSite(a: SkySite, b: SkySite): boolean {
  if (a.latitudeDeg !== b.latitudeDeg || a.longitudeDeg !== b.longitudeDeg) return false;
  if (
    a.altitudeM !== b.altitudeM ||
    a.topAltitudeM !== b.topAltitudeM ||
    a.horizonAltitudeM !== b.horizonAltitudeM ||
    a.skyline?.length !== b.skyline?.length
  )
    return false;
  return (a.skyline ?? []).every(
    ({ azimuthDeg, elevationDeg }, at) =>
      azimuthDeg === b.skyline?.[at]?.azimuthDeg && elevationDeg === b.skyline[at].elevationDeg,
  );
}

export function closedSkyline(skyline: readonly Direction[]): Polyline {
  const turned = (points: readonly Direction[], byDeg: number): Polyline =>
    points.map((point) => [point.azimuthDeg + byDeg, point.elevationDeg]);
  return [...turned(skyline.slice(-1), -360), ...turned(skyline, 0), ...turned(skyline.slice(0, 1), 360)];
}
