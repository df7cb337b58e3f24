import { readFileSync } from "node:fs";
import geographiclib from "geographiclib-geodesic";
import { describe, expect, it } from "vitest";
import { RunningLedger } from "../../functions/engine/protection/budget/ledger.ts";
import { isOnLand } from "../../functions/radio/terrain/coastline.ts";
import { figuresOf } from "../../functions/report/charts/index.ts";
import { openTerrain } from "../../functions/store/terrain/open.ts";
import { checkAgainst, findingAt, registerOf } from "../support/receivers.ts";
import { hasReference, referencePath, referenceRows } from "../support/reference.ts";
import { rulesWith, shippedRules } from "../support/rules.ts";
import {
  checkOver,
  climateMap,
  folderOf,
  hgt,
  plainLink,
  plainStation,
  plainWithRidge,
  terrainOf,
  VOID,
} from "../support/terrain.ts";

const KNOWN_AIR = { deltaN: 45, n0: 325 };
const PERCENTAGES = [20, 0.0125];
const lossesOf = (report) => PERCENTAGES.map((each) => findingAt(report, each).worstCase.predictedLossDb);
const stepOf = (report, label) => findingAt(report, 20).steps.find((step) => step.label === label)?.value;
const kansas = (heightAt, name = "N38W099.hgt") => terrainOf({ [name]: hgt(38, -99, heightAt) });
const smooth = (link, station) => checkAgainst([station], link, { detail: "steps" });
const realTile = (name) => terrainOf({ [name]: readFileSync(referencePath(`terrain/${name}`)) });

function expectSameLosses(a, b, withinDb) {
  for (const [index, lossDb] of lossesOf(a).entries())
    expect(Math.abs(lossDb - lossesOf(b)[index])).toBeLessThan(withinDb);
}

/** The ends of a reference profile, with antennas 30 m and 20 m up. */
function endsOf(id, fields = {}) {
  const rows = referenceRows("terrain/profiles.csv").filter((row) => row.id === id);
  const [{ lat1, lon1, lat2, lon2, height_m_nearest: firstM }, { height_m_nearest: lastM }] = [rows[0], rows.at(-1)];
  return {
    rows,
    link: plainLink({ latitudeDeg: lat1, longitudeDeg: lon1, antennaAltitudeM: firstM + 30 }),
    station: plainStation({
      latitudeDeg: lat2,
      longitudeDeg: lon2,
      antennaAltitudeM: lastM + 20,
      ...KNOWN_AIR,
      ...fields,
    }),
  };
}

/** The nearest cell of an .hgt at every 3″ of a geodesic, read without the code under test. */
function typedIn(name, link, station) {
  const bytes = readFileSync(referencePath(`terrain/${name}`));
  const line = geographiclib.Geodesic.WGS84.InverseLine(
    link.latitudeDeg,
    link.longitudeDeg,
    station.latitudeDeg,
    station.longitudeDeg,
  );
  const steps = Math.ceil(line.s13 / ((6_371_000 * Math.PI) / 180 / 1200));
  const points = Array.from({ length: steps + 1 }, (_, index) => {
    const { lat2, lon2, s12 } = line.Position((index * line.s13) / steps);
    const cell = 1201 * Math.round(1200 * (Math.ceil(lat2) - lat2)) + Math.round(1200 * (lon2 - Math.floor(lon2)));
    return { distanceKm: s12 / 1000, heightM: bytes.readInt16BE(2 * cell) };
  });
  return { ...station, terrainProfiles: [{ latitudeDeg: link.latitudeDeg, longitudeDeg: link.longitudeDeg, points }] };
}

