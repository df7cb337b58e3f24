import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { Geodesic } from "../../functions/radio/terrain/geodesic.ts";
import { openTerrain } from "../../functions/store/terrain/open.ts";
import { hasReference, referencePath, referenceRows } from "../support/reference.ts";
import { folderOf, geoTiff, groundAt, hgt, terrainOf, VOID } from "../support/terrain.ts";

/** Whole metres at every 3″ cell, different in each direction, and the same on both sides of the date line. */
const pattern = (latitudeDeg, longitudeDeg) => {
  const cell = (deg, period) => ((Math.round(deg * 1200) % period) + period) % period;
  return 100 + cell(latitudeDeg, 97) * 50 + cell(longitudeDeg, 48);
};
const place = (latitudeDeg, longitudeDeg) => ({ latitudeDeg, longitudeDeg });
const flat = hgt(44, -72, () => 100);
const small = { northDeg: 44.5, westDeg: -71.5, stepDeg: 1 / 1200, rows: 50, columns: 50, heightAt: pattern };

async function along(store, from, to, steps = 300) {
  const line = Geodesic.between(from, to);
  const distancesKm = Array.from({ length: steps + 1 }, (_, index) => (index * line.lengthKm) / steps);
  const places = line.placesAt(distancesKm);
  return store.read(({ terrain }) => ({
    ...places,
    distancesKm,
    heightsM: [...terrain.tiles.heightsAt("path", places).heightsM],
    files: terrain.record().files.map(({ name }) => name),
  }));
}

const expected = ({ latitudesDeg, longitudesDeg }) =>
  [...latitudesDeg].map((deg, at) => pattern(deg, longitudesDeg[at]));

describe.skipIf(!hasReference)("the real tiles", () => {
  it.each([
    ["A", "N44W072.hgt"],
    ["B", "N44W072.hgt"],
    ["C", "N57E011.hgt"],
    ["A", "N44W072.tif"],
    ["B", "N44W072.tif"],
  ])("give profile %s from %s as GeographicLib and GDAL do", async (id, name) => {
    const rows = referenceRows("terrain/profiles.csv").filter((row) => row.id === id);
    const store = await terrainOf({ [name]: readFileSync(referencePath(`terrain/${name}`)) });
    const found = await along(store, place(rows[0].lat1, rows[0].lon1), place(rows[0].lat2, rows[0].lon2));
    expect(found.heightsM).toEqual(rows.map((row) => row.height_m_nearest));
    for (const [index, row] of rows.entries()) {
      expect(1000 * found.distancesKm[index]).toBeCloseTo(row.distance_m, 2);
      // A millionth of a degree is 11 cm.
      expect(Math.hypot(found.latitudesDeg[index] - row.lat, found.longitudesDeg[index] - row.lon)).toBeLessThan(1e-6);
    }
  });
});

