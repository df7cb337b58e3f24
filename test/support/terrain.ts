import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deflateSync } from "node:zlib";
import geographiclib from "geographiclib-geodesic";
import { checkFiling } from "../../functions/engine/check/check.ts";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { surfaceAt } from "../../functions/engine/protection/ground/surface.ts";
import { openTerrain } from "../../functions/store/terrain/open.ts";
import { scratchFolder } from "./cli.ts";
import { registerOf } from "./receivers.ts";
import { shippedRules } from "./rules.ts";

export const VOID = -32768;

/** An SRTM tile with this south-west corner. `heightAt` takes a latitude and a longitude. */
export function hgt(southDeg, westDeg, heightAt, side = 1201) {
  const cells = new DataView(new ArrayBuffer(2 * side * side));
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const heightM = heightAt(southDeg + 1 - row / (side - 1), westDeg + column / (side - 1));
      cells.setInt16(2 * (row * side + column), Math.round(heightM));
    }
  }
  return Buffer.from(cells.buffer);
}

const TYPES = {
  text: [2, 1],
  short: [3, 2, "writeUInt16LE"],
  long: [4, 4, "writeUInt32LE"],
  double: [12, 8, "writeDoubleLE"],
};

function bytesOf(type, values) {
  if (type === "text") return Buffer.from(`${values}\0`);
  const [, size, write] = TYPES[type];
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes[write](value, size * index);
  return bytes;
}

/**
 * A GeoTIFF of 32-bit floats in one deflated strip, laid out by TIFF 6.0 and GeoTIFF 1.1. `northDeg` and `westDeg` are
 * the centre of its first cell, whichever way the file says so.
 */
export function geoTiff({ northDeg, westDeg, stepDeg, rows, columns, heightAt, point = false, keys = {}, noData }) {
  const cells = Float32Array.from({ length: rows * columns }, (_, index) =>
    heightAt(northDeg - Math.floor(index / columns) * stepDeg, westDeg + (index % columns) * stepDeg),
  );
  const strip = deflateSync(Buffer.from(cells.buffer), { level: 1 });
  const half = point ? 0 : stepDeg / 2;
  const geoKeys = Object.entries({ 1024: 2, 1025: point ? 2 : 1, 2048: 4326, ...keys });
  const tagsWith = (stripOffset) => [
    [256, "long", [columns]],
    [257, "long", [rows]],
    [258, "short", [32]],
    [259, "short", [8]],
    [262, "short", [1]],
    [273, "long", [stripOffset]],
    [277, "short", [1]],
    [278, "long", [rows]],
    [279, "long", [strip.length]],
    [339, "short", [3]],
    [33550, "double", [stepDeg, stepDeg, 0]],
    [33922, "double", [0, 0, 0, westDeg - half, northDeg + half, 0]],
    [34735, "short", [1, 1, 0, geoKeys.length, ...geoKeys.flatMap(([key, value]) => [Number(key), 0, 1, value])]],
    ...(noData === undefined ? [] : [[42113, "text", String(noData)]]),
  ];
  const header = Buffer.alloc(1024);
  const tags = tagsWith(header.length);
  header.write("II*\0\x08\0\0\0", "latin1");
  header.writeUInt16LE(tags.length, 8);
  let free = 512;
  for (const [index, [tag, type, values]] of tags.entries()) {
    const [at, bytes] = [10 + 12 * index, bytesOf(type, values)];
    header.writeUInt16LE(tag, at);
    header.writeUInt16LE(TYPES[type][0], at + 2);
    header.writeUInt32LE(bytes.length / TYPES[type][1], at + 4);
    if (bytes.length > 4) header.writeUInt32LE(free, at + 8);
    bytes.copy(header, bytes.length > 4 ? free : at + 8);
    if (bytes.length > 4) free += bytes.length + (bytes.length % 2);
  }
  return Buffer.concat([header, strip]);
}