describe.skipIf(!hasReference)("over the real tiles", () => {
  const noMargin = rulesWith("bandcheck-defaults", ({ defaults }) => {
    Object.assign(defaults.terrainMargin.value, { ignoredWithinKm: 0, loweredWithinKm: 0 });
  });

  it.each(["A", "B"])("the .hgt and the GeoTIFF give the same loss on profile %s", async (id) => {
    const { link, station } = endsOf(id);
    const [fromHgt, fromTiff] = [await realTile("N44W072.hgt"), await realTile("N44W072.tif")];
    expect(lossesOf(await checkOver(fromTiff, link, [station]))).toEqual(
      lossesOf(await checkOver(fromHgt, link, [station])),
    );
  });

  it.each([
    ["A", "N44W072.hgt"],
    ["B", "N44W072.hgt"],
    ["C", "N57E011.hgt"],
  ])("the loss on profile %s is within 0.1 dB of that over the same profile typed in", async (id, name) => {
    const { link, station } = endsOf(id);
    const [store, typed] = [await realTile(name), smooth(link, typedIn(name, link, station))];
    expectSameLosses(await checkOver(store, link, [station], { ruleSet: noMargin }), typed, 0.1);
    const withMargin = await checkOver(store, link, [station]);
    for (const [index, lossDb] of lossesOf(withMargin).entries())
      expect(lossDb).toBeLessThan(lossesOf(typed)[index] + 0.1);
  });

  it("a path out to sea from Gothenburg gets its sea fraction with no zone", async () => {
    const { link, station, rows } = endsOf("C");
    const shareUpTo = (heightM) => (100 * rows.filter((row) => row.height_m_nearest <= heightM).length) / rows.length;
    const report = await checkOver(await realTile("N57E011.hgt"), { ...link, eirpDbw: -40 }, [station]);
    const { verdict, worstCase } = findingAt(report, 0.0125);
    expect(verdict).toBe("pass");
    // A pass is for the wettest reading: at least the cells at sea level, and at most those that noise could hide.
    expect(worstCase.seaPercent).toBeGreaterThan(shareUpTo(0) - 1);
    expect(worstCase.seaPercent).toBeLessThan(shareUpTo(3) + 1);
  });
});

describe("a ridge in the tiles", () => {
  const station = plainStation(KNOWN_AIR);

  it("shelters a receiver, and the report names the tile", async () => {
    const report = await checkOver(await kansas(plainWithRidge), plainLink(), [station]);
    expect([smooth(plainLink(), station).verdict, report.verdict]).toEqual(["fail", "pass"]);
    // 22.2 km of free space is 137.65 dB, with 0.25 dB of gas. The ridge is 275 + 5 m above the ray, so ν = 27.8, which
    // is 41.75 dB, and Bullington's correction adds 10.4 dB. Focusing at 20 % takes off 0.9 dB.
    expect(lossesOf(report)[0]).toBeCloseTo(189.2, 0);
    expect(report.terrain).toEqual({ files: [{ name: "N38W099.hgt", digest: expect.any(String) }], gaps: [] });
  });

  it("is drawn with the Earth's bulge and both horizons on it", async () => {
    const report = await checkOver(await kansas(plainWithRidge), plainLink(), [station]);
    const [figure] = figuresOf(shippedRules, plainLink(), JSON.parse(JSON.stringify(report)), { quick: true });
    // 11.1 km from each end, on an Earth of 6371 × 157 / (157 - 45) km, the bulge is 6.9 m.
    expect(Math.max(...figure.points.map(({ seaLevelM }) => seaLevelM))).toBeCloseTo(6.9, 1);
    expect(figure).toMatchObject({ kind: "profile", transmitterM: 430, receiverM: 420 });
    const crest = { distanceKm: expect.closeTo(11.1, 1), heightM: expect.closeTo(706.9, 1) };
    expect(figure.horizons).toEqual([crest, crest]);
  });

  it("gives way to a registered profile", async () => {
    const points = [0, 11, 22.2].map((distanceKm) => ({ distanceKm, heightM: 400 }));
    const typed = { ...station, terrainProfiles: [{ latitudeDeg: 38.6, longitudeDeg: -98.5, points }] };
    expect(lossesOf(await checkOver(await kansas(plainWithRidge), plainLink(), [typed]))).toEqual(
      lossesOf(smooth(plainLink(), typed)),
    );
  });

  it("enters a filing in the budget once, however often its check is started again", async () => {
    const store = await terrainOf({
      "N38W099.hgt": hgt(38, -99, plainWithRidge),
      "N38W098.hgt": hgt(38, -98, plainWithRidge),
    });
    const nextChannel = plainStation({ id: "next", longitudeDeg: -97.9, frequencyMHz: 8215, bandwidthMHz: 10 });
    const ledger = new RunningLedger();
    const report = await checkOver(store, plainLink(), [station, nextChannel], { ledger });
    expect([ledger.ahead("station").length, report.terrain.files.length]).toEqual([1, 2]);
  });
});

