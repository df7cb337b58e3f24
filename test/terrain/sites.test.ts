import { describe, expect, it } from "vitest";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { applyPatch } from "../../functions/engine/model/schema/merge-patch.ts";
import { obstacleLoss } from "../../functions/radio/obstacle.ts";
import { wallsUnder } from "../../functions/radio/terrain/skyline.ts";
import { linkAtSlot, uplink } from "../support/filings.ts";
import { check, findingOf } from "../support/rules.ts";
import { around, basin, checkOver, farEndAt } from "../support/terrain.ts";

const slotFinding = (report) => findingOf(report, "F.1249-5", "recommends 2.1");
const horizonFinding = (report) => findingOf(report, "RR-Article-21", "No. 21.8, 1-15 GHz");

const level = await around(() => 70);

describe("a site's altitude", () => {
  it("is its height above the tiles' ground, at both ends of a link", async () => {
    const farEnd = { farEndLatitudeDeg: 44.99, farEndLongitudeDeg: 9.938, azimuthDeg: null, elevationDeg: null };
    const byHeight = linkAtSlot({ ...farEnd, antennaAltitudeM: null, antennaHeightM: 30, farEndAntennaHeightM: 400 });
    const report = await checkOver(level, byHeight);
    expect(check(byHeight).verdict).toBe("incomplete");
    expect(report.terrain.supplied).toEqual({ antennaAltitudeM: 100, farEndAltitudeM: 470 });
    // The far end is 370 m higher at 5.01 km, which is 4.21° up. 16 m at each end make that 3.85° to 4.57°.
    const ranged = linkAtSlot({ ...farEnd, ranges: { elevationDeg: [3.84, 4.58] } });
    expect(slotFinding(report).verdict).toBe("fail");
    expect(slotFinding(report).marginDb).toBeCloseTo(slotFinding(check(ranged)).marginDb, 1);
  });

  it("stays as filed, with a warning where the ground disagrees", async () => {
    const warned = async (fields) =>
      (await checkOver(level, linkAtSlot(fields))).warnings.map(({ message }) => message);
    expect(await warned({ antennaHeightM: 25 })).toEqual([]);
    expect(await warned({ antennaAltitudeM: 30 })).toEqual([
      expect.stringContaining("30 m is 40 m below the tiles' ground at 70 m"),
    ]);
    const high = linkAtSlot({ antennaAltitudeM: 900, antennaHeightM: 30 });
    const report = await checkOver(level, high);
    expect(report.warnings[0].message).toContain("900 m is 800 m above an antenna 30 m over");
    expect(slotFinding(report).marginDb).toBe(slotFinding(check(high)).marginDb);
  });

  it("stays unknown off the tiles, and the tile is named", async () => {
    const report = await checkOver(
      level,
      linkAtSlot({ latitudeDeg: -3.5, longitudeDeg: -60.2, antennaAltitudeM: null, antennaHeightM: 30 }),
    );
    expect(report.terrain).toEqual({ files: [], gaps: [{ tile: "S04W061", reason: "Fetch the tile S04W061." }] });
    expect(report.warnings).toEqual([
      { field: "antennaAltitudeM", message: expect.stringContaining("Fetch the tile S04W061.") },
    ]);
  });
});

