import { describe, expect, it } from "vitest";
import { uplink } from "../support/filings.ts";
import { findingAt } from "../support/receivers.ts";
import { checkOver, geoTiff, groundAt, plainLink, plainStation, terrainOf } from "../support/terrain.ts";

/** Level for a quarter of a degree round a place. */
function levelAround(latitudeDeg, longitudeDeg, heightM) {
  const grid = { northDeg: latitudeDeg + 0.25, westDeg: longitudeDeg - 0.25, stepDeg: 0.005, rows: 101, columns: 101 };
  return terrainOf({ "depths.tif": geoTiff({ ...grid, heightAt: () => heightM }) });
}

describe("a tile with heights below sea level", () => {
  it.each([
    ["the bed of the Kattegat", 57.75, 11.1, -40, 0],
    ["a shoal there", 57.75, 11.1, -4, 0],
    ["a channel on the land side of the coastline, at Gothenburg", 57.7, 11.95, -25, 0],
    ["the bed of the Caspian", 42, 50.5, -400, -28],
    ["a polder by the coast of Holland", 52.3, 4.6, -5, -5],
    ["the Caspian Depression", 47.3, 50, -20, -20],
    ["the shore of the Dead Sea", 31.5, 35.4, -420, -420],
    ["the shore of the Sea of Galilee", 32.8, 35.53, -205, -205],
    ["Death Valley", 36.25, -116.8, -85, -85],
  ])("gives the surface over %s", async (_name, latitudeDeg, longitudeDeg, tileM, surfaceM) => {
    const store = await levelAround(latitudeDeg, longitudeDeg, tileM);
    expect(await groundAt(store, latitudeDeg, longitudeDeg)).toBe(surfaceM);
  });

  describe("in the North Sea", async () => {
    const [bed, water] = [await levelAround(56, 3, -70), await levelAround(56, 3, 0)];
    const platform = { latitudeDeg: 56.2, longitudeDeg: 3, antennaAltitudeM: null, antennaHeightM: 50 };

    it("gives a platform and its path what the water's surface would", async () => {
      const station = plainStation({ latitudeDeg: 55.8, longitudeDeg: 3, antennaAltitudeM: 20, deltaN: 45, n0: 325 });
      const [overBed, overWater] = [
        await checkOver(bed, plainLink(platform), [station]),
        await checkOver(water, plainLink(platform), [station]),
      ];
      expect(overBed.terrain.supplied).toEqual({ antennaAltitudeM: 50 });
      expect(findingAt(overBed, 20).worstCase).toEqual(findingAt(overWater, 20).worstCase);
    });

    it("gives it the same horizon too", async () => {
      const horizonOver = async (store) => (await checkOver(store, uplink(platform))).terrain.supplied.horizon;
      expect(await horizonOver(bed)).toEqual(await horizonOver(water));
    });
  });
});
