import { describe, expect, it } from "vitest";
import { check, openTerrain, plan } from "../../library/index.ts";
import { bandcheck, scratchFile } from "../support/cli.ts";
import { climateMap, folderOf, geoTiff, hgt, plainLink, plainStation, plainWithRidge } from "../support/terrain.ts";

const terrain = folderOf({ "N38W099.hgt": hgt(38, -99, plainWithRidge), "N38W098.hgt": "cut short" });
const climate = folderOf({ "DN50.TXT": climateMap(() => 44), "N050.TXT": climateMap(() => 321) });
const { antennaAltitudeM: _link, ...link } = plainLink();
const { antennaAltitudeM: _station, ...station } = plainStation();
const [linkFile, receivers] = [scratchFile("link.json", link), scratchFile("station.json", station)];
const flags = ["--receivers", receivers, "--terrain", terrain, "--climate", climate];
const asJson = async (args) => JSON.parse((await bandcheck([...args, "--format", "json"])).stdout);

describe("--terrain and --climate", () => {
  it("give check both altitudes, the profile and the climate, as they do in the library", async () => {
    const { reports, summary } = await asJson(["check", linkFile, ...flags]);
    expect([reports[0].verdict, summary.rows]).toEqual(["pass", 1]);
    expect(reports[0].terrain.files.map(({ name }) => name)).toEqual(["DN50.TXT", "N050.TXT", "N38W099.hgt"]);
    expect(reports[0].findings.find(({ path }) => path).path).toMatchObject({ transmitterM: 430, receiverM: 420 });
    const report = await check(link, { receivers: [station], terrain: await openTerrain({ terrain, climate }) });
    expect(JSON.parse(JSON.stringify(report))).toEqual(reports[0]);
  });

  it("put the profile and the tiles in the HTML report", async () => {
    const { stdout } = await bandcheck(["check", linkFile, ...flags, "--format", "html"]);
    expect(stdout).toMatch(/<h2>1\. link<\/h2>.*N38W099\.hgt.*sha256:.*<title>The 22\.2 km path to station<\/title>/s);
  });

  it("refuse the filing that needs a damaged tile, by the tile's name, and check the rest", async () => {
    const links = scratchFile("links.json", [{ ...link, id: "east", longitudeDeg: -97.9 }, link]);
    const { code, stdout, stderr } = await bandcheck(["check", links, ...flags]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("N38W098.hgt: is damaged: it holds 9 bytes")]);
    expect(stdout).toContain("2 rows: 1 checked (1 pass), 1 refused");
  });

  it("give plan the site's altitude", async () => {
    const found = await asJson(["plan", linkFile, "--terrain", terrain, "--step", "90"]);
    expect(found.terrain.supplied).toEqual({ antennaAltitudeM: 430 });
    expect(found.azimuths).toEqual(plan(plainLink(), { stepDeg: 90 }).azimuths);
    expect((await plan(link, { terrain, stepDeg: 90 })).azimuths).toEqual(found.azimuths);
  });

  it("give a study its stations' altitudes", async () => {
    const satellite = {
      orbit: { type: "geostationary", longitudeDeg: -98 },
      frequencyMHz: 8200,
      bandwidthMHz: 10,
      antennaPattern: "isotropic",
    };
    const studyOf = (filing) =>
      scratchFile("study.json", {
        kind: "time-distribution",
        id: "up",
        receiver: satellite,
        interferers: [{ type: "filing", filing }],
      });
    const found = await asJson(["study", studyOf(link), "--terrain", terrain]);
    expect(found.meanDbw).toBe((await asJson(["study", studyOf(plainLink())])).meanDbw);
    expect(found.assumptions.join(" ")).toMatch(
      /interferers\[0\]\.filing\.antennaAltitudeM: taken as 430 m.*N38W099\.hgt/,
    );
  });

  it("let area read a GeoTIFF, and give the same GeoJSON on any number of threads", async () => {
    const tile = geoTiff({
      northDeg: 38.7,
      westDeg: -98.9,
      stepDeg: 0.002,
      rows: 300,
      columns: 400,
      heightAt: plainWithRidge,
    });
    const args = [
      "area",
      linkFile,
      "--receivers",
      receivers,
      "--terrain",
      folderOf({ "plain.tif": tile }),
      "--climate",
      climate,
    ];
    const run = (threads) => bandcheck([...args, "--radius", "23", "--step", "1000", "--threads", threads]);
    const [one, two] = [await run("1"), await run("2")];
    expect([two.code, two.stdout]).toEqual([0, one.stdout]);
    const northmostDeg = Math.max(
      ...JSON.parse(two.stdout)
        .features[0].geometry.coordinates.flat(2)
        .map(([, north]) => north),
    );
    // From a kilometre behind its crest at 38.5°, the ridge shelters the station.
    expect(Math.abs(northmostDeg - 38.505)).toBeLessThan(0.01);
  });

  it.each([
    [["check", linkFile, "--terrain", climate], "holds no terrain tile"],
    [["check", linkFile, "--terrain", terrain, "--terrain-cache", "0"], "whole number of megabytes"],
    [["area", linkFile], "--receivers: is needed"],
    [["area", linkFile, ...flags, "--receiver", "staton"], 'Did you mean "station"?'],
    [["area", linkFile, ...flags, "--radius", "far"], "--radius: "],
  ])("are refused with the cause (%#)", async (args, message) => {
    expect(await bandcheck(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});