describe("what earns no margin", () => {
  const station = plainStation(KNOWN_AIR);
  const bump = (atDeg, heightM) => (latitudeDeg) => 400 + (Math.abs(latitudeDeg - atDeg) < 0.0005 ? heightM : 0);

  it.each([
    ["a roof 60 m high, 185 m from the transmitter", bump(38.6 - 2 / 1200, 60)],
    ["a roof 60 m high, 185 m from the receiver", bump(38.4 + 2 / 1200, 60)],
    ["trees 30 m high, 650 m from the receiver's antenna at 20 m", bump(38.4 + 7 / 1200, 30)],
  ])("%s", async (_name, heightAt) => {
    const report = await checkOver(await kansas(heightAt), plainLink(), [station]);
    expectSameLosses(report, await checkOver(await kansas(() => 400), plainLink(), [station]), 0.1);
    expect(findingAt(report, 20).assumptions.join(" ")).toContain(
      "left out within 300 m of it, and lowered by 16 m within 1 km",
    );
  });

  it("cutting down a rise that lifts the horizon into the receiver's beam", async () => {
    // Behind the ridge the horizon is at 1.4°. The rise, 46 m above the antenna at 185 m, lifts it to 14°.
    const dish = { ...station, antennaPattern: "S.580", antennaGainDbi: 55, minElevationDeg: 10 };
    const heightAt = (north) => plainWithRidge(north) + bump(38.4 + 2 / 1200, 66)(north) - 400;
    const ledger = new RunningLedger();
    const report = await checkOver(await kansas(heightAt), plainLink(), [dish], { ledger });
    expect(stepOf(report, "Receiver's gain there")).toBe(55);
    const [{ lines }] = registerOf([dish]).budgets(shippedRules, ledger);
    expect(-10 * Math.log10(lines[0].usedPercent / 100)).toBeCloseTo(findingAt(report, 20).marginDb, 1);
  });

  it("a ridge before a station with neither altitude nor height", async () => {
    const link = plainLink({
      latitudeDeg: 38.99,
      longitudeDeg: -98.01,
      antennaAltitudeM: null,
      antennaHeightM: null,
      eirpDbw: -30,
    });
    expect(lossesOf(await checkOver(await kansas(plainWithRidge), link, [station]))).toEqual(
      lossesOf(smooth(link, station)),
    );
  });

  it("an altitude that is under the ground", async () => {
    const store = await kansas(() => 400);
    const report = await checkOver(store, plainLink({ antennaAltitudeM: 30 }), [{ ...station, antennaAltitudeM: 20 }]);
    expect(lossesOf(report)).toEqual(lossesOf(await checkOver(store, plainLink(), [station])));
    expect(report.warnings.map(({ field }) => field).sort()).toEqual(["antennaAltitudeM", "receiver.antennaAltitudeM"]);
  });

  it.each([
    [
      "a void",
      () => kansas((north) => (Math.abs(north - 38.45) < 0.001 ? VOID : plainWithRidge(north))),
      {},
      "N38W099.hgt has a void",
      "N38W099",
    ],
    ["a missing tile", () => kansas(plainWithRidge), { latitudeDeg: 39.05 }, "Fetch the tile N39W099.", "N39W099"],
  ])("a ridge on a path with %s, which is named", async (_name, open, moved, reason, tile) => {
    const link = plainLink(moved);
    const report = await checkOver(await open(), link, [station]);
    expect(lossesOf(report)).toEqual(lossesOf(smooth(link, station)));
    expect(report.warnings).toEqual([{ field: "terrain", message: expect.stringContaining(reason) }]);
    expect(report.terrain.gaps).toEqual([{ tile, reason: expect.stringContaining(reason) }]);
  });
});