/** In the layout of the ITU's maps. `valueAt` takes a latitude, and a longitude from 0° to 360°. */
export const climateMap = (valueAt) =>
  Array.from({ length: 121 }, (_, row) =>
    Array.from({ length: 241 }, (_, column) => valueAt(90 - 1.5 * row, 1.5 * column).toFixed(3)).join("  "),
  ).join("\r\n");

export function folderOf(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const terrainOf = (files, options = {}) => openTerrain({ terrain: folderOf(files), ...options });

export const groundAt = (store, latitudeDeg, longitudeDeg) =>
  store.read(({ terrain }) => surfaceAt(terrain.tiles, { latitudeDeg, longitudeDeg }, shippedRules.defaults).heightM);

export function checkOver(store, filing, receivers = [], { ruleSet = shippedRules, ...options } = {}) {
  const [parsed, register] = [parseFiling(filing), registerOf(receivers, ruleSet)];
  return store.read((survey) =>
    checkFiling(ruleSet, parsed, { detail: "steps", ...options, receivers: register, survey }),
  );
}

/** Kansas: level at 400 m, and far from any sea or large lake. A ridge 300 m high runs east to west at 38.5° N. */
export const plainWithRidge = (latitudeDeg) => 400 + Math.max(0, 300 - 30_000 * Math.abs(latitudeDeg - 38.5));

/** South of the ridge. */
export const plainStation = (fields = {}) => ({
  id: "station",
  receiverType: "leo-earth-station",
  frequencyMHz: 8200,
  bandwidthMHz: 100,
  latitudeDeg: 38.4,
  longitudeDeg: -98.5,
  antennaAltitudeM: 420,
  antennaHeightM: 20,
  antennaGainDbi: 0,
  antennaPattern: "isotropic",
  ...fields,
});

/** North of the ridge, 22 km from the station, and aimed at it. */
export const plainLink = (fields = {}) => ({
  kind: "fixed-station",
  id: "link",
  frequencyMHz: 8200,
  bandwidthMHz: 10,
  latitudeDeg: 38.6,
  longitudeDeg: -98.5,
  antennaAltitudeM: 430,
  antennaHeightM: 30,
  azimuthDeg: 180,
  elevationDeg: 0,
  antennaGainDbi: 30,
  eirpDbw: 15,
  ...fields,
});

/**
 * A quarter of a degree round 45° N, 10° E, in cells of 3″, and if `wide`, three degrees in cells of 1′.
 * `heightAt` takes the distance in km and the azimuth.
 */
export function around(heightAt, { wide = false } = {}) {
  const polar = (latitudeDeg, longitudeDeg) => {
    const [northKm, eastKm] = [111.13 * (latitudeDeg - 45), 78.85 * (longitudeDeg - 10)];
    return heightAt(Math.hypot(northKm, eastKm), ((Math.atan2(eastKm, northKm) * 180) / Math.PI + 360) % 360);
  };
  const tile = geoTiff({
    northDeg: 45.125,
    westDeg: 9.875,
    stepDeg: 1 / 1200,
    rows: 301,
    columns: 301,
    heightAt: polar,
  });
  const outer = { northDeg: 46.5, westDeg: 8.5, stepDeg: 1 / 60, rows: 181, columns: 181, heightAt: polar };
  return terrainOf({ "site.tif": tile, ...(wide && { "wide.tif": geoTiff(outer) }) });
}

/** Level at 70 m, and from some distance on a plateau. */
export const basin = (fromKm, topM, options) => around((apartKm) => (apartKm < fromKm ? 70 : topM), options);

/** The far end of a link from that site, by default toward the slot that `linkAtSlot` aims at. */
export function farEndAt(distanceKm, azimuthDeg = 257.1028) {
  const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(45, 10, azimuthDeg, 1000 * distanceKm);
  return { farEndLatitudeDeg: lat2, farEndLongitudeDeg: lon2 };
}
