import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { joinAreas } from "../../functions/engine/protection/area/join.ts";
import { scratchFolder } from "../support/cli.ts";
import { satellite } from "../support/filings.ts";
import { spawnService, startTestService, useService } from "../support/service.ts";
import {
  checkOver,
  climateMap,
  folderOf,
  geoTiff,
  hgt,
  plainLink,
  plainStation,
  plainWithRidge,
  terrainOf,
} from "../support/terrain.ts";

const service = useService();
const ridge = hgt(38, -99, plainWithRidge);
const byHeight = plainLink({ antennaAltitudeM: undefined });

/** Copies files under the prefix, as an operator does, and waits for the recheck that the sweep starts. */
async function load(files) {
  const objects = await service.backstage.objects();
  for (const [name, content] of Object.entries(files)) await objects.put(`terrain/${name}`, content);
  await service.sweep();
  const [{ number }] = (await service.owner.get("/v1/publications")).items;
  return service.owner.until(`/v1/publications/${number}`, { recheck: "done" });
}

const causesOf = async ({ location }) =>
  (await service.owner.all(`${location}/reports`)).map(({ cause }) => cause).reverse();
const current = ({ location }) => service.owner.until(location, { status: "checked" });

describe("terrain under the prefix in S3", () => {
  const filed = {};

  it("rechecks the stations on the ground when it is first loaded, as the command line would check them", async () => {
    const { owner } = service;
    await owner.send("POST", "/v1/receivers", plainStation());
    filed.near = await owner.file(plainLink());
    filed.far = await owner.file(plainLink({ id: "far", frequencyMHz: 6000, latitudeDeg: 41.5 }));
    filed.orbiting = await owner.file(satellite());
    expect(filed.near.verdict).toBe("fail");

    expect((await load({ "srtm/N38W099.hgt": ridge })).terrain).toEqual({ changedFiles: 1, unusedFiles: [] });
    const { report } = await current(filed.near);
    const local = await checkOver(await terrainOf({ "N38W099.hgt": ridge }), plainLink(), [plainStation()]);
    expect([report.verdict, report.findings.map(({ marginDb }) => marginDb)]).toEqual([
      "pass",
      local.findings.map(({ marginDb }) => marginDb),
    ]);
    expect(report.terrain.files).toEqual([{ name: "srtm/N38W099.hgt", digest: expect.stringMatching(/^etag:\w+$/) }]);
    expect([await causesOf(filed.near), await causesOf(filed.orbiting)]).toEqual([
      ["submission", "terrain-change"],
      ["submission"],
    ]);
    expect((await owner.until("/v1/receivers/station/budget", { status: "current" })).verdict).toBe("pass");
    expect((await owner.get(`${filed.near.location}/figures?detail=quick`)).figures[0].kind).toBe("profile");
  });

  it("serves checks, plans, imports, new receivers and areas", async () => {
    const { owner } = service;
    const post = async (path, body) => (await owner.send("POST", path, body)).body;
    expect((await post("/v1/checks", byHeight)).verdict).toBe("pass");
    expect((await post("/v1/plans?stepDeg=90", byHeight)).terrain.supplied).toEqual({ antennaAltitudeM: 430 });
    await owner.import(JSON.stringify({ ...byHeight, id: "imported", frequencyMHz: 6000, eirpDbw: 50 }));
    const { location } = (await owner.all("/v1/filings")).find(({ id }) => id === "imported");
    expect((await current({ location })).report.terrain.supplied).toEqual({ antennaAltitudeM: 430 });
    const added = await post(
      "/v1/receivers",
      plainStation({ id: "by height", frequencyMHz: 1700, bandwidthMHz: 5, antennaAltitudeM: undefined }),
    );
    expect(added.receiver.antennaAltitudeM).toBe(420);

    let area = await post("/v1/receivers/station/area?radiusKm=24&stepM=4000", byHeight);
    while (area.cells.length < area.grid.rows)
      area = joinAreas([
        area,
        await post(`/v1/receivers/station/area?radiusKm=24&stepM=4000&firstRow=${area.cells.length}`, byHeight),
      ]);
    // The ridge is 11 km to the north.
    expect(area.cells.map((row) => row[6]).join("")).toMatch(/^\.{3,4}x{9,10}$/);
    expect((await owner.send("POST", "/v1/receivers/station/area?stepM=4000&firstRow=25", byHeight)).status).toBe(422);
  });

  it("rechecks only the filings that looked in a changed square, and publishes nothing for no change", async () => {
    const hill = geoTiff({ northDeg: 41.6, westDeg: -98.6, stepDeg: 0.01, rows: 20, columns: 20, heightAt: () => 900 });
    const { number } = await load({ "hill.tif": hill });
    expect((await current(filed.far)).report.warnings[0].message).toContain("over the tiles' ground at 900 m");
    expect([(await causesOf(filed.far)).length, (await causesOf(filed.near)).length]).toEqual([3, 2]);
    expect((await load({ "readme.txt": "Not a tile." })).number).toBe(number);
  });

  it("uses the climate maps only as a sound pair", async () => {
    const { terrain } = await load({ "DN50.TXT": climateMap(() => 44) });
    expect(terrain.unusedFiles).toEqual([expect.stringContaining("N050.TXT: is not beside the other")]);
    await load({ "N050.TXT": climateMap(() => 321) });
    const { findings } = (await current(filed.near)).report;
    expect(findings.find(({ receiverId }) => receiverId).steps).toContainEqual({
      label: "ΔN",
      value: 44,
      unit: "N-units",
    });
  });

  it("falls back to smooth Earth where a tile is damaged, and names it", async () => {
    await load({ "srtm/N38W099.hgt": ridge.subarray(0, 1000) });
    const { verdict, report } = await current(filed.near);
    expect([verdict, report.warnings[0].message]).toEqual([
      "fail",
      expect.stringContaining("srtm/N38W099.hgt is damaged"),
    ]);
  });

  it("does not read a tile that was replaced after it was published", async () => {
    await load({ "srtm/N38W099.hgt": ridge });
    const elsewhere = { ...byHeight, latitudeDeg: 30.5, frequencyMHz: 6000 };
    await load({ "N30W099.hgt": ridge });
    await (await service.backstage.objects()).put(
      "terrain/N30W099.hgt",
      hgt(30, -99, () => 5),
    );
    expect((await service.owner.send("POST", "/v1/checks", elsewhere)).status).toBe(503);
    await load({});
    expect((await service.owner.send("POST", "/v1/checks", elsewhere)).body.terrain.supplied).toEqual({
      antennaAltitudeM: 35,
    });
  });
});

describe("terrain in a folder", () => {
  it("is served by bandcheck serve --terrain, and its removal rechecks what rested on it", async () => {
    const [dataDir, terrain] = [scratchFolder(), folderOf({ "N38W099.hgt": ridge, "N10E010.hgt": ridge })];
    const server = await spawnService(dataDir, ["--port", "0", "--terrain", terrain]);
    const filed = await server.owner
      .send("POST", "/v1/receivers", plainStation())
      .then(() => server.owner.file(plainLink()))
      .finally(() => server.kill());
    expect(filed.verdict).toBe("pass");

    rmSync(join(terrain, "N38W099.hgt"));
    const again = await startTestService({ dataDir, terrain: { terrain } });
    try {
      const { report } = await again.owner.until(filed.location, { status: "checked", verdict: "fail" });
      expect(report.terrain.gaps).toEqual([{ tile: "N38W099", reason: "Fetch the tile N38W099." }]);
    } finally {
      await again.close();
    }
  });
});
