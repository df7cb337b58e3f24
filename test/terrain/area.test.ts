import { describe, expect, it } from "vitest";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { AreaPlan } from "../../functions/engine/protection/area/area.ts";
import { joinAreas } from "../../functions/engine/protection/area/join.ts";
import { areaGeoJson, areaKm2, areaSentences } from "../../functions/report/area.ts";
import { shippedRules } from "../support/rules.ts";
import { checkOver, hgt, plainLink, plainStation, plainWithRidge, terrainOf } from "../support/terrain.ts";

const station = plainStation({ deltaN: 45, n0: 325 });
const planOf = (receiver, link, options) => new AreaPlan(shippedRules, receiver, parseFiling(link), options);
const whole = (plan) => plan.rows(0, () => true);
const over = (store, work) => store.read(({ terrain }) => work(terrain));

/** By the shoelace formula: positive for a ring that runs anticlockwise. */
const signedArea = (ring) =>
  ring.slice(1).reduce((sum, [x, y], at) => sum + (ring[at][0] * y - x * ring[at][1]) / 2, 0);

describe("the area of a transmitter", () => {
  // SA.1026-5 allows -147 dBW. Free space loses 130.7 dB in 10 km, gases add 0.1 dB, and focusing at 20 % takes 0.65 dB.
  const reaching10Km = plainLink({ eirpDbw: -147 + 130.2, antennaAltitudeM: 430 });

  it("is a disc where nothing stands in the way", () => {
    const area = whole(planOf(station, reaching10Km, { radiusKm: 12, stepM: 500 }))();
    expect(areaKm2(area, "exceeded") / (Math.PI * 100)).toBeCloseTo(1, 1);
    expect(areaSentences(area)).toHaveLength(1);
  });

  it("is a plume behind the beam, if that keeps its azimuth", () => {
    const { cells } = whole(planOf(station, reaching10Km, { radiusKm: 12, stepM: 1000, aim: "filed" }))();
    // The beam points south, so it exceeds from 5 km north, and not from 5 km south or east.
    expect([cells[7][12], cells[17][12], cells[12][17]]).toEqual(["x", ".", "."]);
  });

  it("ends at a ridge, and agrees in every cell with a check from there", async () => {
    const store = await terrainOf({ "N38W099.hgt": hgt(38, -99, plainWithRidge) });
    const link = plainLink({ eirpDbw: 0, azimuthDeg: 170 });
    const plan = planOf(station, link, { radiusKm: 24, stepM: 4000, aim: "filed" });
    const { cells, grid, terrain } = await over(store, whole(plan));
    expect([cells[1][6], cells[4][6], terrain.files.length]).toEqual([".", "x", 1]);
    for (const [row, line] of cells.entries()) {
      for (const [column, cell] of [...line].entries()) {
        if (cell === " ") continue;
        const place = {
          latitudeDeg: 38.4 - (row - 6) * grid.rowDeg,
          longitudeDeg: -98.5 + (column - 6) * grid.columnDeg,
        };
        const { verdict } = await checkOver(store, { ...link, ...place, antennaAltitudeM: null }, [station], {
          detail: "verdicts",
        });
        expect(cell).toBe({ pass: ".", fail: "x" }[verdict]);
      }
    }
  });

  it("is undecided off the tiles, names the tile, and is the same in parts", async () => {
    const store = await terrainOf({ "N38W099.hgt": hgt(38, -99, () => 400) });
    const plan = planOf({ ...station, latitudeDeg: 38.95 }, reaching10Km, { radiusKm: 12, stepM: 2000 });
    const area = await over(store, whole(plan));
    expect(area.cells.map((row) => row[6]).join("")).toMatch(/^\?{4}x{7,8}\.+$/);
    expect(areaSentences(area).join(" ")).toContain("Fetch the tile N39W099.");
    const parts = [
      await over(
        store,
        plan.rows(5, () => true),
      ),
      await over(
        store,
        plan.rows(0, (row) => row < 5),
      ),
    ];
    expect(joinAreas(parts)).toEqual(area);
  });

  it("is GeoJSON with anticlockwise rings, cut at the date line", () => {
    const receiver = { ...station, latitudeDeg: -30, longitudeDeg: 179.97 };
    const { features } = areaGeoJson(whole(planOf(receiver, reaching10Km, { radiusKm: 12, stepM: 1000 }))());
    const rings = features[0].geometry.coordinates.map(([outer]) => outer);
    expect(rings.map((ring) => ring.every(([east]) => Math.abs(east) > 179.8 && Math.abs(east) <= 180))).toEqual([
      true,
      true,
    ]);
    expect(rings.map((ring) => [signedArea(ring) > 0, Math.sign(ring[0][0])])).toEqual([
      [true, -1],
      [true, 1],
    ]);
    const km2 = (signedArea(rings[0]) + signedArea(rings[1])) * 111.19 ** 2 * Math.cos(Math.PI / 6);
    expect(km2 / features[0].properties.areaKm2).toBeCloseTo(1, 1);
    expect(features[2].geometry).toEqual({ type: "Point", coordinates: [expect.closeTo(179.97, 9), -30] });
  });

  it.each([
    [station, plainLink({ frequencyMHz: 7000 }), {}, "frequencyMHz: is outside the band"],
    [station, plainLink({ eirpDbw: null }), {}, "eirpDbw"],
    [station, plainLink({ antennaAltitudeM: null }), {}, "antennaAltitudeM: is needed"],
    [station, plainLink(), { radiusKm: 500, stepM: 30 }, "Give a step of 500 m or more"],
    [station, plainLink(), { radiusKm: 1, stepM: 5000 }, "is more than the radius"],
    [{ ...station, latitudeDeg: -89 }, plainLink(), {}, "reaches beyond 88°"],
    [{ ...station, orbit: { type: "geostationary", longitudeDeg: 0 } }, plainLink(), {}, "is in orbit"],
  ])("is refused where it cannot be drawn (%#)", (receiver, link, options, message) => {
    expect(() => whole(planOf(receiver, link, options))()).toThrow(message);
  });
});