describe("a path over several tiles", () => {
  it.each([
    [
      "the equator and the prime meridian",
      { S01W001: [-1, -1], S01E000: [-1, 0], N00E000: [0, 0] },
      [-0.3, -0.1],
      [0.1, 0.3],
    ],
    ["a seam in the south-west", { S34W071: [-34, -71], S33W071: [-33, -71] }, [-33.2, -70.6], [-32.9, -70.1]],
    ["the date line, eastward", { S17E179: [-17, 179], S17W180: [-17, -180] }, [-16.6, 179.7], [-16.8, -179.8]],
    [
      "the date line, from a longitude past 180°",
      { N66E179: [66, 179], N66W180: [66, -180] },
      [66.5, 180.4],
      [66.2, 179.5],
    ],
  ])("has every height across %s", async (_name, corners, from, to) => {
    const files = Object.entries(corners).map(([name, corner]) => [`${name}.hgt`, hgt(...corner, pattern)]);
    const found = await along(await terrainOf(Object.fromEntries(files)), place(...from), place(...to), 997);
    expect(found.heightsM).toEqual(expected(found));
    expect(found.files).toEqual(files.map(([name]) => name).sort());
  });

  it("finishes with a cache that holds one tile, and keeps within it", async () => {
    const files = Object.fromEntries([0, 1, 2, 3].map((at) => [`N10E01${at}.hgt`, hgt(10, 10 + at, pattern)]));
    const store = await terrainOf(files, { cacheMb: 3 });
    const found = await along(store, place(10.31, 10.23), place(10.62, 13.71));
    expect(found.heightsM).toEqual(expected(found));
    expect(store.cachedBytes).toBe(2 * 1201 ** 2);
  });

  it("has no hole between GeoTIFFs that share no edge, as those of Copernicus do not", async () => {
    const tile = (northDeg) =>
      geoTiff({
        northDeg,
        westDeg: -71,
        stepDeg: 0.01,
        rows: 100,
        columns: 100,
        point: true,
        heightAt: () => northDeg,
      });
    const store = await terrainOf({
      "a/Copernicus_DSM_COG_30_S33_00_W071_00_DEM.tif": tile(-32),
      "b/Copernicus_DSM_COG_30_S34_00_W071_00_DEM.tif": tile(-33),
      "a/AUXFILES/Copernicus_DSM_COG_30_S33_00_W071_00_WBM.tif": "a water mask",
    });
    const { heightsM } = await along(store, place(-32.98, -70.001), place(-33.02, -70.001));
    expect(new Set(heightsM)).toEqual(new Set([-32, -33]));
  });

  it("reads a GeoTIFF that is larger than a piece and runs past 180°", async () => {
    const wide = geoTiff({ ...small, northDeg: -16.5, westDeg: 179.4, columns: 1500 });
    const found = await along(await terrainOf({ "fiji.tif": wide }), place(-16.51, 179.45), place(-16.53, -179.4));
    expect(found.heightsM).toEqual(expected(found));
  });
});

describe("one tile", () => {
  const tile = hgt(44, -72, pattern);

  it.each([
    ["N44W072.hgt", () => tile],
    ["deep/er/n44w072.HGT", () => tile],
    [
      "N44W072.SRTMGL3.hgt.zip",
      () => zipSync({ "N44W072.hgt": tile, "__MACOSX/._N44W072.hgt": new Uint8Array(4) }, { level: 1 }),
    ],
    ["N44W072.hgt.gz", () => gzipSync(tile, { level: 1 })],
    ["cells as areas.tif", () => geoTiff(small)],
    ["cells as points.tiff", () => geoTiff({ ...small, point: true })],
    ["USGS_1_n45w072.tif", () => geoTiff(small)],
  ])("is read from %s, and recorded with its digest", async (name, make) => {
    const content = make();
    const store = await terrainOf({ [name]: content });
    // Just inside each corner of one cell, which a grid shifted by half a cell would not give.
    for (const [north, east] of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ])
      expect(await groundAt(store, 44.48 + north / 2500, -71.48 + east / 2500)).toBe(pattern(44.48, -71.48));
    const files = await store.read(({ terrain }) => {
      terrain.tiles.heightsAt("one", { latitudesDeg: [44.48], longitudesDeg: [-71.48] });
      return terrain.record().files;
    });
    expect(files).toEqual([{ name, digest: `sha256:${createHash("sha256").update(content).digest("hex")}` }]);
  });

  it("serves its own north and east edges", async () => {
    const store = await terrainOf({ "N44W072.hgt": tile });
    expect([await groundAt(store, 45, -71), await groundAt(store, 45.001, -71.5)]).toEqual([
      pattern(45, -71),
      Number.NaN,
    ]);
  });

  it("is read at 1″, and comes before a coarser one except in its voids", async () => {
    const fine = hgt(44, -72, (north, east) => (east > -71.1 ? VOID : Math.round((north - 44) * 3600)), 3601);
    const store = await terrainOf({ "N44W072.hgt": flat, "fine/N44W072.hgt": fine });
    expect([await groundAt(store, 44 + 1001 / 3600, -71.5), await groundAt(store, 44.5, -71.05)]).toEqual([1001, 100]);
  });

  it.each([
    ["EGM2008", { 4096: 3855 }],
    ["NAVD88 in metres", { 4096: 5703, 4099: 9001 }],
    ["the datum of EGM96 and a unit", { 4096: 32767, 4098: 5171, 4099: 9001 }],
  ])("is read where a GeoTIFF gives its heights by %s", async (_name, keys) => {
    const store = await terrainOf({ "hills.tif": geoTiff({ ...small, heightAt: () => 321, keys }) });
    expect(await groundAt(store, 44.48, -71.48)).toBe(321);
  });

  it("has no height where a GeoTIFF has its no-data value", async () => {
    const store = await terrainOf({
      "a.tif": geoTiff({ ...small, noData: 0, heightAt: (north) => (north > 44.48 ? 0 : 7) }),
    });
    expect([await groundAt(store, 44.49, -71.49), await groundAt(store, 44.47, -71.49)]).toEqual([Number.NaN, 7]);
  });
});

