import geographiclib from "geographiclib-geodesic";
import type { Coordinates } from "../great-circle.ts";
import { toRadians, wrap180, wrap360 } from "../units.ts";

const { WGS84, STANDARD, DISTANCE_IN, LONG_UNROLL } = geographiclib.Geodesic;

/** A parabola through three exact points this far apart stays within a few centimetres of the geodesic. */
const STRETCH_AT_EQUATOR_KM = 40;
const MIN_STRETCH_KM = 1;

/** Many places, as columns. Longitudes run from -180° up to 180°. */
export interface Places {
  latitudesDeg: Float64Array;
  longitudesDeg: Float64Array;
}

export function emptyPlaces(count: number): Places {
  return { latitudesDeg: new Float64Array(count), longitudesDeg: new Float64Array(count) };
}

export function placeAt({ latitudesDeg, longitudesDeg }: Places, index: number): Coordinates {
  return { latitudeDeg: latitudesDeg[index] as number, longitudeDeg: longitudesDeg[index] as number };
}

/** The shortest line over the WGS 84 ellipsoid that leaves a place at an azimuth. */
export class Geodesic {
  private readonly line: ReturnType<typeof WGS84.DirectLine>;

  constructor(
    from: Coordinates,
    readonly azimuthDeg: number,
    readonly lengthKm: number,
  ) {
    const { latitudeDeg, longitudeDeg } = from;
    this.line = WGS84.DirectLine(latitudeDeg, longitudeDeg, azimuthDeg, 1000 * lengthKm, STANDARD | DISTANCE_IN);
  }

  static between(from: Coordinates, to: Coordinates): Geodesic {
    const { azi1 = 0, s12 = 0 } = WGS84.Inverse(from.latitudeDeg, from.longitudeDeg, to.latitudeDeg, to.longitudeDeg);
    return new Geodesic(from, wrap360(azi1), s12 / 1000);
  }

  /** Its longitude runs on past ±180°. */
  at(distanceKm: number): Coordinates {
    const { lat2 = 0, lon2 = 0 } = this.line.Position(1000 * distanceKm, STANDARD | LONG_UNROLL);
    return { latitudeDeg: lat2, longitudeDeg: lon2 };
  }

  /** The places at rising distances, written into `places` from `offset` on. An exact position for each would be too slow. */
  placesAt(distancesKm: readonly number[], places = emptyPlaces(distancesKm.length), offset = 0): Places {
    let [index, startKm, start] = [0, 0, this.at(0)];
    while (index < distancesKm.length) {
      const stretchKm = Math.max(MIN_STRETCH_KM, STRETCH_AT_EQUATOR_KM * Math.cos(toRadians(start.latitudeDeg)));
      const [middle, end] = [this.at(startKm + stretchKm / 2), this.at(startKm + stretchKm)];
      for (; (distancesKm[index] ?? Infinity) <= startKm + stretchKm; index++) {
        const share = ((distancesKm[index] as number) - startKm) / stretchKm;
        places.latitudesDeg[offset + index] = parabola(start.latitudeDeg, middle.latitudeDeg, end.latitudeDeg, share);
        places.longitudesDeg[offset + index] = wrap180(
          parabola(start.longitudeDeg, middle.longitudeDeg, end.longitudeDeg, share),
        );
      }
      [startKm, start] = [startKm + stretchKm, end];
    }
    return places;
  }
}

function parabola(start: number, middle: number, end: number, share: number): number {
  return start + share * (4 * middle - 3 * start - end + share * (2 * start + 2 * end - 4 * middle));
}
