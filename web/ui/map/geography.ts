import { type GeoPermissibleObjects, geoArea, geoCentroid, geoContains, geoMercator, geoPath } from "d3-geo";
import { feature } from "topojson-client";
import countryAtlas from "world-atlas/countries-50m.json";
import landAtlas from "world-atlas/land-110m.json";
import { onSheet, type Point, type Position } from "./view.ts";

// Natural Earth's countries at 1:50 million. This is most of the console's weight, so it is loaded only for a map.

type Topology = Parameters<typeof feature>[0];
type Collection = GeoJSON.FeatureCollection<GeoJSON.Polygon | GeoJSON.MultiPolygon, { name: string }>;

/** A mainland or an island of one country. */
export interface Piece {
  country: string;
  /** Its corners on the sheet. */
  box: [topLeft: Point, bottomRight: Point];
  /** In units of `1 / outlineUnits` of the sheet. It is worked out when it first comes into view. */
  outline(): Path2D;
  holds(at: Position): boolean;
}

export const outlineUnits = 4096;

const projection = geoMercator()
  .scale(outlineUnits / (2 * Math.PI))
  .translate([0, 0]);

function featuresOf(atlas: unknown, name: string): Collection {
  return feature(atlas as Topology, name) as unknown as Collection;
}

function pieceOf(country: string, polygon: GeoJSON.Polygon): Piece {
  const [shore = []] = polygon.coordinates as Position[][];
  const [longitudesDeg, latitudesDeg] = [shore.map(([east]) => east), shore.map(([, north]) => north)];
  const [westDeg, eastDeg] = [Math.min(...longitudesDeg), Math.max(...longitudesDeg)];
  const [southDeg, northDeg] = [Math.min(...latitudesDeg), Math.max(...latitudesDeg)];
  const box: Piece["box"] = [onSheet([westDeg, northDeg]), onSheet([eastDeg, southDeg])];
  // One that crosses the date line, or goes round a pole, is not bounded by its corners.
  const isUnbounded = eastDeg - westDeg > 180;
  let outline: Path2D | undefined;
  return {
    country,
    box: isUnbounded
      ? [
          [-0.5, -0.5],
          [0.5, 0.5],
        ]
      : box,
    outline: () => (outline ??= new Path2D(geoPath(projection).digits(4)(polygon) ?? "")),
    holds: (at) => (isUnbounded || (at[1] >= southDeg && at[1] <= northDeg)) && geoContains(polygon, at),
  };
}

const polygonsByCountry = featuresOf(countryAtlas, "countries").features.map(({ geometry, properties: { name } }) => ({
  name,
  polygons: (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates).map(
    (coordinates): GeoJSON.Polygon => ({ type: "Polygon", coordinates }),
  ),
}));

export const pieces = polygonsByCountry.flatMap(({ name, polygons }) => polygons.map((each) => pieceOf(name, each)));

/** Where each country's name goes on the sheet, and about how broad it is there. The largest come first. */
export const countries = polygonsByCountry
  .map(({ name, polygons }) => {
    const areas = polygons.map(geoArea);
    const largest = Math.max(...areas);
    const middle = geoCentroid(polygons[areas.indexOf(largest)] as GeoJSON.Polygon);
    const stretch = 1 / Math.max(0.3, Math.cos((middle[1] * Math.PI) / 180));
    return { name, middle: onSheet(middle), breadth: (stretch * Math.sqrt(largest)) / (2 * Math.PI) };
  })
  .sort((a, b) => b.breadth - a.breadth);

/** The continents, coarse enough for a small globe. */
export const continents: GeoPermissibleObjects = featuresOf(landAtlas, "land");

export const countryAt = (at: Position): string | undefined => pieces.find((piece) => piece.holds(at))?.country;