describe("a file that cannot be used", () => {
  const withFlippedByte = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 255, at, at + 1);

  it.each([
    ["N44W072.hgt", () => flat.subarray(0, 1000), "it holds 1000 bytes"],
    ["N44W072.hgt.zip", () => "<html>Sign in</html>", ""],
    [
      "N44W072.hgt.zip",
      () => withFlippedByte(zipSync({ "N44W072.hgt": flat }, { level: 0 }), 5000),
      "its checksum is wrong",
    ],
    ["N44W072.hgt.zip", () => zipSync({ "readme.txt": new Uint8Array(1) }), "it must hold exactly one .hgt"],
    ["N44W072.hgt.gz", () => gzipSync(flat).subarray(0, 500), ""],
    ["N44W072.tif", () => "", "it ends early"],
    ["hills.tif", () => "not a picture at all", ""],
    ["hills.tif", () => geoTiff(small).subarray(0, 1500), ""],
  ])("%s is refused by name when it is damaged (%#)", async (name, make, why) => {
    const reading = terrainOf({ [name]: make() }).then((store) => groundAt(store, 44.48, -71.48));
    await expect(reading).rejects.toMatchObject({
      problems: [{ field: name, message: expect.stringContaining(`is damaged: ${why}`) }],
    });
  });

  it.each([
    ["utm.tif", { 1024: 1, 3072: 32619 }, "is not in WGS 84 latitude and longitude"],
    ["N44W072.tif", { 1024: 1, 3072: 32619 }, "is not in WGS 84 latitude and longitude"],
    ["paris.tif", { 2048: 4807 }, "is not in WGS 84 latitude and longitude"],
    ["feet.tif", { 4099: 9002 }, "has heights that are not in metres"],
    ["navd88-feet.tif", { 4096: 6360 }, "has heights in EPSG:6360, which is not known to be metres above sea level"],
    ["depths.tif", { 4096: 5715, 4099: 9001 }, "has heights in EPSG:5715"],
    ["ellipsoid.tif", { 4096: 5030, 4099: 9001 }, "has heights in EPSG:5030"],
    ["three-d.tif", { 2048: 4979 }, "has heights in EPSG:4979"],
    ["no-unit.tif", { 4096: 32767, 4098: 5103 }, "has heights in EPSG:5103"],
    ["own.tif", { 4096: 32767, 4099: 9001 }, "has heights in a reference of its own"],
  ])("%s gives no height, and says why beside the tile to fetch", async (name, keys, why) => {
    const store = await terrainOf({ [name]: geoTiff({ ...small, keys }) });
    expect(await groundAt(store, 44.48, -71.48)).toBeNaN();
    const { reason } = await store.read(({ terrain }) => terrain.tiles.gapAt(place(44.48, -71.48)));
    expect(reason).toContain(`Fetch the tile N44W072. ${name} ${why}`);
  });

  it("is not mixed with the one that was listed, if it is replaced meanwhile", async () => {
    const terrain = folderOf({ "N44W072.hgt": flat });
    const store = await openTerrain({ terrain });
    writeFileSync(join(terrain, "N44W072.hgt"), gzipSync(flat));
    await expect(groundAt(store, 44.5, -71.5)).rejects.toThrow("N44W072.hgt: was changed or removed");
  });

  it("a folder with no tiles, or none at all, is refused", async () => {
    await expect(terrainOf({ "readme.txt": "" })).rejects.toThrow("holds no terrain tile");
    await expect(openTerrain({ terrain: join(folderOf({}), "absent") })).rejects.toThrow("absent: is not a folder");
  });
});