describe("the coastline", () => {
  const between = ([fromNorth, fromEast], [toNorth, toEast], fields = {}) => [
    plainLink({ latitudeDeg: fromNorth, longitudeDeg: fromEast, antennaAltitudeM: 30, eirpDbw: -40 }),
    plainStation({ latitudeDeg: toNorth, longitudeDeg: toEast, antennaAltitudeM: 20, ...KNOWN_AIR, ...fields }),
  ];
  const inZone = ([link, station], zone) => lossesOf(smooth(link, { ...station, zone }));

  it.each([
    ["Paris", 48.9, 2.35, true],
    ["the South Pole", -89.9, 10, true],
    ["Wrangel Island, west of the date line", 71.2, 179.99, true],
    ["Wrangel Island, east of it", 71.2, -179.99, true],
    ["the Pacific on the date line", 0, 180, false],
    ["the Ross Sea", -75, -180, false],
    ["the Caspian", 42, 51, false],
    ["the South Atlantic", -30, -20, false],
  ])("knows whether %s is land", (_name, latitudeDeg, longitudeDeg, onLand) => {
    expect(isOnLand({ latitudeDeg, longitudeDeg })).toBe(onLand);
  });

  it.each([
    ["inland", [38, -98], [39.2, -98]],
    ["sea", [56, 3], [57.2, 3]],
    ["sea", [-30, 179.4], [-30, -179.4]],
  ])("makes a path %s with no zone and no tiles", (zone, from, to) => {
    const ends = between(from, to);
    expect(lossesOf(smooth(...ends))).toEqual(inZone(ends, zone));
  });

  it("holds a pass across Lake Michigan, which it lacks, to the loss over sea", () => {
    const ends = between([43, -87.8], [43, -86.3]);
    expect(lossesOf(smooth(...ends))[1]).toBe(inZone(ends, "sea")[1]);
  });

  it("gives way to a registered zone, with a warning", () => {
    const report = smooth(...between([56, 3], [57.2, 3], { zone: "inland" }));
    expect(findingAt(report, 20).worstCase.seaPercent).toBeUndefined();
    expect(report.warnings).toEqual([
      { field: "receiver.zone", message: expect.stringContaining("100 % of this path is over sea") },
    ]);
  });

  it("stands in for the tiles that are not made of the open sea", async () => {
    const [link, station] = between([56.8, 3], [57.2, 3]);
    const report = await checkOver(await terrainOf({ "N56E003.hgt": hgt(56, 3, () => 0) }), link, [station]);
    expect([report.warnings, report.findings.find(({ path }) => path).path.source]).toEqual([[], "tiles"]);
  });
});

describe("the climate maps", () => {
  // Bilinear interpolation is exact for a product of two straight lines.
  const deltaN = (north, east) => 30 + 0.1 * east + 0.0005 * north * east;
  const n0 = (north, east) => 330 + 0.4 * north - 0.05 * east;
  const maps = { "DN50.TXT": climateMap(deltaN), "n050.txt": climateMap(n0) };
  const open = (files) => openTerrain({ climate: folderOf(files) });

  it.each([
    [38.5, -98.5, 261.5],
    [-25.3, 134.2, 134.2],
    [20.2, -0.4, 359.6],
  ])("are read at the centre of a path, at %d°, %d°", async (north, east, eastOnMap) => {
    const link = plainLink({ latitudeDeg: north + 0.4, longitudeDeg: east });
    const station = plainStation({ latitudeDeg: north - 0.4, longitudeDeg: east });
    const report = await checkOver(await open(maps), link, [station]);
    const there = { deltaN: deltaN(north, eastOnMap), n0: n0(north, eastOnMap) };
    expect([stepOf(report, "ΔN"), stepOf(report, "N0")]).toEqual([
      expect.closeTo(there.deltaN, 2),
      expect.closeTo(there.n0, 2),
    ]);
    expectSameLosses(report, smooth(link, { ...station, ...there }), 0.01);
    expect(report.terrain.files.map(({ name }) => name)).toEqual(["DN50.TXT", "n050.txt"]);
  });

  it("give way to what the receiver registers", async () => {
    const report = await checkOver(await open(maps), plainLink(), [plainStation({ deltaN: 41 })]);
    expect([stepOf(report, "ΔN"), stepOf(report, "N0")]).toEqual([41, expect.closeTo(n0(38.5, 261.5), 2)]);
  });

  it.each([
    [{ "DN50.TXT": maps["DN50.TXT"] }, "N050.TXT: is not beside the other"],
    [{ ...maps, "DN50.TXT": maps["n050.txt"] }, 'DN50.TXT: is damaged: line 1 has "366.000"'],
    [{ ...maps, "DN50.TXT": maps["DN50.TXT"].slice(0, -30) }, "DN50.TXT: is damaged: line 121 has 237 numbers"],
    [{ "readme.txt": "" }, "holds neither DN50.TXT nor N050.TXT"],
  ])("are refused by name when one is absent or damaged (%#)", async (files, message) => {
    await expect(open(files)).rejects.toThrow(message);
  });
});