describe("the skyline, as a link's obstacles", () => {
  it("earns the knife-edge loss of the ground less its margin", async () => {
    const report = await checkOver(await basin(4, 470), linkAtSlot(farEndAt(2)));
    expect([slotFinding(check(linkAtSlot())).verdict, slotFinding(report).verdict]).toEqual(["fail", "pass"]);
    // The plateau's edge, 16 m lower, is 354 m above the antenna at 4.0 to 4.15 km: 4.86° to 5.04°, and the slot is at
    // 4.22°. At 26 GHz that makes ν 9.5 to 11.9, or 32.5 to 34.5 dB, less up to 0.7 dB for what passes a wall's ends.
    const allowanceDb = slotFinding(report).marginDb - slotFinding(check(linkAtSlot())).marginDb;
    expect(allowanceDb).toBeGreaterThan(31.8);
    expect(allowanceDb).toBeLessThan(34.5);
    expect(slotFinding(report).assumptions.join(" ")).toContain("without the nearest 300 m, and lowered by 16 m");
    expect(report.warnings).toEqual([]);
  });

  it.each([
    ["a roof within 300 m", () => around((apartKm) => (apartKm > 0.1 && apartKm < 0.22 ? 150 : 70))],
    // As given it is 5.0° high at most, and 16 m lower 2.3°.
    ["trees that hide the slot by less than the tiles' error", () => basin(0.3, 129)],
    [
      "a ridge with a gap toward the slot",
      () => around((apartKm, azimuthDeg) => (apartKm < 4 || Math.abs(azimuthDeg - 257.1) < 1.2 ? 70 : 470)),
    ],
  ])("earns nothing from %s", async (_name, open) => {
    expect(slotFinding(await checkOver(await open(), linkAtSlot())).marginDb).toBeCloseTo(-6, 1);
  });

  it("serves a carrier that is not the station's first", async () => {
    const emissions = [{ frequencyMHz: 23_000 }, { frequencyMHz: 26_000 }];
    const report = await checkOver(await basin(4, 470), linkAtSlot({ ...farEndAt(2), frequencyMHz: null, emissions }));
    expect(slotFinding(report)).toMatchObject({ verdict: "pass", emissionIds: ["2"] });
  });

  it("gives way to filed obstacles", async () => {
    const obstacles = [{ azimuthFromDeg: 0, azimuthToDeg: 10, distanceM: 100, topElevationDeg: 5 }];
    expect(slotFinding(await checkOver(await basin(4, 470), linkAtSlot({ obstacles }))).verdict).toBe("fail");
  });

  it("never takes more from a ray than the crest under it would", () => {
    const skyline = Array.from({ length: 360 }, (_, degree) => ({
      elevationDeg: 2 + 0.1 * Math.sin(degree / 3),
      distanceKm: degree % 7 < 2 ? 0.35 : 20,
    }));
    const walls = wallsUnder(skyline, 26_000);
    for (const [azimuthDeg, { elevationDeg: topElevationDeg, distanceKm }] of skyline.slice(0, 40).entries()) {
      const crest = { azimuthFromDeg: 0, azimuthToDeg: 360, distanceM: 1000 * distanceKm, topElevationDeg };
      for (const aboveDeg of [-1, -0.1, 0, 0.02, 0.1]) {
        const lossDb = (wall) =>
          obstacleLoss(wall, { azimuthDeg, elevationDeg: topElevationDeg + aboveDeg }, 26_000).lossDb;
        expect(Math.max(...walls.map(lossDb))).toBeLessThanOrEqual(lossDb(crest) + 1e-9);
      }
    }
  });
});

describe("the skyline, as an earth station's horizon", () => {
  // No. 21.8 allows 40 + 3θ dBW in 4 kHz toward a horizon at θ up to 5°. The dish sends 32 - 25 log φ at φ off its axis.
  const marginDb = ({ horizonDeg, azimuthDeg }, beamDeg) => {
    const [up, beam, across] = [horizonDeg, beamDeg, azimuthDeg - 180].map((deg) => (deg * Math.PI) / 180);
    const offAxis = Math.acos(Math.sin(up) * Math.sin(beam) + Math.cos(up) * Math.cos(beam) * Math.cos(across));
    return 40 + 3 * horizonDeg - (32 - 25 * Math.log10((offAxis * 180) / Math.PI));
  };
  // 314 m above the antenna at 5 km is 3.58°; a cell farther and 16 m lower it is 3.29°.
  const [lowestDeg, highestDeg] = [3.29, 3.63];

  it.each([
    ["lowered, for a beam far above it", 30, lowestDeg],
    ["as given, for a beam just above it", 5, highestDeg],
  ])("is taken %s", async (_name, elevationDeg, worstDeg) => {
    const { worstCase, marginDb: foundDb } = horizonFinding(
      await checkOver(await basin(5, 414), uplink({ elevationDeg })),
    );
    expect(Math.abs(worstCase.horizonDeg - worstDeg)).toBeLessThan(0.1);
    expect(foundDb).toBeCloseTo(marginDb(worstCase, elevationDeg), 1);
  });

  it("does not lift the limit where it is above 5° by less than the tiles' error", async () => {
    // 100 m up at 1 km is 5.7°, and 16 m lower it is 4.8°.
    expect(horizonFinding(await checkOver(await basin(1, 200), uplink({ elevationDeg: 7 }))).worstCase.horizonDeg).toBe(
      5,
    );
    expect(horizonFinding(await checkOver(await basin(1, 300), uplink({ elevationDeg: 30 }))).marginDb).toBeNull();
  });

  it("gives way to a filed horizon, with a warning", async () => {
    const horizon = [0, 90, 180, 270].map((azimuthDeg) => ({ azimuthDeg, elevationDeg: 6 }));
    const report = await checkOver(level, uplink({ horizon }));
    expect(horizonFinding(report).marginDb).toBeNull();
    expect(report.warnings).toEqual([
      { field: "horizon", message: expect.stringContaining("it is 6°, and the terrain tiles give at most 0°") },
    ]);
  });

  it("names the tiles that it lacks, and offers remedies that hold over the same terrain", async () => {
    const [store, filing] = [
      await basin(5, 414),
      uplink({ azimuthDeg: null, elevationDeg: null, minElevationDeg: 5, eirpDbw: 75 }),
    ];
    const report = await checkOver(store, filing, [], { detail: "full" });
    expect(report.terrain.gaps.map(({ tile }) => tile)).toContain("N45E011");
    expect([report.verdict, report.remedies.length > 1]).toEqual(["coordinate", true]);
    for (const { patch } of report.remedies)
      expect((await checkOver(store, applyPatch(parseFiling(filing), patch))).verdict).toBe("pass");
  });
});
